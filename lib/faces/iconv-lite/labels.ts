import { allEntries, findEntry } from '../../dialects/combined';
import { labelsOf } from '../../dialects/dialect';
import type { LabelRow } from '../../dialects/dialect';
import { canonicalLabel } from '../../dialects/iconv-lite';
import { isMultiByteTable } from '../../dialects/tables';
import { labelOf } from './options';
import type { Encoding } from './options';

export interface EncodingInfo {
  name: string;
  aliases: string[];
}

/** From canonical labels to the label that they stand for, or to a definition. */
export type EncodingTable = Record<Encoding, string | { type: string; [key: string]: unknown }>;

export function encodingExists(encoding: string): encoding is Encoding {
  return findEntry(labelOf(encoding)) !== undefined;
}

export function canonicalizeEncoding(encoding: Encoding): string {
  return canonicalLabel(labelOf(encoding));
}

/** Every encoding, with the labels that select it in `decode` and `encode`. */
export function listEncodings(): EncodingInfo[] {
  const rows = new Set<LabelRow>(Array.from(allEntries().values(), ({ row }) => row));
  return Array.from(rows, (row) => {
    const labels = new Set(
      labelsOf(row).map((label, i) => (i === 0 ? label.replace(':', '-') : label)),
    );
    const [name, ...aliases] = [...labels].filter((label) => findEntry(label)?.row === row);
    return { name, aliases };
  });
}

export function buildEncodingTable(): EncodingTable {
  const table = Object.create(null) as EncodingTable;
  const firstLabels = new Map<LabelRow, string>();
  for (const [label, { row }] of allEntries()) {
    const [, tableName] = row;
    const family = isMultiByteTable(tableName) ? '_dbcs' : '_sbcs';
    table[label] = firstLabels.get(row) ?? { type: tableName === '' ? '_internal' : family };
    if (!firstLabels.has(row)) firstLabels.set(row, label);
  }
  return table;
}
