// TextDecoder against @exodus/bytes, which passes the web-platform-tests.

const { readFileSync } = require('node:fs');
const { TextDecoder: Oracle } = require('@exodus/bytes/encoding.js');
const iconv = require('../../lib');
const { TextDecoder } = require('../../lib/whatwg');
const { expectSame, withoutStackTraces } = require('../support/compare');
const { seededRandom } = require('../support/random');
const { allSequences, damage, randomText } = require('../support/samples');

const ENCODINGS = readFileSync(
  require.resolve('../../scripts/tables/sources/whatwg-labels.txt'),
  'utf8',
)
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split(' '));
const NAMES = ENCODINGS.map(([name]) => name).filter((name) => name !== 'replacement');

const ANY = [0, 255];
const ALL_PAIRS = allSequences([ANY, ANY]);
const isMultiByte = (name) => /utf|gb|big5|euc|jis|2022/.test(name);

/** What each call returns, up to the first error. */
function trace(Class, name, options, chunks) {
  const decoder = new Class(name, options);
  const results = [];
  try {
    chunks.forEach((chunk, i) =>
      results.push(decoder.decode(chunk, { stream: i < chunks.length - 1 })),
    );
  } catch (error) {
    results.push(error.name);
  }
  // The oracle reports a bad lead byte of ISO-2022-JP one byte later than the standard does.
  if (name === 'iso-2022-jp')
    return results.at(-1) === 'TypeError' ? 'TypeError' : results.join('');
  return results.join('|');
}

function expectSameTrace(name, options, chunks) {
  expectSame(
    trace(TextDecoder, name, options, chunks),
    trace(Oracle, name, options, chunks),
    name,
    options,
    ...chunks,
  );
}

withoutStackTraces();

test('there are 40 encodings, and every label gives the right one', () => {
  expect(ENCODINGS).toHaveLength(40);
  for (const [name, ...aliases] of ENCODINGS) {
    for (const label of [name, ...aliases]) {
      expect(iconv.encodingExists(label)).toBe(true);
      const padded = `\t\n ${label.toUpperCase()}\f\r`;
      if (name === 'replacement') expect(() => new TextDecoder(padded)).toThrow(RangeError);
      else expect(new TextDecoder(padded).encoding).toBe(new Oracle(label).encoding);
    }
  }
});

describe.each(NAMES)('%s', (name) => {
  test('decodes every byte and pair of bytes', () => {
    for (let byte = 0; byte < 256; byte++)
      expectSameTrace(name, { fatal: byte % 2 === 0 }, [Buffer.of(byte)]);
    expectSameTrace(name, {}, [ALL_PAIRS]);
    if (!isMultiByte(name)) return;
    const [decoder, oracle] = [new TextDecoder(name), new Oracle(name)];
    for (let at = 0; at < ALL_PAIRS.length; at += 2) {
      const pair = ALL_PAIRS.subarray(at, at + 2);
      expectSame(decoder.decode(pair), oracle.decode(pair), name, pair);
    }
  });

  test('agrees call by call on random input in random chunks', () => {
    const random = seededRandom(6);
    for (let n = 0; n < (isMultiByte(name) ? 1500 : 30); n++) {
      const valid = iconv.encode(randomText(random, random.below(n % 20 ? 12 : 200)), name, {
        addBOM: n % 3 === 0,
      });
      const bytes = n % 4 ? damage(random, valid) : random.bytes(random.below(10));
      const options = { fatal: random.below(3) === 0, ignoreBOM: random.below(3) === 0 };
      expectSameTrace(name, options, [bytes]);
      expectSameTrace(name, options, [...random.chunks(bytes), Buffer.alloc(0)]);
    }
  });
});

test.each([
  ['euc-jp', [[0x8e, 0x8f], ANY, ANY]],
  [
    'gb18030',
    [
      [0x81, 0x91],
      [0x30, 0x39],
      [0x80, 0xff],
      [0x2f, 0x3a],
    ],
  ],
  [
    'gbk',
    [
      [0xe2, 0xe4],
      [0x30, 0x39],
      [0x80, 0xff],
      [0x2f, 0x3a],
    ],
  ],
  ['iso-2022-jp', [[0x1b, 0x1b], [0x24, 0x24], [0x42, 0x42], ANY, ANY]],
  ['iso-2022-jp', [[0x1b, 0x1b], [0x24, 0x28], [0x40, 0x4a], ANY]],
])('%s decodes its longer sequences', (name, ranges) => {
  expectSameTrace(name, {}, [allSequences(ranges, [0x20])]);
});

test('iso-2022-jp agrees on any order of its tokens', () => {
  const tokens = '\x1b \x1b(B \x1b(J \x1b(I \x1b$B \x1b$@ $ ( \x0e \n 0! 1 \\ \x80'.split(' ');
  const random = seededRandom(7);
  for (let n = 0; n < 5000; n++) {
    const bytes = Buffer.from(
      Array.from({ length: random.below(8) }, () => random.pick(tokens)).join(''),
      'latin1',
    );
    expectSameTrace('iso-2022-jp', { fatal: n % 5 === 0 }, [
      ...random.chunks(bytes),
      Buffer.alloc(0),
    ]);
  }
});

test.each(['0a', '20', '7f', '80'])(
  'iso-2022-jp refuses the lead byte %s without waiting for another',
  (byte) => {
    const bytes = Buffer.from(`1b2442${byte}`, 'hex');
    const decode = (fatal) =>
      new TextDecoder('iso-2022-jp', { fatal }).decode(bytes, { stream: true });
    expect(() => decode(true)).toThrow('offset 3');
    expect(decode(false)).toBe('\ufffd');
  },
);

test('labels that only the standard has work in decode and encode', () => {
  expect(iconv.decode(Buffer.of(0x41, 0x80), 'x-user-defined')).toBe('A\uf780');
  expect(iconv.encode('Ґ', 'x-mac-cyrillic')).toEqual(Buffer.of(0xa2));
  expect(iconv.decode(Buffer.from('any input'), 'replacement')).toBe('\ufffd');
  expect(iconv.decode(Buffer.alloc(0), 'replacement')).toBe('');
});
