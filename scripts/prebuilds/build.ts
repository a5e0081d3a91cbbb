// Usage: npm run prebuilds -- [pattern]   cross-compiles the binaries whose path matches, or all

import { mkdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CACHE, ensureDebianPackages, ROOT } from '../downloads';
import { compile, FLAGS, runAll, SOURCES } from '../native-project';
import { problemsWith } from './inspect';
import { TARGETS } from './targets';
import type { Target } from './targets';

async function build(target: Target): Promise<void> {
  const folder = join(CACHE, 'objects', target.file);
  const output = join('prebuilds', target.file);
  for (const each of [folder, join(ROOT, dirname(output))]) mkdirSync(each, { recursive: true });

  const toolchain = target.toolchain(folder);
  const { compiler, extraSources = [] } = toolchain;
  const flags = [...FLAGS, '-DNDEBUG', '-g0', '-ffunction-sections', '-fdata-sections'];
  const objects = await compile([...compiler, ...flags], [...SOURCES, ...extraSources], folder);
  await runAll([toolchain.linker(objects, output)]);

  const problems = problemsWith(output);
  if (problems.length > 0) throw new Error(`${output} ${problems.join(', and ')}`);
  console.log(`${output}: ${String(statSync(join(ROOT, output)).size)} bytes`);
}

async function main(pattern = ''): Promise<void> {
  ensureDebianPackages(['llvm-19']);
  for (const target of TARGETS.filter(({ file }) => new RegExp(pattern).test(file)))
    await build(target);
}

void main(process.argv[2]);
