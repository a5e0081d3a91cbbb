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
  private index: Map<string, LabelRow> | undefined;
  private readonly codecs = new Map<LabelRow, Codec>();

  /** Two labels are the same if `keyOf` makes them so. */
  constructor(
    readonly rows: readonly LabelRow[],
    private readonly recipes: Recipes,
    private readonly keyOf: (label: string) => string,
  ) {}

  rowFor(label: string): LabelRow | undefined {
    if (!this.index) {
      this.index = new Map();
      for (const row of this.rows)
        for (const each of labelsOf(row)) this.index.set(this.keyOf(each), row);
    }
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
