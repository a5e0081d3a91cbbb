// `npm run coverage:native`: how many of the lines in native/ the tests run. It fails below a floor.
// The other tests are left to the real binary, as they would add little but time.

import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, ensureDebianPackages, ROOT, run } from '../downloads';
import { compile, FLAGS, runAll, SOURCES } from '../native-project';
import { missingTiers } from '../tiers';

/** In percent. */
const FLOOR = 98;
const TESTS =
  'test/(backend/(addon|kernels)|safety/(threads|heap)|conversion/(memory|sniff)|faces/(pdf|iconv-lite)|dialects/(ebcdic|whatwg))';

const FOLDER = join(CACHE, 'native-coverage');
const PROFILES = join(FOLDER, 'profiles');
const ADDON = join(FOLDER, 'counting.node');

interface Summary {
  data: [{ totals: { lines: { count: number; covered: number; percent: number } } }];
}

async function buildAddon(): Promise<void> {
  // With %c the counts go straight to the file, and so outlast a worker that jest kills.
  const counting = [`-fprofile-instr-generate=${PROFILES}/%p%c.profraw`, '-fcoverage-mapping'];
  const compiler = ['clang++-19', ...FLAGS, '-O1', '-fPIC', ...counting];
  const relocating = ['-mllvm', '-runtime-counter-relocation'];
  const objects = await compile([...compiler, ...relocating], SOURCES, join(FOLDER, 'objects'));
  await runAll([[...compiler, '-shared', ...objects, '-o', ADDON]]);
}

async function main(): Promise<void> {
  ensureDebianPackages(['clang-19', 'libclang-rt-19-dev', 'llvm-19']);
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(PROFILES, { recursive: true });
  await buildAddon();
  const preload = JSON.stringify(join(__dirname, 'use-counting-addon.js'));
  const settings = [`COUNTING_ADDON=${ADDON}`, `NODE_OPTIONS=--require ${preload}`];
  const jest = ['jest', TESTS, '--testPathIgnorePatterns=/test/integration/'];
  await runAll([['env', ...settings, ...jest, '--selectProjects', 'native']]);

  const counts = join(FOLDER, 'counts');
  const profiles = readdirSync(PROFILES).map((name) => join(PROFILES, name));
  run('llvm-profdata-19', ['merge', '-o', counts, ...profiles]);
  const ignored = missingTiers().map((tier) => `-ignore-filename-regex=/simd/${tier}/`);
  const read = (...command: string[]): string =>
    run('llvm-cov-19', [
      ...command,
      ADDON,
      `-instr-profile=${counts}`,
      ...ignored,
      join(ROOT, 'native'),
    ]);
  writeFileSync(join(FOLDER, 'lines.txt'), read('show', '-show-instantiations=false'));

  const { count, covered, percent } = (JSON.parse(read('export', '-summary-only')) as Summary)
    .data[0].totals.lines;
  console.log(
    `native/: ${percent.toFixed(1)}% of lines ran (${String(covered)} of ${String(count)}).`,
  );
  console.log(`${join(FOLDER, 'lines.txt')} has the count for each.`);
  if (percent < FLOOR) throw new Error(`That is below the floor of ${String(FLOOR)}%`);
}

void main();
