// Builds dist/. Loading one file is several times faster than loading each module, so all entry
// points share one bundle, in which a module is evaluated only when an entry point needs it.

import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

const ROOT = join(__dirname, '..');
const DIST = join(ROOT, 'dist');
const LIBRARIES = ['index', 'whatwg', 'pdf', 'unicode'];
const load = createRequire(__filename);

function writeBundle(): void {
  const entries = [...LIBRARIES, 'cli'].map(
    (name) => `exports.${name} = () => require('./lib/${name}');`,
  );
  buildSync({
    stdin: { contents: entries.join('\n'), resolveDir: ROOT },
    outfile: join(DIST, 'shared', 'bundle.js'),
    absWorkingDir: ROOT,
    bundle: true,
    platform: 'node',
    target: 'node20',
    packages: 'external',
    external: ['./multi-byte/*'],
    banner: { js: "'use strict';" },
    logLevel: 'error',
  });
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

function writeEntryPoints(): void {
  process.env.ICONV_NATIVE_BACKEND = 'js';
  const bundle = load(join(DIST, 'shared', 'bundle.js')) as Record<string, () => object>;
  for (const name of LIBRARIES) {
    const names = Object.keys(bundle[name]()).join(', ');
    const lines = [
      "'use strict';",
      `module.exports = require('./shared/bundle.js').${name}();`,
      '// Never run: Node reads from it the names that an ES module may import.',
      `0 && (module.exports = { ${names} });`,
    ];
    writeFileSync(join(DIST, `${name}.js`), `${lines.join('\n')}\n`);
  }
  writeFileSync(
    join(DIST, 'cli.js'),
    "#!/usr/bin/env node\nrequire('./shared/bundle.js').cli();\n",
  );
  chmodSync(join(DIST, 'cli.js'), 0o755);
}

function writeTypes(): void {
  const compiler = load.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [compiler, '-p', 'tsconfig.build.json'], {
    cwd: ROOT,
    stdio: 'inherit',
  });
}

rmSync(DIST, { recursive: true, force: true });
writeBundle();
copyLargeTables();
writeEntryPoints();
writeTypes();
