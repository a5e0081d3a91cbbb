// Encoding a field of a few dozen characters takes less time than a call into any backend. Only
// plain text is taken, so no policy applies.

import { Family } from '../backend/description';
import type { KernelDescription } from '../backend/description';
import { isSurrogate } from '../backend/js/unicode';
import { setReport, Status } from '../backend/report';
import { pool, zeroed } from './result-memory';

/** The loops take 1 to 3 ns a character, and going through the addon about 200 ns in all. */
export const LONGEST_SHORT = 64;

function encodeSingleByte(table: Uint8Array, text: string): Buffer | undefined {
  const { length } = text;
  const bytes = zeroed(length);
  for (let i = 0; i < length; i++) {
    const byte = table[text.charCodeAt(i)];
    if (byte === 0) return undefined;
    bytes[i] = byte;
  }
  return bytes;
}

function encodeMultiByte(table: Uint32Array, text: string): Buffer | undefined {
  pool.reserve(text.length * 3);
  const { bytes } = pool;
  let end = pool.offset;
  for (let i = 0; i < text.length; i++) {
    const code = table[text.charCodeAt(i)] | 0;
    if (code >> 16 !== 0) return undefined;
    bytes[end] = code;
    bytes[end + 1] = code >> 8;
    end += 1 + ((0xff - code) >>> 31);
  }
  return pool.take(end);
}

function encodeUtf8(text: string): Buffer | undefined {
  pool.reserve(text.length * 3);
  const { bytes } = pool;
  let end = pool.offset;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x800) {
      // All ones for two bytes. Spaces would make a branch hard to predict.
      const isLong = (0x7f - unit) >> 31;
      bytes[end] = (unit & ~isLong) | ((0xc0 | (unit >> 6)) & isLong);
      bytes[end + 1] = 0x80 | (unit & 0x3f);
      end += 1 - isLong;
    } else {
      if (isSurrogate(unit)) return undefined;
      bytes[end] = 0xe0 | (unit >> 12);
      bytes[end + 1] = 0x80 | ((unit >> 6) & 0x3f);
      bytes[end + 2] = 0x80 | (unit & 0x3f);
      end += 3;
    }
  }
  return pool.take(end);
}

function encodeUtf16(text: string, high: number): Buffer | undefined {
  pool.reserve(text.length * 2);
  const { bytes } = pool;
  let end = pool.offset;
  for (let i = 0; i < text.length; i++, end += 2) {
    const unit = text.charCodeAt(i);
    if (isSurrogate(unit)) return undefined;
    bytes[end + high] = unit >> 8;
    bytes[end + 1 - high] = unit;
  }
  return pool.take(end);
}

function encodePlain(description: KernelDescription, text: string): Buffer | undefined {
  switch (description.family) {
    case Family.SingleByte:
      return encodeSingleByte(description.encode, text);
    case Family.MultiByte:
      return encodeMultiByte(description.encode, text);
    case Family.Utf8:
      return encodeUtf8(text);
    case Family.Utf16:
      return encodeUtf16(text, description.bigEndian ? 0 : 1);
    case Family.Utf32:
      return undefined;
  }
}

/** Fills `report`, unless it leaves the text to the kernel. */
export function encodeShortText(description: KernelDescription, text: string): Buffer | undefined {
  const bytes = text.length > LONGEST_SHORT ? undefined : encodePlain(description, text);
  if (bytes) setReport(Status.Done, text.length, bytes.length);
  return bytes;
}
