// Usage: npm run bench -- [--newest] [pattern...]   measures the rows that match every pattern
//        npm run bench -- --report                  measures all, and rewrites the docs' figures

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { CACHE, fetchNode, NEWEST_NODE, ROOT } from '../scripts/downloads';
import { writeReport } from './report';
import type { Run } from './results';

const PROGRAM = join(CACHE, 'bench', 'main.js');

function launch(node: string, args: readonly string[], settings: NodeJS.ProcessEnv = {}): void {
  const env = { ICONV_NATIVE_BACKEND: 'native', ...process.env, ...settings };
  execFileSync(node, [PROGRAM, ...args], { cwd: ROOT, env, stdio: 'inherit' });
}

function record(name: string, node: string, patterns: string[], settings?: NodeJS.ProcessEnv): Run {
  const file = join(CACHE, 'bench', `${name}.json`);
  launch(node, ['--json', file, ...patterns], settings);
  return JSON.parse(readFileSync(file, 'utf8')) as Run;
}

// Compiled ahead, so that no loader has a hand in how the contenders run.
buildSync({
  entryPoints: [join(__dirname, 'main.ts')],
  outfile: PROGRAM,
  bundle: true,
  platform: 'node',
  packages: 'external',
});

const { values, positionals } = parseArgs({
  options: { newest: { type: 'boolean' }, report: { type: 'boolean' } },
  allowPositionals: true,
});
if (values.report) {
  const [node, newest] = [process.execPath, fetchNode(NEWEST_NODE)];
  const js = { ICONV_NATIVE_BACKEND: 'js' };
  writeReport({
    best: [record('best', node, []), record('best-newest', newest, [])],
    avx2: [node, newest].map((each, i) =>
      record(`avx2-${String(i)}`, each, [' 1 MB$'], { ICONV_NATIVE_SIMD: 'avx2' }),
    ),
    js: [node, newest].map((each, i) => record(`js-${String(i)}`, each, [' (32 B|1 MB)$'], js)),
  });
} else {
  launch(values.newest ? fetchNode(NEWEST_NODE) : process.execPath, positionals);
}
