// How the encoding of each input is settled.

import { findBom, plainOrder, sniffForm } from '../../conversion/sniff';
import type { Codec } from '../../engines/codec';
import type { CommandDialect } from './command-dialect';
import { codecNamed } from './encodings';
import { Failure } from './failure';

export const ASK_FOR_SOURCE = 'name its encoding with -f, for example -f windows-1252';

/** A pipe is read until there is this much to tell its encoding by. */
const SNIFFED_LENGTH = 4096;

/** The labels that leave the byte order open, and the size of their units. */
const UNIT_SIZES: Readonly<Record<string, 2 | 4 | undefined>> = {
  'UTF-16': 2,
  'UCS-2': 2,
  'UTF-32': 4,
  'UCS-4': 4,
};

export interface Source {
  /** Whether the encoding is the command's guess. A BOM is then dropped. */
  readonly isGuessed: boolean;
  canTellFrom(start: Uint8Array): boolean;
  /** `start` is all of the input, unless it was enough to tell from. */
  codecFor(start: Uint8Array, inputName: string): Codec;
}

export function namedSource(dialect: CommandDialect, label: string): Source {
  const codec = codecNamed(dialect, label);
  const unitSize = dialect.followsByteOrder ? UNIT_SIZES[codec.name] : undefined;
  if (!unitSize) return { isGuessed: false, canTellFrom: () => true, codecFor: () => codec };
  // With no BOM libiconv takes big-endian, which makes garbage of most files from Windows.
  return {
    isGuessed: false,
    canTellFrom: (start) =>
      start.length >= SNIFFED_LENGTH ||
      (start.length >= unitSize && (findBom(start) ?? plainOrder(start, unitSize)) !== undefined),
    codecFor: (start) =>
      !findBom(start) && plainOrder(start, unitSize)?.endsWith('le')
        ? codecNamed(dialect, `${codec.name}LE`)
        : codec,
  };
}

export function sniffedSource(dialect: CommandDialect): Source {
  return {
    isGuessed: true,
    canTellFrom: (start) => start.length >= SNIFFED_LENGTH,
    codecFor(start, inputName) {
      const form = sniffForm(start, start.length < SNIFFED_LENGTH);
      if (form) return codecNamed(dialect, form);
      const cause =
        'it has no byte order mark and is not valid UTF-8, UTF-16 or UTF-32, so it may be in a legacy code page';
      throw new Failure(`cannot tell the encoding of ${inputName}: ${cause}; ${ASK_FOR_SOURCE}`);
    },
  };
}
