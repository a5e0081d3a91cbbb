import { Transform } from 'node:stream';
import type { TransformCallback, TransformOptions } from 'node:stream';
import { Converter } from '../../codecs/converter';
import { joinBuffers } from '../../codecs/joiners';
import { requireBytes } from '../bytes';
import { getDecoder, getEncoder } from './incremental';
import type { DecoderStream, EncoderStream } from './incremental';
import { conversionOf } from './options';
import type { ConvertOptions, DecodeOptions, EncodeOptions, Encoding } from './options';

interface Stage<Input, Output> {
  write(chunk: Input): Output;
  end(): Output | undefined;
}

/** The options that a conversion stream passes on to its `Transform`. */
export type StreamOptions = Pick<
  TransformOptions,
  'highWaterMark' | 'readableHighWaterMark' | 'writableHighWaterMark' | 'signal'
>;

export abstract class ConversionStream<Input, Output extends string | Buffer> extends Transform {
  readonly #stage: Stage<Input, Output>;

  constructor(stage: Stage<Input, Output>, options: TransformOptions) {
    super(options);
    this.#stage = stage;
  }

  override _transform(chunk: Input, _encoding: BufferEncoding, done: TransformCallback): void {
    this.#pass(() => this.#stage.write(chunk), done);
  }

  override _flush(done: TransformCallback): void {
    this.#pass(() => this.#stage.end(), done);
  }

  /** Calls back once, with the error or with all of the output. */
  collect(callback: (error: Error | null, whole: Output) => void): this {
    const pieces: Output[] = [];
    return this.on('data', (piece: Output) => pieces.push(piece))
      .on('error', callback)
      .on('end', () => callback(null, this.join(pieces)));
  }

  protected abstract join(pieces: Output[]): Output;

  #pass(produce: () => Output | undefined, done: TransformCallback): void {
    let output: Output | undefined;
    try {
      output = produce();
    } catch (error) {
      return done(error as Error);
    }
    done(null, output?.length ? output : undefined);
  }
}

export class IconvLiteDecoderStream extends ConversionStream<Buffer, string> {
  constructor(decoder: DecoderStream, options?: StreamOptions) {
    // With `encoding` set, strings are passed on as they are. It also has to be the default one.
    super(decoder, { ...options, encoding: 'utf8', defaultEncoding: 'utf8' });
  }

  protected join(pieces: string[]): string {
    return pieces.join('');
  }
}

class ByteStream<Input> extends ConversionStream<Input, Buffer> {
  protected join(pieces: Buffer[]): Buffer {
    return joinBuffers(pieces);
  }
}

export class IconvLiteEncoderStream extends ByteStream<unknown> {
  constructor(encoder: EncoderStream, options?: StreamOptions) {
    const write = (chunk: unknown): Buffer => {
      if (typeof chunk === 'string') return encoder.write(chunk);
      throw new Error('Iconv encoding stream needs strings as its input.');
    };
    super(
      { write, end: () => encoder.end() },
      { ...options, decodeStrings: false, defaultEncoding: 'utf8' },
    );
  }
}

/** Bytes in, strings out. */
export function decodeStream(
  encoding: Encoding,
  options?: DecodeOptions & StreamOptions,
): IconvLiteDecoderStream {
  return new IconvLiteDecoderStream(getDecoder(encoding, options), options);
}

/** Strings in, bytes out. */
export function encodeStream(
  encoding: Encoding,
  options?: EncodeOptions & StreamOptions,
): IconvLiteEncoderStream {
  return new IconvLiteEncoderStream(getEncoder(encoding, options), options);
}

/** Bytes in, bytes out. */
export function convertStream(
  from: Encoding,
  to: Encoding,
  options?: ConvertOptions & StreamOptions,
): ConversionStream<Buffer, Buffer> {
  const converter = new Converter(conversionOf(from, to, options));
  return new ByteStream<Buffer>(
    {
      write: (chunk) => converter.write(requireBytes(chunk, 'chunk'), false),
      end: () => converter.write(new Uint8Array(0), true),
    },
    { ...options, defaultEncoding: 'utf8' },
  );
}
