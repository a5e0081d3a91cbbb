// The order in which candidates are scored, and which of them give the same text.

import { UNLISTED } from './candidates';
import type { Candidate } from './candidates';
import { decodeReplacing } from './codecs';
import type { Plausibility } from './controls';
import { STEPS_PER_BIT } from './model-format';
import type { Priors } from './priors';
import type { Question } from './question';
import type { Sample } from './sample';
import { screenCodePages, screenMultiByte } from './screening';
import { mostStraysIn } from './strays';

/** How far an estimate may be behind that of the best reading, and how much more for each byte. */
const SLACK = 5;
const SLACK_PER_BYTE = 0.75;

/** Estimates leave the ASCII bytes out. In a true reading they seldom cost more than this. */
const COST_PER_ASCII_BYTE = 4;

/** Two multi-byte encodings count as one if they agree on the sample, and on so much of the input. */
const COMPARED_LENGTH = 1 << 16;

let estimates = new Float64Array(UNLISTED);

/** It is good until the next one is made. */
export class Lineup {
  private readonly candidates: readonly Candidate[];
  private readonly slack: number;
  private latestEstimate = 0;
  private mostEstimate = Number.MAX_VALUE;

  constructor(
    private readonly question: Question,
    private readonly sample: Sample,
    priors: Priors,
    { asAscii, asEbcdic }: Plausibility,
  ) {
    const { candidates } = question.hints;
    this.candidates = candidates;
    this.slack = SLACK + SLACK_PER_BYTE * sample.length;
    if (estimates.length < candidates.length) estimates = new Float64Array(candidates.length);

    const pageSteps = screenCodePages(sample);
    // Cutting words out may add faults to those that the input has.
    const mostFaults = mostStraysIn(question.bytes) && 2 + (sample.highCount >> 4);
    for (let i = 0; i < candidates.length; i++) {
      const candidate = candidates[i];
      const { roles, rank } = candidate;
      if (!(candidate.isEbcdic ? asEbcdic : asAscii)) {
        estimates[i] = Infinity;
      } else if (rank === UNLISTED) {
        estimates[i] = -Infinity;
      } else {
        const steps = roles
          ? screenMultiByte(sample, roles, mostFaults, question.partial)
          : pageSteps[rank];
        estimates[i] = steps / STEPS_PER_BIT + priors.leastCostOf(candidate);
      }
    }
  }

  /** The most promising candidate that is left, and all others that give the same text. */
  takeNext(): Candidate[] | undefined {
    const { candidates } = this;
    let next = -1;
    let least = this.mostEstimate;
    for (let i = 0; i < candidates.length; i++)
      if (estimates[i] < least) least = estimates[(next = i)];
    if (next < 0) return undefined;
    this.latestEstimate = least;
    estimates[next] = Infinity;

    const twins = [candidates[next]];
    const most =
      least === -Infinity ? Number.MAX_VALUE : Math.min(least + this.slack, this.mostEstimate);
    for (let i = 0; i < candidates.length; i++) {
      if (estimates[i] > most || !this.givesSameText(twins[0], candidates[i])) continue;
      estimates[i] = Infinity;
      twins.push(candidates[i]);
    }
    return twins;
  }

  /** Says that the latest is the best so far. The less it costs, the more of the rest it rules out. */
  noteLeader(cost: number): void {
    const { length, highCount } = this.sample;
    const withoutAscii = cost - COST_PER_ASCII_BYTE * (length - highCount);
    this.mostEstimate = Math.max(this.latestEstimate, withoutAscii) + this.slack;
  }

  private givesSameText(one: Candidate, other: Candidate): boolean {
    if (one.isSingleByte !== other.isSingleByte || one.isEbcdic !== other.isEbcdic) return false;
    if (!one.isSingleByte)
      return one.rank === UNLISTED && this.decodesAlike(one.label, other.label);
    const { values } = this.sample;
    const [units, others] = [one.page.units, other.page.units];
    for (let i = 0; i < values.length; i++)
      if (units[values[i]] !== others[values[i]]) return false;
    return true;
  }

  /** This is slow, and the listed multi-byte encodings share nothing but some punctuation. */
  private decodesAlike(label: string, other: string): boolean {
    return [this.sample.view(), this.question.bytes.subarray(0, COMPARED_LENGTH)].every(
      (bytes) => decodeReplacing(label, bytes) === decodeReplacing(other, bytes),
    );
  }
}
