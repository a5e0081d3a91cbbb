// Builds dist/. Loading one file is several times faster than loading each module, so all that the
// main entry point needs is in one, which the others share.

import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync, transformSync } from 'esbuild';

const ROOT = join(__dirname, '..');
const DIST = join(ROOT, 'dist');
const CORE = './shared/core.js';
const OTHER_ENTRY_POINTS = ['whatwg', 'pdf', 'unicode', 'cli'];
const load = createRequire(__filename);

/** Where every entry point includes the main one, code splitting leaves that in a single chunk. */
function bundle(): Map<string, string> {
  const stubs = join(DIST, 'stubs');
  mkdirSync(stubs, { recursive: true });
  const stub = (name: string, contents: string): string => {
    writeFileSync(join(stubs, `${name}.mjs`), contents);
    return join(stubs, `${name}.mjs`);
  };
  // lib/index.ts adds only types, and its `export =` would make esbuild wrap every module.
  const entryPoints = [
    stub('index', "export { api } from '../../lib/faces/main';"),
    ...OTHER_ENTRY_POINTS.map((name) =>
      stub(name, `import '../../lib/faces/main'; export * from '../../lib/${name}';`),
    ),
  ];
  const { outputFiles } = buildSync({
    entryPoints,
    outdir: DIST,
    chunkNames: 'shared/core',
    absWorkingDir: ROOT,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    external: ['./multi-byte/*'],
    write: false,
  });
  rmSync(stubs, { recursive: true });
  return new Map(outputFiles.map(({ path, text }) => [path, text]));
}

function toCommonJs(module: string): string {
  // Bundlers must be able to see what is required. The global Buffer is an accessor, and slow.
  const source = module.replace(/\b__require\(/g, 'require(');
  const banner = "'use strict';\nconst { Buffer } = require('node:buffer');";
  return transformSync(source, { format: 'cjs', platform: 'node', treeShaking: true, banner }).code;
}

function writeModules(): void {
  mkdirSync(join(DIST, 'shared'), { recursive: true });
  for (const [path, text] of bundle()) writeFileSync(path, toCommonJs(text));

  process.env.ICONV_NATIVE_BACKEND = 'js';
  const names = Object.keys((load(join(DIST, CORE)) as { api: object }).api);
  const index = [
    "'use strict';",
    `module.exports = require('${CORE}').api;`,
    '// Never run: Node reads from it the names that an ES module may import.',
    `0 && (module.exports = { ${names.join(', ')} });`,
  ];
  writeFileSync(join(DIST, 'index.js'), `${index.join('\n')}\n`);

  const command = join(DIST, 'cli.js');
  writeFileSync(command, `#!/usr/bin/env node\n${readFileSync(command, 'utf8')}`);
  chmodSync(command, 0o755);
}

function copyLargeTables(): void {
  const [from, to] = [
    join(ROOT, 'lib', 'tables', 'multi-byte'),
    join(DIST, 'shared', 'multi-byte'),
  ];
  mkdirSync(to);
  for (const file of readdirSync(from)) {
    writeFileSync(
      join(to, file),
      JSON.stringify(JSON.parse(readFileSync(join(from, file), 'utf8'))),
    );
  }
}

function writeTypes(): void {
  const compiler = load.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [compiler, '-p', 'tsconfig.build.json'], {
    cwd: ROOT,
    stdio: 'inherit',
  });
}

rmSync(DIST, { recursive: true, force: true });
writeModules();
copyLargeTables();
writeTypes();
