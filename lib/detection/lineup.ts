// The order in which candidates are scored, and which of them give the same text.

import { UNLISTED } from './candidates';
import type { Candidate } from './candidates';
import type { Plausibility } from './controls';
import { NEVER, STEPS_PER_BIT } from './model-format';
import type { Priors } from './priors';
import type { Question } from './question';
import type { Sample } from './sample';
import { screenCodePages } from './screening';
import { mostStraysIn } from './strays';
import { isSamePage } from './twins';

/** How far an estimate may be behind that of the best reading, and how much more for each byte. */
const SLACK = 5 * STEPS_PER_BIT;
const SLACK_PER_BYTE = 0.75 * STEPS_PER_BIT;

/** Estimates leave the ASCII bytes out. In a true reading they seldom cost more than this. */
const STEPS_PER_ASCII_BYTE = 4 * STEPS_PER_BIT;

// By each candidate's place in the list, and the places of those that are still waiting. They grow
// with the list, since making them anew would take longer than scoring a field.
let estimates = new Int32Array(0);
let waiting = new Int32Array(0);

/** It is good until the next one is made. */
export class Lineup {
  private readonly candidates: readonly Candidate[];
  private readonly slack: number;
  private latestEstimate = 0;
  private mostEstimate = NEVER;
  private waitingCount = 0;
  /** The place of the most promising of those that wait. */
  private next = -1;

  constructor(
    question: Question,
    private readonly sample: Sample,
    priors: Priors,
    { asAscii, asEbcdic }: Plausibility,
  ) {
    const { candidates } = question.hints;
    this.candidates = candidates;
    this.slack = SLACK + SLACK_PER_BYTE * sample.length;
    if (estimates.length < candidates.length) {
      estimates = new Int32Array(candidates.length);
      waiting = new Int32Array(candidates.length);
    }

    const pageSteps = screenCodePages(sample);
    // Cutting words out may add faults to those that the input has.
    const mostFaults = mostStraysIn(question.bytes) && 2 + (sample.highCount >> 4);
    for (let i = 0; i < candidates.length; i++) {
      const candidate = candidates[i];
      const { screen, rank } = candidate;
      if (!(candidate.isEbcdic ? asEbcdic : asAscii)) continue;
      let steps = -NEVER;
      if (screen) steps = screen.stepsOf(sample, mostFaults, question.partial);
      else if (rank !== UNLISTED) steps = pageSteps[rank];
      if (steps === NEVER) continue;
      estimates[i] = steps + priors.leastStepsOf(candidate);
      this.keepWaiting(i, estimates[i]);
    }
  }

  /** The most promising candidate that is left, and the likely code pages that give the same text. */
  takeNext(): Candidate[] | undefined {
    const { candidates, mostEstimate, next } = this;
    if (next < 0 || estimates[next] > mostEstimate) return undefined;
    const taken = candidates[next];
    const twins = [taken];
    this.latestEstimate = estimates[next];
    const mostOfTwin = taken.rank === UNLISTED ? NEVER : this.latestEstimate + this.slack;

    const count = this.waitingCount;
    this.waitingCount = 0;
    this.next = -1;
    for (let i = 0; i < count; i++) {
      const place = waiting[i];
      const estimate = estimates[place];
      if (place === next || estimate > mostEstimate) continue;
      if (estimate <= mostOfTwin && isSamePage(taken, candidates[place], this.sample))
        twins.push(candidates[place]);
      else this.keepWaiting(place, estimate);
    }
    return twins;
  }

  /** Says that the latest is the best so far. The less it costs, the more of the rest it rules out. */
  noteLeader(steps: number): void {
    const { length, highCount } = this.sample;
    const withoutAscii = steps - STEPS_PER_ASCII_BYTE * (length - highCount);
    this.mostEstimate = Math.max(this.latestEstimate, withoutAscii) + this.slack;
  }

  private keepWaiting(place: number, estimate: number): void {
    waiting[this.waitingCount++] = place;
    if (this.next < 0 || estimate < estimates[this.next]) this.next = place;
  }
}
