// All of a package's code: for Node, for browsers, and for the type checker.

import { appendFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { writeBundle } from './bundle';
import type { Bundle } from './bundle';
import { writeDeclarations } from './declarations';
import { fileFor } from './entry-points';
import type { EntryPoint } from './entry-points';

/** Node reads from this line the names that an ES module may import. */
function declareNames(file: string): void {
  const api = createRequire(__filename)(file) as object;
  appendFileSync(
    file,
    `0 && (module.exports = { ${Object.getOwnPropertyNames(api).join(', ')} });\n`,
  );
}

export async function writePackageCode(
  bundle: Omit<Bundle, 'isForBrowsers'>,
  commands: readonly EntryPoint[] = [],
): Promise<void> {
  await writeBundle({ ...bundle, isForBrowsers: true });
  await writeBundle({ ...bundle, entries: [...bundle.entries, ...commands], isForBrowsers: false });
  writeDeclarations(bundle);
  // There may be no binary yet.
  process.env.ICONV_NATIVE_BACKEND = 'js';
  declareNames(join(bundle.folder, fileFor(bundle.entries[0], false)));
}
