import { isFinal, isLenient } from '../policy';
import type { Policy } from '../policy';
import { Status } from '../report';
import { codePointOrSurrogateAt, cutShort, decoded, fault, found, unitsIn } from './character';
import { stopRun } from './format';
import type { Format } from './format';
import { isLeadSurrogate, isSurrogate, isTrailSurrogate, packUtf16 } from './unicode';

export class Utf16 implements Format {
  /** Where in a unit its high byte is. */
  private readonly high: number;

  constructor(bigEndian: boolean) {
    this.high = bigEndian ? 0 : 1;
  }

  decodeRun(
    input: Uint8Array,
    at: number,
    end: number,
    output: Uint16Array,
    written: number,
    limit: number,
  ): void {
    for (; at + 1 < end && written < limit; at += 2) {
      const unit = this.unitAt(input, at);
      if (isSurrogate(unit)) break;
      output[written++] = unit;
    }
    stopRun(at, written);
  }

  encodeRun(
    input: Uint16Array,
    at: number,
    end: number,
    output: Uint8Array,
    written: number,
  ): void {
    const { high } = this;
    for (; at < end && written + 1 < output.length; at++, written += 2) {
      const unit = input[at];
      if (isSurrogate(unit)) break;
      output[written + high] = unit >> 8;
      output[written + 1 - high] = unit;
    }
    stopRun(at, written);
  }

  read(input: Uint8Array, at: number, end: number, policy: Policy): void {
    const toleratesEnd = isLenient(policy) && isFinal(policy);
    if (end - at === 1) return toleratesEnd ? found(0, 0, 1) : cutShort(1, policy);

    const unit = this.unitAt(input, at);
    if (!isSurrogate(unit)) return decoded(unit, 2);
    if (isLeadSurrogate(unit)) {
      if (end - at < 4) return toleratesEnd ? decoded(unit, 2) : cutShort(end - at, policy);
      const next = this.unitAt(input, at + 2);
      if (isTrailSurrogate(next)) return decoded(unit | (next << 16), 4);
    }
    return isLenient(policy) ? decoded(unit, 2) : fault(Status.UnpairedSurrogate, 2);
  }

  write(input: Uint16Array, at: number, end: number, policy: Policy): void {
    const codePoint = codePointOrSurrogateAt(input, at, end, policy);
    if (codePoint < 0) return;
    const units = packUtf16(codePoint);
    const swapped = ((units & 0x00ff00ff) << 8) | ((units >> 8) & 0x00ff00ff);
    found(this.high === 0 ? swapped : units, unitsIn(codePoint) * 2, unitsIn(codePoint));
  }

  private unitAt(input: Uint8Array, at: number): number {
    return (input[at + this.high] << 8) | input[at + 1 - this.high];
  }
}
