// Lays out iconv-native-lite, from the modules that were compiled for dist/ and the same binaries.

import { copyFileSync, cpSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { LiteApi } from '../../lib/faces/iconv-lite/api';
import full from '../../package.json';
import { CACHE, ROOT } from '../downloads';
import { LITE_ENTRIES, resolutionFields } from './entry-points';
import { writePackageCode } from './package-code';

const NAME = 'iconv-native-lite';

const MANIFEST = {
  name: NAME,
  version: full.version,
  description: "iconv-lite's API and encodings on native code, for use as an override",
  keywords: ['iconv', 'iconv-lite', 'encoding', 'charset'],
  license: full.license,
  type: full.type,
  engines: full.engines,
  ...resolutionFields(LITE_ENTRIES),
  dependencies: full.dependencies,
};

/** The type is generated for the full package. */
function dropOtherLabelsFromType(folder: string): void {
  const { encodingExists } = createRequire(__filename)(join(folder, 'lib')) as LiteApi;
  const file = join(folder, 'dist', 'types', 'tables', 'label-type.d.ts');
  const labels = readFileSync(file, 'utf8').match(/"[^"]+"/g) ?? [];
  const own = labels.filter((label) => encodingExists(label.slice(1, -1)));
  writeFileSync(file, `export type KnownLabel = ${own.join(' | ')};\n`);
}

/** Returns its folder. */
export async function buildLite(): Promise<string> {
  const folder = join(CACHE, NAME);
  rmSync(folder, { recursive: true, force: true });
  await writePackageCode({
    packageName: NAME,
    folder,
    entries: LITE_ENTRIES,
    isForOldTools: true,
    substitutes: {
      'faces/own/api': 'faces/iconv-lite/api',
      'host/browser/buffer-class': 'host/browser/buffer-polyfill',
    },
  });
  cpSync(join(ROOT, 'prebuilds'), join(folder, 'prebuilds'), {
    recursive: true,
    filter: (path) => path.endsWith('.node') || statSync(path).isDirectory(),
  });
  copyFileSync(join(ROOT, 'LICENSE'), join(folder, 'LICENSE'));
  copyFileSync(join(__dirname, 'lite-readme.md'), join(folder, 'README.md'));
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(MANIFEST, undefined, 2)}\n`);
  dropOtherLabelsFromType(folder);
  return folder;
}
