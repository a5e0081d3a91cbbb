const { mkdtempSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { outputOf } = require('../support/processes');

const TARBALLS = JSON.parse(process.env.TARBALLS);

/** A dependency on one of the two packages. */
const fromTarball = (name) => `file:${TARBALLS[name]}`;

/** Someone else's project, in a new folder under `parent`. */
function createProject(parent, manifest, files = {}) {
  const cwd = mkdtempSync(join(parent, 'project-'));
  for (const [name, contents] of Object.entries({
    'package.json': JSON.stringify(manifest),
    ...files,
  })) {
    writeFileSync(join(cwd, name), contents);
  }
  return {
    path: (...parts) => join(cwd, ...parts),
    run: (program, args, env) => outputOf(program, args, { cwd, env }),
    npm: (...args) =>
      outputOf('npm', [...args, '--prefer-offline', '--no-audit', '--no-fund'], { cwd }),
    node: (...args) => outputOf(process.execPath, args, { cwd }),
  };
}

module.exports = { TARBALLS, createProject, fromTarball };
