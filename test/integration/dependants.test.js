// Packages that depend on iconv-lite, unchanged, with ours put in its place and with the original.

const fs = require('node:fs');
const { join } = require('node:path');
const { ROOT, run, temporaryFolder } = require('../support/processes');
const { createProject, fromTarball } = require('./project');

const DEPENDANTS = {
  'body-parser': '2.4.0',
  encoding: '0.1.13',
  express: '5.3.0',
  libmime: '5.6.5',
  mailparser: '3.15.2',
  mysql2: '3.27.0',
};

const parent = temporaryFolder();
const [control, lite, full] = [
  '0.7.3',
  fromTarball('iconv-native-lite'),
  fromTarball('iconv-native'),
].map((spec) =>
  createProject(parent, {
    dependencies: { ...DEPENDANTS, 'iconv-lite': spec },
    overrides: { 'iconv-lite': '$iconv-lite' },
  }),
);

beforeAll(() => [control, lite, full].forEach((project) => project.npm('install')));

/** What a function that closes over nothing gives in the project. */
function observe(project, main, backend = 'native') {
  const source = `Promise.resolve((${main})()).then((result) => console.log(JSON.stringify(result)))`;
  return JSON.parse(
    project.run(process.execPath, ['-e', source], { ICONV_NATIVE_BACKEND: backend }),
  );
}

/** `known` shows that the control itself got as far as iconv-lite. */
function expectAsControl(projects, main, known) {
  const expected = observe(control, main);
  expect(expected).toEqual(known);
  for (const project of projects)
    for (const backend of ['native', 'js'])
      expect(observe(project, main, backend)).toEqual(expected);
}

test('every one of them gets the override', () => {
  function main() {
    const { createRequire } = require('node:module');
    const from = (name) =>
      createRequire(require.resolve(name))('iconv-lite').backend?.name ?? 'original';
    return [
      ...new Set(
        ['body-parser', 'raw-body', 'encoding', 'libmime', 'mailparser', 'mysql2'].map(from),
      ),
    ];
  }
  expect([
    observe(control, main),
    observe(lite, main),
    observe(full, main),
    observe(lite, main, 'js'),
  ]).toEqual([['original'], ['native'], ['native'], ['js']]);
});

describe('with either package', () => {
  const expectAlike = (main, known) => expectAsControl([lite, full], main, known);

  test('body-parser takes a mock request of string chunks', () => {
    function main() {
      const request = require('node:stream').Readable.from(['{"a":"é', '山"}']);
      request.headers = { 'content-type': 'application/json', 'transfer-encoding': 'chunked' };
      return new Promise((resolve) =>
        require('body-parser').json()(request, {}, (error) =>
          resolve(error?.message ?? request.body),
        ),
      );
    }
    expectAlike(main, { a: 'é山' });
  });

  test('encoding converts', () => {
    const main = () =>
      require('encoding').convert(Buffer.from('e4e0', 'hex'), 'KOI8-R', 'win1251').toString('hex');
    expectAlike(main, 'c4c1');
  });

  test("mysql2's kept decoders keep a leading U+FEFF after the first value", () => {
    function main() {
      const { decode, encode } = require('./node_modules/mysql2/lib/parsers/string.js');
      const row = Buffer.from('00c9bdefbbbfeda0bdedb880', 'hex');
      const twice = (...args) => [decode(row, ...args), decode(row, ...args)];
      return [
        ...twice('gbk', 1, 3),
        ...twice('cesu8', 3, 12),
        encode('😀', 'cesu8').toString('hex'),
      ];
    }
    expectAlike(main, ['山', '山', '😀', '\ufeff😀', 'eda0bdedb880']);
  });

  test('libmime refuses UTF-7 by any name', () => {
    function main() {
      const labels = ['utf-7', 'UTF7', 'unicode-1-1-utf-7', 'csUnicode11UTF7'];
      const decode = (word) => require('libmime').decodeWords(word);
      return [
        decode('=?koi8-r?Q?=C4=C1?='),
        ...labels.map((label) => decode(`=?${label}?Q?+ADw-b+AD4-?=`)),
      ];
    }
    expectAlike(main, ['да', ...Array(4).fill('+ADw-b+AD4-')]);
  });

  test('deep imports work with and without .js', () => {
    function main() {
      const same = (...paths) =>
        new Set(paths.map((path) => require(`iconv-lite${path}`))).size === 1;
      const iconv = require('iconv-lite');
      require('iconv-lite/encodings').mine = 'cp866';
      return [
        same('', '/lib', '/lib/index', '/lib/index.js'),
        same('/encodings', '/encodings/index', '/encodings/index.js'),
        same('/lib/streams', '/lib/streams.js'),
        Object.keys(require('iconv-lite/lib/streams')(require('node:stream'))).sort(),
        iconv.decode(Buffer.of(0xa4), 'mine'),
        typeof require('iconv-lite/package.json').version,
      ];
    }
    expectAlike(main, [
      true,
      true,
      true,
      ['IconvLiteDecoderStream', 'IconvLiteEncoderStream'],
      'д',
      'string',
    ]);
  });

  test.each([
    ['iconv-lite', control],
    ['iconv-native-lite', lite],
    ['iconv-native', full],
  ])("jest's /encodings line lets %s convert after a test has ended", (_name, project) => {
    fs.writeFileSync(
      project.path('late.test.js'),
      `require('iconv-lite/encodings');
      const iconv = require('iconv-lite');
      const { writeFileSync } = require('node:fs');
      const { Worker } = require('node:worker_threads');
      const bytes = Buffer.from('+AOk-');
      test('has loaded', () => expect(iconv.encodingExists('cesu8')).toBe(true));
      afterAll(() => void new Worker('setTimeout(() => {}, 500)', { eval: true }).on('exit', () => {
        writeFileSync('late.txt', iconv.encode(iconv.decode(bytes, 'utf7'), 'cesu8'));
      }));`,
    );
    const jest = join(ROOT, 'node_modules', '.bin', 'jest');
    const { status, stderr } = run(jest, ['-i', '--config', '{"transform":{}}'], {
      cwd: project.path(),
    });
    expect([status, stderr]).toEqual([0, expect.not.stringContaining('Error')]);
    expect(fs.readFileSync(project.path('late.txt'), 'utf8')).toBe('é');
  });
});

