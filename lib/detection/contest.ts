// Scores the legacy encodings against each other on one sample.
//
// A reading costs the sum of its prior, the shape of its text and the spelling of its letters. The
// sum only grows as it is worked out, so a reading is dropped as soon as it is too far behind.

import { findBestFit, MARGIN } from './best-fit';
import type { Candidate } from './candidates';
import { traitsOf } from './characters';
import { countFaults, decodeReplacing } from './codecs';
import type { Plausibility } from './controls';
import { Lineup } from './lineup';
import { NEVER, STEPS_PER_BIT } from './model-format';
import { oddsOf } from './odds';
import { Priors } from './priors';
import type { Question } from './question';
import { ASCII_PLAN, EBCDIC_PLAN, Sample, SAMPLE_CAPACITY } from './sample';
import { Spelling } from './shape';
import { FAULT_COST } from './signs';
import { mostStraysIn } from './strays';
import { giveSameText, namesakeAmong } from './twins';

/** One text that the bytes may be, under the commonest of the encodings that give it. */
export interface Reading {
  readonly label: string;
  /** Its likeliest language, and its cost in that, in bits. */
  readonly language: string | undefined;
  readonly cost: number;
  /** How many times as likely it is in all languages as in that one. */
  readonly breadth: number;
  readonly hasStrays: boolean;
}

interface LegacyReading extends Reading {
  readonly namesake: Candidate;
}

export interface Outcome {
  readonly readings: Reading[];
  /** The size of the sample to which the costs refer, and how much of it is not ASCII. */
  readonly length: number;
  readonly highCount: number;
}

/** For having strays at all, so that an odd sign is still likelier than a fault. */
const DAMAGE_COST = 3;

/** A stray byte has to be rare among those that are not ASCII, too. */
const HIGH_BYTES_PER_STRAY = 4;

// Making these anew would take longer than scoring a field.
const sample = new Sample();
const spelling = new Spelling(SAMPLE_CAPACITY);
const traits = new Int32Array(SAMPLE_CAPACITY);

export function holdContest(question: Question, plausibility: Plausibility): Outcome {
  sample.take(question.bytes, plausibility.asEbcdic ? EBCDIC_PLAN : ASCII_PLAN);
  const priors = new Priors(question, sample);
  const lineup = new Lineup(question, sample, priors, plausibility);
  const readings: LegacyReading[] = [];
  let least = NEVER;
  for (let twins = lineup.takeNext(); twins; twins = lineup.takeNext()) {
    const reading = read(twins, question, priors, Math.min(least + MARGIN, NEVER));
    if (!reading) continue;
    enter(reading, readings, question);
    const steps = (reading.cost * STEPS_PER_BIT) | 0;
    if (steps < least) lineup.noteLeader((least = steps));
  }
  return { readings, length: sample.length, highCount: sample.highCount };
}

/** The lineup finds nearly all twins beforehand. The rest are merged here. */
function enter(
  reading: LegacyReading,
  readings: LegacyReading[],
  { bytes, hints }: Question,
): void {
  const index = readings.findIndex((each) =>
    giveSameText(each.namesake, reading.namesake, sample, bytes),
  );
  if (index < 0) {
    readings.push(reading);
    return;
  }
  const [better, worse] = [readings[index], reading].sort((one, other) => one.cost - other.cost);
  const namesake = namesakeAmong([better.namesake, worse.namesake], hints);
  const breadth = better.breadth + worse.breadth * oddsOf(worse.cost - better.cost);
  readings[index] = { ...better, namesake, label: namesake.label, breadth };
}

/** `undefined` if it takes more than `most` steps, or has too many faults. */
function read(
  twins: readonly Candidate[],
  question: Question,
  priors: Priors,
  most: number,
): LegacyReading | undefined {
  const [candidate] = twins;
  const mayHaveFaults = !candidate.isSingleByte || lacksSomeValue(candidate);
  if (mayHaveFaults && candidate.isSingleByte && mostStraysIn(question.bytes) === 0)
    return undefined;

  const shape = candidate.isSingleByte
    ? readCodePage(candidate)
    : readMultiByte(candidate, question.partial);
  const fit = findBestFit(spelling, twins, priors, most - shape);
  if (!fit) return undefined;

  const faults = mayHaveFaults ? straysIn(candidate, question) : 0;
  if (faults === Infinity) return undefined;
  const namesake = namesakeAmong(twins, question.hints);
  return {
    namesake,
    label: namesake.label,
    language: fit.language.tag,
    cost: (shape + fit.steps) / STEPS_PER_BIT + (faults > 0 ? DAMAGE_COST : 0),
    breadth: fit.breadth,
    hasStrays: faults > 0,
  };
}

function lacksSomeValue({ page: { units } }: Candidate): boolean {
  for (const value of sample.values) if (units[value] === 0xfffd) return true;
  return false;
}

/** These two fill `spelling`, and return the steps of the shape. */
function readCodePage({ page }: Candidate): number {
  const { bytes, length } = sample;
  for (let i = 0; i < length; i++) traits[i] = page.traits[bytes[i]];
  return spelling.read(traits, length);
}

function readMultiByte({ label }: Candidate, partial: boolean): number {
  const text = decodeReplacing(label, sample.view());
  const length = Math.min(text.length, traits.length);
  for (let i = 0; i < length; i++) traits[i] = traitsOf(text.charCodeAt(i));
  const isCutShort = partial && text.endsWith('\ufffd');
  return spelling.read(traits, length) - (isCutShort ? (FAULT_COST * STEPS_PER_BIT) / 2 : 0);
}

/** `Infinity` if the faults are too many to be strays. */
function straysIn({ label }: Candidate, { bytes, partial }: Question): number {
  const most = Math.min(mostStraysIn(bytes), sample.highCountOfInput / HIGH_BYTES_PER_STRAY);
  const faults = countFaults(label, bytes, most, partial);
  return faults > most ? Infinity : faults;
}
