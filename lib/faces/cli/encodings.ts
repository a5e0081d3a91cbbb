// The command's labels are libiconv's, and then any other that the library knows.

import { BomRule } from '../../engines/codec';
import type { Codec } from '../../engines/codec';
import { findCodec } from '../../dialects/combined';
import { labelsOf } from '../../dialects/dialect';
import { gnuDialect } from '../../dialects/gnu';
import { canonicalLabel } from '../../dialects/iconv-lite';
import { listEncodings } from '../own/listing';
import { Failure } from './failure';

/** glibc takes names such as UCS4 without their punctuation, and has one more for UTF-16. */
function findLoosely(label: string): Codec | undefined {
  const key = canonicalLabel(label).replace(/^unicode$/, 'utf16');
  const row = gnuDialect.rows.find((each) => labelsOf(each).map(canonicalLabel).includes(key));
  return row && gnuDialect.codecOf(row);
}

export function codecNamed(label: string): Codec {
  const codec = gnuDialect.find(label) ?? findLoosely(label) ?? findCodec(label);
  if (codec) return codec;
  throw new Failure(`the encoding '${label}' is not supported; -l lists those that are`);
}

/** libiconv's codecs treat U+FEFF as text. This one lets the decoder and encoder see it as a BOM. */
export function withOptionalBom(codec: Codec): Codec {
  const hasBom = codec.isUnicode || /^gb18030$/i.test(codec.name);
  return { ...codec, bom: hasBom ? BomRule.Optional : BomRule.None };
}

/** UTF-16 and UTF-32 write a BOM of their own before their first character. */
export function withoutOwnBom(codec: Codec): Codec {
  return /^UTF-(16|32)$/.test(codec.name) ? codecNamed(`${codec.name}BE`) : codec;
}

/** An encoding to a line, with its aliases. */
export function encodingList(): string {
  const others = listEncodings().map(({ name, aliases }) =>
    [name, ...aliases].filter((label) => !gnuDialect.rowFor(label)),
  );
  const lines = [...gnuDialect.rows.map(labelsOf), ...others.filter((labels) => labels.length > 0)];
  return lines.map((labels) => `${labels.join(' ')}\n`).join('');
}
