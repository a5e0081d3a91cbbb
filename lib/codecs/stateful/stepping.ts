// The loops for engines that go a character at a time. They stop at every fault.

import { character } from '../../backend/js/character';
import { UnitBlock } from '../../backend/js/unit-block';
import { MAX_STRING_LENGTH } from '../../backend/limits';
import type { Policy } from '../../backend/policy';
import { setReport, Status } from '../../backend/report';
import type { DecodeEngine, EncodeEngine } from '../engine';
import { copyOf } from '../result-memory';
import { scratch } from '../sized-output';

const BLOCK_LENGTH = 16384;
/** More than any one step writes. */
const LONGEST_STEP = 32;

let block: UnitBlock | undefined;

/** State is kept in fields that are replaced, never changed in place, so a shallow copy will do. */
abstract class Stateful {
  clone(): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this) as object) as this, this);
  }
}

function reportStop(status: Status, read: number, written: number): void {
  setReport(status, read, written, status > Status.TooLong ? character.read : 0);
}

export abstract class SteppingDecoder extends Stateful implements DecodeEngine {
  decode(bytes: Uint8Array, policy: Policy): string {
    block ??= new UnitBlock(BLOCK_LENGTH);
    const { units } = block;
    let status = Status.Done;
    let text = '';
    let count = 0;
    let at = 0;
    for (; at < bytes.length; at += character.read) {
      this.read(bytes, at, policy);
      status = character.status;
      if (status !== Status.Done) break;
      units[count] = character.value;
      units[count + 1] = character.value >>> 16;
      count += character.size;
      if (count + 2 <= BLOCK_LENGTH) continue;
      if (text.length + count + BLOCK_LENGTH > MAX_STRING_LENGTH) {
        setReport(Status.TooLong, 0, 0);
        return '';
      }
      text += block.takeText(count);
      count = 0;
    }
    text += block.takeText(count);
    reportStop(status, at, text.length);
    return text;
  }

  /** Sets `character`. A step that reads nothing must change the state. */
  protected abstract read(bytes: Uint8Array, at: number, policy: Policy): void;
}

export class ByteWriter {
  length = 0;
  private readonly bytes = scratch();

  get isFull(): boolean {
    return this.length + LONGEST_STEP > this.bytes.length;
  }

  byte(value: number): void {
    this.bytes[this.length++] = value;
  }

  ascii(text: string): void {
    for (let i = 0; i < text.length; i++) this.byte(text.charCodeAt(i));
  }

  toBuffer(): Buffer {
    return copyOf(this.bytes, this.length);
  }
}

export abstract class SteppingEncoder extends Stateful implements EncodeEngine {
  encode(text: string, policy: Policy): Buffer {
    const output = new ByteWriter();
    let status = Status.Done;
    let at = 0;
    for (; at < text.length; at += character.read) {
      this.write(text, at, policy, output);
      status = character.status;
      if (status !== Status.Done) break;
      if (!output.isFull) continue;
      status = Status.TargetFull;
      at += character.read;
      break;
    }
    reportStop(status, at, output.length);
    return output.toBuffer();
  }

  finish(): Buffer {
    const output = new ByteWriter();
    this.close?.(output);
    return output.toBuffer();
  }

  /** Sets the status of `character`, and how much was read. */
  protected abstract write(text: string, at: number, policy: Policy, output: ByteWriter): void;

  /** Returns to the initial shift state. */
  protected close?(output: ByteWriter): void;
}

export function consumed(length: number): void {
  character.status = Status.Done;
  character.read = length;
}

/** The code point at `at`, which must be inside the text. A lone surrogate is its own. */
export function codePointIn(text: string, at: number): number {
  return text.codePointAt(at) ?? 0;
}
