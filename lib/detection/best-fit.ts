// Finds the language that one text fits best. It counts in steps, as integers keep it quick.

import type { Candidate } from './candidates';
import { ENGLISH, LANGUAGES } from './language';
import type { Language } from './language';
import { NEVER, STEPS_PER_BIT } from './model-format';
import { oddsOf } from './odds';
import type { Priors } from './priors';
import type { Spelling } from './shape';

/** Whatever is further behind the best has no chance worth telling. */
export const MARGIN: number = 8 * STEPS_PER_BIT;

/** No language spells a word for less than this a letter, on the whole. */
const LEAST_PER_LETTER = 2.5 * STEPS_PER_BIT;

/** A long text is spelt out only in the languages that its first letters leave in the running. */
const TRIAL_LENGTH = 64;
const TRIAL_MARGIN = 24 * STEPS_PER_BIT;

/** For a text whose plain words are English, though its other words are not. */
const ENGLISH_WORDS = 7 * STEPS_PER_BIT;

export interface Fit {
  readonly language: Language;
  /** For the prior and the spelling. */
  readonly steps: number;
  /** How many times as likely the text is in all languages as in this one. */
  readonly breadth: number;
}

/** By the index of each language. Between calls, all are `NEVER`. */
const totals = new Int32Array(LANGUAGES.length).fill(NEVER);
/** The indexes of the languages in the running, the likeliest first. */
const running = new Uint8Array(LANGUAGES.length);

/** `twins` are the encodings that give the text. `undefined` if it takes more than `most` steps. */
export function findBestFit(
  spelling: Spelling,
  twins: readonly Candidate[],
  priors: Priors,
  most: number,
): Fit | undefined {
  const floor = LEAST_PER_LETTER * (spelling.own.length + spelling.plain.length);
  const count = enterLanguages(twins, priors, most - floor);
  if (count === 0) return undefined;
  if (count > 1 && spelling.own.length > 2 * TRIAL_LENGTH) holdTrial(spelling, count);
  const best = addSpelling(spelling, count, floor, most);

  const steps = totals[best];
  let breadth = 0;
  for (let i = 0; i < count; i++) {
    const total = totals[running[i]];
    if (total !== NEVER) breadth += oddsOf((total - steps) / STEPS_PER_BIT);
    totals[running[i]] = NEVER;
  }
  return steps === NEVER ? undefined : { language: LANGUAGES[best], steps, breadth };
}

/** Starts each language at its least prior, if that is at most `most`. Returns how many there are. */
function enterLanguages(twins: readonly Candidate[], priors: Priors, most: number): number {
  let count = 0;
  for (const candidate of twins) {
    const favour = priors.favourOf(candidate);
    for (const use of candidate.uses) {
      const { index } = use;
      const steps = priors.stepsOf(use) - favour;
      if (steps > most || steps >= totals[index]) continue;
      if (totals[index] === NEVER) {
        const place = count > 0 && steps < totals[running[0]] ? 0 : count;
        running[count++] = running[place];
        running[place] = index;
      }
      totals[index] = steps;
    }
  }
  return count;
}

function holdTrial({ own }: Spelling, count: number): void {
  const indexes = Array.from(running.subarray(0, count));
  const trials = indexes.map(
    (index) => totals[index] + LANGUAGES[index].stepsOf(own.letters, TRIAL_LENGTH, NEVER),
  );
  const most = Math.min(...trials) + TRIAL_MARGIN;
  indexes.forEach((index, i) => {
    if (trials[i] > most) totals[index] = NEVER;
  });
}

/** A language that falls too far behind is set to `NEVER`. Returns the index of the best. */
function addSpelling(
  { own, plain }: Spelling,
  count: number,
  floor: number,
  mostAtFirst: number,
): number {
  const asEnglish =
    plain.length && ENGLISH.stepsOf(plain.letters, plain.length, NEVER) + ENGLISH_WORDS;
  let most = mostAtFirst;
  let best = running[0];
  for (let i = 0; i < count; i++) {
    const index = running[i];
    const language = LANGUAGES[index];
    let steps = totals[index] + floor > most ? NEVER : totals[index];
    if (steps < most && own.length > 0)
      steps += language.stepsOf(own.letters, own.length, most - steps);
    if (steps < most && plain.length > 0) {
      const asOwn = language.stepsOf(
        plain.letters,
        plain.length,
        Math.min(most - steps, asEnglish),
      );
      steps += Math.min(asOwn, asEnglish);
    }
    totals[index] = steps < most ? steps : NEVER;
    if (totals[index] < totals[best]) best = index;
    most = Math.min(most, steps + MARGIN);
  }
  return best;
}
