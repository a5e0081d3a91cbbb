const fs = require('node:fs');
const { join } = require('node:path');
const { outputOf, ROOT, temporaryFolder } = require('../support/processes');
const { createProject, FROM_TARBALL } = require('./project');

const parent = temporaryFolder();
const MANIFEST = { dependencies: { 'iconv-native': FROM_TARBALL } };
const PROBE =
  "const { backend, decode } = require('iconv-native'); backend.name + decode(Buffer.of(0xc9, 0xbd), 'gbk')";
const NO_COMPILER = { CC: 'false', CXX: 'false' };

const probe = (project) =>
  project.run(process.execPath, ['-p', PROBE], { ICONV_NATIVE_BACKEND: '' });

test('the tarball is small, and has nothing to build or run on install', () => {
  expect(fs.statSync(process.env.TARBALL).size).toBeLessThanOrEqual(3 << 20);
  const files = outputOf('tar', ['-tzf', process.env.TARBALL]).split('\n');
  expect(
    files.filter(
      (file) =>
        !/^package\/(dist\/.*\.(js|json|ts)|prebuilds\/.*(\.node|README\.md)|README\.md|LICENSE|package\.json)$/.test(
          file,
        ),
    ),
  ).toEqual([]);
  const { scripts } = JSON.parse(
    outputOf('tar', ['-xzOf', process.env.TARBALL, 'package/package.json']),
  );
  expect(Object.keys(scripts).filter((name) => name.endsWith('install'))).toEqual([]);
});

test('it passes publint and attw', () => {
  expect(outputOf('npx', ['publint', 'run', '--strict', process.env.TARBALL])).not.toMatch(
    /Errors|Warnings/,
  );
  expect(outputOf('npx', ['attw', process.env.TARBALL])).toContain('No problems found');
});

test('it loads native code after npm install --ignore-scripts and npm ci, and works without prebuilds/', () => {
  const project = createProject(parent, MANIFEST, { 'input.txt': Buffer.of(0xe9) });
  project.npm('install', '--ignore-scripts');
  expect(probe(project)).toBe('native山');
  project.run('npm', ['ci', '--prefer-offline'], NO_COMPILER);
  expect(probe(project)).toBe('native山');
  expect(project.run('npx', ['iconv-native', '-f', 'latin1', 'input.txt'])).toBe('é');
  fs.rmSync(project.path('node_modules/iconv-native/prebuilds'), { recursive: true });
  expect(probe(project)).toBe('js山');
});

test('it loads native code under pnpm', () => {
  const project = createProject(parent, MANIFEST);
  project.run('npx', ['--yes', 'pnpm@10', 'install']);
  expect(probe(project)).toBe('native山');
});

test.each([
  ['a compiler', {}, 'native山'],
  ['no compiler', NO_COMPILER, 'js山'],
])('an install from a git URL works with %s', (_name, env, expected) => {
  const project = createProject(parent, {
    dependencies: { 'iconv-native': `git+file://${join(ROOT, '.git')}` },
  });
  project.run('npm', ['install', '--prefer-offline'], env);
  expect(probe(project)).toBe(expected);
});
