// How far one of our encodings is from a codec of another system, and which is nearest.

import { CANDIDATES, read, write } from './candidates';
import type { Observation, Shape } from './observe';
import { hexOf } from './system';

export interface Match {
  readonly label: string;
  /** The sum of the weights below. */
  readonly distance: number;
}

/** A sequence that is one character there and another here. */
const CONFLICT = 2;
/** A sequence that is a character there and nothing here. */
const MISSING = 1;
/** A slot that only we assign, or that they fill for the sake of filling it. */
const LESSER = 1e-3;
/** How a character is written counts for less than how any sequence is read. */
const WRITING = 1e-8;

const MOST_FOR_ESTIMATE = 2000;

const PRIVATE = /^\p{Co}$/u;
const CONTROL = /^\p{Cc}$/u;
const LETTER = /^\p{L}/u;

const isVacant = (text: string | undefined): boolean => text === undefined || PRIVATE.test(text);

/** The most conflicts and missing characters that still count as close. */
function limitFor(shape: Shape, assigned: number): number {
  if (shape === 'wide') return 0;
  if (shape !== 'single-byte') return assigned / 140;
  // Two slots are all that some national sets of ISO 646 differ in.
  return assigned <= 0x80 ? 1 : 6;
}

/** Neighbours tend to agree or differ together, so this order rejects a wrong encoding soonest. */
function scattered<T>(items: readonly T[]): T[] {
  return items
    .map((item, i) => ({ item, place: Math.imul(i, 0x9e3779b1) }))
    .sort((a, b) => a.place - b.place)
    .map(({ item }) => item);
}

/** Estimated from the first of them, which is enough to rank encodings that are all close. */
function countOf<T>(items: readonly T[], differs: (item: T) => boolean): number {
  const tried = items.slice(0, MOST_FOR_ESTIMATE);
  return (tried.filter(differs).length * items.length) / Math.max(tried.length, 1);
}

/** National variants of a code page differ in few slots, but those hold letters. */
function isOtherLetter(theirs: string, ours: string): boolean {
  return (
    LETTER.test(theirs) && LETTER.test(ours) && theirs.normalize('NFKC') !== ours.normalize('NFKC')
  );
}

/** Makes a function that measures an encoding, and gives nothing if it does not agree closely. */
function comparerFor({ reads, writes, shape }: Observation): (label: string) => Match | undefined {
  const readings = scattered([...reads]);
  const assigned = readings.filter((reading): reading is [string, string] => !isVacant(reading[1]));
  const vacant = readings.filter(([, text]) => isVacant(text));
  // Systems disagree on how to write EBCDIC's line ends, even where they read both.
  const writings = scattered([...writes].filter(([text]) => !CONTROL.test(text)));

  return (label) => {
    // UTF-8 has no vendor characters, though macOS's may be normalized more or less.
    const isUtf8 = read(label, hexOf('€')) === '€';
    const limit = isUtf8 ? 0 : limitFor(shape, assigned.length);
    let [conflicts, missing, lesser] = [0, 0, 0];
    for (const [hex, theirs] of assigned) {
      const ours = read(label, hex);
      if (ours === theirs) continue;
      if (ours === undefined && CONTROL.test(theirs)) lesser++;
      else if (isUtf8 && ours?.normalize() === theirs.normalize()) lesser++;
      else if (ours === undefined || PRIVATE.test(ours)) missing++;
      else conflicts += shape === 'single-byte' && isOtherLetter(theirs, ours) ? 2 : 1;
      if (conflicts + missing > limit) return undefined;
    }
    // A mixed EBCDIC page holds a single-byte one, but is another encoding.
    if (shape === 'single-byte' && write(label, '一') !== '') return undefined;
    const miswritten = countOf(writings, ([text, hex]) => write(label, text) !== hex);
    // Byte order and the BOM show only in writing.
    if (shape === 'wide' && miswritten > 0) return undefined;
    lesser += countOf(vacant, ([hex, theirs]) => read(label, hex) !== theirs);
    return {
      label,
      distance: conflicts * CONFLICT + missing * MISSING + lesser * LESSER + miswritten * WRITING,
    };
  };
}

/** The encodings that agree closely, nearest first. */
export function matchesFor(observation: Observation): Match[] {
  return CANDIDATES.map(comparerFor(observation))
    .filter((match) => match !== undefined)
    .sort((a, b) => a.distance - b.distance);
}
