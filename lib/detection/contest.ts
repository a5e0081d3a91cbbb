// Scores the legacy encodings against each other on one sample.
//
// A reading costs the sum of its prior, the shape of its text and the spelling of its letters. The
// sum only grows as it is worked out, so a reading is dropped as soon as it is too far behind.

import type { Candidate } from './candidates';
import { traitsOf } from './characters';
import { countFaults, decodeReplacing } from './codecs';
import type { Plausibility } from './controls';
import { ENGLISH, LANGUAGES } from './language';
import { Lineup } from './lineup';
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

/** A reading further behind the best has no chance worth telling. */
const MARGIN = 8;

/** No language spells a word for less than this a letter, on the whole. */
const LEAST_PER_LETTER = 2.5;

/** A long sample is scored only in the languages that its first letters leave in the running. */
const TRIAL_LENGTH = 64;
const TRIAL_MARGIN = 24;

/** For a text whose plain words are English, though its other words are not. */
const ENGLISH_WORDS_COST = 7;

/** For having strays at all, so that an odd sign is still likelier than a fault. */
const DAMAGE_COST = 3;

/** A stray byte has to be rare among those that are not ASCII, too. */
const HIGH_BYTES_PER_STRAY = 4;

// Making these anew would take longer than scoring a field.
const sample = new Sample();
const spelling = new Spelling(SAMPLE_CAPACITY);
const traits = new Int32Array(SAMPLE_CAPACITY);
/** For the reading in hand, by the index of each language. Between readings, all are `Infinity`. */
const costs = new Float64Array(LANGUAGES.length).fill(Infinity);

export function holdContest(question: Question, plausibility: Plausibility): Outcome {
  sample.take(question.bytes, plausibility.asEbcdic ? EBCDIC_PLAN : ASCII_PLAN);
  const priors = new Priors(question, sample);
  const lineup = new Lineup(question, sample, priors, plausibility);
  const readings: LegacyReading[] = [];
  let least = Infinity;
  for (let twins = lineup.takeNext(); twins; twins = lineup.takeNext()) {
    const reading = read(twins, question, priors, least + MARGIN);
    if (!reading) continue;
    enter(reading, readings, question);
    if (reading.cost < least) lineup.noteLeader((least = reading.cost));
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

/** `undefined` if it costs more than `most`, or has too many faults. */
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
  const indexes = enterLanguages(twins, priors, most - shape - leastCostOfSpelling());
  if (indexes.length === 0) return undefined;
  if (spelling.own.length > 2 * TRIAL_LENGTH && indexes.length > 1) holdTrial(indexes);
  const best = spell(indexes, most - shape);
  const cost = costs[best];
  let breadth = 0;
  for (const index of indexes) {
    if (costs[index] < Infinity) breadth += oddsOf(costs[index] - cost);
    costs[index] = Infinity;
  }
  if (cost === Infinity) return undefined;

  const faults = mayHaveFaults ? straysIn(candidate, question) : 0;
  if (faults === Infinity) return undefined;
  const namesake = namesakeAmong(twins, question.hints);
  return {
    namesake,
    label: namesake.label,
    language: LANGUAGES[best].tag,
    cost: shape + cost + (faults > 0 ? DAMAGE_COST : 0),
    breadth,
    hasStrays: faults > 0,
  };
}

function lacksSomeValue({ page: { units } }: Candidate): boolean {
  for (const value of sample.values) if (units[value] === 0xfffd) return true;
  return false;
}

/** These two fill `spelling`, and return the cost of the shape. */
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
  return spelling.read(traits, length) - (isCutShort ? FAULT_COST / 2 : 0);
}

/** Puts the priors of up to `most` into `costs`, and returns their indexes with the least first. */
function enterLanguages(twins: readonly Candidate[], priors: Priors, most: number): number[] {
  const indexes: number[] = [];
  for (const candidate of twins) {
    const favour = priors.favourOf(candidate);
    for (const use of candidate.uses) {
      const { index } = use;
      const cost = priors.costOf(use) - favour;
      if (cost > most || cost >= costs[index]) continue;
      const isNew = costs[index] === Infinity;
      costs[index] = cost;
      if (!isNew) continue;
      indexes.push(index);
      if (cost >= costs[indexes[0]]) continue;
      indexes[indexes.length - 1] = indexes[0];
      indexes[0] = index;
    }
  }
  return indexes;
}

function holdTrial(indexes: readonly number[]): void {
  const trials = indexes.map(
    (index) => costs[index] + LANGUAGES[index].costOf(spelling.own.letters, TRIAL_LENGTH, Infinity),
  );
  const most = Math.min(...trials) + TRIAL_MARGIN;
  indexes.forEach((index, i) => {
    if (trials[i] > most) costs[index] = Infinity;
  });
}

/** Adds the spelling to `costs`, or makes them `Infinity`. Returns the index of the least. */
function spell(indexes: readonly number[], mostAtFirst: number): number {
  const { own, plain } = spelling;
  const asEnglish =
    plain.length && ENGLISH.costOf(plain.letters, plain.length, Infinity) + ENGLISH_WORDS_COST;
  const floor = leastCostOfSpelling();
  let most = mostAtFirst;
  let best = indexes[0];
  for (const index of indexes) {
    const language = LANGUAGES[index];
    let cost = costs[index] + floor > most ? Infinity : costs[index];
    if (cost < most) cost += language.costOf(own.letters, own.length, most - cost);
    if (cost < most && plain.length > 0) {
      cost += Math.min(
        language.costOf(plain.letters, plain.length, Math.min(most - cost, asEnglish)),
        asEnglish,
      );
    }
    costs[index] = cost < most ? cost : Infinity;
    if (costs[index] < costs[best]) best = index;
    if (cost + MARGIN < most) most = cost + MARGIN;
  }
  return best;
}

function leastCostOfSpelling(): number {
  return LEAST_PER_LETTER * (spelling.own.length + spelling.plain.length);
}

/** `Infinity` if the faults are too many to be strays. */
function straysIn({ label }: Candidate, { bytes, partial }: Question): number {
  const most = Math.min(mostStraysIn(bytes), sample.highCountOfInput / HIGH_BYTES_PER_STRAY);
  const faults = countFaults(label, bytes, most, partial);
  return faults > most ? Infinity : faults;
}
