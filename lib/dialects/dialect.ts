import { kernelCodec } from '../codecs/codec';
import type { Codec } from '../codecs/codec';
import { isMultiByteTable, tableKernel } from './tables';

/** An encoding's name, its table or '' if a recipe makes it, and its aliases between spaces. */
export type LabelRow = readonly [name: string, table: string, aliases: string];

/** How to make the codecs that are more than a table, by name. */
export type Recipes = Readonly<Record<string, (name: string) => Codec>>;

export function labelsOf([name, , aliases]: LabelRow): string[] {
  return aliases === '' ? [name] : [name, ...aliases.split(' ')];
}

/** What one library or standard means by each label. */
export class Dialect {
  private parsedRows: readonly LabelRow[] | undefined;
  private index: Map<string, LabelRow> | undefined;
  private readonly codecs = new Map<LabelRow, Codec>();

  /** `lines` hold a row each, with bars between its fields. Labels are the same if their keys are. */
  constructor(
    private readonly lines: string,
    private readonly recipes: Recipes,
    private readonly keyOf: (label: string) => string,
  ) {}

  get rows(): readonly LabelRow[] {
    return (this.parsedRows ??= this.lines
      .trim()
      .split('\n')
      .map((line) => line.split('|') as unknown as LabelRow));
  }

  rowFor(label: string): LabelRow | undefined {
    // Most programs name a few encodings by their usual names, and never need the index.
    const named = this.index ? undefined : this.rows.find((row) => row[0] === label);
    if (named) return named;
    this.index ??= new Map(
      this.rows.flatMap((row) => labelsOf(row).map((each) => [this.keyOf(each), row] as const)),
    );
    return this.index.get(this.keyOf(label));
  }

  codecOf(row: LabelRow): Codec {
    const [name, table] = row;
    const codec =
      this.codecs.get(row) ??
      (table === ''
        ? this.recipes[name](name)
        : kernelCodec(name, tableKernel(table), { usesDefaultChar: isMultiByteTable(table) }));
    this.codecs.set(row, codec);
    return codec;
  }

  find(label: string): Codec | undefined {
    const row = this.rowFor(label);
    return row && this.codecOf(row);
  }
}

/** Unlike `toLowerCase`, this does not turn the Kelvin sign into a k. */
export function asciiLowerCase(label: string): string {
  return label.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
