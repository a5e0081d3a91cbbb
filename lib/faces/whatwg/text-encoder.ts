// The Encoding Standard, section 7.4.

import { types } from 'node:util';
import { Flag } from '../../backend/policy';
import { kernelCodec } from '../../codecs/codec';
import type { Codec } from '../../codecs/codec';
import { encodeIntoTarget } from '../../codecs/encode-into';
import type { EncodeIntoResult } from '../../codecs/encode-into';
import { Encoder } from '../../codecs/encoder';
import type { EncoderOptions } from '../../codecs/encoder';
import { encodeWithKernel } from '../../codecs/kernel-engine';
import { replacing } from '../../codecs/recovery';
import { formKernel } from '../../codecs/unicode-forms';
import { invalidArgument, requireBytes } from '../bytes';
import { exposeInterface, toDomString } from './web-idl';

const KERNEL = formKernel('utf-8');
const UTF8: Codec = kernelCodec('utf-8', KERNEL);
const OPTIONS: EncoderOptions = { recovery: replacing('\ufffd') };

export function createUtf8Encoder(): Encoder {
  return new Encoder(UTF8, OPTIONS);
}

/** Not a Buffer, and with an ArrayBuffer to itself. */
export function asPlainBytes(bytes: Buffer): Uint8Array<ArrayBuffer> {
  const { buffer } = bytes;
  return buffer.byteLength === bytes.length
    ? new Uint8Array(buffer as ArrayBuffer)
    : new Uint8Array(bytes);
}

export class TextEncoder {
  readonly #encoding = 'utf-8';

  get encoding(): 'utf-8' {
    return this.#encoding;
  }

  encode(input: string = ''): Uint8Array<ArrayBuffer> {
    return asPlainBytes(
      encodeWithKernel(KERNEL, toDomString(input), OPTIONS.recovery.policy | Flag.Final),
    );
  }

  encodeInto(source: string, destination: Uint8Array): EncodeIntoResult {
    const text = toDomString(source);
    if (!types.isUint8Array(destination))
      throw invalidArgument('destination', 'a Uint8Array', destination);
    return encodeIntoTarget(UTF8, text, requireBytes(destination), OPTIONS);
  }
}

exposeInterface(TextEncoder, 'TextEncoder');
