import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CACHE, ROOT, run } from './downloads';

/** Packs what is built now. Returns a project that has both packages in node_modules. */
export function packAndUnpack(): string {
  const project = join(CACHE, 'packed');
  rmSync(project, { recursive: true, force: true });
  for (const tarball of run('npm', ['run', '--silent', 'pack', '--', project]).split('\n')) {
    const installed = join(project, 'node_modules', basename(tarball).replace(/-\d.*/, ''));
    mkdirSync(installed, { recursive: true });
    run('tar', ['-xzf', tarball, '-C', installed, '--strip-components=1']);
  }
  const dependency = join('node_modules', 'node-gyp-build');
  cpSync(join(ROOT, dependency), join(project, dependency), { recursive: true });
  // Without one of its own, the name would lead back to this repository.
  writeFileSync(join(project, 'package.json'), '{ "type": "commonjs" }');
  return project;
}
