// Base64 and hex, which run the other way from a character encoding: every run of bytes decodes to
// text, and only text in the notation encodes.

import { cutShort, fault, unitsIn } from '../../backend/js/character';
import { MAX_STRING_LENGTH } from '../../backend/limits';
import { isFinal, isLenient } from '../../backend/policy';
import type { Policy } from '../../backend/policy';
import { setReport, Status } from '../../backend/report';
import type { DecodeEngine, Engines } from '../engine';
import { base64Digits, digitValues, hexValues } from '../digits';
import { codePointIn, consumed, SteppingEncoder } from './stepping';
import type { ByteWriter } from './stepping';

type Notation = 'base64' | 'hex';

class NotationDecoder implements DecodeEngine {
  constructor(private readonly notation: Notation) {}

  decode(bytes: Uint8Array, policy: Policy): string {
    const [groupSize, groupDigits] = this.notation === 'base64' ? [3, 4] : [1, 2];
    const read = isFinal(policy) ? bytes.length : bytes.length - (bytes.length % groupSize);
    const written = Math.ceil(read / groupSize) * groupDigits;
    if (written > MAX_STRING_LENGTH) {
      setReport(Status.TooLong, 0, 0);
      return '';
    }
    setReport(read === bytes.length ? Status.Done : Status.NeedsInput, read, written);
    return read === 0
      ? ''
      : Buffer.from(bytes.buffer, bytes.byteOffset, read).toString(this.notation);
  }

  clone(): this {
    return this;
  }
}

/**
 * By default it follows `Buffer.from`: base64 skips what is not a digit and ends at its padding,
 * and hex ends at what is not a digit.
 */
class NotationEncoder extends SteppingEncoder {
  private bits = 0;
  private bitCount = 0;
  private hasEnded = false;

  constructor(
    private readonly notation: Notation,
    private readonly values: Int8Array,
  ) {
    super();
  }

  protected write(text: string, at: number, policy: Policy, output: ByteWriter): void {
    const isBase64 = this.notation === 'base64';
    const unit = text.charCodeAt(at);
    const value = unit > 0xff || this.hasEnded ? -1 : this.values[unit];
    if (value >= 0) {
      // The first digit of a byte is nothing without the second.
      if (this.bitCount === 0 && !isLenient(policy)) {
        if (at + 1 === text.length) return cutShort(1, policy);
        if (text[at + 1] === '=') return fault(Status.Truncated, 1);
      }
      const width = isBase64 ? 6 : 4;
      this.bits = ((this.bits & 0xff) << width) | value;
      this.bitCount += width;
      if (this.bitCount >= 8) output.byte(this.bits >> (this.bitCount -= 8));
    } else if (isLenient(policy) || (isBase64 && /[\s=]/.test(text[at]))) {
      this.hasEnded ||= !isBase64 || text[at] === '=';
    } else {
      return fault(Status.Unmappable, unitsIn(codePointIn(text, at)));
    }
    consumed(1);
  }
}

export function byteNotationEngines(notation: Notation): Engines {
  const values =
    notation === 'base64' ? digitValues(base64Digits('+/'), base64Digits('-_')) : hexValues();
  return {
    createDecodeEngine: () => new NotationDecoder(notation),
    createEncodeEngine: () => new NotationEncoder(notation, values),
  };
}
