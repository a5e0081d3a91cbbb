// Benchmarks are compiled ahead, so that no loader has a hand in how the contenders run.

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { CACHE, ROOT } from '../scripts/downloads';

const PROGRAMS = join(CACHE, 'bench');

/** `sources` has the path under bench/ of each program, by its name. */
export function compile(sources: Record<string, string>): void {
  buildSync({
    absWorkingDir: __dirname,
    entryPoints: sources,
    outdir: PROGRAMS,
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
}

/** Runs one with this process's arguments, by default on the native backend, and takes its status. */
export function run(name: string, env: NodeJS.ProcessEnv = {}, node = process.execPath): void {
  const { status } = spawnSync(node, [join(PROGRAMS, `${name}.js`), ...process.argv.slice(2)], {
    cwd: ROOT,
    stdio: 'inherit',
    env: { ICONV_NATIVE_BACKEND: 'native', ...process.env, ...env },
  });
  process.exitCode = status ?? 1;
}