describe('with iconv-native-lite', () => {
  test('express reads the same charsets, and refuses the same', () => {
    async function main() {
      const express = require('express');
      const app = express().set('env', 'test').use(express.text(), express.json());
      app.post('/', (request, response) => response.send(request.body));
      const server = app.listen(0, '127.0.0.1');
      await require('node:events').once(server, 'listening');
      const answers = [];
      for (const [type, body] of [
        ['text/plain; charset=shift_jis', Buffer.from('8e5290ec', 'hex')],
        ['text/plain; charset=windows-1251', Buffer.from('e4e0', 'hex')],
        ['application/json; charset=utf-16', Buffer.from('\ufeff["é"]', 'utf16le')],
        ['text/plain; charset=unheard-of', 'a'],
        ['text/plain; charset=ibm037', Buffer.of(0x81)],
      ]) {
        const response = await fetch(`http://127.0.0.1:${server.address().port}`, {
          method: 'POST',
          headers: { 'content-type': type },
          body,
        });
        answers.push(response.ok ? await response.text() : response.status);
      }
      server.close();
      return answers;
    }
    expectAsControl([lite], main, ['山川', 'да', '["é"]', 415, 415]);
    expect(observe(full, main)).toEqual(['山川', 'да', '["é"]', 415, 'a']);
  });

  test('mailparser leaves alone the charsets that iconv-lite lacks', () => {
    function main() {
      const read = async ([charset, body]) => {
        const mail = Buffer.from(
          `Content-Type: text/plain; charset=${charset}\r\n\r\n${body}`,
          'latin1',
        );
        return (await require('mailparser').simpleParser(mail)).text;
      };
      return Promise.all(
        [
          ['koi8-r', '\xc4\xc1'],
          ['csUnicode11UTF7', '+ADw-b+AD4-'],
          ['java', '\\u003cb\\u003e'],
          ['unicode', 'plain text'],
        ].map(read),
      );
    }
    expectAsControl([lite], main, ['да', '+ADw-b+AD4-', '\\u003cb\\u003e', 'plain text']);
    expect(observe(full, main)[2]).toBe('<b>');
  });

  test("iconv-lite's files can be reached by their paths", () => {
    function main() {
      const at = (path) => require(`./node_modules/iconv-lite/${path}`);
      return [
        at('lib') === require('iconv-lite'),
        at('encodings') === require('iconv-lite/encodings'),
        at('lib/streams') === require('iconv-lite/lib/streams'),
        require('node:fs').existsSync('node_modules/iconv-lite/lib/index.d.ts'),
      ];
    }
    expectAsControl([lite], main, [true, true, true, true]);
  });
});
