import { BomRule, engineCodec, kernelCodec } from '../codecs/codec';
import type { Codec, CodecTraits } from '../codecs/codec';
import { binaryEngines } from '../codecs/stateful/binary';
import { byteNotationEngines } from '../codecs/stateful/byte-notation';
import { cesu8Engines } from '../codecs/stateful/cesu8';
import { guessedOrderEngines } from '../codecs/stateful/guessed-order';
import { utf7Engines } from '../codecs/stateful/utf7';
import { formKernel } from '../codecs/unicode-forms';
import type { FormName } from '../codecs/unicode-forms';
import { LITE_LABELS, NAMED_TABLES } from '../tables/labels';
import { Dialect } from './dialect';
import { tableKernel } from './tables';
import { IMAP_UTF7, LITE_UTF7 } from './utf7-variants';

const UNICODE: CodecTraits = { bom: BomRule.Optional, isUnicode: true };
const WITH_DEFAULT_CHAR: CodecTraits = { ...UNICODE, usesDefaultChar: true };

function form(traits: CodecTraits): (name: string) => Codec {
  return (name) => kernelCodec(name, formKernel(name as FormName), traits);
}

/** Case, punctuation and a year at the end do not count. */
export function canonicalLabel(label: string): string {
  return label.toLowerCase().replace(/:\d{4}$|[^0-9a-z]/g, '');
}

export const liteDialect: Dialect = new Dialect(
  LITE_LABELS,
  {
    'utf-8': form(UNICODE),
    'utf-16le': form(UNICODE),
    'utf-16be': form(UNICODE),
    'utf-32le': form(WITH_DEFAULT_CHAR),
    'utf-32be': form(WITH_DEFAULT_CHAR),
    'utf-16': (name) =>
      engineCodec(name, guessedOrderEngines(2), { ...UNICODE, bom: BomRule.Written }),
    'utf-32': (name) =>
      engineCodec(name, guessedOrderEngines(4), { ...WITH_DEFAULT_CHAR, bom: BomRule.Written }),
    'utf-7': (name) => engineCodec(name, utf7Engines(LITE_UTF7), UNICODE),
    'utf-7-imap': (name) => engineCodec(name, utf7Engines(IMAP_UTF7), UNICODE),
    'cesu-8': (name) => engineCodec(name, cesu8Engines(), WITH_DEFAULT_CHAR),
    binary: (name) => engineCodec(name, binaryEngines(tableKernel(NAMED_TABLES['ISO-8859-1']))),
    base64: (name) => engineCodec(name, byteNotationEngines('base64')),
    hex: (name) => engineCodec(name, byteNotationEngines('hex')),
  },
  canonicalLabel,
);
