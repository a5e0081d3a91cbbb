// UTF-7 (RFC 2152) and its IMAP form (RFC 3501, section 5.1.3): ASCII, with runs of UTF-16 in
// base64 that a shift character opens and a minus sign or any other non-digit closes.

import { cutShort, decoded, fault, found, unitsIn } from '../../backend/js/character';
import { isLeadSurrogate, isSurrogate, isTrailSurrogate } from '../../backend/js/unicode';
import { isFinal, isLenient } from '../../backend/policy';
import type { Policy } from '../../backend/policy';
import { Status } from '../../backend/report';
import type { Engines } from '../engine';
import { base64Digits, digitValues } from '../digits';
import { codePointIn, consumed, SteppingDecoder, SteppingEncoder } from './stepping';
import type { ByteWriter } from './stepping';

export interface Utf7Variant {
  readonly shift: '+' | '&';
  /** The digits for 62 and 63. A slash is read as 63 in every variant. */
  readonly lastDigits: string;
  /** The characters that are written, and the bytes that may be read, outside a run. */
  readonly writtenDirectly: RegExp;
  readonly readDirectly: RegExp;
  /** When the shift character is written as itself and a minus sign, rather than in a run. */
  readonly escapesShift: 'always' | 'outside a run' | 'alone';
  /** Whether a run ends with a minus sign even where the next character would end it. */
  readonly alwaysCloses: boolean;
  /** Whether a run that ends in any other way is a fault. */
  readonly requiresMinus?: boolean;
  /**
   * iconv-lite drops U+FEFF at the start of every run, and after a fault goes on past the broken
   * character. GNU libiconv keeps U+FEFF, and goes on one byte later with the bits that it had.
   */
  readonly reader: 'iconv-lite' | 'gnu';
}

interface Rules extends Utf7Variant {
  readonly shiftByte: number;
  readonly digits: string;
  readonly values: Int8Array;
  readonly isWritten: readonly boolean[];
  readonly isRead: readonly boolean[];
}

const MINUS = 0x2d;

/** A unit, and the state after it. `unit` is -1 if the digits ran out at `end`. */
interface Reading {
  unit: number;
  end: number;
  bits: number;
  bitCount: number;
}

class Utf7Decoder extends SteppingDecoder {
  private inRun = false;
  private atRunStart = false;
  /** What the last digit held beyond the last unit. */
  private bits = 0;
  private bitCount = 0;

  constructor(private readonly rules: Rules) {
    super();
  }

  protected read(bytes: Uint8Array, at: number, policy: Policy): void {
    const byte = bytes[at];
    if (this.inRun) {
      return this.rules.values[byte] < 0
        ? this.leaveRun(byte, policy)
        : this.readInRun(bytes, at, policy);
    }
    if (byte !== this.rules.shiftByte) {
      return this.rules.isRead[byte] ? decoded(byte, 1) : fault(Status.InvalidSequence, 1);
    }
    if (at + 1 === bytes.length) {
      return isFinal(policy) && this.tolerates(policy) ? found(0, 0, 1) : cutShort(1, policy);
    }
    if (bytes[at + 1] === MINUS) return decoded(byte, 2);
    if (this.rules.values[bytes[at + 1]] < 0 && this.isExacting(policy))
      return fault(Status.InvalidSequence, 1);
    this.inRun = this.atRunStart = true;
    this.bits = this.bitCount = 0;
    found(0, 0, 1);
  }

  private tolerates(policy: Policy): boolean {
    return this.rules.reader === 'iconv-lite' && isLenient(policy);
  }

  /** GNU libiconv lets an empty run, and any end of the input, pass. */
  private isExacting(policy: Policy): boolean {
    return this.rules.reader === 'iconv-lite' && !isLenient(policy);
  }

  private leaveRun(byte: number, policy: Policy): void {
    const length = byte === MINUS ? 1 : 0;
    if (this.bits !== 0 && this.rules.reader === 'gnu') return fault(Status.InvalidSequence, 1);
    this.inRun = false;
    const lacksMinus = this.rules.requiresMinus && byte !== MINUS;
    return (this.bits === 0 && !lacksMinus) || isLenient(policy)
      ? found(0, 0, length)
      : fault(Status.InvalidSequence, length);
  }

  private readUnit(bytes: Uint8Array, { end, bits, bitCount }: Omit<Reading, 'unit'>): Reading {
    for (; bitCount < 16; bitCount += 6) {
      const value = end < bytes.length ? this.rules.values[bytes[end]] : -1;
      if (value < 0) return { unit: -1, end, bits: 0, bitCount: 0 };
      bits = (bits << 6) | value;
      end++;
    }
    bitCount -= 16;
    return { unit: bits >> bitCount, end, bits: bits & ((1 << bitCount) - 1), bitCount };
  }

