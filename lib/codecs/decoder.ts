import type { Kernel } from '../backend/contract';
import { Bom } from '../backend/contract';
import { detectBom } from '../backend/js/bom';
import { Action, actionOf, Flag } from '../backend/policy';
import type { Policy } from '../backend/policy';
import { isFault, report, Status } from '../backend/report';
import { Carry } from './carry';
import { BomRule } from './codec';
import type { Codec } from './codec';
import { CodecError } from './codec-error';
import type { DecodeEngine, EngineOptions } from './engine';
import { faultKindOf } from './fault';
import { TextJoiner } from './joiners';
import type { Recovery } from './recovery';

export interface DecoderOptions extends EngineOptions {
  readonly recovery: Recovery;
  /** For codecs that know a BOM. A function is called if there is one to strip. */
  readonly stripBom: boolean | (() => void);
}

/** Text, and where it came from. */
export interface Piece {
  readonly text: string;
  readonly bytes: Uint8Array;
  readonly offset: number;
  /** What decodes `bytes` to a BOM, if `afterBom`, and `text`. Absent if they were a fault. */
  readonly engine?: DecodeEngine;
  readonly afterBom?: boolean;
}

/** Whether a kernel might decode the start of these bytes to U+FEFF. */
export function mayStartWithBom(bytes: Uint8Array): boolean {
  return detectBom(bytes) !== Bom.None;
}

/** After a fault the engine gets this much, and twice as much after each success. */
const WINDOW_AFTER_FAULT = 4096;

/**
 * Decodes a stream: carries sequences across chunks, strips the BOM, counts offsets and recovers
 * from faults. A throw loses the rest of its chunk. A final write starts a new stream.
 */
export class Decoder {
  private engine: DecodeEngine;
  private mayFindBom: boolean;
  private offset = 0;
  private readonly carry = new Carry();

  constructor(
    private readonly codec: Codec,
    private readonly options: DecoderOptions,
  ) {
    this.engine = codec.engines.createDecodeEngine(options);
    this.mayFindBom = this.stripsBom();
  }

  write(chunk: Uint8Array, final: boolean): string {
    const bytes = this.carry.takeWith(chunk);
    const end = this.offset + bytes.length;
    const text = new TextJoiner(() => this.tooLong());
    try {
      const read = this.decodeSpan(bytes, final, (piece) => text.add(piece.text));
      this.carry.keep(bytes, read);
    } catch (error) {
      this.offset = end;
      throw error;
    } finally {
      if (final) this.reset();
    }
    return text.result();
  }

  /** Decodes as much as can be decided, and returns how many bytes that was. */
  decodeSpan(bytes: Uint8Array, final: boolean, emit: (piece: Piece) => void): number {
    let position = 0;
    for (let window = bytes.length; ; window *= 2) {
      const isLast = position + window >= bytes.length;
      const span =
        window === bytes.length && position === 0
          ? bytes
          : bytes.subarray(position, position + window);
      const before = this.engine.clone();
      const text = this.engine.decode(span, this.policyAtStart(final && isLast));
      const { status, read, faultLength } = report;
      if (status === Status.TooLong) throw this.tooLong();

      // An engine that has come to have a kernel has settled what it was unsure of before.
      const engine = this.engine.kernel ? this.engine : before;
      const taken = read === span.length ? span : span.subarray(0, read);
      this.pass({ text, bytes: taken, offset: this.offset, engine }, emit);
      position += read;
      if (isFault(status)) {
        this.recover(status, span.subarray(read, read + faultLength), emit);
        position += faultLength;
        window = WINDOW_AFTER_FAULT / 2;
      } else if (isLast) {
        return position;
      }
    }
  }

  /** The kernel that can go on with `bytes` in this decoder's place, if there is one. */
  kernelFor(bytes: Uint8Array): Kernel | undefined {
    const isInDoubt = this.mayFindBom && (bytes.length < 4 || mayStartWithBom(bytes));
    return isInDoubt ? undefined : this.engine.kernel;
  }

  /** Accounts for bytes that were not decoded here. */
  skip(count: number): void {
    this.offset += count;
    if (count > 0) this.mayFindBom = false;
  }

  get position(): number {
    return this.offset;
  }

  policy(final: boolean): Policy {
    return this.options.recovery.policy | (final ? Flag.Final : 0);
  }

  reset(): void {
    this.engine = this.codec.engines.createDecodeEngine(this.options);
    this.mayFindBom = this.stripsBom();
    this.offset = 0;
  }

  tooLong(): CodecError {
    return new CodecError({ kind: 'too-long', encoding: this.codec.name, offset: this.offset });
  }

  /** A U+FEFF after a fault is no BOM, so no fault before the first character may go unseen. */
  private policyAtStart(final: boolean): Policy {
    const policy = this.policy(final);
    return this.mayFindBom && actionOf(policy) === Action.Skip ? policy & Flag.Final : policy;
  }

  private stripsBom(): boolean {
    return this.codec.bom !== BomRule.None && this.options.stripBom !== false;
  }

  private recover(status: Status, bytes: Uint8Array, emit: (piece: Piece) => void): void {
    const { offset } = this;
    this.mayFindBom = false;
    const fault = { kind: faultKindOf(status), encoding: this.codec.name, offset, bytes };
    this.pass({ text: this.options.recovery.substitute(fault), bytes, offset }, emit);
  }

  private pass(piece: Piece, emit: (piece: Piece) => void): void {
    this.offset += piece.bytes.length;
    if (piece.text === '') return;
    const isBom = this.mayFindBom && piece.text.startsWith('\ufeff');
    this.mayFindBom = false;
    if (!isBom) return emit(piece);

    const { stripBom } = this.options;
    if (typeof stripBom === 'function') stripBom();
    emit({ ...piece, text: piece.text.slice(1), afterBom: true });
  }
}
