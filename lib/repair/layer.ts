// Finds the outermost layer of damage in a line.

import { unitIn } from '../text/unicode';
import { findControlMend } from './controls';
import { findDoubleByteMends } from './double-byte';
import { FEWEST_IN_PART, findLegacyMends } from './legacy-spans';
import { CLEAR_LEAD } from './mend';
import type { Mend } from './mend';
import { isControl, WESTERN } from './misreadings';
import type { Settings } from './settings';
import { findUtf8Mends } from './utf8-pages';
import { countBeyondAscii } from './words';

const FIRST_IDEOGRAPH = 0x4e00;

const NO_MENDS: readonly Mend[] = [];

/** The best of those that overlap, in the order of the line. */
function chooseAmong(mends: Mend[], length: number): Mend[] {
  if (mends.length < 2) return mends;
  const isTaken = new Uint8Array(length);
  return mends
    .sort((one, other) => other.lead - one.lead)
    .filter(({ start, end }) => {
      if (isTaken.subarray(start, end).includes(1)) return false;
      isTaken.fill(1, start, end);
      return true;
    })
    .sort((one, other) => one.start - other.start);
}

/** Such a mend has no rival worth looking for. */
function isClearlyAll(line: string, { start, end, lead }: Mend): boolean {
  // Going outwards, each stops at the next mend, so a line with many is still read only twice.
  let [before, after] = [start, end];
  while (before > 0 && line.charCodeAt(before - 1) < 0x80) before--;
  while (after < line.length && line.charCodeAt(after) < 0x80) after++;
  return lead >= CLEAR_LEAD && before === 0 && after === line.length;
}

/** What one pass over a line shows to be worth a closer look. */
interface Suspects {
  /** A bit for each page. */
  readonly utf8Pages: number;
  readonly legacyPages: number;
  readonly hasControl: boolean;
  readonly hasIdeograph: boolean;
}

function suspectsIn(line: string, { misreadings }: Settings): Suspects | undefined {
  const { leads, continuations, legacy, legacySigns, isKnown } = misreadings;
  let utf8Pages = 0;
  let legacyPages = 0;
  let highest = 0;
  // The pages in which the unit before starts a sequence, and those that have it at all.
  let open = 0;
  let before = 0;
  let inLegacy = 0;
  let ofAll = -1;
  let hasControl = false;
  for (let at = 0; at < line.length; at++) {
    const unit = unitIn(line, at);
    if (unit < 0x80) {
      if ((open | before) === 0) continue;
      // In windows-1252, which is the first page, `Â`, `Ã` or `Å` and a space or `?` may be all.
      if ((unit === 0x20 || unit === 0x3f) && unitIn(line, at - 1) <= 0xc5) utf8Pages |= open & 1;
      // The second byte of a double-byte character may be a capital or a bracket.
      if (unit >= 0x40 && unit <= 0x60) legacyPages |= before;
      open = before = 0;
      continue;
    }
    utf8Pages |= unit === 0xfffd ? open : open & continuations[unit];
    open = leads[unit];
    legacyPages |= (before & legacy[unit]) | legacySigns[unit];
    before = legacy[unit];
    if (before !== 0) inLegacy++;
    if (unit !== 0xfffd) ofAll &= before;
    if (unit > highest) highest = unit;
    if (isControl(unit)) hasControl = true;
  }
  if (line.endsWith('Ã')) utf8Pages |= open & 1;
  if (isKnown && inLegacy > 0) legacyPages = 1;
  else if (inLegacy < FEWEST_IN_PART) legacyPages &= ofAll;
  const hasIdeograph = highest >= FIRST_IDEOGRAPH || (isKnown && highest > 0);
  if ((utf8Pages | legacyPages) === 0 && !hasIdeograph && !hasControl) return undefined;
  return { utf8Pages, legacyPages, hasControl, hasIdeograph };
}

/** They are in order, and do not overlap. */
export function findMends(line: string, settings: Settings): readonly Mend[] {
  const suspects = suspectsIn(line, settings);
  if (!suspects) return NO_MENDS;
  const { utf8Pages, legacyPages, hasControl, hasIdeograph } = suspects;
  const { pages } = settings.misreadings;
  const isSure = ({ confidence }: Mend): boolean => confidence >= settings.minConfidence;

  let mends = utf8Pages === 0 ? [] : findUtf8Mends(line, utf8Pages, settings);
  // Two bytes fit some legacy encoding or other, but are UTF-8 by chance far more seldom.
  const isOneSequence = mends.some(({ text }) => text.length === 1) && countBeyondAscii(line) === 2;
  if (!isOneSequence && !mends.some((mend) => isClearlyAll(line, mend))) {
    for (let index = 0; legacyPages >> index !== 0; index++) {
      if (legacyPages & (1 << index))
        mends = mends.concat(findLegacyMends(line, pages[index], settings));
    }
    if (hasIdeograph) mends = mends.concat(findDoubleByteMends(line, settings));
  }
  if (mends.length === 0 && !hasControl) return NO_MENDS;
  const chosen = chooseAmong(mends.filter(isSure), line.length);
  if (chosen.length > 0 || !hasControl || pages.at(0)?.label !== WESTERN) return chosen;
  // This comes last, since any other damage has controls among its bytes too.
  const ofControls = findControlMend(line, settings);
  return ofControls && isSure(ofControls) ? [ofControls] : NO_MENDS;
}
