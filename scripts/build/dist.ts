// Builds dist/.

import { execFileSync } from 'node:child_process';
import { appendFileSync, chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { ROOT } from '../downloads';
import { MODULES, writeBundle } from './bundle';
import type { Bundle } from './bundle';

const load = createRequire(__filename);

export const DIST = join(ROOT, 'dist');

const LIBRARIES = ['index', 'whatwg', 'pdf', 'unicode', 'encodings', 'streams'];

function rewrite(file: string, change: (text: string) => string): void {
  writeFileSync(file, change(readFileSync(file, 'utf8')));
}

/** Writes the modules for the bundler, and the declarations. */
function compile(): void {
  const compiler = load.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [compiler, '-p', 'tsconfig.build.json'], { cwd: ROOT, stdio: 'inherit' });
  const types = join(DIST, 'types');
  for (const file of readdirSync(types, { recursive: true, encoding: 'utf8' })) {
    // A user's compiler refuses this mark, unless its target is ES2015 or later.
    if (file.endsWith('.d.ts')) rewrite(join(types, file), (text) => text.replace(/^ *#private;\n/gm, ''));
  }
}

/** Node reads from this line the names that an ES module may import. */
export function declareNames(file: string, api: object): void {
  appendFileSync(file, `0 && (module.exports = { ${Object.keys(api).join(', ')} });\n`);
}

/** For Node, and for browsers. */
export async function writeBothBundles(bundle: Omit<Bundle, 'isForBrowsers'>, nodeOnly: Bundle['entries'] = {}): Promise<object> {
  await writeBundle({ ...bundle, isForBrowsers: true });
  await writeBundle({ ...bundle, entries: { ...bundle.entries, ...nodeOnly }, isForBrowsers: false });
  process.env.ICONV_NATIVE_BACKEND = 'js';
  const main = join(bundle.folder, 'index.js');
  const api = load(main) as object;
  declareNames(main, api);
  return api;
}

export async function buildDist(): Promise<void> {
  for (const folder of [DIST, dirname(MODULES)]) rmSync(folder, { recursive: true, force: true });
  compile();
  const entries = Object.fromEntries(LIBRARIES.map((name) => [name, name]));
  await writeBothBundles({ packageName: 'iconv-native', folder: DIST, entries, isForOldTools: false, substitutes: {} }, { cli: 'cli' });
  rewrite(join(DIST, 'cli.js'), (text) => `#!/usr/bin/env node\n${text}`);
  chmodSync(join(DIST, 'cli.js'), 0o755);
}

if (require.main === module) void buildDist();
