// What speaks for each encoding and language before any of the sample is read, in bits.

import { LISTED_CANDIDATES, listedCandidateFor } from './candidates';
import type { Candidate, Use } from './candidates';
import { LIKELY_MEANINGS } from './catalogue';
import { Context } from './context';
import { findDeclaredName } from './declaration';
import { LANGUAGES } from './language';
import { hasOneAccent } from './loan-words';
import type { Question } from './question';
import type { Sample } from './sample';

/** A few words that are nonsense as declared, and fine in another encoding, outweigh this. */
const DECLARED_BY_CALLER = 40;
/** Templates carry their label into files of any encoding, so one such word outweighs this. */
const DECLARED_IN_TEXT = 10;

const HINTED_LANGUAGE = 8;

const ONE_ACCENT_IN_ENGLISH = 14;
const WINDOWS_1252 = LISTED_CANDIDATES.find(({ label }) => label === 'windows-1252');

const context = new Context();
const hintedCosts = new Float64Array(LANGUAGES.length);

/** It is good until the next one is made. */
export class Priors {
  private readonly languageCosts: Float64Array;
  /** Whether all languages stand as they do in the catalogue. */
  private readonly isEven: boolean;
  private favours: Map<Candidate, number> | undefined;

  constructor({ bytes, hints, earlierName }: Question, sample: Sample) {
    context.take(bytes, sample.spans);
    this.isEven = context.wordCount === 0 && !hints.languages;
    this.languageCosts = hints.languages ? hintedCosts : context.costs;
    if (hints.languages) {
      hintedCosts.set(context.costs);
      for (const { index } of hints.languages) hintedCosts[index] = -HINTED_LANGUAGE;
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

  costOf({ index, cost }: Use): number {
    return cost + this.languageCosts[index];
  }

  leastCostOf(candidate: Candidate): number {
    let least = this.isEven ? candidate.leastCost : Infinity;
    if (!this.isEven) {
      const { uses } = candidate;
      for (let i = 0; i < uses.length; i++) {
        const cost = this.costOf(uses[i]);
        if (cost < least) least = cost;
      }
    }
    return least - this.favourOf(candidate);
  }

  private favour(candidate: Candidate | undefined, bits: number): void {
    if (candidate)
      (this.favours ??= new Map()).set(candidate, Math.max(bits, this.favourOf(candidate)));
  }

  private favourDeclared(name: string, candidate: Candidate | undefined, bits: number): void {
    const meant = LIKELY_MEANINGS.get(name);
    if (meant !== undefined) this.favour(listedCandidateFor(meant), bits);
    this.favour(candidate, bits);
  }
}
