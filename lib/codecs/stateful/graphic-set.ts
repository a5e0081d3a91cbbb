// The character sets that ISO 2022 switches between, as views of tables that exist anyway.

import { markOf, STARTS_PAIR, UNMAPPABLE, Mark } from '../../backend/description';
import type { MultiByteDescription, SingleByteDescription } from '../../backend/description';
import { REPLACEMENT_CHARACTER } from '../../backend/policy';

export const NOT_IN_SET = -1;

/** A code is one byte, or two with the first in the high half. */
export interface GraphicSet {
  readonly width: 1 | 2;
  /** One or two units, the first in the low half, or `NOT_IN_SET`. */
  decode(code: number): number;
  /** With a `second` unit other than 0, only a code that stands for the two together will do. */
  encode(codePoint: number, second: number): number;
  /** Whether the character may join with the next. */
  startsPair(codePoint: number): boolean;
}

/** The `size` bytes of a table from `start` on, as codes from 0. */
export function singleByteSet(table: SingleByteDescription, start = 0, size = 0x80): GraphicSet {
  return {
    width: 1,
    decode(code) {
      const unit = code < size ? table.decode[start + code] : REPLACEMENT_CHARACTER;
      return unit === REPLACEMENT_CHARACTER ? NOT_IN_SET : unit;
    },
    encode(codePoint, second) {
      if (second !== 0 || codePoint > 0xffff) return NOT_IN_SET;
      const byte = table.encode[codePoint];
      const isInSet = byte >= start && byte < start + size && (byte !== 0 || codePoint === 0);
      return isInSet ? byte - start : NOT_IN_SET;
    },
    startsPair: () => false,
  };
}

export function isGraphic(byte: number): boolean {
  return byte >= 0x21 && byte <= 0x7e;
}

function findPair(pairs: Uint32Array, first: number, second: number): number {
  for (let i = 0; i < pairs.length; i += 3) {
    if (pairs[i] === first && pairs[i + 1] === second) return pairs[i + 2];
  }
  return UNMAPPABLE;
}

/** The 94 by 94 sequences of a table that follow `prefix`, with `offset` added to both bytes. */
export function doubleByteSet(
  table: MultiByteDescription,
  offset: 0 | 0x80,
  prefix: readonly number[] = [],
): GraphicSet {
  const follow = (entry: number, byte: number): number =>
    markOf(entry) === Mark.Link ? table.decode[(entry >>> 16) * 256 + byte] : Mark.Invalid;
  const root = prefix.reduce(follow, Mark.Link);
  const prefixCode = prefix.reduceRight((code, byte) => code * 256 + byte, 0);
  const prefixScale = 256 ** prefix.length;
  const codeOf = (codePoint: number): number =>
    codePoint < table.encode.length ? table.encode[codePoint] : UNMAPPABLE;

  return {
    width: 2,
    decode(code) {
      if (!isGraphic(code >> 8) || !isGraphic(code & 0xff)) return NOT_IN_SET;
      const entry = follow(follow(root, (code >> 8) + offset), (code & 0xff) + offset);
      return (entry & 0xfc00) === 0xdc00 ? NOT_IN_SET : entry;
    },
    encode(codePoint, second) {
      const isPaired = second !== 0 || codeOf(codePoint) === STARTS_PAIR;
      const code = isPaired ? findPair(table.pairs, codePoint, second) : codeOf(codePoint);
      const pair = Math.floor(code / prefixScale);
      const row = (pair & 0xff) - offset;
      const cell = (pair >>> 8) - offset;
      const isInSet = code % prefixScale === prefixCode && isGraphic(row) && isGraphic(cell);
      return isInSet ? (row << 8) | cell : NOT_IN_SET;
    },
    startsPair: (codePoint) => codeOf(codePoint) === STARTS_PAIR,
  };
}
