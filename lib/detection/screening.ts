// A rough cost for each candidate, from single bytes and without its table. It puts the candidates
// in order, and most of them then need not be loaded or scored.

import { BYTE_COSTS, LEAD_COSTS } from '../tables/detection/model';
import { CODE_PAGES, MULTI_BYTE } from './catalogue';
import type { Layout } from './catalogue';
import { CODE_OF_NO_COST, NEVER, STEPS_PER_BIT } from './model-format';
import { RowSums } from './row-sums';
import { isAsciiLetter } from './sample';
import type { Sample } from './sample';

const pages = new RowSums(
  256,
  CODE_PAGES.length,
  (row, page) => BYTE_COSTS[page].charCodeAt(row) - CODE_OF_NO_COST,
);

/** More bytes than this could overflow a sum. Only a sample of nearly every byte value has more. */
const MOST_SCREENED = 690;

const counts = new Uint16Array(256);

/** The cost in steps of the sample's bytes above ASCII, by rank. It lasts until the next call. */
export function screenCodePages({ bytes, length }: Sample): Uint16Array {
  const rows: number[] = [];
  for (let i = 0, screened = 0; i < length && screened < MOST_SCREENED; i++) {
    if (bytes[i] < 0x80) continue;
    screened++;
    const isBesideAscii =
      (i > 0 && isAsciiLetter(bytes[i - 1])) || (i + 1 < length && isAsciiLetter(bytes[i + 1]));
    const row = isBesideAscii ? bytes[i] : bytes[i] - 0x80;
    if (counts[row]++ === 0) rows.push(row);
  }

  pages.clear();
  for (const row of rows) {
    pages.add(row, counts[row]);
    counts[row] = 0;
  }
  return pages.sums;
}

const enum Role {
  Single = 1,
  Lead = 2,
  Trail = 4,
  UsualTrail = 8,
}

/** In bits. */
const enum Cost {
  Single = 6,
  UsualTrail = 5,
  RareTrail = 12,
  /** What an ASCII byte would cost a code page, whose estimate leaves those out. */
  AsciiTrail = -4,
  BesideAsciiLetter = 8,
  Fault = 24,
}

/** Screens one listed multi-byte encoding. */
export class MultiByteScreen {
  private readonly roles = new Uint8Array(256);
  private readonly leadCosts: string;

  /** `index` is its place in the catalogue's list. */
  constructor(index: number) {
    const { singles, leads, trails, usualTrails } = MULTI_BYTE[index].layout;
    this.assign(singles, Role.Single);
    this.assign(leads, Role.Lead);
    this.assign(trails, Role.Trail);
    this.assign(usualTrails, Role.UsualTrail);
    this.leadCosts = LEAD_COSTS[index];
  }

  /** `NEVER` if more than `mostFaults` bytes fit no role. */
  stepsOf({ bytes, length }: Sample, mostFaults: number, partial: boolean): number {
    const { roles, leadCosts } = this;
    let leadSteps = 0;
    let cost = 0;
    let faults = 0;
    for (let i = 0, endOfLatest = 0; i < length; i++) {
      const byte = bytes[i];
      if (byte < 0x80) continue;
      const role = roles[byte];
      if (i > endOfLatest && isAsciiLetter(bytes[i - 1])) cost += Cost.BesideAsciiLetter;
      if (role & Role.Single || (partial && i + 1 === length && role & Role.Lead)) {
        cost += Cost.Single;
      } else if (role & Role.Lead && i + 1 < length && roles[bytes[i + 1]] & Role.Trail) {
        const trail = bytes[++i];
        leadSteps += leadCosts.charCodeAt(byte - 0x80) - CODE_OF_NO_COST;
        cost += roles[trail] & Role.UsualTrail ? Cost.UsualTrail : Cost.RareTrail;
        if (trail < 0x80) cost += Cost.AsciiTrail;
      } else {
        if (++faults > mostFaults) return NEVER;
        cost += Cost.Fault;
      }
      endOfLatest = i + 1;
      if (endOfLatest < length && isAsciiLetter(bytes[endOfLatest])) cost += Cost.BesideAsciiLetter;
    }
    return leadSteps + cost * STEPS_PER_BIT;
  }

  private assign(ranges: Layout['leads'], role: Role): void {
    for (const [first, last] of ranges) {
      for (let byte = first; byte <= last; byte++) this.roles[byte] |= role;
    }
  }
}
