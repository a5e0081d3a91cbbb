// The order of the tests. Those that can prove an encoding come before those that weigh evidence.

import { countFaults } from './codecs';
import { holdContest } from './contest';
import type { Outcome } from './contest';
import { judgeControls, startsWith } from './controls';
import type { Plausibility } from './controls';
import { readEscapes } from './escapes';
import { allows } from './hints';
import type { Detection, Question } from './question';
import { leastCostIn, rank } from './ranking';
import { mostStraysIn, TRUST_WITH_STRAYS } from './strays';
import { judgeUtf8, Utf8Verdict } from './utf8';
import { readAsWideForms, readByBom } from './wide-forms';

const UTF8_BOM = [0xef, 0xbb, 0xbf];

/** Where only wide forms compete, they are compared over so many bytes at most. */
const WIDE_SAMPLE_LENGTH = 256;

/** Bytes that cost less than this in a legacy encoding are not UTF-16 by chance. */
const LEAST_WIDE = { cost: 6, perByte: 5 };

function sure(encoding: string, hasStrays = false): Detection {
  return { encoding, confidence: hasStrays ? TRUST_WITH_STRAYS : 1 };
}

function ifValid(encoding: string, { bytes, partial }: Question): Detection | undefined {
  const most = mostStraysIn(bytes);
  const faults = countFaults(encoding, bytes, most, partial);
  return faults > most ? undefined : sure(encoding, faults > 0);
}

function byBom(question: Question): Detection | undefined {
  if (startsWith(question.bytes, UTF8_BOM) && allows(question.hints, 'utf-8'))
    return ifValid('utf-8', question);
  const wide = readByBom(question);
  return wide && sure(wide.label, wide.hasStrays);
}

/** ASCII is the same text in nearly every encoding, so it goes by the name that is most use. */
function nameOfAscii(question: Question): Detection | undefined {
  const { allowed, declared, declaredCandidate, candidates } = question.hints;
  const isNarrow = declared !== undefined && !/16|32|ucs/i.test(declared) && !declaredCandidate;
  const label =
    declaredCandidate && !declaredCandidate.isEbcdic
      ? declaredCandidate.label
      : isNarrow
        ? declared
        : undefined;
  const asDeclared = label === undefined ? undefined : ifValid(label, question);
  if (asDeclared) return asDeclared;
  if (!allowed || allowed.has('utf-8')) return sure('utf-8');
  const first = candidates.find(({ isEbcdic }) => !isEbcdic);
  return first && ifValid(first.label, question);
}

function byProof(question: Question, { asAscii }: Plausibility): Detection | undefined {
  const verdict = judgeUtf8(question.bytes, question.partial);
  const isAscii = verdict === Utf8Verdict.Ascii;
  const mayHaveEscapes = verdict !== Utf8Verdict.Valid && verdict !== Utf8Verdict.ValidButForStrays;
  const escaped = mayHaveEscapes ? readEscapes(question, isAscii) : undefined;
  if (escaped) return escaped;
  if (!asAscii || verdict === Utf8Verdict.Invalid) return undefined;
  if (isAscii) return nameOfAscii(question);
  return allows(question.hints, 'utf-8')
    ? sure('utf-8', verdict === Utf8Verdict.ValidButForStrays)
    : undefined;
}

function byEvidence(question: Question, plausibility: Plausibility): Detection[] {
  const { bytes, hints } = question;
  const length = Math.min(bytes.length, WIDE_SAMPLE_LENGTH);
  const outcome: Outcome =
    plausibility.asAscii || plausibility.asEbcdic
      ? holdContest(question, plausibility)
      : { readings: [], length, highCount: length };
  const mayBeWide = leastCostIn(outcome) > LEAST_WIDE.cost + LEAST_WIDE.perByte * outcome.length;
  for (const { label, rarity, costPerByte, hasStrays } of mayBeWide
    ? readAsWideForms(question)
    : []) {
    const cost = rarity + costPerByte * outcome.length;
    outcome.readings.push({ label, language: undefined, cost, breadth: 1, hasStrays });
  }
  return rank(outcome, !hints.allowed && !hints.declaredCandidate);
}

/** The plausible readings, best first. There are none for binary data. */
export function findReadings(question: Question): Detection[] {
  const marked = byBom(question);
  if (marked) return [marked];
  const plausibility = judgeControls(question.bytes);
  const proven = byProof(question, plausibility);
  return proven ? [proven] : byEvidence(question, plausibility);
}
