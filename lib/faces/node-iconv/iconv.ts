import { Stream } from 'node:stream';
import { isLeadSurrogate } from '../../backend/js/unicode';
import { CodecError } from '../../codecs/codec-error';
import { Converter } from '../../codecs/converter';
import type { Fault } from '../../codecs/fault';
import { gnuDialect } from '../../dialects/gnu';
import { viewOf } from '../bytes';
import type { Bytes } from '../bytes';
import { gnuConversion, splitSuffixes } from './conversion';

type Input = Bytes | string;
type Callback = (error?: Error | null) => void;

/** A converter between two encodings: whole inputs with `convert`, or a stream. */
export interface Iconv extends NodeJS.ReadWriteStream {
  /** Works detached from its object, and does not touch the state of the stream. */
  convert: (input: Input, encoding?: BufferEncoding) => Buffer;
  destroy(error?: Error): this;
}

export interface IconvConstructor {
  /** `to` may end in `//IGNORE` and `//TRANSLIT`. */
  new (from: string, to: string): Iconv;
  (from: string, to: string): Iconv;
  readonly prototype: Iconv;
}

function fail(fault: Fault): Error {
  const message =
    fault.kind === 'truncated' ? 'Incomplete character sequence.' : 'Illegal character sequence.';
  return Object.defineProperty(new CodecError(fault, message), 'name', {
    value: 'Error',
    writable: true,
    configurable: true,
  });
}

function bytesOf(input: unknown, encoding: unknown): Uint8Array {
  const name =
    typeof encoding === 'string' && encoding !== '' ? (encoding as BufferEncoding) : 'utf8';
  const bytes = typeof input === 'string' ? Buffer.from(input, name) : viewOf(input);
  if (bytes) return bytes;
  throw new Error('Bad argument.');
}

function callbackAmong(...values: unknown[]): Callback | undefined {
  return values.find((value): value is Callback => typeof value === 'function');
}

/** Like the original, this is a classic stream: it has no buffer, and emits as it is written to. */
class IconvStream extends Stream {
  readable = true;
  writable = true;
  destroyed = false;
  readonly convert: Iconv['convert'];
  readonly #converter: Converter;
  #isPaused = false;
  #owesDrain = false;
  /** The first half of a surrogate pair that a string ended in. */
  #lead = '';

  constructor(from: unknown, to: unknown) {
    super();
    const suffixes = splitSuffixes(String(to));
    const source = gnuDialect.find(splitSuffixes(String(from)).name);
    const target = gnuDialect.find(suffixes.name);
    if (!source || !target)
      throw new Error(`Conversion from ${String(from)} to ${String(to)} is not supported.`);

    const conversion = gnuConversion(source, target, suffixes, fail);
    const whole = new Converter(conversion);
    this.convert = (input, encoding) => whole.write(bytesOf(input, encoding), true);
    this.#converter = new Converter(conversion);
  }

  write(input: unknown, encoding?: unknown, callback?: unknown): boolean {
    const error = this.#pass(input, encoding, false);
    const done = callbackAmong(encoding, callback);
    if (done) process.nextTick(done, error);
    this.#owesDrain ||= this.#isPaused;
    return !error && !this.#isPaused && !this.destroyed;
  }

  end(input?: unknown, encoding?: unknown, callback?: unknown): this {
    const hasInput = input !== undefined && input !== null && typeof input !== 'function';
    if (hasInput) this.#pass(input, encoding, false);
    const error = this.#pass('', undefined, true);
    if (!this.destroyed) {
      this.emit('end');
      // Whoever calls `end` starts to wait for this only afterwards.
      process.nextTick(() => this.emit('finish'));
    }
    const done = callbackAmong(input, encoding, callback);
    if (done) process.nextTick(done, error);
    return this;
  }

  /** Makes `write` return false, which passes a destination's backpressure on to the source. */
  pause(): this {
    this.#isPaused = true;
    return this;
  }

  resume(): this {
    const owesDrain = this.#owesDrain;
    this.#isPaused = this.#owesDrain = false;
    if (owesDrain) this.emit('drain');
    return this;
  }

  isPaused(): boolean {
    return this.#isPaused;
  }

  destroy(error?: Error): this {
    if (this.destroyed) return this;
    this.destroyed = true;
    this.readable = this.writable = false;
    process.nextTick(() => {
      if (error) this.emit('error', error);
      this.emit('close');
    });
    return this;
  }

  #pass(input: unknown, encoding: unknown, final: boolean): Error | undefined {
    if (this.destroyed) return undefined;
    let output: Buffer;
    try {
      output = this.#converter.write(this.#wholeCharacters(input, encoding, final), final);
    } catch (error) {
      this.emit('error', error);
      return error as Error;
    }
    if (output.length > 0) this.emit('data', output);
    return undefined;
  }

  #wholeCharacters(input: unknown, encoding: unknown, final: boolean): Uint8Array {
    const lead = this.#lead;
    this.#lead = '';
    if (
      typeof input !== 'string' ||
      (typeof encoding === 'string' && !/^(utf-?8)?$/i.test(encoding))
    ) {
      const bytes = bytesOf(input, encoding);
      return lead === '' ? bytes : Buffer.concat([Buffer.from(lead), bytes]);
    }
    const text = lead + input;
    if (!final && isLeadSurrogate(text.charCodeAt(text.length - 1))) this.#lead = text.slice(-1);
    return Buffer.from(text.slice(0, text.length - this.#lead.length));
  }
}

Object.defineProperty(IconvStream, 'name', { value: 'Iconv' });

export const Iconv = new Proxy(IconvStream, {
  apply: (_class, _this, [from, to]: unknown[]) => new IconvStream(from, to),
}) as unknown as IconvConstructor;
