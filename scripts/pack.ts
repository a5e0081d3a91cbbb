// Usage: npm run pack -- [folder]
// Writes the tarballs of both packages, and prints their paths.

import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildLite } from './build/lite';
import { ROOT, run } from './downloads';

async function pack(destination: string): Promise<void> {
  mkdirSync(destination, { recursive: true });
  for (const folder of [ROOT, await buildLite()]) {
    const printed = run('npm', ['pack', '--silent', '--pack-destination', destination], folder);
    console.log(join(destination, printed.split('\n').at(-1) ?? ''));
  }
}

// npm runs scripts in the package's folder, and says where it was started.
void pack(resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? '.'));
