import type { Result } from './measure';

/** A measurement that is not a row of conversions. */
export interface Figure {
  readonly name: string;
  readonly value: string;
  readonly goal: string;
}

export interface Run {
  readonly node: string;
  readonly backend: string;
  readonly processor: string;
  readonly results: Result[];
  readonly figures: Figure[];
}

export function fastestPeer({ times }: Result): string {
  return Object.keys(times)
    .filter((name) => name !== 'ours')
    .reduce((a, b) => (times[a] <= times[b] ? a : b));
}

/** How many times faster we are. */
export function ratioTo(result: Result, peer = fastestPeer(result)): number {
  return result.times[peer] / result.times.ours;
}

export function sizeName(size: number): string {
  if (size < 1024) return `${String(size)} B`;
  return size < 1 << 20 ? `${String(size >> 10)} KB` : `${String(size >> 20)} MB`;
}

export function describeResult(result: Result): string {
  const { work, style, size, times } = result;
  const speed =
    size < 1024 ? `${times.ours.toFixed(0)} ns` : `${(size / times.ours).toFixed(2)} GB/s`;
  return [
    work.padEnd(29),
    style.padEnd(6),
    sizeName(size).padStart(5),
    speed.padStart(10),
    `${ratioTo(result, 'iconv-lite').toFixed(2)}× iconv-lite`.padStart(18),
    `${ratioTo(result).toFixed(2)}×`.padStart(7),
    `the fastest (${fastestPeer(result)})`,
  ].join(' ');
}
