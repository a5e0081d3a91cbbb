// Usage: npm run fuzz -- [seconds]
//
// For that long, libFuzzer compares every tier with the reference. Beside it the seeded tests, which
// compare both backends with each other and with the oracles, run with one new seed after another.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Action, Flag } from '../lib/backend/policy';
import { KernelEngines } from '../lib/engines/kernel-engine';
import { CACHE } from './downloads';
import { KERNEL_SAMPLES } from './kernel-samples';
import { runAll } from './native-project';
import { buildFuzzer } from './native-tests';

const CORPUS = join(CACHE, 'fuzz-corpus');
const SEED_TEXTS = ['plain <b>ASCII</b> ', 'été привет € ', '山川 か゚ 한국 Ê\u0304 a', '😀𠀋я'].map(
  (text) => text.repeat(12),
);

/** Valid text gets the fuzzer into the vector code at once. */
function seedCorpus(): void {
  mkdirSync(CORPUS, { recursive: true });
  KERNEL_SAMPLES.forEach((description, index) => {
    const encoder = KernelEngines.of(description).createEncodeEngine();
    SEED_TEXTS.forEach((text, n) => {
      const header = (source: number, target: number): Buffer =>
        Buffer.of(source, target, 0x66, n, 200);
      const name = join(CORPUS, `${String(index)}-${String(n)}`);
      writeFileSync(
        `${name}-decode`,
        Buffer.concat([header(index, 0), encoder.encode(text, Action.Skip | Flag.Final).bytes]),
      );
      writeFileSync(
        `${name}-encode`,
        Buffer.concat([header(1, index), Buffer.from(text, 'utf16le')]),
      );
    });
  });
}

async function runSeededTests(seconds: number): Promise<void> {
  const deadline = Date.now() + seconds * 1000;
  let seed = Number(process.env.FUZZ_SEED ?? 1);
  do {
    console.log(`Seeded tests with FUZZ_SEED=${String(seed)}`);
    await runAll([
      [
        'env',
        `FUZZ_SEED=${String(seed++)}`,
        'jest',
        '--runInBand',
        '--reporters=summary',
        '--testNamePattern',
        'random|any order',
      ],
    ]);
  } while (Date.now() < deadline);
}

async function main(seconds: number): Promise<void> {
  const fuzzer = await buildFuzzer();
  seedCorpus();
  const flags = [
    `-max_total_time=${String(seconds)}`,
    '-max_len=700',
    '-timeout=20',
    '-verbosity=0',
    '-print_final_stats=1',
    `-artifact_prefix=${CACHE}/`,
  ];
  await Promise.all([runAll([[fuzzer, ...flags, CORPUS]]), runSeededTests(seconds)]);
}

void main(Number(process.argv[2] ?? 600));
