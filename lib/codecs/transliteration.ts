// Near spellings, from Unicode's decompositions and a small table. No locale is involved.

/** For what has no decomposition, or one that misleads. Each key lists characters spelt alike. */
const SPELLINGS: Readonly<Record<string, string>> = {
  '€': 'EUR',
  '£': 'GBP',
  '¥': 'JPY',
  '¢': 'c',
  '₽': 'RUB',
  '₹': 'INR',
  '©': '(c)',
  '®': '(R)',
  ß: 'ss',
  ẞ: 'SS',
  æ: 'ae',
  Æ: 'AE',
  œ: 'oe',
  Œ: 'OE',
  ø: 'o',
  Ø: 'O',
  ł: 'l',
  Ł: 'L',
  đð: 'd',
  ĐÐ: 'D',
  þ: 'th',
  Þ: 'TH',
  ħ: 'h',
  Ħ: 'H',
  ŧ: 't',
  Ŧ: 'T',
  ı: 'i',
  ƒ: 'f',
  '‘’‚‛′´ʹʻʼ': "'",
  '“”„‟″¨': '"',
  '«': '<<',
  '»': '>>',
  '‹': '<',
  '›': '>',
  '‐‑‒–−\u00ad': '-',
  '—―': '--',
  '•': '*',
  '·': '.',
  '¡': '!',
  '¿': '?',
  '¦': '|',
  ˆ: '^',
  '˜': '~',
  '×': 'x',
  '÷⁄∕': '/',
  '±': '+/-',
  '≠': '!=',
  '≤': '<=',
  '≥': '>=',
  '←': '<-',
  '→': '->',
  '\u2028\u2029': '\n',
  '\u200b\u2060\ufeff': '',
};

/** U+0338 is left out: it strikes a symbol through, and without it the meaning is the opposite. */
const ACCENT = /[\u0300-\u0337\u0339-\u036f]$/;

let spellings: Map<string, string> | undefined;

function listedSpelling(character: string): string | undefined {
  spellings ??= new Map(
    Object.entries(SPELLINGS).flatMap(([characters, spelling]) =>
      Array.from(characters, (each): [string, string] => [each, spelling]),
    ),
  );
  return spellings.get(character);
}

/** One step towards plainer text, or `undefined` if there is none to take. */
function simplify(character: string): string | undefined {
  const listed = listedSpelling(character);
  if (listed !== undefined) return listed;

  // Accents go one at a time, so that the target keeps those that it has.
  const decomposed = character.normalize('NFD');
  if (ACCENT.test(decomposed)) return decomposed.slice(0, -1).normalize('NFC');

  const compatible = character.normalize('NFKC');
  const isSpacingAccent = compatible.length > 1 && /^ \p{M}/u.test(compatible);
  return compatible === character || isSpacingAccent ? undefined : compatible;
}

/** A spelling of which `canEncode` accepts every character, if there is one. */
export function transliterate(
  codePoint: number,
  canEncode: (text: string) => boolean,
): string | undefined {
  const simpler = simplify(String.fromCodePoint(codePoint));
  if (simpler === undefined) return undefined;

  let spelling = '';
  for (const character of simpler) {
    const part = canEncode(character)
      ? character
      : transliterate(character.codePointAt(0) ?? 0, canEncode);
    if (part === undefined) return undefined;
    spelling += part;
  }
  return spelling;
}
