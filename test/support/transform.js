// Compiles a module for jest. TypeScript's CommonJS exports are plain properties. Those of swc and
// esbuild are getters, which make the JS backend's loops up to ten times slower in jest's sandbox.

const { createHash } = require('node:crypto');
const { version } = require('typescript/package.json');

const COMPILER_OPTIONS = {
  module: 'commonjs',
  target: 'es2023',
  inlineSourceMap: true,
  inlineSources: true,
};

exports.process = (source, fileName) => ({
  code: require('typescript').transpileModule(source, {
    fileName,
    compilerOptions: COMPILER_OPTIONS,
  }).outputText,
});

/** Jest's own key would have each backend's project compile every module again. */
exports.getCacheKey = (source, fileName) =>
  createHash('sha1')
    .update(JSON.stringify([version, COMPILER_OPTIONS, fileName, source]))
    .digest('hex');
