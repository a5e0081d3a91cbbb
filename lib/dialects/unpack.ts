// From packed tables to the arrays that kernels run on.

import { Family, STARTS_PAIR, UNMAPPABLE } from '../backend/description';
import type { Reach, MultiByteDescription, SingleByteDescription } from '../backend/description';
import { fourByteCode } from '../backend/js/gb18030';
import { joinSurrogates, isLeadSurrogate } from '../backend/js/unicode';
import { REPLACEMENT_CHARACTER } from '../backend/policy';
import type { PackedTable } from './packed-table';
import { buildTrie, lengthOf } from './trie';

type FindTable = (name: string) => PackedTable;

/** The units of one or two characters, the first in the low half. */
function packUnits(text: string): number {
  return text.charCodeAt(0) | (text.charCodeAt(1) << 16);
}

/** Codes, as numbers with the first byte highest, to packed units. */
function readMappings(table: PackedTable, find: FindTable): Map<number, number> {
  const mappings =
    table.base === undefined ? new Map<number, number>() : readMappings(find(table.base), find);
  for (const [start, characters] of Object.entries(table.runs ?? {})) {
    let code = parseInt(start, 16);
    for (const character of characters) {
      if (character === '\ufffd') mappings.delete(code++);
      else mappings.set(code++, packUnits(character));
    }
  }
  for (const [code, text] of Object.entries(table.clusters ?? {})) {
    mappings.set(parseInt(code, 16), packUnits(text));
  }
  return mappings;
}

export function unpackSingleByte(table: PackedTable, find: FindTable): SingleByteDescription {
  const mappings = readMappings(table, find);
  const decode = new Uint16Array(256);
  const encode = new Uint8Array(0x10000);
  for (let byte = 255; byte >= 0; byte--) {
    const unit = mappings.get(byte);
    decode[byte] = unit ?? REPLACEMENT_CHARACTER;
    if (unit !== undefined) encode[unit] = byte;
  }
  for (const [character, code] of Object.entries(table.encodes ?? {})) {
    encode[character.charCodeAt(0)] = parseInt(code, 16) || 0;
  }
  return { family: Family.SingleByte, decode, encode };
}

function inMemoryOrder(code: number): number {
  let bytes = 0;
  for (let i = 0; i < lengthOf(code); i++) bytes = bytes * 256 + ((code >>> (i * 8)) & 0xff);
  return bytes;
}

function unpackFourByte(triples: readonly number[]): Uint16Array {
  const units = new Uint16Array(
    triples.length > 0 ? triples[triples.length - 3] + triples[triples.length - 1] : 0,
  );
  for (let i = 0; i < triples.length; i += 3) {
    for (let n = 0; n < triples[i + 2]; n++) units[triples[i] + n] = triples[i + 1] + n;
  }
  return units;
}

/** `codes` has the bytes for packed units. Where units come twice, the later entry wins. */
function buildEncoder(
  codes: readonly (readonly [units: number, code: number])[],
  fourByte: Uint16Array,
): Pick<MultiByteDescription, 'encode' | 'pairs'> {
  const codePointOf = (units: number): number =>
    isLeadSurrogate(units & 0xffff) ? joinSurrogates(units & 0xffff, units >>> 16) : units & 0xffff;
  const highest = codes.reduce((max, [units]) => Math.max(max, codePointOf(units)), 0xffff);
  const encode = new Uint32Array(highest + 1).fill(UNMAPPABLE);
  fourByte.forEach((unit, index) => {
    if (unit !== 0) encode[unit] = fourByteCode(index);
  });

  const joined = new Map<number, number>();
  for (const [units, code] of codes) {
    if (units >>> 16 !== 0 && codePointOf(units) <= 0xffff) joined.set(units, code);
    else encode[codePointOf(units)] = code;
  }
  const pairs: number[] = [];
  for (const [units, code] of joined) {
    if (code === UNMAPPABLE) continue;
    const first = units & 0xffff;
    const alone = encode[first];
    if (alone !== STARTS_PAIR) pairs.push(first, 0, alone);
    pairs.push(first, units >>> 16, code);
    encode[first] = STARTS_PAIR;
  }
  return { encode, pairs: Uint32Array.from(pairs) };
}

export function unpackMultiByte(
  table: PackedTable,
  find: FindTable,
  reach: Reach,
): MultiByteDescription {
  const mappings = readMappings(table, find);
  const codes = Uint32Array.from(mappings.keys()).sort();
  const fourByte = unpackFourByte(table.fourByte ?? []);
  const encodings = Array.from(
    codes,
    (code) => [mappings.get(code) ?? 0, inMemoryOrder(code)] as const,
  ).reverse();
  for (const [text, code] of Object.entries(table.encodes ?? {})) {
    encodings.push([packUnits(text), code === '' ? UNMAPPABLE : inMemoryOrder(parseInt(code, 16))]);
  }
  return {
    family: Family.MultiByte,
    decode: buildTrie(table, codes, mappings, reach),
    ...buildEncoder(encodings, fourByte),
    fourByte,
    reach,
  };
}
