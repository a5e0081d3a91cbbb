// Detection for input that comes in chunks.

import { findDeclaredName } from './declaration';
import { findReadings } from './detector';
import { NO_HINTS } from './hints';
import type { Detection, Hints } from './question';

const MOST_HELD = 64 * 1024;

/** So much ASCII stays before the first other byte, for its word and the words around it. */
const LEAD_IN = 1024;

export interface Release {
  /** ASCII from before the decision. It is the same text whatever the encoding turns out to be. */
  readonly ascii: Uint8Array[];
  /** What follows it, in the detected encoding. There is none until that is decided. */
  readonly rest: Uint8Array[];
}

/**
 * Holds back at most `mostHeld` bytes, until it can decide on the encoding. Leading ASCII is let through and
 * decides nothing. The decision does not depend on where the chunks end. It keeps no chunk, but
 * what it releases may be a view of the latest one.
 */
export class Lookahead {
  isDecided = false;
  /** Once decided, `undefined` means binary data or that nothing fits. */
  detection: Detection | undefined;
  /** How many bytes have been released as ASCII. */
  asciiLength = 0;

  private held = new Uint8Array(0);
  private length = 0;
  private earlierName: string | undefined;

  constructor(
    private readonly hints: Hints = NO_HINTS,
    private readonly mostHeld = MOST_HELD,
  ) {}

  write(chunk: Uint8Array): Release {
    const ascii: Uint8Array[] = [];
    if (this.isDecided) return { ascii, rest: [chunk] };
    for (let left = chunk; ;) {
      left = left.subarray(this.hold(left));
      if (left.length === 0) return { ascii, rest: [] };
      const length = this.releasableLength();
      if (length === 0) return { ascii, rest: [this.decide(true), left] };
      ascii.push(this.release(length));
    }
  }

  /** Decides, if it has not yet. With `partial`, the input may end inside a character. */
  end(partial = false): Release {
    return { ascii: [], rest: this.isDecided ? [] : [this.decide(partial)] };
  }

  /** Returns how many of the bytes there was room for. */
  private hold(bytes: Uint8Array): number {
    const count = Math.min(bytes.length, this.mostHeld - this.length);
    if (this.length + count > this.held.length) {
      const larger = new Uint8Array(Math.min(2 * (this.length + count), this.mostHeld));
      larger.set(this.held);
      this.held = larger;
    }
    this.held.set(bytes.subarray(0, count), this.length);
    this.length += count;
    return count;
  }

  /** Bytes below 80 may also be UTF-16, ISO 2022 or binary data, so the detector has to agree. */
  private releasableLength(): number {
    let length = 0;
    while (length < this.length && this.held[length] < 0x80) length++;
    if (length < 2 * LEAD_IN) return 0;
    const bytes = this.held.subarray(0, length);
    const plain = findReadings({ bytes, hints: NO_HINTS, partial: true, earlierName: undefined });
    return plain.at(0)?.encoding === 'utf-8' && readsAsciiAsItIs(this.hints) ? length - LEAD_IN : 0;
  }

  private release(length: number): Uint8Array {
    const ascii = this.held.slice(0, length);
    if (this.asciiLength === 0) this.earlierName = findDeclaredName(this.held);
    this.held.copyWithin(0, length, this.length);
    this.length -= length;
    this.asciiLength += length;
    return ascii;
  }

  private decide(partial: boolean): Uint8Array {
    const { hints, earlierName } = this;
    const bytes = this.held.subarray(0, this.length);
    this.detection = findReadings({ bytes, hints, partial, earlierName }).at(0);
    this.isDecided = true;
    this.held = new Uint8Array(0);
    return bytes;
  }
}

/** Not so if the caller has named an encoding such as UTF-7, or has allowed only such ones. */
function readsAsciiAsItIs({ allowed, declared, declaredCandidate, candidates }: Hints): boolean {
  if (declared !== undefined && declared !== 'utf-8' && !declaredCandidate) return false;
  return !allowed || allowed.has('utf-8') || candidates.some(({ isEbcdic }) => !isEbcdic);
}
