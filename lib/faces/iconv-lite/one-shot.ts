// Whole inputs. With no options, a stateless encoding goes straight to its kernel.

import { Flag } from '../../backend/policy';
import { report, Status } from '../../backend/report';
import { BomRule } from '../../codecs/codec';
import { convertWithoutBlocking } from '../../codecs/convert-async';
import { Converter } from '../../codecs/converter';
import { Decoder, mayStartWithBom } from '../../codecs/decoder';
import { encodeIntoTarget } from '../../codecs/encode-into';
import type { EncodeIntoResult } from '../../codecs/encode-into';
import { Encoder } from '../../codecs/encoder';
import { convertWithKernels, decodeWithKernel, encodeWithKernel } from '../../codecs/kernel-engine';
import { LONGEST_SHORT } from '../../codecs/short-text';
import { requireBytes } from '../bytes';
import type { Bytes } from '../bytes';
import { bytesOf, codecFor, conversionOf, decoderOptions, encoderOptions, textOf } from './options';
import type { ConvertOptions, DecodeOptions, EncodeOptions, Encoding } from './options';
import { defaultDecodingPolicy, defaultEncodingPolicy } from './settings';

/** Decodes bytes to a string. */
export function decode(buffer: Bytes, encoding: Encoding, options?: DecodeOptions): string {
  const codec = codecFor(encoding);
  const bytes = bytesOf(buffer);
  if (options === undefined && codec.kernel) {
    const text = decodeWithKernel(codec.kernel, bytes, defaultDecodingPolicy(codec) | Flag.Final);
    if (report.status === Status.Done) {
      const hasBom =
        codec.bom !== BomRule.None && mayStartWithBom(bytes) && text.startsWith('\ufeff');
      return hasBom ? text.slice(1) : text;
    }
  }
  return new Decoder(codec, decoderOptions(codec, options)).write(bytes, true);
}

/** Encodes a string to bytes. */
export function encode(content: string, encoding: Encoding, options?: EncodeOptions): Buffer {
  const codec = codecFor(encoding);
  const text = textOf(content);
  if (options === undefined && codec.kernel) {
    const bytes = encodeWithKernel(codec.kernel, text, defaultEncodingPolicy(codec) | Flag.Final);
    if (report.status === Status.Done) return bytes;
  }
  return new Encoder(codec, encoderOptions(codec, options)).write(text, true);
}

/** The same as `encode(decode(buffer, from), to)`, with no string between. */
export function convert(
  buffer: Bytes,
  from: Encoding,
  to: Encoding,
  options?: ConvertOptions,
): Buffer {
  const bytes = requireBytes(buffer);
  // For a field, a string on the way costs less than a second array passed to the addon.
  if (options === undefined && bytes.length <= LONGEST_SHORT)
    return encode(decode(bytes, from), to);

  const source = codecFor(from);
  const target = codecFor(to);
  const isPlain = options === undefined && (source.bom === BomRule.None || !mayStartWithBom(bytes));
  if (isPlain && source.kernel && target.kernel) {
    const output = convertWithKernels(
      {
        source: source.kernel,
        sourcePolicy: defaultDecodingPolicy(source) | Flag.Final,
        target: target.kernel,
        targetPolicy: defaultEncodingPolicy(target) | Flag.Final,
      },
      bytes,
    );
    if (report.status === Status.Done) return output;
  }
  return new Converter(conversionOf(from, to, options)).write(bytes, true);
}

/** `convert` without holding the event loop. The input may be changed as soon as this returns. */
export async function convertAsync(
  buffer: Bytes,
  from: Encoding,
  to: Encoding,
  options?: ConvertOptions,
): Promise<Buffer> {
  return convertWithoutBlocking(conversionOf(from, to, options), requireBytes(buffer));
}

/** Encodes as many whole characters as fit into `target`. */
export function encodeInto(
  text: string,
  target: Bytes,
  encoding: Encoding,
  options?: EncodeOptions,
): EncodeIntoResult {
  const codec = codecFor(encoding);
  return encodeIntoTarget(
    codec,
    textOf(text),
    requireBytes(target, 'target'),
    encoderOptions(codec, options),
  );
}
