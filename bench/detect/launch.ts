// Usage: npm run bench:detect -- [--speed | --accuracy] [--tuning] [--alone]
//
// --tuning takes the sources that the detector's constants were chosen on, in place of those held
// out. --alone leaves out the peers. It needs Debian's apt-get for the text, and a compiler for ced.

import { execFileSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../../scripts/downloads';
import { compile, run } from '../programs';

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
compile({ detect: 'detect/main.ts' });
run('detect');
