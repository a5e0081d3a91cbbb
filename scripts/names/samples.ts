// Picks a few of a system's own conversions for the test.

import { CANDIDATES, read, write } from './candidates';
import type { Observation } from './observe';

export type Sample = readonly [text: string, hex: string];

const MOST_SAMPLES = 5;

function agrees(label: string, [text, hex]: Sample): boolean {
  return write(label, text) === hex && read(label, hex) === text;
}

/** Samples on which `label` agrees with the system and, as far as can be, no other encoding does. */
export function samplesFor({ names, writes }: Observation, label: string): Sample[] {
  // Only what is visible and stands alone, so that the fixture can be read.
  const pool = [...writes]
    .filter((sample) => /^[^\p{C}\p{M}\p{Z}]$/u.test(sample[0]) && agrees(label, sample))
    .sort(([a], [b]) => (a < b ? 1 : -1));
  if (pool.length === 0) throw new Error(`${label} writes nothing as ${names[0]} does`);

  const samples: Sample[] = [pool[pool.length >> 2]];
  for (const rival of CANDIDATES) {
    if (samples.length === MOST_SAMPLES) break;
    if (rival === label || !samples.every((sample) => agrees(rival, sample))) continue;
    const telling = pool.find((sample) => !agrees(rival, sample));
    if (telling) samples.push(telling);
  }
  return samples;
}
