// From iconv-lite's arguments, with its coercions, to those of the codecs.

import type { Codec } from '../../codecs/codec';
import type { Conversion } from '../../codecs/converter';
import type { DecoderOptions } from '../../codecs/decoder';
import type { EncoderOptions } from '../../codecs/encoder';
import { findCodec } from '../../dialects/combined';
import { canonicalLabel } from '../../dialects/iconv-lite';
import type { KnownLabel } from '../../tables/label-type';
import { requireBytes, viewOf } from '../bytes';
import { decodingRecovery, encodingRecovery } from '../error-options';
import type { ErrorOptions } from '../error-options';
import { defaultDecodingRecovery, defaultEncodingRecovery, settings } from './settings';

/** Known labels autocomplete, and any string is accepted. */
export type Encoding = KnownLabel | (string & {});

export interface DecodeOptions extends ErrorOptions {
  /** Whether a Unicode encoding's BOM is dropped. A function is called if one is. @default true */
  stripBOM?: boolean | (() => void) | undefined;
  /** Gives the byte order of `utf-16` or `utf-32` where the input does not. */
  defaultEncoding?: Encoding | undefined;
}

export interface EncodeOptions extends ErrorOptions {
  /** Whether a Unicode encoding starts with a BOM. By default only `utf-16` and `utf-32` do. */
  addBOM?: boolean | undefined;
  /** Gives the byte order of `utf-32`. */
  defaultEncoding?: Encoding | undefined;
}

export interface ConvertOptions extends DecodeOptions, EncodeOptions {}

/** By addition, which asks an object for its value before its string. */
export function labelOf(encoding: unknown): string {
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-conversion -- it is no string
  return typeof encoding === 'string' ? encoding : '' + (encoding as string);
}

export function codecFor(encoding: unknown): Codec {
  const label = labelOf(encoding);
  const codec = findCodec(label);
  if (codec) return codec;
  throw new Error(`Encoding not recognized: '${label}' (searched as: '${canonicalLabel(label)}')`);
}

/** Whatever is falsy is no text. */
export function textOf(content: unknown): string {
  return typeof content === 'string' ? content : labelOf(content || '');
}

/** Besides bytes, iconv-lite takes arrays of them, and strings with one in each character. */
export function bytesOf(input: unknown): Uint8Array {
  const bytes = viewOf(input);
  if (bytes) return bytes;
  if (Array.isArray(input)) return Buffer.from(input);
  if (typeof input !== 'string') return requireBytes(input);
  if (!settings.skipDecodeWarning) {
    console.error(
      'iconv-native warning: decode()-ing strings is deprecated. Pass the bytes as a Buffer.',
    );
    settings.skipDecodeWarning = true;
  }
  return Buffer.from(input, 'latin1');
}

function isBigEndian(codec: Codec, defaultEncoding: unknown): boolean {
  const hasNoOrder = codec.name === 'utf-16' || codec.name === 'utf-32';
  return hasNoOrder && Boolean(defaultEncoding) && /be$/i.test(codecFor(defaultEncoding).name);
}

export function decoderOptions(
  codec: Codec,
  given?: DecodeOptions | null,
  isEncodedNext = false,
): DecoderOptions {
  const options = given ?? {};
  const { stripBOM } = options;
  return {
    recovery: decodingRecovery(options, defaultDecodingRecovery(codec), isEncodedNext),
    stripBom: typeof stripBOM === 'function' ? stripBOM.bind(options) : stripBOM !== false,
    bigEndianByDefault: isBigEndian(codec, options.defaultEncoding),
  };
}

export function encoderOptions(codec: Codec, given?: EncodeOptions | null): EncoderOptions {
  const options = given ?? {};
  const addBom: unknown = options.addBOM;
  return {
    recovery: encodingRecovery(options, defaultEncodingRecovery(codec), codec),
    addBom: addBom === undefined ? undefined : Boolean(addBom),
    bigEndianByDefault: isBigEndian(codec, options.defaultEncoding),
  };
}

export function conversionOf(
  from: Encoding,
  to: Encoding,
  options?: ConvertOptions | null,
): Conversion {
  const source = codecFor(from);
  const target = codecFor(to);
  return {
    source,
    decoding: decoderOptions(source, options, true),
    target,
    encoding: encoderOptions(target, options),
  };
}
