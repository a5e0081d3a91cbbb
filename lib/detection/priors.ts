// What speaks for each encoding and language before any of the sample is read, in steps.

import { LISTED_CANDIDATES, listedCandidateFor } from './candidates';
import type { Candidate, Use } from './candidates';
import { LIKELY_MEANINGS } from './catalogue';
import { Context } from './context';
import { findDeclaredName } from './declaration';
import { LANGUAGES } from './language';
import { hasOneAccent } from './loan-words';
import { NEVER, STEPS_PER_BIT } from './model-format';
import type { Question } from './question';
import type { Sample } from './sample';

/** A few words that are nonsense as declared, and fine in another encoding, outweigh this. */
const DECLARED_BY_CALLER = 40 * STEPS_PER_BIT;
/** Templates carry their label into files of any encoding, so one such word outweighs this. */
const DECLARED_IN_TEXT = 10 * STEPS_PER_BIT;

const HINTED_LANGUAGE = 12 * STEPS_PER_BIT;

const ONE_ACCENT_IN_ENGLISH = 14 * STEPS_PER_BIT;
const WINDOWS_1252 = LISTED_CANDIDATES.find(({ label }) => label === 'windows-1252');

const context = new Context();
const hintedSteps = new Int32Array(LANGUAGES.length);

/** It is good until the next one is made. */
export class Priors {
  private readonly languageSteps: Int32Array;
  /** Whether all languages stand as they do in the catalogue. */
  private readonly isEven: boolean;
  private favours: Map<Candidate, number> | undefined;

  constructor({ bytes, hints, earlierName }: Question, sample: Sample) {
    context.take(bytes, sample.spans);
    this.isEven = context.wordCount === 0 && !hints.languages;
    this.languageSteps = hints.languages ? hintedSteps : context.steps;
    if (hints.languages) {
      hintedSteps.set(context.steps);
      for (const { index } of hints.languages) hintedSteps[index] = -HINTED_LANGUAGE;
    }

    const name = earlierName ?? findDeclaredName(bytes);
    if (name !== undefined) this.favourDeclared(name, listedCandidateFor(name), DECLARED_IN_TEXT);
    if (hints.declared !== undefined)
      this.favourDeclared(hints.declared, hints.declaredCandidate, DECLARED_BY_CALLER);
    if (context.isEnglish && !hints.languages && !this.favours && hasOneAccent(sample))
      this.favour(WINDOWS_1252, ONE_ACCENT_IN_ENGLISH);
  }

  /** To be taken off the cost of each of its uses. */
  favourOf(candidate: Candidate): number {
    return this.favours?.get(candidate) ?? 0;
  }

  stepsOf({ index, steps }: Use): number {
    return steps + this.languageSteps[index];
  }

  leastStepsOf(candidate: Candidate): number {
    if (this.isEven) return candidate.leastSteps - this.favourOf(candidate);
    const { uses } = candidate;
    let least = NEVER;
    for (let i = 0; i < uses.length; i++) least = Math.min(least, this.stepsOf(uses[i]));
    return least - this.favourOf(candidate);
  }

  private favour(candidate: Candidate | undefined, steps: number): void {
    if (candidate)
      (this.favours ??= new Map()).set(candidate, Math.max(steps, this.favourOf(candidate)));
  }

  private favourDeclared(name: string, candidate: Candidate | undefined, steps: number): void {
    const meant = LIKELY_MEANINGS.get(name);
    if (meant !== undefined) this.favour(listedCandidateFor(meant), steps);
    this.favour(candidate, steps);
  }
}
