// Builds the decoding trie of a multi-byte table. A code is its bytes as a number, the first highest.

import { Mark, markOf, Reach } from '../backend/description';
import { isDigit } from '../backend/js/gb18030';
import type { PackedTable } from './packed-table';

export function lengthOf(code: number): number {
  return 4 - (Math.clz32(code | 1) >> 3);
}

function marked(mark: Mark, payload: number): number {
  return mark | (payload << 16);
}

class TrieBuilder {
  private entries = new Uint32Array(256 * 256);
  private nodeCount = 256;
  private deadEnd: number | undefined;

  constructor(private readonly reach: Reach) {
    this.entries.fill(marked(Mark.Invalid, 1), 0, 256);
  }

  /** Shorter codes must come first. */
  set(code: number, entry: number): void {
    const index = this.indexOf(code);
    this.entries[index] = entry;
  }

  wait(prefix: number): void {
    if (lengthOf(prefix) < 3) {
      this.nodeAfter(prefix);
    } else if (this.markAt(this.indexOf(prefix)) !== Mark.Link) {
      // There can be 65,536 of these, and all lead nowhere.
      this.deadEnd ??= this.nodeAfter(prefix);
      this.set(prefix, marked(Mark.Link, this.deadEnd));
    }
  }

  finish(): Uint32Array {
    return this.entries.slice(0, this.nodeCount * 256);
  }

  private markAt(index: number): Mark {
    return markOf(this.entries[index]);
  }

  private indexOf(code: number): number {
    return code > 0xff ? this.nodeAfter(code >>> 8) * 256 + (code & 0xff) : code;
  }

  private nodeAfter(prefix: number): number {
    const index = this.indexOf(prefix);
    const entry = this.entries[index];
    if (this.markAt(index) === Mark.Link) return entry >>> 16;

    const node = prefix > 0xff ? this.addNode() : prefix;
    const start = node * 256;
    if (this.markAt(index) !== Mark.Invalid) {
      this.entries.fill(marked(Mark.Shorter, entry), start, start + 256);
    } else if (this.reach === Reach.FirstByte) {
      this.entries.fill(marked(Mark.Invalid, 1), start, start + 256);
    } else {
      // The Encoding Standard reads a last byte again if it is ASCII.
      this.entries.fill(marked(Mark.Invalid, lengthOf(prefix)), start, start + 0x80);
      this.entries.fill(marked(Mark.Invalid, lengthOf(prefix) + 1), start + 0x80, start + 256);
    }
    this.entries[index] = marked(Mark.Link, node);
    return node;
  }

  private addNode(): number {
    if (this.nodeCount * 256 === this.entries.length) {
      const larger = new Uint32Array(this.entries.length * 2);
      larger.set(this.entries);
      this.entries = larger;
    }
    return this.nodeCount++;
  }
}

/** `codes` are the keys of `mappings`, in order. */
export function buildTrie(
  table: PackedTable,
  codes: Uint32Array,
  mappings: Map<number, number>,
  reach: Reach,
): Uint32Array {
  const trie = new TrieBuilder(reach);
  for (const code of codes) trie.set(code, mappings.get(code) ?? 0);
  for (const range of table.waits?.split(' ') ?? []) {
    const [first, last = first] = range.split('-').map((code) => parseInt(code, 16));
    for (let prefix = first; prefix <= last; prefix++) {
      const startsFourBytes = table.fourByte && prefix > 0xff && isDigit(prefix & 0xff);
      if (startsFourBytes) trie.set(prefix, marked(Mark.FourByte, 1));
      else trie.wait(prefix);
    }
  }
  return trie.finish();
}
