// Starts the benchmark on the chosen runtime and backend. For the usage: npm run bench -- --help

import { resolve } from 'node:path';
import { fetchNode, NEWEST_NODE, ROOT } from '../scripts/downloads';
import { parseOptions } from './options';
import { compile, run } from './programs';

const options = parseOptions();
const env = {
  ICONV_NATIVE_BACKEND: options.js ? 'js' : 'native',
  ICONV_NATIVE_SIMD: options.simd ?? process.env.ICONV_NATIVE_SIMD,
  // Node's own vector code must not use what such a processor would lack.
  ...(options.simd === 'avx2' && { SIMDUTF_FORCE_IMPLEMENTATION: 'haswell' }),
  BENCH_PACKAGE: resolve(options.package ?? ROOT),
};

compile({
  main: 'main.ts',
  job: 'jobs/process.ts',
  worker: 'harness/worker.ts',
  scenario: 'scenarios/main.ts',
});
run('main', env, options.newest ? fetchNode(NEWEST_NODE) : process.execPath);
