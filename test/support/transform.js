// Compiles a module for jest. TypeScript's CommonJS exports are plain properties. Those of swc and
// esbuild are getters, which make the JS backend's loops up to ten times slower in jest's sandbox.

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
