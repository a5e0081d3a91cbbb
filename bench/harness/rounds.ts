// Paired rounds. A machine's speed drifts, so only times from the same round are divided.

export interface Ratio {
  readonly median: number;
  /** The middle half of the rounds lies between these. */
  readonly low: number;
  readonly high: number;
}

function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (sorted.length - 1) * share;
  return sorted[Math.floor(at)] * (1 - (at % 1)) + sorted[Math.ceil(at)] * (at % 1);
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function ratioOf(above: readonly number[], below: readonly number[]): Ratio {
  const ratios = above.map((value, round) => value / below[round]);
  return { median: median(ratios), low: quantile(ratios, 0.25), high: quantile(ratios, 0.75) };
}

/** Each measurement's value in each round. Every other round runs them in reverse. */
export async function inRounds<Value>(
  rounds: number,
  measurements: readonly (() => Value | Promise<Value>)[],
): Promise<Value[][]> {
  const values = measurements.map((): Value[] => []);
  const order = [...measurements.keys()];
  for (let round = 0; round < rounds; round++, order.reverse())
    for (const i of order) values[i].push(await measurements[i]());
  return values;
}

/** The milliseconds that `action` takes. */
export function timed(action: () => unknown): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}
