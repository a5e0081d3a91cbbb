import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, ROOT, run } from './downloads';

/** Packs what is built now. Returns a project that has it in node_modules. */
export function packAndUnpack(): string {
  const project = join(CACHE, 'packed');
  rmSync(project, { recursive: true, force: true });
  const installed = join(project, 'node_modules', 'iconv-native');
  mkdirSync(installed, { recursive: true });
  const printed = run('npm', ['pack', '--silent', '--pack-destination', project]);
  const tarball = join(project, printed.split('\n').at(-1) ?? '');
  run('tar', ['-xzf', tarball, '-C', installed, '--strip-components=1']);
  const dependency = join('node_modules', 'node-gyp-build');
  cpSync(join(ROOT, dependency), join(project, dependency), { recursive: true });
  // Without one of its own, the name would lead back to this repository.
  writeFileSync(join(project, 'package.json'), '{}');
  return project;
}
