// The encodings that hide in ASCII, and give themselves away by their escape sequences.

import { countFaults, decodeReplacing } from './codecs';
import { startsWith } from './controls';
import { allows } from './hints';
import type { Detection, Question } from './question';
import { mostStraysIn, TRUST_WITH_STRAYS } from './strays';
import { UnicodeText } from './unicode-text';

interface Scheme {
  /** What may follow the escape character. A terminal's `ESC ( B` proves nothing. */
  readonly designations: readonly (readonly number[])[];
  /** From the plainest to the most extended. */
  readonly labels: readonly string[];
  readonly language: string;
}

function scheme(designations: string[], labels: string[], language: string): Scheme {
  const bytesOf = (text: string): number[] => Array.from(text, (sign) => sign.charCodeAt(0));
  return { designations: designations.map(bytesOf), labels, language };
}

const SCHEMES: readonly Scheme[] = [
  scheme(
    ['$B', '$@', '(J', '(I', '$(D', '$(O', '$(Q', '$A', '$(C'],
    ['ISO-2022-JP', 'ISO-2022-JP-MS', 'ISO-2022-JP-2', 'ISO-2022-JP-3'],
    'ja',
  ),
  scheme(['$)C'], ['ISO-2022-KR'], 'ko'),
  scheme(['$)A', '$)G', '$*H'], ['ISO-2022-CN', 'ISO-2022-CN-EXT'], 'zh'),
];

const [ESCAPE, TILDE, LEFT_BRACE] = [0x1b, 0x7e, 0x7b];

const CONFIDENCE = 0.99;

/** A text with more escapes or tildes than this before its first designation is something else. */
const MOST_TRIED = 10_000;

/** Where the first `byte` stands for which `isFollowedWell` holds, or -1. */
function findSequence(
  bytes: Uint8Array,
  byte: number,
  isFollowedWell: (next: number) => boolean,
): number {
  let index = bytes.indexOf(byte);
  for (let tried = 0; index >= 0 && tried < MOST_TRIED; tried++) {
    if (isFollowedWell(index + 1)) return index;
    index = bytes.indexOf(byte, index + 1);
  }
  return -1;
}

function schemeAt(bytes: Uint8Array, start: number): Scheme | undefined {
  return SCHEMES.find(({ designations }) =>
    designations.some((each) => startsWith(bytes, each, start)),
  );
}

/** The first of the labels that has no fault, or else the first that has only strays. */
function firstToFit(
  labels: readonly string[],
  language: string,
  { bytes, hints, partial }: Question,
): Detection | undefined {
  const most = mostStraysIn(bytes);
  let damaged: Detection | undefined;
  for (const encoding of labels.filter((label) => allows(hints, label))) {
    const faults = countFaults(encoding, bytes, most, partial);
    if (faults === 0) return { encoding, confidence: CONFIDENCE, language };
    if (faults <= most)
      damaged ??= { encoding, confidence: CONFIDENCE * TRUST_WITH_STRAYS, language };
  }
  return damaged;
}

const HZ_WINDOW_LENGTH = 256;
const MOST_PER_IDEOGRAPH = 15;

/** `~{` also starts a loop in Lisp's `format`, so what follows has to be likely Chinese. */
function hasHzText(bytes: Uint8Array): boolean {
  const start = findSequence(bytes, TILDE, (next) => bytes[next] === LEFT_BRACE);
  if (start < 0) return false;

  const decoded = decodeReplacing('HZ', bytes.subarray(start, start + HZ_WINDOW_LENGTH));
  const ideographs = decoded.replace(/[\0-\x7f]|\ufffd$/g, '');
  const text = new UnicodeText();
  for (let i = 0; i < ideographs.length; i++) text.add(ideographs.charCodeAt(i));
  return text.cost < ideographs.length * MOST_PER_IDEOGRAPH;
}

export function readEscapes(question: Question, isAscii: boolean): Detection | undefined {
  const { bytes } = question;
  const escape = findSequence(bytes, ESCAPE, (next) => schemeAt(bytes, next) !== undefined);
  const found = escape < 0 ? undefined : schemeAt(bytes, escape + 1);
  if (found) return firstToFit(found.labels, found.language, question);
  return isAscii && hasHzText(bytes) ? firstToFit(['HZ'], 'zh-Hans', question) : undefined;
}
