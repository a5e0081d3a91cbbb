// Packages that depend on iconv-lite, unchanged, with this one put in its place.

const { temporaryFolder } = require('../support/processes');
const { createProject, FROM_TARBALL } = require('./project');

const project = createProject(temporaryFolder(), {
  dependencies: { express: '5', encoding: '0.1.13', mysql2: '3', 'iconv-lite': FROM_TARBALL },
  overrides: { 'iconv-lite': '$iconv-lite' },
});
const inProject = (main) => project.node('-e', `(${main})()`);

beforeAll(() => project.npm('install'));

test('every one of them gets this package', () => {
  function main() {
    const { createRequire } = require('node:module');
    const from = (name) => createRequire(require.resolve(name))('iconv-lite').backend.name;
    console.log(...new Set(['body-parser', 'raw-body', 'encoding', 'mysql2'].map(from)));
  }
  expect(inProject(main)).toBe(process.env.ICONV_NATIVE_BACKEND);
});

test('express reads requests that are not UTF-8', () => {
  function main() {
    const express = require('express');
    const app = express().set('env', 'test').use(express.text(), express.json());
    app.post('/', (request, response) => response.send(request.body));
    const server = app.listen(0, '127.0.0.1', async () => {
      for (const [type, body] of [
        ['text/plain; charset=shift_jis', Buffer.from('8e5290ec', 'hex')],
        ['text/plain; charset=windows-1251', Buffer.from('e4e0', 'hex')],
        ['application/json; charset=utf-16', Buffer.from('\ufeff["é"]', 'utf16le')],
        ['text/plain; charset=unheard-of', 'a'],
      ]) {
        const response = await fetch(`http://127.0.0.1:${server.address().port}`, {
          method: 'POST',
          headers: { 'content-type': type },
          body,
        });
        console.log(response.ok ? await response.text() : String(response.status));
      }
      server.close();
    });
  }
  expect(inProject(main).split('\n')).toEqual(['山川', 'да', '["é"]', '415']);
});

test('encoding converts', () => {
  const main = () =>
    console.log(
      require('encoding').convert(Buffer.from('e4e0', 'hex'), 'KOI8-R', 'win1251').toString('hex'),
    );
  expect(inProject(main)).toBe('c4c1');
});

test("mysql2's string codec decodes and encodes", () => {
  function main() {
    const { decode, encode } = require('./node_modules/mysql2/lib/parsers/string.js');
    const row = Buffer.from('00c9bdeda0bdedb880', 'hex');
    console.log(
      decode(row, 'gbk', 1, 3),
      decode(row, 'gbk', 1, 3),
      decode(row, 'cesu8', 3, 9),
      encode('😀', 'cesu8').toString('hex'),
    );
  }
  expect(inProject(main)).toBe('山 山 😀 eda0bdedb880');
});
