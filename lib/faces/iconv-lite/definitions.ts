// iconv-lite's `encodings`: a table that programs read, and add aliases and code pages to.

import { Family } from '../../backend/description';
import { entriesOf } from '../../dialects/dialect';
import type { Entry, LabelRow } from '../../dialects/dialect';
import { canonicalLabel, liteDialect } from '../../dialects/iconv-lite';
import { hexOfByte, patchedEngines } from '../../dialects/patched-table';
import { BomRule, createCodec } from '../../engines/codec';
import type { Codec } from '../../engines/codec';
import type { EncodingTable } from './labels';
import { edition } from './settings';

type Definition = Exclude<EncodingTable[string], string>;

const ASCII = String.fromCharCode(...new Array<number>(128).keys());

/** What each definition stands for, once that is known. */
const meanings = new WeakMap<object, () => Codec>();

/** The upper half is enough, if the lower is ASCII. */
function charsOf({ dialect, row }: Entry): string {
  const description = dialect.tables.get(row[1]).decoding();
  const chars =
    description.family === Family.SingleByte ? String.fromCharCode(...description.decode) : '';
  return chars.startsWith(ASCII) ? chars.slice(ASCII.length) : chars;
}

function define(entry: Entry): Definition {
  const { dialect, row } = entry;
  const [name, table] = row;
  let definition: Definition = { type: '_dbcs' };
  if (table === '') {
    definition = {
      type: '_internal',
      ...(/^(utf-8|utf-16le|cesu-8)$/.test(name) && { bomAware: true }),
    };
  } else if (!dialect.tables.isMultiByte(table)) {
    // Most programs that ask for the table never read this.
    definition = {
      type: '_sbcs',
      get chars() {
        return charsOf(entry);
      },
      set chars(value) {
        Object.defineProperty(this, 'chars', { value, writable: true });
        meanings.delete(this);
      },
    };
  }
  meanings.set(definition, () => dialect.codecOf(row));
  return definition;
}

export function buildEncodingTable(): EncodingTable {
  const entries =
    edition.moreLabels?.().commonEntries() ?? entriesOf([liteDialect], canonicalLabel);
  const table = {} as EncodingTable;
  const ownLabels = new Map<LabelRow, string>();
  // iconv-lite defines UTF-16LE under this label.
  for (const label of new Set(['ucs2', ...entries.keys()])) {
    const entry = entries.get(label);
    if (!entry) continue;
    table[label] = ownLabels.get(entry.row) ?? define(entry);
    if (!ownLabels.has(entry.row)) ownLabels.set(entry.row, label);
  }
  return table;
}

function codePageFor(label: string, { chars, bomAware }: Definition): Codec {
  if (typeof chars !== 'string' || (chars.length !== 128 && chars.length !== 256))
    throw new Error(`Encoding '${label}' has incorrect 'chars' (must be of len 128 or 256)`);
  const units = (chars.length === 128 ? ASCII + chars : chars)
    .replace(/[\ud800-\udfff]/g, '\ufffd')
    .split('');
  const mappings = new Map(units.map((unit, byte) => [hexOfByte(byte), unit]));
  return createCodec(label, patchedEngines(undefined, { mappings }).engines, {
    bom: bomAware ? BomRule.Optional : BomRule.None,
  });
}

/** Follows aliases, and types that name another encoding. Throws for what it cannot make. */
export function findIn(table: EncodingTable, label: string): Codec | undefined {
  for (
    const seen = new Set<string>();
    !seen.has(label) && Object.prototype.hasOwnProperty.call(table, label);
  ) {
    seen.add(label);
    const definition = table[label] as Definition | string | undefined;
    if (typeof definition === 'string') {
      label = definition;
      continue;
    }
    if (!definition) return undefined;
    if (!meanings.has(definition) && definition.type === '_sbcs') {
      const codec = codePageFor(label, definition);
      meanings.set(definition, () => codec);
    }
    const meaning = meanings.get(definition);
    if (meaning) return meaning();
    if (!/^[^_]/.test(definition.type || '_'))
      throw new Error(
        `Encoding '${label}' cannot be added: only an alias or a table of type '_sbcs' can`,
      );
    label = definition.type;
  }
  return undefined;
}
