// Encodings that give the same text count as one reading.

import type { Candidate } from './candidates';
import { decodeReplacing } from './codecs';
import type { Hints } from './question';
import type { Sample } from './sample';

/** Multi-byte encodings are compared on the sample, and on so much of the input. */
const COMPARED_LENGTH = 1 << 16;

export function isSamePage(one: Candidate, other: Candidate, { values }: Sample): boolean {
  if (!one.isSingleByte || !other.isSingleByte || one.isEbcdic !== other.isEbcdic) return false;
  const { units } = one.page;
  const { units: others } = other.page;
  for (let i = 0; i < values.length; i++) if (units[values[i]] !== others[values[i]]) return false;
  return true;
}

/** This loads their tables, whatever their kind. */
export function giveSameText(
  one: Candidate,
  other: Candidate,
  sample: Sample,
  input: Uint8Array,
): boolean {
  if (one.isSingleByte && other.isSingleByte) return isSamePage(one, other, sample);
  const agreeOn = (bytes: Uint8Array): boolean =>
    decodeReplacing(one.label, bytes) === decodeReplacing(other.label, bytes);
  return agreeOn(sample.view()) && agreeOn(input.subarray(0, COMPARED_LENGTH));
}

/** The one that was declared, or else the commonest. */
export function namesakeAmong(twins: readonly Candidate[], hints: Hints): Candidate {
  let [namesake] = twins;
  for (const candidate of twins) {
    if (candidate === hints.declaredCandidate) return candidate;
    if (candidate.rank < namesake.rank) namesake = candidate;
  }
  return namesake;
}
