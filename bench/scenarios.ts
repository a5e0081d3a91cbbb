// What is not a row of conversions: start-up, the command, threads, memory and scaling.

import { execFileSync } from 'node:child_process';
import {
  closeSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { samplesOf } from './corpus';
import type { Sample } from './corpus';
import { loadUnicode, ours } from './libraries';
import { median } from './measure';
import type { Figure } from './results';

const MB = 1 << 20;
const times = (ratio: number): string => `${ratio.toFixed(2)}×`;

function timed(action: () => unknown): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** The median of each measurement, taken in turns. */
function inTurns(rounds: number, ...measurements: (() => number)[]): number[] {
  const all = Array.from({ length: rounds }, () =>
    measurements.map((measurement) => measurement()),
  );
  return measurements.map((_, i) => median(all.map((round) => round[i])));
}

function inScratchFolder<Value>(action: (folder: string) => Value): Value {
  const folder = mkdtempSync(join(tmpdir(), 'iconv-native-bench-'));
  try {
    return action(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs a script in a new process, and returns the number that it prints. */
function probe(script: string): number {
  return Number(
    execFileSync(process.execPath, ['--expose-gc', '-'], { input: script, encoding: 'utf8' }),
  );
}

function startUp(): Figure[] {
  const [our, lite] = inScratchFolder((folder) => {
    // By name, so that resolving the package counts too.
    mkdirSync(join(folder, 'node_modules'));
    const load = (name: string, path: string): (() => number) => {
      symlinkSync(resolve(path), join(folder, 'node_modules', name), 'junction');
      const script = join(folder, `${name}.js`);
      writeFileSync(
        script,
        `const start = process.hrtime.bigint();
        require('${name}').decode(Buffer.of(0xe0), 'windows-1251');
        const end = process.hrtime.bigint();
        console.log(String(Number(end - start) / 1e6));`,
      );
      return () => Number(execFileSync(process.execPath, [script], { encoding: 'utf8' }));
    };
    return inTurns(41, load('iconv-native', '.'), load('iconv-lite', 'node_modules/iconv-lite'));
  });
  const value = `${times(lite / our)} iconv-lite (${our.toFixed(1)} ms)`;
  return [{ name: '`require` and a first decode', value, goal: '0.8×' }];
}

function command(): Figure[] {
  return (
    [
      ['Russian', 'windows-1251'],
      ['Chinese', 'gbk'],
    ] as const
  ).map(([language, encoding]) =>
    inScratchFolder((folder) => {
      const input = join(folder, 'input');
      writeFileSync(input, samplesOf(language, 'markup', encoding, 200 * MB)[0].bytes);
      const convert =
        (output: string, program: string, ...args: string[]) =>
        (): number => {
          rmSync(join(folder, output), { force: true });
          const descriptor = openSync(join(folder, output), 'w');
          const time = timed(() =>
            execFileSync(program, [...args, '-f', encoding, '-t', 'utf-8', input], {
              stdio: ['ignore', descriptor, 'inherit'],
            }),
          );
          closeSync(descriptor);
          return time;
        };
      const [our, glibc] = inTurns(
        5,
        convert('ours', process.execPath, 'dist/cli.js'),
        convert('glibc', 'iconv'),
      );
      if (!readFileSync(join(folder, 'ours')).equals(readFileSync(join(folder, 'glibc'))))
        throw new Error('Wrong result: the command');
      return {
        name: `The command, 200 MB of ${encoding}`,
        value: `${times(glibc / our)} iconv(1) (${our.toFixed(0)} ms)`,
        goal: '2×',
      };
    }),
  );
}

async function threads(): Promise<Figure[]> {
  const [{ bytes }] = samplesOf('Chinese', 'markup', 'gbk', 4 * MB);
  const jobs = 60;
  const alone = timed(() => {
    for (let i = 0; i < jobs; i++) ours.convert(bytes, 'gbk', 'utf-8');
  });

  const gaps: number[] = [];
  let last = performance.now();
  const start = last;
  const ticker = setInterval(() => gaps.push(-last + (last = performance.now())), 1);
  const worker = async (): Promise<void> => {
    for (let i = 0; i < jobs / 2; i++) await ours.convertAsync(bytes, 'gbk', 'utf-8');
  };
  await Promise.all([worker(), worker()]);
  const together = performance.now() - start;
  clearInterval(ticker);
  return [
    {
      name: '`convertAsync`, 4 MB of GBK, two at a time',
      value: `${times(alone / together)} \`convert\``,
      goal: 'none',
    },
    {
      name: 'Gaps of a 1 ms timer meanwhile',
      value: `median ${median(gaps).toFixed(1)} ms, longest ${Math.max(...gaps).toFixed(1)} ms`,
      goal: 'none',
    },
  ];
}

/** How far the peak resident size rises during `action`, in MB. It sees `bytes` and `text`. */
function growth(encoding: string, size: number, action: string): number {
  return inScratchFolder((folder) => {
    const file = join(folder, 'input');
    writeFileSync(file, samplesOf('Russian', 'markup', encoding, size)[0].bytes);
    return probe(`const iconv = require('./'), fs = require('fs');
      const bytes = fs.readFileSync(${JSON.stringify(file)});
      const text = iconv.decode(bytes, '${encoding}');
      text.charCodeAt(1);
      gc();
      const read = (field) => new RegExp(field + ':\\\\s*(\\\\d+)').exec(fs.readFileSync('/proc/self/status', 'utf8'))[1] / 1024;
      fs.writeFileSync('/proc/self/clear_refs', '5');
      const before = read('VmRSS');
      ${action};
      console.log(String(read('VmHWM') - before));`);
  });
}

function memory(): Figure[] {
  const [{ text }] = samplesOf('Russian', 'markup', 'utf-8', 64 * MB);
  const peak = (name: string, call: string, output: number): Figure => ({
    name: `Peak memory, ${name} of 64 MB of UTF-8`,
    value: `${times((growth('utf-8', 64 * MB, call) * MB) / output)} the output`,
    goal: '1.25× and scratch',
  });
  const loop = (name: string, call: string): Figure => ({
    name: `Growth over 10,000 calls of ${name} on 300 KB`,
    value: `${growth('windows-1251', 300 << 10, `for (let i = 0; i < 10000; i++) ${call}`).toFixed(0)} MB`,
    goal: '256 MB',
  });
  return [
    peak('`decode`', "iconv.decode(bytes, 'utf-8')", text.length * 2),
    peak('`encode`', "iconv.encode(text, 'utf-8')", 64 * MB),
    peak('`convert`', "iconv.convert(bytes, 'utf-8', 'utf-16')", text.length * 2),
    loop('`decode`', "iconv.decode(bytes, 'windows-1251')"),
    loop('`encode`', "iconv.encode(text, 'utf-8')"),
    loop('`convert`', "iconv.convert(bytes, 'windows-1251', 'utf-8')"),
  ];
}

function scaling(): Figure[] {
  const [large] = samplesOf('Russian', 'markup', 'windows-1251', 64 * MB);
  const tenth = { bytes: large.bytes.subarray(0, 6.4 * MB), text: large.text.slice(0, 6.4 * MB) };
  const calls: Record<string, (sample: Sample) => unknown> = {
    decode: ({ bytes }) => ours.decode(bytes, 'windows-1251').charCodeAt(1),
    encode: ({ text }) => ours.encode(text, 'windows-1251'),
    convert: ({ bytes }) => ours.convert(bytes, 'windows-1251', 'utf-8'),
  };
  return Object.entries(calls).map(([name, call]) => {
    const repeated = (sample: Sample, count: number) => (): number =>
      timed(() => {
        for (let i = 0; i < count; i++) call(sample);
      });
    const [whole, parts] = inTurns(5, repeated(large, 3), repeated(tenth, 30));
    return {
      name: `Cost per byte of \`${name}\`, 64 MB against 6.4 MB`,
      value: times(whole / parts),
      goal: '1.5×',
    };
  });
}

function allErrors(): Figure[] {
  const modes = {
    replace: {},
    ignore: { errors: 'ignore' },
    html: { errors: 'html' },
    'a long replacement': { replacement: '<?>' },
    'a function': { errors: () => '?' },
    transliterate: { transliterate: true },
  } as const;
  return Object.entries(modes).map(([name, options]) => {
    const calls: ((size: number) => unknown)[] = [
      ...['utf-8', 'gbk', 'iso-2022-jp', 'utf-7'].map(
        (from) => (size: number) => ours.convert(Buffer.alloc(size, 0xff), from, 'ascii', options),
      ),
      ...['koi8-r', 'gbk', 'iso-2022-jp'].map(
        (to) => (size: number) => ours.encode('ก'.repeat(size), to, options),
      ),
      (size) => ours.convert(Buffer.alloc(size, 0xe0), 'windows-1251', 'latin1', options),
      (size) => ours.decode(Buffer.alloc(size, 0xff), 'utf-8', name === 'html' ? {} : options),
    ];
    const size = name === 'replace' || name === 'ignore' ? 30_000 : 3000;
    const ratios = calls.map((call) => {
      const [small, large] = inTurns(
        3,
        () => timed(() => Array.from({ length: 10 }, () => call(size))),
        () => timed(() => call(size * 10)),
      );
      return large / small;
    });
    return {
      name: `Cost per fault at ten times the size, all faults, ${name}`,
      value: `at most ${times(Math.max(...ratios))}`,
      goal: 'about 1×',
    };
  });
}

function cursors(): Figure[] {
  const { utf8 } = loadUnicode();
  const [{ bytes }] = samplesOf('Russian', 'markup', 'utf-8', 2 * MB);
  const walk = (checked: boolean) => (): number =>
    timed(() => {
      for (const cursor = utf8.cursor(bytes, { checked }); !cursor.done;) cursor.next();
    });
  const [checked, unchecked] = inTurns(11, walk(true), walk(false));
  return [
    {
      name: 'An unchecked cursor',
      value: `${times(checked / unchecked)} a checked one`,
      goal: 'above 1×',
    },
  ];
}

/** A million calls of all kinds and sizes, under labels that are never the same for long. */
async function soak(): Promise<Figure[]> {
  const samples = [32, 1024, 200_000].map((size) => samplesOf('Chinese', 'markup', 'gbk', size)[0]);
  const calls: ((sample: Sample, label: string) => unknown)[] = [
    ({ bytes }, label) => ours.decode(bytes, label),
    ({ text }, label) => ours.encode(text, label, { errors: 'html' }),
    ({ bytes }, label) => ours.convert(bytes, label, 'utf-16'),
    ({ bytes }, label) => ours.convertAsync(bytes, label, 'utf-8'),
    ({ bytes }, label) => ours.getDecoder(label).write(bytes),
    ({ bytes }) => new ours.Iconv('gbk', 'utf-8').convert(bytes),
    ({ bytes }) => ours.findInvalid(bytes, 'euc-kr'),
  ];
  const peaks: number[] = [];
  for (let n = 0; n < 1e6; n++) {
    const label = `gbk${n.toString(2).replaceAll('0', ' ').replaceAll('1', '-')}`;
    await calls[n % calls.length](samples[n % 100 === 0 ? 2 : n % 2], label);
    const quarter = Math.floor(n / 250_000);
    if (n % 1000 === 0)
      peaks[quarter] = Math.max(peaks.at(quarter) ?? 0, process.memoryUsage.rss() / MB);
  }
  const value = `${peaks.map((peak) => peak.toFixed(0)).join(', ')} MB`;
  return [{ name: 'Peak memory in each quarter of a million mixed calls', value, goal: 'flat' }];
}

export const SCENARIOS: Readonly<Record<string, () => Figure[] | Promise<Figure[]>>> = {
  'start-up': startUp,
  threads,
  scaling,
  'all errors': allErrors,
  cursors,
  soak,
  // These need /proc and glibc's iconv.
  ...(process.platform === 'linux' && { command, memory }),
};
