// The kernels of the Unicode forms, shared by every dialect.

import type { Kernel } from '../backend/contract';
import { Family } from '../backend/description';
import type { UnicodeDescription } from '../backend/description';
import { activeBackend } from '../backend/loader';

export type FormName = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

const DESCRIPTIONS: Readonly<Record<FormName, UnicodeDescription>> = {
  'utf-8': { family: Family.Utf8 },
  'utf-16le': { family: Family.Utf16 },
  'utf-16be': { family: Family.Utf16, bigEndian: true },
  'utf-32le': { family: Family.Utf32 },
  'utf-32be': { family: Family.Utf32, bigEndian: true },
};

const kernels: Partial<Record<FormName, Kernel>> = {};

export function formKernel(form: FormName): Kernel {
  return (kernels[form] ??= activeBackend.prepare(DESCRIPTIONS[form]));
}

export function wideForm(unitSize: 2 | 4, bigEndian: boolean): FormName {
  return `utf-${unitSize === 2 ? '16' : '32'}${bigEndian ? 'be' : 'le'}`;
}

export function unitAt(bytes: Uint8Array, at: number, size: 2 | 4, bigEndian: boolean): number {
  let unit = 0;
  for (let i = 0; i < size; i++) unit = unit * 256 + bytes[bigEndian ? at + i : at + size - 1 - i];
  return unit;
}
