const { mkdirSync } = require('node:fs');
const { join } = require('node:path');
const { outputOf, ROOT } = require('../support/processes');

module.exports = () => {
  const folder = join(ROOT, '.cache');
  mkdirSync(folder, { recursive: true });
  process.env.TARBALL = join(
    folder,
    outputOf('npm', ['pack', '--silent', '--pack-destination', folder]).split('\n').at(-1),
  );
};
