// UTF-16 and UTF-32, with a BOM or without.

import { unitAt } from '../text/byte-order';
import { countFaults } from './codecs';
import { startsWith } from './controls';
import { allows } from './hints';
import type { Question } from './question';
import { mostStraysIn } from './strays';
import { UnicodeText } from './unicode-text';

export interface WideForm {
  readonly label: string;
  readonly width: 2 | 4;
  readonly isBigEndian: boolean;
  readonly bom: readonly number[];
  /** The cost of meeting it without a BOM, in bits. */
  readonly rarity: number;
}

/** UTF-32LE comes first, since its BOM starts with that of UTF-16LE. */
const FORMS: readonly WideForm[] = [
  { label: 'utf-32le', width: 4, isBigEndian: false, bom: [0xff, 0xfe, 0, 0], rarity: 9 },
  { label: 'utf-32be', width: 4, isBigEndian: true, bom: [0, 0, 0xfe, 0xff], rarity: 10 },
  { label: 'utf-16le', width: 2, isBigEndian: false, bom: [0xff, 0xfe], rarity: 6 },
  { label: 'utf-16be', width: 2, isBigEndian: true, bom: [0xfe, 0xff], rarity: 7 },
];

export interface WideReading {
  readonly label: string;
  readonly rarity: number;
  /** In bits. */
  readonly costPerByte: number;
  readonly hasStrays: boolean;
}

const WINDOW_LENGTH = 256;

/** Chinese costs about 11 bits a character, and random units about 21. */
const MOST_PER_CHARACTER = 14.5;
/** What a few odd characters at the start may add. */
const ALLOWANCE = 20;

/** `Infinity` if it is no text. */
function costPerByteAt(bytes: Uint8Array, start: number, form: WideForm): number {
  const { width } = form;
  const end = Math.min(start + WINDOW_LENGTH, bytes.length) - width;
  const text = new UnicodeText();
  let count = 0;
  for (let i = start; i <= end; i += width) {
    let codePoint = unitAt(bytes, i, width, form.isBigEndian);
    // A string may keep its terminator.
    if (codePoint === 0 && i > start && i + width === bytes.length) break;
    if (codePoint > 0x10ffff) return Infinity;
    // Validation sees to the pairing, and the lead alone tells the plane.
    const isSurrogate = width === 2 && codePoint >= 0xd800 && codePoint < 0xe000;
    if (isSurrogate && codePoint < 0xdc00) codePoint = 0x10000 + ((codePoint - 0xd800) << 10);
    if (!isSurrogate || codePoint > 0xffff) text.add(codePoint);
    if (text.cost > ++count * MOST_PER_CHARACTER + ALLOWANCE) return Infinity;
  }
  return count === 0 || text.cost > count * MOST_PER_CHARACTER + ALLOWANCE / (count + 2)
    ? Infinity
    : text.cost / (count * width);
}

/** `undefined` if it has more than the odd fault. */
function hasStraysAs({ label }: WideForm, { bytes, partial }: Question): boolean | undefined {
  const most = mostStraysIn(bytes);
  const faults = countFaults(label, bytes, most, partial);
  return faults > most ? undefined : faults > 0;
}

export function readByBom(question: Question): WideReading | undefined {
  for (const form of FORMS) {
    if (!startsWith(question.bytes, form.bom) || !allows(question.hints, form.label)) continue;
    const hasStrays = hasStraysAs(form, question);
    if (hasStrays !== undefined) return { label: form.label, rarity: 0, costPerByte: 0, hasStrays };
  }
  return undefined;
}

/** The forms in which the start and the middle of the input look like text. */
export function readAsWideForms(question: Question): WideReading[] {
  const { bytes, hints, partial } = question;
  const readings: WideReading[] = [];
  for (const form of FORMS) {
    const { label, width, rarity } = form;
    const isCutShort = bytes.length % width !== 0 && !partial;
    if ((isCutShort && mostStraysIn(bytes) === 0) || !allows(hints, label)) continue;
    const costPerByte = costPerByteAt(bytes, 0, form);
    if (costPerByte === Infinity) continue;
    const middle = Math.floor(bytes.length / 8) * 4;
    if (middle >= WINDOW_LENGTH && costPerByteAt(bytes, middle, form) === Infinity) continue;
    const hasStrays = hasStraysAs(form, question);
    if (hasStrays !== undefined) readings.push({ label, rarity, costPerByte, hasStrays });
  }
  return readings;
}
