// Each table is unpacked and prepared once, on first use, whichever dialects share it.

import type { Kernel } from '../backend/contract';
import { Reach } from '../backend/description';
import type {
  KernelDescription,
  MultiByteDescription,
  SingleByteDescription,
} from '../backend/description';
import { activeBackend } from '../backend/loader';
import { MULTI_BYTE_TABLES } from '../tables/multi-byte';
import { SINGLE_BYTE_TABLES } from '../tables/single-byte';
import type { PackedTable } from './packed-table';
import { unpackMultiByte, unpackSingleByte } from './unpack';

const singleByteTables: Readonly<Record<string, string>> = SINGLE_BYTE_TABLES;
const multiByteTables: Readonly<Record<string, () => unknown>> = MULTI_BYTE_TABLES;

function cached<Value>(make: (name: string) => Value): (name: string) => Value {
  const values = new Map<string, Value>();
  return (name) => {
    const value = values.get(name) ?? make(name);
    values.set(name, value);
    return value;
  };
}

export const singleByteTable: (name: string) => SingleByteDescription = cached((name) => {
  const find = (each: string): PackedTable => JSON.parse(singleByteTables[each]) as PackedTable;
  return unpackSingleByte(find(name), find);
});

export const multiByteTable: (name: string) => MultiByteDescription = cached((name) => {
  const find = (each: string): PackedTable => multiByteTables[each]() as PackedTable;
  const reach = name.startsWith('lite-') ? Reach.FirstByte : Reach.WholeSequence;
  return unpackMultiByte(find(name), find, reach);
});

export function isMultiByteTable(name: string): boolean {
  return name in multiByteTables;
}

export const tableKernel: (name: string) => Kernel = cached((name) => {
  const description: KernelDescription = isMultiByteTable(name)
    ? multiByteTable(name)
    : singleByteTable(name);
  return activeBackend.prepare(description);
});
