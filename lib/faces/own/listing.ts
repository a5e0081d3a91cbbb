import { allEntries, findEntry } from '../../dialects/combined';
import { labelsOf } from '../../dialects/dialect';
import type { LabelRow } from '../../dialects/dialect';

export interface EncodingInfo {
  name: string;
  aliases: string[];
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
