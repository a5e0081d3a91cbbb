import type { Kernel } from '../backend/contract';
import { isLeadSurrogate } from '../backend/js/unicode';
import { Action, Flag } from '../backend/policy';
import type { Policy } from '../backend/policy';
import { isFault, report, Status } from '../backend/report';
import { BomRule } from './codec';
import type { Codec } from './codec';
import { CodecError } from './codec-error';
import type { EncodeEngine, EngineOptions } from './engine';
import { describeFault, faultKindOf } from './fault';
import type { Fault } from './fault';
import { ByteJoiner } from './joiners';
import type { Recovery } from './recovery';

export interface EncoderOptions extends EngineOptions {
  readonly recovery: Recovery;
  /** Left out, the codec's rule decides. */
  readonly addBom?: boolean | undefined;
  /** Restates a fault in terms of the caller's input, where that was not the text. */
  readonly locate?: (fault: Fault) => Fault;
}

export type Emit = (bytes: Buffer) => void;

export function writesBom(codec: Codec, addBom: boolean | undefined): boolean {
  return codec.bom !== BomRule.None && (addBom ?? codec.bom === BomRule.Written);
}

export function canEncodeWith(codec: Codec, text: string): boolean {
  codec.engines.createEncodeEngine({}).encode(text, Action.Stop | Flag.Final);
  return report.status === Status.Done;
}

/** The fault that the latest report names at `index` of `text`. */
export function faultInText(codec: Codec, text: string, index: number, offset: number): Fault {
  const codePoint = text.codePointAt(index);
  return { kind: faultKindOf(report.status), encoding: codec.name, offset, codePoint };
}

/** Encodes the recovery's substitute for a fault. Throws if the engine lacks that too. */
export function encodeSubstitute(engine: EncodeEngine, recovery: Recovery, fault: Fault): Buffer {
  const substitute = recovery.substitute(fault);
  const bytes = engine.encode(substitute, Action.Stop | Flag.Final);
  if (report.status === Status.Done) return bytes;
  const problem = `its replacement ${JSON.stringify(substitute.slice(0, 40))} cannot be encoded either`;
  throw new CodecError(fault, `${describeFault(fault)}, and ${problem}`);
}

/**
 * Encodes a stream: holds back what may join with the next chunk, writes the BOM, counts offsets
 * and recovers from faults. A throw loses the rest of its chunk. A final write starts a new stream.
 */
export class Encoder {
  private engine: EncodeEngine;
  private owesBom: boolean;
  private held = '';
  /** Of the start of `held`. */
  private offset = 0;

  constructor(
    private readonly codec: Codec,
    private readonly options: EncoderOptions,
  ) {
    this.engine = codec.engines.createEncodeEngine(options);
    this.owesBom = writesBom(codec, options.addBom);
  }

  write(chunk: string, final: boolean): Buffer {
    const bytes = new ByteJoiner(() => this.tooLong());
    this.writeTo(chunk, final, (piece) => bytes.add(piece));
    return bytes.result();
  }

  writeTo(chunk: string, final: boolean, emit: Emit): void {
    const bom = this.owesBom ? '\ufeff' : '';
    const text = bom + this.held + chunk;
    const start = this.offset - bom.length;
    this.owesBom = false;
    this.held = '';
    this.offset = start + text.length;
    try {
      const mayPair = !final && isLeadSurrogate(text.charCodeAt(text.length - 1));
      const read = this.encodeSpan(mayPair ? text.slice(0, -1) : text, start, final, emit);
      this.held = text.slice(read);
      this.offset = start + read;
      if (final && this.engine.finish) emit(this.engine.finish());
    } finally {
      if (final) this.reset();
    }
  }

  /** The kernel that can go on in this encoder's place, if there is one. */
  get kernel(): Kernel | undefined {
    return this.owesBom || this.held !== '' ? undefined : this.engine.kernel;
  }

  /** How many units it has been given. */
  get position(): number {
    return this.offset + this.held.length;
  }

  policy(final: boolean): Policy {
    return this.options.recovery.policy | (final ? Flag.Final : 0);
  }

  clone(): Encoder {
    const copy = new Encoder(this.codec, this.options);
    copy.engine = this.engine.clone();
    copy.owesBom = this.owesBom;
    copy.held = this.held;
    copy.offset = this.offset;
    return copy;
  }

  reset(): void {
    this.engine = this.codec.engines.createEncodeEngine(this.options);
    this.owesBom = writesBom(this.codec, this.options.addBom);
    this.held = '';
    this.offset = 0;
  }

  private tooLong(): CodecError {
    return new CodecError({ kind: 'too-long', encoding: this.codec.name, offset: this.offset });
  }

  private encodeSpan(text: string, start: number, final: boolean, emit: Emit): number {
    const { recovery, locate } = this.options;
    let position = 0;
    while (position < text.length) {
      const bytes = this.engine.encode(
        position === 0 ? text : text.slice(position),
        this.policy(final),
      );
      const { status, read, faultLength } = report;
      if (status === Status.TooLong) throw this.tooLong();
      position += read;
      const fault = isFault(status) && faultInText(this.codec, text, position, start + position);
      emit(bytes);
      if (fault) {
        emit(encodeSubstitute(this.engine, recovery, locate?.(fault) ?? fault));
        position += faultLength;
      } else if (status !== Status.TargetFull) {
        break;
      }
    }
    return position;
  }
}
