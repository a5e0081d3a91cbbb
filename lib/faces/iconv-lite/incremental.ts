// Decoders and encoders that take their input in chunks.

import { BomRule } from '../../codecs/codec';
import type { Codec as InnerCodec } from '../../codecs/codec';
import { Decoder } from '../../codecs/decoder';
import { Encoder } from '../../codecs/encoder';
import { invalidArgument } from '../bytes';
import type { Bytes } from '../bytes';
import { bytesOf, codecFor, decoderOptions, encoderOptions } from './options';
import type { DecodeOptions, EncodeOptions, Encoding } from './options';

export interface DecoderStream {
  write(buffer: Bytes): string;
  /** What was held back, if anything. */
  end(): string | undefined;
}

export interface EncoderStream {
  write(text: string): Buffer;
  /** What was held back, and any bytes that close a shift state. */
  end(): Buffer | undefined;
}

export interface Codec {
  /** These two leave the BOM alone. */
  encoder: new (options?: EncodeOptions, codec?: Codec) => EncoderStream;
  decoder: new (options?: DecodeOptions, codec?: Codec) => DecoderStream;
  bomAware?: boolean;
  encodingName?: string;
  [key: string]: unknown;
}

class ChunkDecoder implements DecoderStream {
  readonly #decoder: Decoder;

  constructor(codec: InnerCodec, options: DecodeOptions | undefined) {
    this.#decoder = new Decoder(codec, decoderOptions(codec, options));
  }

  write(buffer: Bytes): string {
    return this.#decoder.write(bytesOf(buffer), false);
  }

  end(): string {
    return this.#decoder.write(new Uint8Array(0), true);
  }
}

class ChunkEncoder implements EncoderStream {
  readonly #encoder: Encoder;

  constructor(codec: InnerCodec, options: EncodeOptions | undefined) {
    this.#encoder = new Encoder(codec, encoderOptions(codec, options));
  }

  write(text: unknown): Buffer {
    if (typeof text !== 'string') throw invalidArgument('text', 'a string', text);
    return this.#encoder.write(text, false);
  }

  end(): Buffer | undefined {
    const bytes = this.#encoder.write('', true);
    return bytes.length > 0 ? bytes : undefined;
  }
}

export function getDecoder(encoding: Encoding, options?: DecodeOptions): DecoderStream {
  return new ChunkDecoder(codecFor(encoding), options);
}

export function getEncoder(encoding: Encoding, options?: EncodeOptions): EncoderStream {
  return new ChunkEncoder(codecFor(encoding), options);
}

export const codecCache = Object.create(null) as Record<string, Codec>;

function describe(codec: InnerCodec): Codec {
  const hasOptionalBom = codec.bom === BomRule.Optional;
  const bare = hasOptionalBom ? { ...codec, bom: BomRule.None } : codec;
  return {
    encodingName: codec.name,
    ...(hasOptionalBom && { bomAware: true }),
    encoder: class extends ChunkEncoder {
      constructor(options?: EncodeOptions) {
        super(bare, options);
      }
    },
    decoder: class extends ChunkDecoder {
      constructor(options?: DecodeOptions) {
        super(bare, options);
      }
    },
  };
}

/** Throws if the label is unknown. */
export function getCodec(encoding: Encoding): Codec {
  const codec = codecFor(encoding);
  return (codecCache[codec.name] ??= describe(codec));
}
