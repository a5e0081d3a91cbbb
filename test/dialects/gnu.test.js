// `Iconv` against node-iconv itself, and each intended difference.

const { readFileSync } = require('node:fs');
const { Iconv: Oracle } = require('iconv');
const iconv = require('../../lib');
const { iconvChunks } = require('../support/chunked');
const { expectSame, outcomeOf, withoutStackTraces } = require('../support/compare');
const { seededRandom } = require('../support/random');
const {
  allSequences,
  codePointRange,
  damage,
  hasFalseEscape,
  hex,
  randomText,
} = require('../support/samples');

const { Iconv } = iconv;
const ENCODINGS = readFileSync(
  require.resolve('../../scripts/tables/sources/gnu-labels.txt'),
  'utf8',
)
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split(' '));

const ANY = [0, 255];
const GRAPHIC = [0x21, 0x7e];
const HIGH = [0xa1, 0xfe];
const ALL_PAIRS = allSequences([ANY, ANY], [0x20, 0x20]);
const PADDING = Buffer.alloc(8, 0x21);
const BMP = Buffer.from(codePointRange(0, 0xffff).join(''));
const IDEOGRAPHS_AND_TAGS = Buffer.from(
  [...codePointRange(0x1f000, 0x2ffff), ...codePointRange(0xe0000, 0xe01ff)].join(''),
);

const isReadBack = (name) => /^ISO-2022-(JP-|CN)/.test(name);
const isWide = (name) => /^(UTF-(16|32)|UCS|WCHAR)/.test(name);
const isMultiByte = (name) =>
  /UTF|UCS|WCHAR|C99|JAVA|2022|HZ|EUC|JIS_?X02[01][238]|SHIFT|GB[K1]|GB_2|165|KSC|BIG5|CP9[345]|JOHAB|DEC|125[58]|TCVN/.test(
    name,
  );

// The oracle keeps its state after a throw, so it is made anew each time.
const oracle = (input, from, to) => outcomeOf(() => new Oracle(from, to).convert(input));
const ours = (input, from, to) => outcomeOf(() => new Iconv(from, to).convert(input));

/** The oracle joins a letter and an accent even if something was dropped between them. */
function joinsAcrossGap(bytes, from, to) {
  const name = to.replace('//IGNORE', '');
  const composes = /CP125[58]/.test(from) || /HKSCS|JISX0213|JP-3/.test(name);
  return (
    composes && name !== to && bytes.length < 200 && oracle(bytes, from, name) === 'threw EILSEQ'
  );
}

function expectSameDecoding(bytes, name, to) {
  if (/C99|JAVA/.test(name) && hasFalseEscape(bytes)) return;
  if (joinsAcrossGap(bytes, name, to)) return;
  expectSame(ours(bytes, name, to), oracle(bytes, name, to), name, to, bytes);
}

function expectSameEncoding(utf8, name, suffix) {
  if (joinsAcrossGap(utf8, 'UTF-8', name + suffix)) return;
  let [actual, expected] = [ours, oracle].map((convert) => convert(utf8, 'UTF-8', name + suffix));
  if (isReadBack(name) && typeof actual !== 'string' && typeof expected !== 'string') {
    [actual, expected] = [actual, expected].map((bytes) => oracle(bytes, name, 'UTF-8'));
  }
  expectSame(actual, expected, name + suffix, utf8);
}

withoutStackTraces();

test('there are 145 encodings, and each alias means the same as its name', () => {
  expect(ENCODINGS).toHaveLength(145);
  const bytes = Buffer.concat([allSequences([ANY]), hex('a4a2 8862 b0a1 3021'), PADDING]);
  for (const label of ENCODINGS.flat()) {
    expectSameDecoding(bytes, label, 'UTF-8//IGNORE');
    expectSameDecoding(bytes, label.toLowerCase(), 'UTF-8//IGNORE');
    expect([label, iconv.encodingExists(label)]).toEqual([label, true]);
  }
});

