// A kernel that writes near spellings by itself, for the characters that most often need one.

import { DROPPED, Family, Reach, UNMAPPABLE } from '../backend/description';
import type { KernelDescription, MultiByteDescription } from '../backend/description';
import { activeBackend } from '../backend/loader';
import { Action, Flag } from '../backend/policy';
import { KernelEncoder } from './kernel-engine';

/** Latin letters and their accents, punctuation, currency signs, box drawing and ligatures. */
const COMMON_RANGES = [
  [0x00a0, 0x024f],
  [0x0300, 0x036f],
  [0x1e00, 0x1eff],
  [0x2000, 0x206f],
  [0x20a0, 0x20bf],
  [0x2500, 0x256f],
  [0xfb00, 0xfb06],
];

const NONE = new Uint32Array(0);

/** A copy that may be added to. */
function asMultiByte(description: KernelDescription): MultiByteDescription | undefined {
  if (description.family === Family.MultiByte)
    return { ...description, encode: description.encode.slice() };
  if (description.family !== Family.SingleByte) return undefined;
  const encode = new Uint32Array(description.encode);
  for (let unit = 1; unit < encode.length; unit++) encode[unit] ||= UNMAPPABLE;
  return {
    family: Family.MultiByte,
    decode: NONE,
    encode,
    pairs: NONE,
    fourByte: new Uint16Array(0),
    reach: Reach.FirstByte,
  };
}

function codeOf(bytes: Uint8Array): number {
  if (bytes.length === 0) return DROPPED;
  if (bytes.length > 4 || bytes.includes(0)) return UNMAPPABLE;
  return bytes.reduceRight((code, byte) => code * 256 + byte, 0);
}

/** Returns `plain` itself if it has no table to add to. */
export function respellingEncoder(
  plain: KernelEncoder,
  spell: (codePoint: number) => string | undefined,
): KernelEncoder {
  const description = asMultiByte(plain.kernel.description);
  if (!description) return plain;
  for (const [first, last] of COMMON_RANGES) {
    for (let unit = first; unit <= last; unit++) {
      const spelling = description.encode[unit] === UNMAPPABLE ? spell(unit) : undefined;
      if (spelling !== undefined)
        description.encode[unit] = codeOf(plain.encode(spelling, Action.Stop | Flag.Final).bytes);
    }
  }
  return new KernelEncoder(activeBackend.prepare(description));
}
