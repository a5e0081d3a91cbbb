// Builds the C++ tests in test/native, and gives them real tables.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { KernelDescription } from '../lib/backend/description';
import { detailsOf } from '../lib/backend/native';
import { gnuDialect } from '../lib/dialects/gnu';
import { liteDialect } from '../lib/dialects/iconv-lite';
import { whatwgDialect } from '../lib/dialects/whatwg';
import { CACHE, ensureDebianPackages } from './downloads';
import { compile, CORE_SOURCES, runAll } from './native-project';

const FOLDER = join(CACHE, 'native-tests');
const WARNINGS = ['-Wall', '-Wextra', '-Werror'];
const SANITIZED = [
  'clang++-19',
  '-g',
  '-O1',
  '-fsanitize=address,undefined',
  '-fno-sanitize-recover=all',
];

/** One or more of each layout that the kernels tell apart. The tests count on the second's place. */
export const CODECS = [
  ...['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'].map((name) =>
    liteDialect.find(name),
  ),
  ...['cp1251', 'cp1252', 'viscii', 'shift_jis', 'euc-jp', 'gb18030', 'big5', 'cp949'].map((name) =>
    liteDialect.find(name),
  ),
  ...[
    'UTF-8',
    'IBM037',
    'pdfdoc',
    'CP1255',
    'CP1258',
    'SHIFT_JIS',
    'EUC-TW',
    'EUC-JISX0213',
    'JIS_X0208',
  ].map((name) => gnuDialect.find(name)),
  ...['gb18030', 'euc-jp'].map((name) => whatwgDialect.find(name)),
].flatMap((codec) => codec?.kernel ?? []);

function serialize(description: KernelDescription): Buffer[] {
  const word = (value: number): Buffer => Buffer.from(Uint32Array.of(value).buffer);
  return [description.family, ...detailsOf(description)].flatMap((detail) =>
    typeof detail === 'number'
      ? [word(detail)]
      : [
          word(detail.byteLength),
          Buffer.from(detail.buffer, detail.byteOffset, detail.byteLength),
          Buffer.alloc(-detail.byteLength & 3),
        ],
  );
}

/** Returns the program, and leaves the environment ready for it. */
async function build(
  name: string,
  compiler: string[],
  main: string,
  linkFlags: string[] = [],
): Promise<string> {
  mkdirSync(FOLDER, { recursive: true });
  process.env.ICONV_NATIVE_TABLES = join(FOLDER, 'tables');
  writeFileSync(
    process.env.ICONV_NATIVE_TABLES,
    Buffer.concat(CODECS.flatMap(({ description }) => serialize(description))),
  );

  const sources = [
    ...CORE_SOURCES,
    ...['codecs.cc', 'comparison.cc', main].map((file) => `test/native/${file}`),
  ];
  const objects = await compile(
    [...compiler, '-std=c++20', '-Inative', ...WARNINGS],
    sources,
    join(FOLDER, `${name}-objects`),
  );
  await runAll([[...compiler, ...objects, '-pthread', ...linkFlags, '-o', join(FOLDER, name)]]);
  return join(FOLDER, name);
}

export async function buildSanitizedTest(): Promise<string[]> {
  ensureDebianPackages(['clang-19', 'libclang-rt-19-dev']);
  return [await build('sanitized', SANITIZED, 'core_test.cc')];
}

/** The sanitizers do not run under qemu, but the guard pages do. */
export async function buildArmTest(): Promise<string[]> {
  ensureDebianPackages(['g++-aarch64-linux-gnu', 'qemu-user']);
  return [
    'qemu-aarch64',
    await build(
      'arm64',
      ['aarch64-linux-gnu-g++', '-O2', '-D_GLIBCXX_ASSERTIONS'],
      'core_test.cc',
      ['-static'],
    ),
  ];
}

export async function buildFuzzer(): Promise<string> {
  ensureDebianPackages(['clang-19', 'libclang-rt-19-dev']);
  return build('fuzzer', [...SANITIZED, '-fsanitize=fuzzer-no-link'], 'fuzz_target.cc', [
    '-fsanitize=fuzzer',
  ]);
}