describe.each(ENCODINGS.map(([name]) => name))('%s', (name) => {
  test('decodes every byte and pair of bytes', () => {
    for (let byte = 0; byte < 256; byte++) expectSameDecoding(Buffer.of(byte), name, 'UTF-8');
    const pairs = isMultiByte(name) ? ALL_PAIRS : ALL_PAIRS.subarray(0, 4096);
    expectSameDecoding(Buffer.concat([pairs, PADDING]), name, 'UTF-8//IGNORE');
  });

  test('encodes every code point', () => {
    // The controls that switch sets would be read back as switches.
    expectSameEncoding(isReadBack(name) ? BMP.subarray(0x20) : BMP, name, '//IGNORE');
    expectSameEncoding(
      IDEOGRAPHS_AND_TAGS.subarray(isMultiByte(name) ? 0 : -4000),
      name,
      '//IGNORE',
    );
  });

  test('agrees on random valid and invalid input, in any chunks', () => {
    const random = seededRandom(4);
    for (let n = 0; n < (isMultiByte(name) ? 150 : 15); n++) {
      const text = Buffer.from(randomText(random, random.below(24)));
      const suffix = random.pick(['', '//IGNORE']);
      expectSameEncoding(n % 4 ? text : damage(random, text), name, suffix);
      const encoded = ours(text, 'UTF-8', `${name}//IGNORE`);
      // Each write ends its run of UTF-7. So does the oracle's, if it ends with a whole character.
      const pieces =
        name === 'UTF-7' ? (String(text).match(/[^]{1,3}/gu) ?? []) : random.chunks(text);
      const inChunks = name === 'UTF-7' ? iconvChunks(pieces, 'UTF-8', name, Oracle) : encoded;
      expectSame(iconvChunks(pieces, 'UTF-8', `${name}//IGNORE`), inChunks, name, text);

      const valid = oracle(text, 'UTF-8', `${name}//IGNORE`);
      const to = random.pick(['UTF-8', 'UTF-16BE', 'UTF-32LE']) + suffix;
      for (const bytes of [valid, damage(random, valid), random.bytes(random.below(7))]) {
        expectSameDecoding(bytes, name, to);
        expectSame(
          outcomeOf(() => iconvChunks(random.chunks(bytes), name, to)),
          ours(bytes, name, to),
          name,
          to,
          bytes,
        );
      }
    }
  });

  if (isWide(name) || /UTF|C99|JAVA|18030/.test(name)) {
    test('decodes every code point', () => {
      expectSameDecoding(
        oracle(Buffer.concat([BMP, IDEOGRAPHS_AND_TAGS]), 'UTF-8', name),
        name,
        'UTF-8',
      );
    });
  }
});

test.each([
  ['EUC-JP', [[0x8f, 0x8f], ANY, ANY]],
  ['EUC-JISX0213', [[0x8f, 0x8f], ANY, ANY]],
  ['EUC-TW', [[0x8e, 0x8e], [0xa0, 0xb1], HIGH, HIGH]],
  ['DEC-HANYU', [[0xc2, 0xc2], [0xcb, 0xcb], ANY, ANY]],
  [
    'GB18030',
    [
      [0x81, 0x91],
      [0x30, 0x39],
      [0x80, 0xff],
      [0x2f, 0x3a],
    ],
  ],
  [
    'GB18030',
    [
      [0xe2, 0xe4],
      [0x30, 0x39],
      [0x80, 0xff],
      [0x2f, 0x3a],
    ],
  ],
  ['CP1255', [[0xf9, 0xf9], [0xc0, 0xd8], ANY]],
])('%s decodes its longer sequences', (name, ranges) => {
  expectSameDecoding(Buffer.concat([allSequences(ranges, [0x20]), PADDING]), name, 'UTF-8//IGNORE');
});

test.each([
  ['ISO-2022-JP', ['$B', '$@', '(J']],
  ['ISO-2022-JP-1', ['$(D']],
  ['ISO-2022-JP-2', ['$A', '$(C', '$(D', '(I', '.A\x1bN', '.F\x1bN']],
  ['ISO-2022-JP-3', ['$B', '$(O', '$(P', '$(Q', '(I']],
  ['ISO-2022-JP-MS', ['$B', '$@', '$(D', '(I', '(J\x0e']],
  ['ISO-2022-KR', ['$)C\x0e']],
  ['ISO-2022-CN', ['$)A\x0e', '$)G\x0e', '$*H\x1bN']],
  ['ISO-2022-CN-EXT', ['$)E\x0e', ...[...'IJKLM'].map((letter) => `$+${letter}\x1bO`)]],
])('%s decodes every cell of each of its sets', (name, escapes) => {
  for (const escape of escapes) {
    const prefix = [...Buffer.from(`\x1b${escape}`)].map((byte) => [byte, byte]);
    const cells = allSequences([...prefix, GRAPHIC, GRAPHIC], [0x0f, 0x1b, 0x28, 0x42, 0x0f, 0x20]);
    expectSameDecoding(Buffer.concat([cells, PADDING]), name, 'UTF-8//IGNORE');
  }
});

