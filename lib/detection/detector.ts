// The order of the tests. Those that can prove an encoding come before those that weigh evidence.

import { countFaults, decodeReplacing } from './codecs';
import { holdContest } from './contest';
import type { Outcome } from './contest';
import { judgeControls, startsWith } from './controls';
import type { Plausibility } from './controls';
import { readEscapes } from './escapes';
import { isRichInFourByteCodes } from './four-byte';
import { allows, byteOrdersOf } from './hints';
import type { Detection, Question } from './question';
import { leastCostIn, rank } from './ranking';
import { mostStraysIn, TRUST_WITH_STRAYS } from './strays';
import { judgeUtf8, Utf8Verdict } from './utf8';
import { readAsWideForms, readByBom } from './wide-forms';

const UTF8_BOM = [0xef, 0xbb, 0xbf];
const SOME_ASCII = Uint8Array.of(0x41, 0x20, 0x7a, 0x0a);

/** Where only wide forms compete, they are compared over so many bytes at most. */
const WIDE_SAMPLE_LENGTH = 256;

/** Bytes that cost less than this in a legacy encoding are not UTF-16 by chance. */
const LEAST_WIDE = { cost: 6, perByte: 5 };

/** The plausible readings, best first. There are none for binary data. */
export function findReadings(question: Question): Detection[] {
  const marked = byBom(question) ?? asDeclaredWideForm(question);
  if (marked) return [marked];
  const plausibility = judgeControls(question.bytes);
  const proven = byValidity(question, plausibility);
  return proven ? [proven] : byEvidence(question, plausibility);
}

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

/** Nearly any bytes are valid UTF-16, so what contradicts that label is that they make no text. */
function asDeclaredWideForm(question: Question): Detection | undefined {
  const { declared, declaredCandidate } = question.hints;
  if (declared === undefined || declared === 'utf-8' || declaredCandidate) return undefined;
  const best = readAsWideForms(question)
    .filter(({ label }) => byteOrdersOf(declared).includes(label))
    .sort((one, other) => one.costPerByte - other.costPerByte)
    .at(0);
  return best && sure(best.label, best.hasStrays);
}

function byValidity(question: Question, plausibility: Plausibility): Detection | undefined {
  const { bytes, hints, partial } = question;
  const verdict = judgeUtf8(bytes, partial);
  if (verdict === Utf8Verdict.Valid || verdict === Utf8Verdict.ValidButForStrays) {
    // Binary data does not make valid sequences, so here any control but zero is part of a text.
    const isText = plausibility.asAscii || !bytes.includes(0);
    if (isText && allows(hints, 'utf-8')) return sure('utf-8', verdict !== Utf8Verdict.Valid);
  }
  const isAscii = verdict === Utf8Verdict.Ascii;
  const escaped = readEscapes(question, isAscii);
  if (escaped || !plausibility.asAscii) return escaped;
  if (hints.declaredCandidate?.isEbcdic && plausibility.asEbcdic) return undefined;
  if (isAscii) return nameOfAscii(question);
  return asDeclaredWithState(question) ?? byFourByteCodes(question);
}

function byFourByteCodes(question: Question): Detection | undefined {
  const isLikely = allows(question.hints, 'gb18030') && isRichInFourByteCodes(question.bytes);
  return isLikely ? ifValid('gb18030', question) : undefined;
}

function extendsAscii(label: string): boolean {
  return (
    label === 'utf-8' || decodeReplacing(label, SOME_ASCII) === String.fromCharCode(...SOME_ASCII)
  );
}

/** ASCII is the same text in nearly every encoding, so it goes by the name that is of most use. */
function nameOfAscii(question: Question): Detection | undefined {
  const { allowed, declared } = question.hints;
  for (const label of [declared, 'utf-8', ...(allowed ?? [])]) {
    if (label === undefined || !allows(question.hints, label) || !extendsAscii(label)) continue;
    const detection = label === 'utf-8' ? sure(label) : ifValid(label, question);
    if (detection) return detection;
  }
  return undefined;
}

/** For the likes of CESU-8, which are not scored. */
function asDeclaredWithState(question: Question): Detection | undefined {
  const { bytes, hints, partial } = question;
  const { declared, declaredCandidate } = hints;
  if (declared === undefined || declaredCandidate || !extendsAscii(declared)) return undefined;
  return countFaults(declared, bytes, 0, partial) === 0 ? sure(declared) : undefined;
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