  private readInRun(bytes: Uint8Array, at: number, policy: Policy): void {
    const first = this.readUnit(bytes, { end: at, bits: this.bits, bitCount: this.bitCount });
    const last = isLeadSurrogate(first.unit) ? this.readUnit(bytes, first) : first;
    const isPair = last !== first && isTrailSurrogate(last.unit);
    const ranOut = last.unit < 0 && last.end === bytes.length;
    if (ranOut && !isFinal(policy)) return fault(Status.NeedsInput, 0);

    const isBroken = !isPair && (first.unit < 0 || isLeadSurrogate(first.unit));
    if (isBroken && this.rules.reader === 'gnu') {
      return fault(ranOut ? Status.Truncated : Status.InvalidSequence, 1);
    }
    const { end, bits, bitCount } = isPair ? last : first;
    const mayNotEnd = bits !== 0 || this.rules.requiresMinus;
    const isCut = end === bytes.length && mayNotEnd && this.isExacting(policy);
    if (isCut) return cutShort(end - at, policy);

    const isBom = first.unit === 0xfeff && this.atRunStart && this.rules.reader === 'iconv-lite';
    this.bits = bits;
    this.bitCount = bitCount;
    this.atRunStart = false;

    const length = end - at;
    if (isPair) return decoded(first.unit | (last.unit << 16), length);
    if (isBom || (first.unit < 0 && isLenient(policy))) return found(0, 0, length);
    if (first.unit < 0) return fault(ranOut ? Status.Truncated : Status.InvalidSequence, length);
    if (isSurrogate(first.unit) && !isLenient(policy))
      return fault(Status.UnpairedSurrogate, length);
    decoded(first.unit, length);
  }
}

class Utf7Encoder extends SteppingEncoder {
  private inRun = false;
  private bits = 0;
  private bitCount = 0;

  constructor(private readonly rules: Rules) {
    super();
  }

  protected write(text: string, at: number, policy: Policy, output: ByteWriter): void {
    const { rules } = this;
    const codePoint = codePointIn(text, at);
    if (isSurrogate(codePoint) && !isLenient(policy)) return fault(Status.UnpairedSurrogate, 1);

    let isEscaped =
      codePoint === rules.shiftByte && (!this.inRun || rules.escapesShift === 'always');
    if (isEscaped && rules.escapesShift === 'alone') {
      if (at + 1 === text.length && !isFinal(policy)) return fault(Status.NeedsInput, 0);
      isEscaped = at + 1 === text.length || this.isDirect(text.charCodeAt(at + 1));
    }
    if (isEscaped || this.isDirect(codePoint)) {
      this.close(output, rules.alwaysCloses || codePoint === MINUS || rules.values[codePoint] >= 0);
      output.byte(codePoint);
      if (isEscaped) output.byte(MINUS);
    } else {
      for (let i = 0; i < unitsIn(codePoint); i++) this.writeInRun(text.charCodeAt(at + i), output);
    }
    consumed(unitsIn(codePoint));
  }

  protected override close(output: ByteWriter, withMinus = true): void {
    if (!this.inRun) return;
    if (this.bitCount > 0) this.writeDigit(this.bits << (6 - this.bitCount), output);
    if (withMinus) output.byte(MINUS);
    this.inRun = false;
    this.bitCount = 0;
  }

  private isDirect(codePoint: number): boolean {
    return codePoint < 0x80 && this.rules.isWritten[codePoint];
  }

  private writeInRun(unit: number, output: ByteWriter): void {
    if (!this.inRun) output.byte(this.rules.shiftByte);
    this.inRun = true;
    this.bits = ((this.bits & 0x3f) << 16) | unit;
    for (this.bitCount += 16; this.bitCount >= 6; this.bitCount -= 6) {
      this.writeDigit(this.bits >> (this.bitCount - 6), output);
    }
  }

  private writeDigit(bits: number, output: ByteWriter): void {
    output.byte(this.rules.digits.charCodeAt(bits & 0x3f));
  }
}

export function utf7Engines(variant: Utf7Variant): Engines {
  const matches = (pattern: RegExp): boolean[] =>
    Array.from(
      { length: 256 },
      (_, byte) => byte < 0x80 && pattern.test(String.fromCharCode(byte)),
    );
  const digits = base64Digits(variant.lastDigits);
  const rules: Rules = {
    ...variant,
    shiftByte: variant.shift.charCodeAt(0),
    digits,
    values: digitValues(digits, base64Digits('+/')),
    isWritten: matches(variant.writtenDirectly),
    isRead: matches(variant.readDirectly),
  };
  return {
    createDecodeEngine: () => new Utf7Decoder(rules),
    createEncodeEngine: () => new Utf7Encoder(rules),
  };
}
