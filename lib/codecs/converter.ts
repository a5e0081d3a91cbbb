import type { Route } from '../backend/contract';
import { report, Status } from '../backend/report';
import { Carry } from './carry';
import type { Codec } from './codec';
import type { CodecError } from './codec-error';
import { Decoder } from './decoder';
import type { DecoderOptions, Piece } from './decoder';
import { Encoder } from './encoder';
import type { Emit, EncoderOptions } from './encoder';
import type { Fault } from './fault';
import { ByteJoiner, joinBuffers } from './joiners';
import { convertWithKernels, resumeWithKernels } from './kernel-engine';
import { LocatedFault, Locator } from './locator';

export interface Conversion {
  readonly source: Codec;
  readonly decoding: DecoderOptions;
  readonly target: Codec;
  readonly encoding: EncoderOptions;
}

/** Trouble is passed by way of text, this much at first and twice as much while it lasts. */
const FIRST_WINDOW = 32;
const LARGEST_WINDOW = 64 * 1024;
/** Enough to settle a BOM or a byte order. */
const OPENING_LENGTH = 512;

/**
 * Converts a stream of bytes. A decoder feeding an encoder defines the result; wherever both have
 * kernels and nothing is in doubt, those go from bytes to bytes instead. Offsets count source bytes.
 * A throw loses the rest of its chunk. A final write starts a new stream.
 */
export class Converter {
  private decoder: Decoder;
  private readonly encoder: Encoder;
  private readonly carry = new Carry();
  /** For the latest two pieces of text: the encoder may hold back the end of one. */
  private locators: Locator[] = [];

  constructor({ source, decoding, target, encoding }: Conversion) {
    this.decoder = new Decoder(source, decoding);
    this.encoder = new Encoder(target, { ...encoding, locate: (fault) => this.locate(fault) });
  }

  write(chunk: Uint8Array, final: boolean): Buffer {
    const bytes = new ByteJoiner(() => this.tooLong());
    this.writeTo(chunk, final, (piece) => bytes.add(piece));
    return bytes.result();
  }

  /** All that comes before a fault is emitted before it throws. */
  writeTo(chunk: Uint8Array, final: boolean, emit: Emit): void {
    const bytes = this.carry.takeWith(chunk);
    const end = this.decoder.position + bytes.length;
    try {
      this.carry.keep(bytes, this.convertSpan(bytes, final, emit));
      if (final) this.encoder.writeTo('', true, emit);
    } catch (error) {
      this.decoder.skip(end - this.decoder.position);
      if (final) this.encoder.reset();
      throw error;
    } finally {
      if (final) this.decoder.reset();
    }
  }

  /** Ends one input of several. The output goes on, in its present state, with `beginSource`. */
  endSource(emit: Emit): void {
    this.convertSpan(this.carry.takeWith(new Uint8Array(0)), true, emit);
  }

  beginSource(source: Codec, decoding: DecoderOptions): void {
    this.decoder = new Decoder(source, decoding);
  }

  /**
   * Converts as little of the start of a stream as lets kernels take over, and returns how much.
   * Their output can then follow its output in one buffer, with no joining.
   */
  open(bytes: Uint8Array, emit: Emit): number {
    if (this.routeFor(bytes, false)) return 0;
    return this.passAsText(bytes.subarray(0, OPENING_LENGTH), false, emit);
  }

  /** The kernels that can go on with `bytes` in this converter's place, if there are any. */
  routeFor(bytes: Uint8Array, final: boolean): Route | undefined {
    const { decoder, encoder } = this;
    const source = decoder.kernelFor(bytes);
    const target = encoder.kernel;
    if (!source || !target) return undefined;
    return {
      source,
      sourcePolicy: decoder.policy(final),
      target,
      targetPolicy: encoder.policy(final),
    };
  }

  tooLong(): CodecError {
    return this.decoder.tooLong();
  }

  private convertSpan(bytes: Uint8Array, final: boolean, emit: Emit): number {
    let rest = bytes;
    let head: Buffer | undefined;
    if (this.decoder.position === 0 && bytes.length > LARGEST_WINDOW) {
      const pieces: Buffer[] = [];
      try {
        rest = bytes.subarray(this.open(bytes, (piece) => pieces.push(piece)));
        const opening = joinBuffers(pieces);
        if (opening.length <= LARGEST_WINDOW && this.routeFor(rest, final)) {
          head = opening;
          pieces.length = 0;
        }
      } finally {
        for (const piece of pieces) emit(piece);
      }
    }

    let isResumed = false;
    for (let window = FIRST_WINDOW; ; window = Math.min(window * 2, LARGEST_WINDOW)) {
      const route = this.routeFor(rest, final);
      if (route) {
        const output = isResumed
          ? resumeWithKernels(route, rest)
          : convertWithKernels(route, rest, head);
        const { status, read } = report;
        isResumed = true;
        if (status === Status.TooLong) throw this.tooLong();
        this.decoder.skip(read);
        emit(output);
        if (status === Status.Done) return bytes.length;
        rest = rest.subarray(read);
        // An unfinished sequence waits for the next chunk, where it spares a piece of output.
        if (status === Status.NeedsInput && !final && rest.length < FIRST_WINDOW) break;
        if (read > window) window = FIRST_WINDOW;
      }
      const isLast = rest.length <= window;
      rest = rest.subarray(this.passAsText(rest.subarray(0, window), final && isLast, emit));
      if (isLast) break;
    }
    return bytes.length - rest.length;
  }

  private passAsText(bytes: Uint8Array, final: boolean, emit: Emit): number {
    return this.decoder.decodeSpan(bytes, final, (piece: Piece) => {
      const locator = new Locator(piece, this.decoder.policy(false), this.encoder.position);
      this.locators = [locator, ...this.locators.slice(0, 1)];
      this.encoder.writeTo(piece.text, false, emit);
    });
  }

  private locate(fault: Fault): Fault {
    const locator = this.locators.find(({ firstUnit }) => firstUnit <= fault.offset);
    return locator ? new LocatedFault(fault, locator) : fault;
  }
}
