// How likely each letter is where a text has one that its language does not use.

import { LANGUAGES } from './languages';
import { Tally } from './tally';

/** Even a letter that none of our languages uses may turn up in a name. */
const LEAST_CHANCE = 2 ** -12;
const MOST_CHANCE = 1 / 4;

/** The languages of any other script share nearly all of its letters, so few can be foreign. */
const FOREIGN_SHARE_OF_OTHER_SCRIPTS = 1 / 32;

/** A row of Unicode is near enough to a script. */
function scriptOf(letter: string): number {
  return /[\p{sc=Latin}\p{sc=Inherited}]/u.test(letter) ? 0 : letter.charCodeAt(0) >> 8;
}

/** A letter is as likely as its languages are, and as it is in them. */
export function foreignChances(
  frequencies: ReadonlyMap<string, Tally>,
): (letter: string) => number {
  const scripts = Array.from({ length: 256 }, () => new Tally());
  for (const { tag, rarity } of LANGUAGES) {
    const letters = frequencies.get(tag) ?? new Tally();
    for (const [letter] of letters.entries()) {
      if (letter > 'z')
        scripts[scriptOf(letter)].add(letter, letters.shareOf(letter) * 2 ** -rarity);
    }
  }
  return (letter) => {
    const script = scriptOf(letter);
    const chance =
      scripts[script].shareOf(letter) / (script === 0 ? 1 : FOREIGN_SHARE_OF_OTHER_SCRIPTS);
    return Math.min(Math.max(chance, LEAST_CHANCE), MOST_CHANCE);
  };
}
