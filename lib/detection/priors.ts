// What speaks for each encoding and language before any of the sample is read, in bits.

import { candidateFor } from './candidates';
import type { Candidate, Use } from './candidates';
import { SUPERSETS } from './catalogue';
import { Context } from './context';
import { findDeclaredLabel } from './declaration';
import { LANGUAGES } from './language';
import type { Question } from './question';
import type { Sample } from './sample';

/** A few words that are nonsense as declared, and fine in another encoding, outweigh this. */
const DECLARED_BY_CALLER = 40;
/** Templates carry their label into files of any encoding, so one such word outweighs this. */
const DECLARED_IN_TEXT = 10;

const HINTED_LANGUAGE = 8;

const context = new Context();
const hintedCosts = new Float64Array(LANGUAGES.length);

/** It is good until the next one is made. */
export class Priors {
  private readonly languageCosts: Float64Array;
  /** Whether all languages stand as they do in the catalogue. */
  private readonly isEven: boolean;
  private favours: Map<Candidate, number> | undefined;

  constructor({ bytes, hints, earlierLabel }: Question, sample: Sample) {
    context.take(bytes, sample.spans);
    this.isEven = context.wordCount === 0 && !hints.languages;
    this.languageCosts = hints.languages ? hintedCosts : context.costs;
    if (hints.languages) {
      hintedCosts.set(context.costs);
      for (const { index } of hints.languages) hintedCosts[index] = -HINTED_LANGUAGE;
    }

    const label = earlierLabel ?? findDeclaredLabel(bytes);
    if (label !== undefined) this.favour(candidateFor(label), DECLARED_IN_TEXT);
    this.favour(hints.declaredCandidate, DECLARED_BY_CALLER);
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
    if (!candidate) return;
    (this.favours ??= new Map()).set(candidate, bits);
    const superset = candidateFor(SUPERSETS[candidate.label] ?? '');
    if (superset) this.favours.set(superset, bits);
  }
}
