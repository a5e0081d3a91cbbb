// `require` and a first call, each time in a new process.

import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { inRounds, median, ratioOf } from '../harness/rounds';
import type { Choice, Result } from '../harness/row';
import { inScratchFolder } from '../harness/scratch';
import { PACKAGE } from '../libraries';

const ROUNDS = 10;
const FIRST_CALLS = {
  'windows-1251 decode': "decode(Buffer.of(0xe4, 0xe0), 'windows-1251')",
  'windows-1251 encode': "encode('да', 'windows-1251')",
  'GBK decode': "decode(Buffer.of(0xc9, 0xbd), 'gbk')",
  'GBK encode': "encode('山', 'gbk')",
  'Shift_JIS decode': "decode(Buffer.of(0x90, 0xec), 'shift_jis')",
};
const COSTS = [
  ['time', 'ms'],
  ['memory', 'MB'],
] as const;

interface Start {
  readonly time: number;
  /** How much the resident size grew. */
  readonly memory: number;
  readonly result: unknown;
  readonly backend?: string;
}

function starter(folder: string, name: string, path: string, call: string): () => Start {
  // By name, so that resolving the package counts too.
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(resolve(path), join(folder, 'node_modules', name), 'junction');
  const script = join(folder, `${name}.js`);
  writeFileSync(
    script,
    `const resident = process.memoryUsage.rss(), start = process.hrtime.bigint();
    const iconv = require('${name}'), result = iconv.${call};
    const time = Number(process.hrtime.bigint() - start) / 1e6;
    const memory = (process.memoryUsage.rss() - resident) / 2 ** 20;
    console.log(JSON.stringify({ time, memory, result, backend: iconv.backend?.name }));`,
  );
  return () => JSON.parse(execFileSync(process.execPath, [script], { encoding: 'utf8' })) as Start;
}

export async function* measureStartUp({ includes, rounds }: Choice): AsyncIterable<Result> {
  for (const [work, call] of Object.entries(FIRST_CALLS)) {
    const chosen = COSTS.map(([cost, unit]) => ({
      name: `require and a first ${work}, ${cost}`,
      kind: `start-up ${cost}`,
      cost,
      unit,
    })).filter(includes);
    if (chosen.length === 0) continue;

    const [ours, lite] = await inScratchFolder((folder) =>
      inRounds(rounds ?? ROUNDS, [
        starter(folder, 'iconv-native', PACKAGE, call),
        starter(folder, 'iconv-lite', 'node_modules/iconv-lite', call),
      ]),
    );
    const [{ backend, result }] = ours;
    if (backend !== 'native' || JSON.stringify(result) !== JSON.stringify(lite[0].result))
      throw new Error(`Wrong result or backend in a first ${work}`);

    for (const { cost, ...heading } of chosen) {
      const [our, their] = [ours, lite].map((starts) => starts.map((start) => start[cost]));
      const standings = [{ peer: 'iconv-lite', ratio: ratioOf(their, our) }];
      yield { ...heading, goal: 1, value: median(our), standings };
    }
  }
}
