// The main entry's labels: iconv-lite's, then those that only the other dialects have.

import type { Codec } from '../engines/codec';
import { lazy } from '../host/lazy';
import { Dialect, entriesOf } from './dialect';
import type { Entry } from './dialect';
import { gnuDialect, shifting } from './gnu';
import { canonicalLabel, liteDialect } from './iconv-lite';
import { whatwgDialect } from './whatwg';

/** Only `Iconv` and the command have to repeat libiconv's bare tilde. */
const corrections = new Dialect(
  'HZ||HZ-GB-2312',
  gnuDialect.tables,
  { HZ: (name) => shifting(name, 'RFC 1843') },
  canonicalLabel,
);

/** Every canonical label, and what it means. */
export const allEntries: () => ReadonlyMap<string, Entry> = lazy(() =>
  entriesOf([liteDialect, corrections, gnuDialect, whatwgDialect], canonicalLabel),
);

export function findEntry(label: string): Entry | undefined {
  const row = liteDialect.rowFor(label);
  return row ? { dialect: liteDialect, row } : allEntries().get(canonicalLabel(label));
}

export function findCodec(label: string): Codec | undefined {
  const entry = findEntry(label);
  return entry?.dialect.codecOf(entry.row);
}

/**
 * iconv-lite's codec, where another dialect has only given it more names. Its UCS-2 and UCS-4 are in
 * the other byte order, and so are other encodings.
 */
export function principalOf(codec: Codec): Codec {
  const isOurs = [gnuDialect, whatwgDialect].some((dialect) => dialect.hasMade(codec));
  return (isOurs && !/^UCS|:/.test(codec.name) ? liteDialect.find(codec.name) : undefined) ?? codec;
}
