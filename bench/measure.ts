import type { Sample } from './corpus';
import type { Contender, Output, Row } from './rows';

export interface Result extends Pick<Row, 'work' | 'style' | 'size' | 'goals'> {
  /** Nanoseconds for a call, by contender, and for a plain copy of the bytes into a new Buffer. */
  readonly times: Record<string, number>;
  readonly copyTime: number;
}

const ROUNDS = 5;
/** Long enough for a contender to pay for the collection of its own garbage. */
const TURN_MS = 40;
/** A peer this many times slower than the best after a round is not given more. */
const HOPELESS = 2;

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function isSame(a: Output, b: Output): boolean {
  return typeof a === 'string' || typeof b === 'string' ? a === b : Buffer.compare(a, b) === 0;
}

function isRight(
  contender: Contender,
  samples: readonly Sample[],
  expected: readonly Output[],
): boolean {
  try {
    return samples.every((sample, i) => isSame(contender(sample), expected[i]));
  } catch {
    return false;
  }
}

export let checksum = 0;

function takeTurn(contender: Contender, samples: readonly Sample[]): number {
  const start = performance.now();
  let calls = 0;
  let elapsed: number;
  do {
    for (const sample of samples) {
      const output = contender(sample);
      // Reading from a string flattens it, as any use would.
      checksum ^=
        typeof output === 'string' ? output.charCodeAt(output.length >> 1) : output.length;
    }
    calls += samples.length;
    elapsed = performance.now() - start;
  } while (elapsed < TURN_MS);
  return (elapsed * 1e6) / calls;
}

/** Contenders take turns. A peer that throws or gives another result is left out. */
export function measure(row: Row): Result {
  const samples = row.samples();
  const contenders = row.contenders();
  const expected = samples.map(contenders['iconv-lite']);
  if (!isRight(contenders.ours, samples, expected)) throw new Error(`Wrong result: ${row.work}`);
  let field = Object.entries(contenders).filter(([, contender]) =>
    isRight(contender, samples, expected),
  );
  expected.length = 0;
  field.push(['copy', ({ bytes }) => Buffer.from(bytes)]);

  const turns = new Map(field.map(([name]) => [name, [] as number[]]));
  const best = (name: string): number => Math.min(...(turns.get(name) ?? []));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, contender] of field) turns.get(name)?.push(takeTurn(contender, samples));
    const isPeer = (name: string): boolean => name !== 'ours' && name !== 'copy';
    const fastest = Math.min(...field.map(([name]) => (isPeer(name) ? best(name) : Infinity)));
    field = field.filter(
      ([name]) => !isPeer(name) || name === 'iconv-lite' || best(name) < fastest * HOPELESS,
    );
  }
  const { copy, ...times } = Object.fromEntries(
    [...turns].map(([name, each]) => [name, median(each)]),
  );
  return {
    work: row.work,
    style: row.style,
    size: row.size,
    goals: row.goals,
    times,
    copyTime: copy,
  };
}
