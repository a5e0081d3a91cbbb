// What all of the test files share: the tarballs, the heavy tools and the conformance vectors.

const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { outputOf, ROOT } = require('../support/processes');
const { installTools } = require('./tools');

module.exports = () => {
  // From a subfolder, to show that the path is taken from where npm was run.
  const args = ['run', '--silent', 'pack', '--', join('..', '.cache', 'tarballs')];
  const [full, lite] = outputOf('npm', args, { cwd: join(ROOT, 'test') }).split('\n');
  process.env.TARBALLS = JSON.stringify({ 'iconv-native': full, 'iconv-native-lite': lite });

  installTools();

  process.env.VECTORS = join(ROOT, '.cache', 'vectors.json');
  writeFileSync(process.env.VECTORS, outputOf(process.execPath, ['test/conformance/vectors.js']));
};
