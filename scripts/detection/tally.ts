/** Weighted counts of strings. */
export class Tally {
  private readonly counts = new Map<string, number>();
  total = 0;

  add(key: string, weight: number): void {
    this.counts.set(key, this.of(key) + weight);
    this.total += weight;
  }

  of(key: string): number {
    return this.counts.get(key) ?? 0;
  }

  shareOf(key: string): number {
    return this.of(key) / this.total;
  }

  entries(): [key: string, count: number][] {
    return [...this.counts];
  }
}
