// The main entry's labels: iconv-lite's, then those that only the other dialects have.

import { engineCodec } from '../codecs/codec';
import type { Codec } from '../codecs/codec';
import { iso2022Engines } from '../codecs/stateful/iso2022';
import { Dialect, labelsOf } from './dialect';
import type { LabelRow } from './dialect';
import { gnuDialect } from './gnu';
import { canonicalLabel, liteDialect } from './iconv-lite';
import { hz } from './iso2022-variants';
import { whatwgDialect } from './whatwg';

export interface Entry {
  readonly dialect: Dialect;
  readonly row: LabelRow;
}

/** Only `Iconv` and the command have to repeat libiconv's bare tilde. */
const corrections = new Dialect(
  'HZ||HZ-GB-2312',
  { HZ: (name) => engineCodec(name, iso2022Engines(hz(true)), { usesDefaultChar: true }) },
  canonicalLabel,
);

let entries: Map<string, Entry> | undefined;

/** Every canonical label, and what it means. */
export function allEntries(): ReadonlyMap<string, Entry> {
  if (entries) return entries;
  entries = new Map();
  for (const dialect of [liteDialect, corrections, gnuDialect, whatwgDialect]) {
    for (const row of dialect.rows) {
      // A year after a colon is dropped, so an edition such as BIG5-HKSCS:1999 also goes without one.
      const labels = labelsOf(row).concat(row[0].replace(':', '-')).map(canonicalLabel);
      for (const label of labels) if (!entries.has(label)) entries.set(label, { dialect, row });
    }
  }
  return entries;
}

export function findEntry(label: string): Entry | undefined {
  const row = liteDialect.rowFor(label);
  return row ? { dialect: liteDialect, row } : allEntries().get(canonicalLabel(label));
}

/** Labels come from request headers, so both their number and their length are bounded. */
const MOST_REMEMBERED = 256;
const LONGEST_REMEMBERED = 64;

const remembered = new Map<string, Codec>();

/** Comparing with the latest label is quicker still than a look-up. */
let latestLabel = '';
let latestCodec: Codec | undefined;

export function findCodec(label: string): Codec | undefined {
  if (label === latestLabel) return latestCodec;
  const codec = findRememberedCodec(label);
  latestLabel = label;
  latestCodec = codec;
  return codec;
}

function findRememberedCodec(label: string): Codec | undefined {
  let codec = remembered.get(label);
  if (codec) return codec;
  const entry = findEntry(label);
  codec = entry?.dialect.codecOf(entry.row);
  if (codec && label.length <= LONGEST_REMEMBERED) {
    if (remembered.size === MOST_REMEMBERED) remembered.clear();
    // A slice of a header would keep all of the header alive. A property name is a string of its own.
    remembered.set(Object.keys({ [label]: true })[0], codec);
  }
  return codec;
}
