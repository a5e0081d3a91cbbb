// On Linux a file name is any bytes, but Node reads arguments as UTF-8. Here a name that is not UTF-8
// keeps each of its high bytes as a lone surrogate, from U+DC80 on.

import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';

function rawArguments(): Buffer[] {
  try {
    const all = readFileSync('/proc/self/cmdline', 'latin1').split('\0').slice(0, -1);
    return all.map((argument) => Buffer.from(argument, 'latin1'));
  } catch {
    return [];
  }
}

/** `argv` with whatever Node has replaced put back, if the system still has it. */
export function withRawNames(argv: readonly string[]): readonly string[] {
  if (!argv.some((argument) => argument.includes('\ufffd'))) return argv;
  const raw = rawArguments().slice(-argv.length);
  if (!argv.every((argument, i) => argument === raw.at(i)?.toString())) return argv;
  const escaped = (byte: number): number => (byte < 0x80 ? byte : 0xdc00 + byte);
  return raw.map((bytes, i) =>
    isUtf8(bytes) ? argv[i] : String.fromCharCode(...Array.from(bytes, escaped)),
  );
}

/** The name as the system knows it. */
export function pathOf(name: string): Buffer {
  return Buffer.from(name, name.isWellFormed() ? 'utf8' : 'latin1');
}

/** A package manager passes its arguments on as text, and what it replaced is gone. */
export function mayBeDamaged(name: string): boolean {
  return name.includes('\ufffd') && ('npm_execpath' in process.env || rawArguments().length === 0);
}
