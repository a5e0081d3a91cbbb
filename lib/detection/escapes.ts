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

function findScheme(bytes: Uint8Array): Scheme | undefined {
  for (let i = bytes.indexOf(ESCAPE); i >= 0; i = bytes.indexOf(ESCAPE, i + 1)) {
    // Most are a terminal's, and go on with a square bracket.
    if (bytes[i + 1] > 0x28) continue;
    const start = i + 1;
    const found = SCHEMES.find(({ designations }) =>
      designations.some((each) => startsWith(bytes, each, start)),
    );
    if (found) return found;
  }
  return undefined;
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
  let start = bytes.indexOf(TILDE);
  while (start >= 0 && bytes[start + 1] !== LEFT_BRACE) start = bytes.indexOf(TILDE, start + 1);
  if (start < 0) return false;

  const decoded = decodeReplacing('HZ', bytes.subarray(start, start + HZ_WINDOW_LENGTH));
  const ideographs = decoded.replace(/[\0-\x7f]|\ufffd$/g, '');
  const text = new UnicodeText();
  for (let i = 0; i < ideographs.length; i++) text.add(ideographs.charCodeAt(i));
  return text.cost < ideographs.length * MOST_PER_IDEOGRAPH;
}

export function readEscapes(question: Question, isAscii: boolean): Detection | undefined {
  const found = findScheme(question.bytes);
  if (found) return firstToFit(found.labels, found.language, question);
  return isAscii && hasHzText(question.bytes) ? firstToFit(['HZ'], 'zh-Hans', question) : undefined;
}
