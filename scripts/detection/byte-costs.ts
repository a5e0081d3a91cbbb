// The costs of single bytes, by which lib/detection/screening.ts puts the code pages in order.

import { CODE_PAGES } from '../../lib/detection/catalogue';
import { unitsOf } from '../../lib/detection/codecs';
import { Kind, signOf } from '../../lib/detection/signs';
import { packCosts } from './costs';
import { letterOf } from './letters';
import type { Tally } from './tally';

const FOREIGN_LETTER_CHANCE = 2 ** -13;
const CAPITAL_CHANCE = 1 / 2;
const LATIN_APART_CHANCE = 1 / 4;
const MIXED_SCRIPTS_CHANCE = 2 ** -8;

/** Box drawing is rare, but where there is some, each piece makes the next one likely. */
const DRAWING_CHANCE = 2 ** -7;

/** Each byte is given the language that suits it best, so that no true reading is put far behind. */
function chanceOf(unit: number, languages: readonly Tally[], isBesideAscii: boolean): number {
  const character = String.fromCharCode(unit);
  const letter = letterOf(character);
  if (letter === undefined) {
    const [kind, cost] = signOf(unit);
    return kind >= Kind.Block ? DRAWING_CHANCE : 2 ** -cost;
  }
  const chance = Math.max(FOREIGN_LETTER_CHANCE, ...languages.map((each) => each.shareOf(letter)));
  const isLatin = /[\p{sc=Latin}\p{sc=Inherited}]/u.test(letter);
  const byCompany =
    isLatin === isBesideAscii ? 1 : isLatin ? LATIN_APART_CHANCE : MIXED_SCRIPTS_CHANCE;
  return chance * byCompany * (/\p{Lu}/u.test(character) ? CAPITAL_CHANCE : 1);
}

/** `frequencies` are those of the letters, by the tag of each language. */
export function packByteCosts(frequencies: ReadonlyMap<string, Tally>): string[] {
  return CODE_PAGES.map(({ label, languages, guests }) => {
    const served = `${languages} ${guests}`.split(' ').flatMap((tag) => frequencies.get(tag) ?? []);
    const units = Array.from(unitsOf(label).subarray(0x80));
    return packCosts(
      [false, true].flatMap((isBesideAscii) =>
        units.map((unit) => chanceOf(unit, served, isBesideAscii)),
      ),
    );
  });
}
