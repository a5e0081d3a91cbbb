// Encoding a field of a few dozen characters takes less time than a call into any backend. Only
// plain text is taken, so no policy applies.

import { Family } from '../backend/description';
import type { KernelDescription } from '../backend/description';
import { stage } from '../host/scratch';
import { HAS_BUILT_INS, writeAs } from '../host/strings';
import { isSurrogate } from '../text/unicode';

/** Writes on the stage, and returns how much; or -1 if it leaves the text to the kernel. */
export type FieldEncoder = (text: string) => number;

/** The loops take 1 to 3 ns a character, and going through the addon about 200 ns in all. */
export const LONGEST_FIELD = 64;
/** The runtime's UTF-8 takes 40 ns. */
const LONGEST_LOOPED_ASCII = 24;

function encodeSingleByte(table: Uint8Array, text: string): number {
  const { length } = text;
  for (let i = 0; i < length; i++) {
    const byte = table[text.charCodeAt(i)];
    if (byte === 0) return -1;
    stage[i] = byte;
  }
  return length;
}

function encodeMultiByte(table: Uint32Array, text: string): number {
  let end = 0;
  for (let i = 0; i < text.length; i++) {
    const code = table[text.charCodeAt(i)] | 0;
    if (code >> 16 !== 0) return -1;
    stage[end] = code;
    stage[end + 1] = code >> 8;
    end += 1 + ((0xff - code) >>> 31);
  }
  return end;
}

/** Without surrogates, UTF-8 and CESU-8 are the same. */
function encodeUtf8(text: string): number {
  const { length } = text;
  if (length > LONGEST_LOOPED_ASCII && HAS_BUILT_INS) {
    const looksAscii =
      (text.charCodeAt(0) | text.charCodeAt(length >> 1) | text.charCodeAt(length - 1)) < 0x80;
    // A surrogate, paired or not, adds two bytes.
    const size = looksAscii ? writeAs(text, 'utf8', stage) : Infinity;
    if (size < length + 2) return size;
  }
  let end = 0;
  for (let i = 0; i < length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x800) {
      // All ones for two bytes. Spaces would make a branch hard to predict.
      const isLong = (0x7f - unit) >> 31;
      stage[end] = (unit & ~isLong) | ((0xc0 | (unit >> 6)) & isLong);
      stage[end + 1] = 0x80 | (unit & 0x3f);
      end += 1 - isLong;
    } else {
      if (isSurrogate(unit)) return -1;
      stage[end] = 0xe0 | (unit >> 12);
      stage[end + 1] = 0x80 | ((unit >> 6) & 0x3f);
      stage[end + 2] = 0x80 | (unit & 0x3f);
      end += 3;
    }
  }
  return end;
}

/** `high` is the place of a unit's high byte. */
function encodeUtf16(high: number, text: string): number {
  const { length } = text;
  for (let i = 0; i < length; i++) {
    const unit = text.charCodeAt(i);
    if (isSurrogate(unit)) return -1;
    stage[i * 2 + high] = unit >> 8;
    stage[i * 2 + 1 - high] = unit;
  }
  return length * 2;
}

export function fieldEncoderFor(description: KernelDescription): FieldEncoder {
  switch (description.family) {
    case Family.SingleByte: {
      const { encode } = description;
      return (text) => encodeSingleByte(encode, text);
    }
    case Family.MultiByte: {
      const { encode } = description;
      return (text) => encodeMultiByte(encode, text);
    }
    case Family.Utf8:
    case Family.Cesu8:
      return encodeUtf8;
    case Family.Utf16: {
      const high = description.bigEndian ? 0 : 1;
      return (text) => encodeUtf16(high, text);
    }
    default:
      return (text) => (text === '' ? 0 : -1);
  }
}
