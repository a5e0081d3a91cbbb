// Encoding a field of a few dozen characters takes less time than a call into any backend. Only
// plain text is taken, so no policy applies.

import { Family } from '../backend/description';
import type { KernelDescription } from '../backend/description';
import { HAS_BUILT_INS, writeAs } from '../host/strings';
import { isSurrogate, unitIn } from '../text/unicode';

/** Returns how much it wrote, or -1 if it leaves the text to the kernel. `target` must have room. */
export type FieldEncoder = (text: string, length: number, target: Buffer) => number;

/** The loops take 1 to 3 ns a character, and going through the addon about 200 ns in all. */
export const LONGEST_FIELD = 64;
/** The runtime's UTF-8 takes 40 ns. */
const LONGEST_LOOPED_ASCII = 24;

function encodeSingleByte(table: Uint8Array, text: string, length: number, target: Buffer): number {
  for (let i = 0; i < length; i++) {
    const byte = table[unitIn(text, i)];
    if (byte === 0) return -1;
    target[i] = byte;
  }
  return length;
}

function encodeMultiByte(table: Uint32Array, text: string, length: number, target: Buffer): number {
  let end = 0;
  for (let i = 0; i < length; i++) {
    const code = table[unitIn(text, i)] | 0;
    if (code >> 16 !== 0) return -1;
    target[end] = code;
    target[end + 1] = code >> 8;
    end += 1 + ((0xff - code) >>> 31);
  }
  return end;
}

/** Without surrogates, UTF-8 and CESU-8 are the same. */
function encodeUtf8(text: string, length: number, target: Buffer): number {
  if (length > LONGEST_LOOPED_ASCII && HAS_BUILT_INS) {
    const looksAscii =
      (unitIn(text, 0) | unitIn(text, length >> 1) | unitIn(text, length - 1)) < 0x80;
    // A surrogate, paired or not, adds two bytes.
    const size = looksAscii ? writeAs(text, 'utf8', target) : Infinity;
    if (size < length + 2) return size;
  }
  let end = 0;
  for (let i = 0; i < length; i++) {
    const unit = unitIn(text, i);
    if (unit < 0x800) {
      // All ones for two bytes. Spaces would make a branch hard to predict.
      const isLong = (0x7f - unit) >> 31;
      target[end] = (unit & ~isLong) | ((0xc0 | (unit >> 6)) & isLong);
      target[end + 1] = 0x80 | (unit & 0x3f);
      end += 1 - isLong;
    } else {
      if (isSurrogate(unit)) return -1;
      target[end] = 0xe0 | (unit >> 12);
      target[end + 1] = 0x80 | ((unit >> 6) & 0x3f);
      target[end + 2] = 0x80 | (unit & 0x3f);
      end += 3;
    }
  }
  return end;
}

/** `high` is the place of a unit's high byte. */
function encodeUtf16(high: number, text: string, length: number, target: Buffer): number {
  for (let i = 0; i < length; i++) {
    const unit = unitIn(text, i);
    if (isSurrogate(unit)) return -1;
    target[i * 2 + high] = unit >> 8;
    target[i * 2 + 1 - high] = unit;
  }
  return length * 2;
}

export function fieldEncoderFor(description: KernelDescription): FieldEncoder {
  switch (description.family) {
    case Family.SingleByte: {
      const { encode } = description;
      return (text, length, target) => encodeSingleByte(encode, text, length, target);
    }
    case Family.MultiByte: {
      const { encode } = description;
      return (text, length, target) => encodeMultiByte(encode, text, length, target);
    }
    case Family.Utf8:
    case Family.Cesu8:
      return encodeUtf8;
    case Family.Utf16: {
      const high = description.bigEndian ? 0 : 1;
      return (text, length, target) => encodeUtf16(high, text, length, target);
    }
    default:
      return (text) => (text === '' ? 0 : -1);
  }
}
