// Usage: npm run bench:detect -- [--speed | --accuracy] [--tuning] [--alone]
//
// --tuning takes the sources that the detector's constants were chosen on, in place of those held
// out. --alone leaves out the peers. It needs Debian's apt-get for the text, and a compiler for ced.

import { execFileSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { CACHE, ROOT } from '../../scripts/downloads';

const PROGRAM = join(CACHE, 'bench', 'detect.js');

function ensureCed(): void {
  const folder = join(ROOT, 'node_modules', 'ced');
  if (existsSync(join(folder, 'build', 'Release', 'ced.node'))) return;
  const nodeGyp = join(ROOT, 'node_modules', 'node-gyp', 'bin', 'node-gyp.js');
  // node-gyp downloads Node's headers, unless it is pointed to those that came with Node.
  const prefix = dirname(dirname(realpathSync(process.execPath)));
  const headers = existsSync(join(prefix, 'include', 'node')) ? [`--nodedir=${prefix}`] : [];
  execFileSync(process.execPath, [nodeGyp, 'rebuild', '--loglevel=error', ...headers], {
    cwd: folder,
    stdio: ['ignore', 2, 2],
  });
}

ensureCed();
// Compiled ahead, so that no loader has a hand in how the contenders run.
buildSync({
  entryPoints: [join(__dirname, 'main.ts')],
  outfile: PROGRAM,
  bundle: true,
  platform: 'node',
  packages: 'external',
});
const env = { ICONV_NATIVE_BACKEND: 'native', ...process.env };
execFileSync(process.execPath, [PROGRAM, ...process.argv.slice(2)], {
  cwd: ROOT,
  env,
  stdio: 'inherit',
});
