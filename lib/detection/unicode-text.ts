// How much a few characters look like text in any script. It serves the encodings that can hold
// scripts for which we have no model.

import { Letter, LETTER_COUNT, letterOf, stepsOf, traitsOf } from './characters';
import { languagesNamed } from './language';
import { STEPS_PER_BIT } from './model-format';

const CJK = languagesNamed('ja ko zh-Hans zh-Hant');

const enum Cost {
  Ascii = 5,
  /** A character of the same script as the one before. */
  SameRow = 6,
  NewRow = 16,
  Astral = 18,
  Control = 32,
}

/** The alphabets of the world, but for those of East Asia, lie below. */
const END_OF_ALPHABETS = 0x2000;

/** Rare ideographs and symbols, which is what most pairs of bytes make in UTF-16. */
const OBSCURE_COST = 22;

function isControl(codePoint: number): boolean {
  if (codePoint < 0x20) return codePoint < 0x09 || codePoint > 0x0d;
  const isSurrogateOrPrivate = codePoint >= 0xd800 && codePoint < 0xf900;
  return (
    (codePoint >= 0x7f && codePoint < 0xa0) ||
    isSurrogateOrPrivate ||
    (codePoint & 0xfffe) === 0xfffe
  );
}

/** Adds up the cost of characters, in bits. */
export class UnicodeText {
  private others = 0;
  private row = 0;
  /** The syllables have to fit one language. */
  private readonly syllables = [0, 0, 0, 0];

  get cost(): number {
    const [ja, ko, hans, hant] = this.syllables;
    return this.others + Math.min(ja, ko, hans, hant);
  }

  add(codePoint: number): void {
    if (isControl(codePoint)) this.others += Cost.Control;
    else if (codePoint < 0x80) this.others += Cost.Ascii;
    else if (codePoint > 0xffff) this.others += codePoint < 0x32000 ? Cost.Astral : Cost.Control;
    else if (codePoint < END_OF_ALPHABETS) this.addLetter(codePoint);
    else this.addWide(codePoint);
  }

  private addLetter(unit: number): void {
    // The accented Latin letters are spread over several rows.
    const isLatin = unit < 0x370 || unit >> 8 === 0x1e;
    const row = isLatin ? 0 : unit >> 8;
    this.others += row === this.row ? Cost.SameRow + (isLatin ? 4 : 0) : Cost.NewRow;
    this.row = row;
  }

  private addWide(unit: number): void {
    const traits = traitsOf(unit);
    const letter: number = letterOf(traits);
    if (letter >= LETTER_COUNT) {
      for (let i = 0; i < CJK.length; i++) this.syllables[i] += CJK[i].costOfSyllable(unit) + 1;
    } else if (letter >= (Letter.First as number)) {
      this.others += Cost.SameRow + 2;
    } else {
      const cost = stepsOf(traits) / STEPS_PER_BIT;
      this.others += cost < 16 ? cost + 1 : OBSCURE_COST;
    }
  }
}