test.each([
  ['UTF-7', ['+', '-', 'AOk', 'A', '2D3', 'eAA', '3gA', '/v8', '.', '~', '\xe9']],
  ['HZ', ['~', '{', '}', '~{', '~}', '\n', '0!', '0', '\xb0']],
  ['C99', ['\\', 'u', 'U', '00', '0001', 'e9', '41', 'd83d', 'f600', '.']],
  ['JAVA', ['\\', '\\u', '00', 'e9', 'd83d', 'de00', '.']],
  ['UTF-16', ['\xfe\xff', '\xff\xfe', '\0a', '\xd8=', '\xde\0', '\0']],
  ['UCS-2', ['\xfe\xff', '\xff\xfe', '\0a', '\xd8=', '\xde\0', '\0']],
  ['UTF-32', ['\0\0\xfe\xff', '\xff\xfe\0\0', '\0\0\0a', '\0\0\xd8=', '\0\x11\0\0', '\0']],
  [
    'UCS-4',
    ['\0\0\xfe\xff', '\xff\xfe\0\0', '\0\0\0a', '\0\0\xd8=', '\0\x11\0\0', '\x80\0\0\0', '\0'],
  ],
  ...ENCODINGS.map(([name]) => name)
    .filter((name) => name.startsWith('ISO-2022'))
    .map((name) => [
      name,
      '\x1b \x1b(B \x1b(J \x1b(I \x1b$B \x1b$(D \x1b$)A \x1b$)C \x1b$*H \x1b$+I \x1b.A \x1bN \x1bO $ ( \x0e \x0f \n \r 0! 1 \x80'.split(
        ' ',
      ),
    ]),
])('%s agrees on any order of its tokens', (name, tokens) => {
  const random = seededRandom(5);
  for (let n = 0; n < 2500; n++) {
    const bytes = Buffer.from(
      Array.from({ length: random.below(9) }, () => random.pick(tokens)).join(''),
      'latin1',
    );
    expectSameDecoding(bytes, name, random.pick(['UTF-8', 'UTF-8//IGNORE']));
  }
});

test.each(['EUC-JISX0213', 'SHIFT_JISX0213', 'ISO-2022-JP-3', 'BIG5-HKSCS'])(
  '%s joins pairs of characters',
  (name) => {
    const pairs = [...'かきセㇷæɔʌəɚ˩˥Êê'].flatMap((first) =>
      [...'\u309a\u0300\u0301\u0304\u030c˥˩a'].map((second) => first + second),
    );
    expectSameEncoding(Buffer.from(pairs.join('')), name, '//IGNORE');
  },
);

test('a line feed that is invalid where it stands does not end the line', () => {
  expectSameDecoding(Buffer.from('\x1b.A\x1b(I\n\x1bN$'), 'ISO-2022-JP-2', 'UTF-8//IGNORE');
});

describe('corrections', () => {
  test('a stream keeps its state between writes', () => {
    expect(
      iconvChunks([hex('1b24423b33'), hex('406e1b2842')], 'ISO-2022-JP', 'UTF-8').toString(),
    ).toBe('山川');
    expect(iconvChunks([hex('61'), hex('ec')], 'CP1258', 'UTF-8').toString()).toBe('á');
  });

  test('//IGNORE does not join a letter and an accent across what it drops', () => {
    expect(oracle(hex('61 81 ec'), 'CP1258', 'UTF-8//IGNORE').toString()).toBe('á');
    expect(ours(hex('61 81 ec'), 'CP1258', 'UTF-8//IGNORE').toString()).toBe('a\u0301');
  });

  test('a throw leaves no state behind', () => {
    const { convert } = new Iconv('ISO-2022-JP', 'UTF-8');
    expect(() => convert(hex('1b2442ffff'))).toThrow('Illegal character sequence.');
    expect(convert(';3').toString()).toBe(';3');
  });

  test.each(['C99', 'JAVA'])('%s takes only hexadecimal digits in an escape', (name) => {
    expect(oracle('\\u00g9', name, 'UTF-8').toString()).toBe('\u0109');
    expect(ours('\\u00g9', name, 'UTF-8').toString()).toBe('\\u00g9');
  });

  test('a value that is no character becomes U+FFFD in every Unicode target', () => {
    expect(oracle(hex('00110000'), 'UCS-4BE', 'UCS-4LE')).toEqual(hex('00001100'));
    expect(ours(hex('00110000 0000d800'), 'UCS-4BE', 'UCS-4LE')).toEqual(hex('fdff0000 fdff0000'));
  });

  test('encode doubles a tilde in HZ, as RFC 1843 says', () => {
    expect(iconv.encode('~{山~', 'hz').toString()).toBe('~~{~{I=~}~~');
    expect(oracle(iconv.encode('~{山~', 'hz'), 'HZ', 'UTF-8').toString()).toBe('~{山~');
  });
});

test('encodings that iconv-lite lacks work in decode and encode', () => {
  const lite = require('iconv-lite');
  for (const [name] of ENCODINGS.filter(([each]) => !lite.encodingExists(each))) {
    const bytes = oracle('Aéж山川가一ก', 'UTF-8', `${name}//IGNORE`);
    const text = oracle(bytes, name, 'UTF-8').toString();
    expectSame(iconv.decode(bytes, name), text, name);
    expectSame(oracle(iconv.encode(text, name), name, 'UTF-8').toString(), text, name);
    expect(iconv.encode('\u{10ffff}', name).length).toBeGreaterThan(0);
  }
});
