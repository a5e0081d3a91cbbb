// `buffer.transcode` is vector code even where the runtime's other UTF-8 functions are not.

import { transcode } from 'node:buffer';
import { HOST_IS_BIG_ENDIAN } from './unit-block';

/** Less than this does not repay the Buffer that each call makes. */
export const SHORTEST_TRANSCODED = 1024;

let isUsable: boolean | undefined;

function attempt(bytes: Uint8Array, from: 'utf8' | 'utf16le'): Buffer | undefined {
  try {
    return transcode(bytes, from, from === 'utf8' ? 'utf16le' : 'utf8');
  } catch {
    return undefined;
  }
}

/** From one of the two forms to the other. Returns nothing for bad input, or if it cannot be sure. */
export function transcodeValid(bytes: Uint8Array, from: 'utf8' | 'utf16le'): Buffer | undefined {
  // Builds without ICU lack it, and some runtimes replace what they should refuse.
  isUsable ??=
    !HOST_IS_BIG_ENDIAN &&
    attempt(Uint8Array.of(0x41), 'utf8') !== undefined &&
    attempt(Uint8Array.of(0xed, 0xa0, 0x80), 'utf8') === undefined &&
    attempt(Uint8Array.of(0x00, 0xdc), 'utf16le') === undefined;
  return isUsable ? attempt(bytes, from) : undefined;
}
