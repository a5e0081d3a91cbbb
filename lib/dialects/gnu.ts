// GNU libiconv as node-iconv builds it, with the encodings that neither peer has.

import { Family } from '../backend/description';
import { HOST_IS_BIG_ENDIAN } from '../backend/js/unit-block';
import { activeBackend } from '../backend/loader';
import { engineCodec, kernelCodec } from '../codecs/codec';
import type { Codec, CodecTraits } from '../codecs/codec';
import { iso2022Engines } from '../codecs/stateful/iso2022';
import { markedOrderEngines } from '../codecs/stateful/marked-order';
import { sourceEscapeEngines } from '../codecs/stateful/source-escapes';
import { utf7Engines } from '../codecs/stateful/utf7';
import { formKernel, wideForm } from '../codecs/unicode-forms';
import { GNU_LABELS } from '../tables/labels';
import { asciiLowerCase, Dialect } from './dialect';
import type { Recipes } from './dialect';
import { GNU_ISO_2022 } from './iso2022-variants';
import { GNU_UTF7 } from './utf7-variants';

type Recipe = (name: string) => Codec;

const UNICODE: CodecTraits = { isUnicode: true };

function plain(size: 2 | 4, bigEndian: boolean): Recipe {
  return (name) => kernelCodec(name, formKernel(wideForm(size, bigEndian)), UNICODE);
}

function marked(size: 2 | 4, writesBom: boolean, isBmpOnly = false): Recipe {
  const variant = { size, bigEndian: true, readsBoms: true, writesBom, isBmpOnly };
  return (name) => engineCodec(name, markedOrderEngines(variant), UNICODE);
}

function ucs2(bigEndian: boolean): Recipe {
  const variant = {
    size: 2,
    bigEndian,
    readsBoms: false,
    writesBom: false,
    isBmpOnly: true,
  } as const;
  return (name) => engineCodec(name, markedOrderEngines(variant), UNICODE);
}

const RECIPES: Recipes = {
  'UTF-8': (name) =>
    kernelCodec(
      name,
      activeBackend.prepare({ family: Family.Utf8, waitsForLength: true }),
      UNICODE,
    ),
  'UTF-16': marked(2, true),
  'UTF-16BE': plain(2, true),
  'UTF-16LE': plain(2, false),
  'UTF-32': marked(4, true),
  'UTF-32BE': plain(4, true),
  'UTF-32LE': plain(4, false),
  'UCS-2': marked(2, false, true),
  'UCS-2BE': ucs2(true),
  'UCS-2LE': ucs2(false),
  'UCS-2-INTERNAL': ucs2(HOST_IS_BIG_ENDIAN),
  'UCS-2-SWAPPED': ucs2(!HOST_IS_BIG_ENDIAN),
  'UCS-4': marked(4, false),
  'UCS-4BE': plain(4, true),
  'UCS-4LE': plain(4, false),
  'UCS-4-INTERNAL': plain(4, HOST_IS_BIG_ENDIAN),
  'UCS-4-SWAPPED': plain(4, !HOST_IS_BIG_ENDIAN),
  WCHAR_T: plain(process.platform === 'win32' ? 2 : 4, HOST_IS_BIG_ENDIAN),
  'UTF-7': (name) => engineCodec(name, utf7Engines(GNU_UTF7), UNICODE),
  C99: (name) => engineCodec(name, sourceEscapeEngines('c99'), UNICODE),
  JAVA: (name) => engineCodec(name, sourceEscapeEngines('java'), UNICODE),
  ...Object.fromEntries(
    Object.entries(GNU_ISO_2022).map(([encoding, variant]): [string, Recipe] => [
      encoding,
      (name) => engineCodec(name, iso2022Engines(variant()), { usesDefaultChar: true }),
    ]),
  ),
};

/** The UTF names may leave out their hyphen. */
function keyOf(label: string): string {
  return asciiLowerCase(label).replace(/^utf(?=\d)/, 'utf-');
}

export const gnuDialect: Dialect = new Dialect(GNU_LABELS, RECIPES, keyOf);

/** Whether libiconv reads values that are not characters from it, and leaves them to the target. */
export function passesNonCharacters({ name }: Codec): boolean {
  return /^(UCS-4|WCHAR_T|UTF-7|C99)/.test(name);
}
