// Checks that time is linear in the length, on text that is made to be slow.

import { printTable } from '../detect/table';
import { OURS } from './contenders';

const SHORT_LENGTH = 50_000;
const FACTOR = 10;
/**
 * Linear time gives 10 and quadratic time 100. But a long result outlives the collector's young
 * generation, which alone makes each unit up to three times dearer.
 */
const MOST_RATIO = 50;
const ROUNDS = 2;

/** Each is repeated. */
const PIECES: readonly (readonly [name: string, piece: string, readAs?: string])[] = [
  ['One run, with spaces for A0', 'Ã Ã©'],
  ['Many runs that end in a space', 'Ã la '],
  ['Spans between sound letters', 'cafÃ© ü '],
  ['Lost bytes', 'GARCÃ?A '],
  ['Three layers', 'ÃƒÆ’Ã‚Â©'],
  ['Look-alikes beside damage', 'Ø±1 Ô¿Ô CAFÉ… Ã© '],
  ['Legacy words between sound ones', 'Ïðèâåò café '],
  ['Legacy text, with `readAs`', 'Baðlantý ', 'windows-1252'],
  ['Short lines', 'Ã©\nÄà\nÃ¼\n'],
];

/** The least of a few rounds, in CPU time, since other processes would distort the ratio. */
function millisecondsFor(piece: string, length: number, readAs: string | undefined): number {
  const text = piece.repeat(Math.ceil(length / piece.length));
  let least = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const before = process.cpuUsage();
    OURS.repair(text, readAs);
    const { user, system } = process.cpuUsage(before);
    least = Math.min(least, (user + system) / 1000);
  }
  return least;
}

/** Makes the benchmark fail if any time grows much faster than the length. */
export function printGrowth(): void {
  const cells = PIECES.map(([name, piece, readAs]) => {
    // The long one comes first, so that the short one is not timed on cold code.
    const long = millisecondsFor(piece, FACTOR * SHORT_LENGTH, readAs);
    const ratio = long / millisecondsFor(piece, SHORT_LENGTH, readAs);
    const isLinear = ratio <= MOST_RATIO;
    if (!isLinear) process.exitCode = 1;
    return [name, `${long.toFixed(0)} ms`, ratio.toFixed(1), isLinear ? 'yes' : 'NO'];
  });
  const head = ['Text', `${String(FACTOR * SHORT_LENGTH)} units`, 'Times a tenth of it', 'Linear'];
  printTable('Growth of the time', [head, ...cells]);
}
