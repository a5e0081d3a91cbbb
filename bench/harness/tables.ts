// What the suites print.

import { geometricMean } from './rounds';
import type { Ratio } from './rounds';
import { leadOf } from './row';
import type { Result } from './row';

const figure = (value: number): string =>
  value.toFixed(value < 0.01 ? 3 : value < 10 ? 2 : value < 100 ? 1 : 0);

export const times = (ratio: number): string => `${figure(ratio)}×`;

export function withSpread({ median, low, high }: Ratio): string {
  return `${times(median)} (${figure(low)}–${figure(high)})`;
}

/** Judged as it is printed, so that 1.00× does not miss a goal of 1×. */
const misses = (ratio: number, goal: number): boolean => Number(figure(ratio)) < goal;

export function verdict(ratio: number, goal: number): string {
  return `goal ${`${String(goal)}×`.padEnd(5)} ${misses(ratio, goal) ? 'MISSED' : '      '}`;
}

export function printResult(result: Result): void {
  const [best, ...others] = result.standings;
  const cells = [
    result.name.padEnd(52),
    `${figure(result.value).padStart(6)} ${result.unit.padEnd(4)}`,
    withSpread(best.ratio).padStart(18),
    best.peer.padEnd(13),
    verdict(leadOf(result), result.goal),
    others.map(({ peer, ratio }) => `${times(ratio.median)} ${peer}`).join(', '),
  ];
  console.log(cells.join(' ').trimEnd());
}

/** The typical ratio is the geometric mean. */
export function printSummary(results: readonly Result[]): void {
  const line = (kind: string, cells: string[], last: string): void =>
    console.log(`${kind.padEnd(40)}${cells.map((cell) => cell.padStart(9)).join('')}  ${last}`);
  console.log();
  line('Kind of work', ['Rows', 'Missed', 'Typical', 'Worst'], 'Worst row');
  for (const kind of new Set(results.map((result) => result.kind))) {
    const rows = results.filter((result) => result.kind === kind);
    const leads = rows.map(leadOf);
    const worst = Math.min(...leads);
    const missed = rows.filter(({ goal }, i) => misses(leads[i], goal));
    line(
      kind,
      [String(rows.length), String(missed.length), times(geometricMean(leads)), times(worst)],
      rows[leads.indexOf(worst)].name,
    );
  }
}
