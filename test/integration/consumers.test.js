// The installed package as other tools meet it: module systems, compilers, bundlers and test runners.

const fs = require('node:fs');
const { join } = require('node:path');
const { promisify } = require('node:util');
const { outputOf, ROOT, temporaryFolder } = require('../support/processes');
const { createProject, FROM_TARBALL } = require('./project');

const BACKEND = process.env.ICONV_NATIVE_BACKEND;
const tool = (name) => join(ROOT, 'node_modules', '.bin', name);

/** Compiles against iconv-lite's typings. */
const LITE_USER = `
  import iconv from 'NAME';
  import * as all from 'NAME';
  import { decode, encodingExists, type Codec, type DecodeOptions, type Encoding } from 'NAME';
  import { Transform } from 'node:stream';
  const label: Encoding = process.argv[2];
  const options: DecodeOptions & iconv.Iconv.DecodeOptions = { stripBOM: false, defaultEncoding: 'utf16be' };
  const text: string = decode(new Uint8Array(1), 'win1251', options) + all.fromEncoding(Buffer.of(), label);
  const bytes: Buffer = iconv.encode(text, 'any string', { addBOM: true } satisfies iconv.EncodeOptions);
  const streams: NodeJS.ReadWriteStream[] = [iconv.decodeStream(label), iconv.encodeStream(label)];
  const codec: Codec = iconv.getCodec(label);
  const decoder: iconv.DecoderStream = new codec.decoder({}, codec);
  const ends: [string | undefined, Buffer | undefined] = [decoder.end(), iconv.getEncoder(label).end()];
  const mock: iconv.DecoderStream = { write: (chunk: Buffer) => chunk.toString(), end: () => undefined };
  if (encodingExists(text) && iconv.supportsStreams) iconv.enableStreamingAPI({ Transform });
  iconv.defaultCharUnicode = iconv.defaultCharSingleByte = iconv._canonicalizeEncoding(label);
  iconv.skipDecodeWarning = iconv.encodings !== null && 'utf8' in iconv._codecDataCache;
  export { bytes, streams, ends, mock };
`;

const NEW_USER = `
  import { CodecError, Iconv, convertAsync } from 'iconv-native';
  import { readTextString } from 'iconv-native/pdf';
  import { utf8, utf16 } from 'iconv-native/unicode';
  import { TextDecoder } from 'iconv-native/whatwg';
  const converter: Iconv = new Iconv('utf8', 'latin1');
  process.stdin.pipe(converter).pipe(Iconv('latin1', 'utf8'));
  export const later: Promise<Buffer> = convertAsync(new ArrayBuffer(1), 'gbk', 'utf-8', { errors: (fault: CodecError) => fault.kind });
  export const units: Uint16Array = utf8.convert(converter.convert('a'), utf16);
  export const text: string = readTextString(units).text + new TextDecoder().decode(units);
  // @ts-expect-error There is no such mode.
  readTextString(units, { errors: 'skip' });
`;

const project = createProject(
  temporaryFolder(),
  { dependencies: { 'iconv-native': FROM_TARBALL, 'iconv-lite': '0.7.3', '@types/node': '20' } },
  {
    'service.js': `const iconv = require('iconv-native');
      const { TextDecoder } = require('iconv-native/whatwg');
      console.log(iconv.backend.name, iconv.decode(Buffer.of(0xc9, 0xbd), 'gbk'), new TextDecoder('sjis').decode(Buffer.of(0x90, 0xec)));`,
    'modules.mjs': `import iconv, { decode, CodecError } from 'iconv-native';
      import { parseString } from 'iconv-native/pdf';
      import { utf8 } from 'iconv-native/unicode';
      import { TextDecoder } from 'iconv-native/whatwg';
      import { createRequire } from 'node:module';
      createRequire(import.meta.url)('iconv-native').defaultCharUnicode = '#';
      try { parseString('('); } catch (error) {
        console.log(iconv.defaultCharUnicode, decode(Buffer.of(0xff), 'gbk'), error instanceof CodecError, utf8.count(Buffer.of(1)), TextDecoder.name);
      }`,
    'late.test.js': `const iconv = require('iconv-native');
      test('converts', () => expect([iconv.backend.name, iconv.decode(Uint8Array.of(0xc9, 0xbd), 'gbk')]).toEqual(['${BACKEND}', '山']));
      const { Worker } = require('node:worker_threads');
      const { writeFileSync } = require('node:fs');
      const bytes = Buffer.of(0xe4, 0xe0);
      // This runs after jest has taken the test's environment down.
      afterAll(() => void new Worker('setTimeout(() => {}, 500)', { eval: true }).on('exit', () => {
        writeFileSync('late.txt', iconv.encode(iconv.decode(bytes, 'cp1251'), 'utf8'));
      }));`,
    'theirs.ts': LITE_USER.replaceAll('NAME', 'iconv-lite'),
    'ours.ts': LITE_USER.replaceAll('NAME', 'iconv-native'),
    'ours.mts': LITE_USER.replaceAll('NAME', 'iconv-native').replace(
      'all.fromEncoding',
      'all.decode',
    ),
    'new.mts': NEW_USER,
  },
);

beforeAll(() => project.npm('install'));

test('CommonJS, default and named imports share one state', () => {
  expect(project.node('modules.mjs')).toBe('# # true 1 TextDecoder');
});

test("what compiles against iconv-lite's typings compiles against ours", () => {
  const files = ['theirs.ts', 'ours.ts', 'ours.mts', 'new.mts'];
  expect(
    project.run(tool('tsc'), [
      '--strict',
      '--noEmit',
      '--module',
      'node16',
      '--target',
      'es2022',
      '--types',
      'node',
      ...files,
    ]),
  ).toBe('');
});

test('it works inside jest, also after the tests have ended', () => {
  project.run(tool('jest'), ['--runInBand', '--rootDir', '.']);
  expect(fs.readFileSync(project.path('late.txt'), 'utf8')).toBe('да');
});

const BUNDLERS = {
  async esbuild(outfile, external) {
    const options = {
      entryPoints: [project.path('service.js')],
      outfile,
      bundle: true,
      platform: 'node',
      external,
    };
    return (await require('esbuild').build(options)).warnings;
  },
  async webpack(outfile, external) {
    const statistics = await promisify(require('webpack'))({
      entry: project.path('service.js'),
      output: { path: join(outfile, '..'), filename: 'bundle.js' },
      mode: 'production',
      target: 'node',
      externalsType: 'commonjs',
      externals: external.length > 0 ? [/^iconv-native(\/|$)/] : [],
      optimization: { minimize: false },
    });
    return [...statistics.compilation.errors, ...statistics.compilation.warnings].map(String);
  },
};

describe.each(Object.entries(BUNDLERS))('a service bundled by %s', (name, bundle) => {
  const elsewhere = temporaryFolder();

  test('runs by itself, on the JS backend', async () => {
    const file = join(elsewhere, 'a', 'b', 'bundle.js');
    expect(await bundle(file, [])).toEqual([]);
    expect(outputOf(process.execPath, [file], { env: { ICONV_NATIVE_BACKEND: '' } })).toBe(
      'js 山 川',
    );
  });

  test('keeps its backend if the package is external', async () => {
    const file = project.path(name, 'bundle.js');
    expect(await bundle(file, ['iconv-native'])).toEqual([]);
    expect(project.node(file)).toBe(`${BACKEND} 山 川`);
  });
});
