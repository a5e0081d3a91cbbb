// A long file may have a damaged byte or two, and is still in its encoding.

const BYTES_PER_STRAY = 256;

/** More than this is not rare in any file, and counting further would take long. */
const MOST_STRAYS = 1000;

/** What a guess keeps of its confidence if it does not decode without a fault. */
export const TRUST_WITH_STRAYS = 0.9;

export function mostStraysIn(bytes: Uint8Array): number {
  return Math.min(Math.floor(bytes.length / BYTES_PER_STRAY), MOST_STRAYS);
}
