import type { Transform, TransformCallback, TransformOptions } from 'node:stream';
import { Lookahead } from '../../detection/lookahead';
import type { Release } from '../../detection/lookahead';
import type { Detection } from '../../detection/question';
import { lazy } from '../../host/lazy';
import { optionsWith } from '../arguments';
import { streamModule } from '../iconv-lite/streams';
import { decoderFor, undetectable } from './decoding';
import type { ChunkDecoder } from './decoding';
import type { DecodeAutoOptions } from './one-shot';
import { hintsOf } from './options';

export type DecodeAutoStreamOptions = DecodeAutoOptions &
  Pick<
    TransformOptions,
    'highWaterMark' | 'readableHighWaterMark' | 'writableHighWaterMark' | 'signal'
  >;

/** Emits `detected` with a `Detection`, once, before any text that is not ASCII. */
export interface AutoDecoderStream extends Transform {
  /** What `detected` was emitted with, once it has been. */
  readonly detected: Detection | undefined;
}

/** A browser has streams only once it has been given a polyfill. */
const streamClass = lazy(
  () =>
    class extends streamModule().Transform implements AutoDecoderStream {
      readonly #options: DecodeAutoOptions;
      readonly #lookahead: Lookahead;
      readonly #asciiDecoder: ChunkDecoder;
      #decoder: ChunkDecoder | undefined;

      constructor(options?: DecodeAutoStreamOptions) {
        const hints = hintsOf(options);
        // With `encoding` set, strings are passed on as they are. It also has to be the default one.
        super(optionsWith(options, { encoding: 'utf8', defaultEncoding: 'utf8' }));
        this.#options = { ...options };
        this.#lookahead = new Lookahead(hints);
        // Making it now also checks the error options now.
        this.#asciiDecoder = decoderFor('utf-8', options);
      }

      get detected(): Detection | undefined {
        return this.#lookahead.detection;
      }

      override _transform(
        chunk: Uint8Array,
        _encoding: BufferEncoding,
        done: TransformCallback,
      ): void {
        attempt(() => this.#pass(this.#lookahead.write(chunk)), done);
      }

      override _flush(done: TransformCallback): void {
        attempt(() => {
          const partial = Boolean(this.#options.partial);
          this.#pass(this.#lookahead.end(partial));
          if (!partial) this.#pushText(this.#detectedDecoder().write(new Uint8Array(0), true));
        }, done);
      }

      #pass({ ascii, rest }: Release): void {
        for (const bytes of ascii) this.#pushText(this.#asciiDecoder.write(bytes, false));
        for (const bytes of rest) this.#pushText(this.#detectedDecoder().write(bytes, false));
      }

      #pushText(text: string): void {
        if (text !== '') this.push(text);
      }

      #detectedDecoder(): ChunkDecoder {
        if (this.#decoder) return this.#decoder;
        const { detection, asciiLength } = this.#lookahead;
        if (!detection) throw undetectable(asciiLength);
        this.#decoder = decoderFor(detection.encoding, this.#options, asciiLength);
        this.emit('detected', detection);
        return this.#decoder;
      }
    },
);

function attempt(work: () => void, done: TransformCallback): void {
  try {
    work();
  } catch (error) {
    return done(error as Error);
  }
  done();
}

/** Bytes in, strings out. It holds back at most 64 KB, and does not decide on leading ASCII. */
export function decodeAutoStream(options?: DecodeAutoStreamOptions): AutoDecoderStream {
  return new (streamClass())(options);
}
