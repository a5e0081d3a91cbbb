// The main entry against iconv-lite itself, and each intended difference.

const lite = require('iconv-lite');
const iconv = require('../../lib');
const { expectSame } = require('../support/compare');
const { seededRandom } = require('../support/random');
const { allSequences, codePointRange, damage, hex, randomText } = require('../support/samples');

lite.encodingExists('utf8');
const LABELS = Object.keys(lite.encodings).filter((label) => !label.startsWith('_'));
const CODECS = [
  ...new Map(LABELS.map((label) => [lite.getCodec(label), label]).reverse()).values(),
];
const isSingleByte = (label) => lite.getCodec(label).constructor.name === 'SBCSCodec';

const ANY = [0, 255];
const ALL_BYTES = allSequences([ANY]);
const ALL_PAIRS = allSequences([ANY, ANY]);
const SEPARATED_PAIRS = allSequences([ANY, ANY], [0x20]);
const BMP = codePointRange(0, 0xffff).join('');
const ASTRAL = codePointRange(0x10000, 0x10ffff).join('');
/** A code page's table has only the BMP. These have every lead and every trail surrogate. */
const SOME_ASTRAL = Array.from({ length: 1024 }, (_, n) => ASTRAL.substr(n * 2050, 2)).join('');

function hasUnassignedFourBytes(bytes) {
  const sequences = bytes.toString('latin1').matchAll(/(?=([\x81-\xfe]\d[\x81-\xfe]\d))/g);
  return [...sequences].some(
    ([, four]) => (four > '\x841\xa49' && four < '\x900\x810') || four > '\xe32\x9a5',
  );
}

function expectSameDecoding(bytes, label, options) {
  if (/gb18030|chinese/.test(label) && hasUnassignedFourBytes(bytes)) return;
  // What iconv-lite does with CESU-8 that is cut short is corrected below.
  const input = label === 'cesu8' ? Buffer.concat([bytes, hex('20')]) : bytes;
  expectSame(
    iconv.decode(input, label, options),
    lite.decode(input, label, { ...options }),
    label,
    input,
  );
}

function expectSameEncoding(text, label, options) {
  const asOracleNeeds = isSingleByte(label) ? text.replaceAll('\ufffd', '?') : text;
  expectSame(
    iconv.encode(text, label, options),
    lite.encode(asOracleNeeds, label, { ...options }),
    label,
    text,
  );
}

test('all 414 labels mean what they do in iconv-lite', () => {
  expect(LABELS).toHaveLength(414);
  const bytes = Buffer.concat([ALL_BYTES, hex('8140 a1a1 8862 a2e3 fe50 8130 8130 20')]);
  for (const label of LABELS) {
    expectSameDecoding(bytes, label);
    expect(iconv.encodings).toHaveProperty([label]);
  }
});

describe.each(CODECS)('%s', (label) => {
  test('decodes every byte and pair of bytes', () => {
    for (const byte of ALL_BYTES) expectSameDecoding(Buffer.of(byte), label);
    expectSameDecoding(SEPARATED_PAIRS, label);
    if (isSingleByte(label)) return;
    for (let at = 0; at < ALL_PAIRS.length; at += 2)
      expectSameDecoding(ALL_PAIRS.subarray(at, at + 2), label);
  });

  test('decodes random and damaged bytes', () => {
    const random = seededRandom(1);
    for (let n = 0; n < (isSingleByte(label) ? 20 : 600); n++) {
      const options = random.pick([
        undefined,
        { stripBOM: false },
        { defaultEncoding: label.includes('32') ? 'utf32be' : 'utf16be' },
      ]);
      expectSameDecoding(random.bytes(random.below(n % 10 ? 12 : 500)), label, options);
      const valid = lite.encode(randomText(random, random.below(150)), label, {
        addBOM: random.below(2) === 0,
      });
      expectSameDecoding(damage(random, valid), label, options);
    }
  });

  if (/base64|hex/.test(label)) return;

  test('encodes every code point that it could have', () => {
    expectSameEncoding(BMP, label);
    expectSameEncoding(isSingleByte(label) ? SOME_ASTRAL : ASTRAL, label);
  });

  test('encodes random text with lone surrogates', () => {
    const random = seededRandom(2);
    for (let n = 0; n < (isSingleByte(label) ? 20 : 400); n++) {
      const options = random.pick([
        undefined,
        { addBOM: true },
        { addBOM: false, defaultEncoding: 'utf32be' },
      ]);
      expectSameEncoding(
        randomText(random, random.below(150), { loneSurrogates: true }),
        label,
        options,
      );
    }
  });
});

test.each([
  'utf8',
  'utf16le',
  'utf16be',
  'utf16',
  'utf32le',
  'utf32be',
  'utf32',
  'cesu8',
  'utf7',
  'utf7imap',
  'gb18030',
])('%s decodes every code point', (label) => {
  const bytes = lite.encode(BMP + ASTRAL, label);
  expectSame(iconv.decode(bytes, label), lite.decode(bytes, label));
});

test('the three- and four-byte ranges', () => {
  const [lead, digit] = [
    [0x81, 0xfe],
    [0x30, 0x39],
  ];
  for (const [label, ranges] of [
    ['eucjp', [[0x8e, 0x8f], ANY, ANY]],
    [
      'cesu8',
      [
        [0xe0, 0xf0],
        [0x70, 0xc2],
        [0x70, 0xc2],
      ],
    ],
    [
      'utf8',
      [
        [0xe0, 0xf5],
        [0x70, 0xc2],
        [0x70, 0xc2],
        [0x7f, 0x80],
      ],
    ],
    ['gb18030', [[0x81, 0x83], digit, lead, digit]],
    ['gb18030', [[0x84, 0x84], [0x30, 0x31], [0x81, 0xa4], digit]],
    ['gb18030', [[0x90, 0xe2], digit, lead, digit]],
    ['gb18030', [[0x81, 0x81], [0x30, 0x30], ANY, ANY]],
  ]) {
    const bytes = allSequences(ranges, [0x20]);
    expectSame(iconv.decode(bytes, label), lite.decode(bytes, label), label, ranges);
  }
});

test('Big5-HKSCS joins a letter with its accent', () => {
  for (const text of [
    'Ê\u0304',
    'Ê\u030c',
    'ê\u0304',
    'ê\u030c',
    'Ê',
    'ÊÊ\u0304',
    'Ê\u0301',
    'Ê😀',
  ]) {
    expectSameEncoding(text, 'big5hkscs');
  }
});

test('base64 and hex encode as Buffer.from does', () => {
  const random = seededRandom(3);
  for (let n = 0; n < 500; n++) {
    for (const label of ['base64', 'hex']) {
      const digits = random.bytes(random.below(30)).toString(label);
      expectSameEncoding(digits.slice(0, random.below(digits.length + 8)), label);
      const at = random.below(digits.length);
      const noisy = digits.slice(0, at) + random.pick(['\n', ' ', '!', '\r\n']) + digits.slice(at);
      expectSame(iconv.encode(noisy, label), Buffer.from(noisy, label), label, noisy);
    }
  }
});

describe('corrections', () => {
  test('U+FFFD does not encode to an unassigned byte', () => {
    expect(lite.encode('\ufffd', 'windows-1252')).toEqual(hex('9d'));
    for (const label of CODECS.filter(isSingleByte))
      expect(iconv.encode('\ufffd', label)).toEqual(hex('3f'));
  });

  test.each(['c3', 'e2', 'e282', 'eda0bded', 'eda0bdedb8'])(
    'CESU-8 cut short at %s gains no 0',
    (tail) => {
      const bytes = hex(`6f6b${tail}`);
      expect(lite.decode(bytes, 'cesu8')).toContain('0');
      expect(iconv.decode(bytes, 'cesu8')).toBe(
        lite.decode(Buffer.concat([bytes, hex('20')]), 'cesu8').trimEnd(),
      );
    },
  );

  test.each([
    ['8431a530', '\ufffd1\ufffd0'],
    ['8f39fe39', '\ufffd9\ufffd9'],
    ['e3329a36', '\ufffd2\ufffd6'],
    ['fe39fe39', '\ufffd9\ufffd9'],
  ])('the unassigned GB18030 sequence %s is invalid', (bytes, expected) => {
    expect(lite.decode(hex(bytes), 'gb18030')).not.toContain('\ufffd');
    expect(iconv.decode(hex(bytes), 'gb18030')).toBe(expected);
  });

  test('Big5 keeps the order of a waiting letter and a lone surrogate', () => {
    expect(lite.encode('Ê\ud83da', 'big5')).toEqual(hex('3f 8866 61'));
    expect(iconv.encode('Ê\ud83da', 'big5')).toEqual(hex('8866 3f 61'));
  });

  test('the one four-byte code of GBK is not cut short', () => {
    expect(lite.encode('\ue7c7', 'gbk')).toEqual(hex('8135f4'));
    expect(iconv.encode('\ue7c7', 'gbk')).toEqual(lite.encode('\ue7c7 ', 'gbk').subarray(0, -1));
  });

  test('base64 with line breaks loses nothing', () => {
    expect(lite.encode('QU\nJD', 'base64').toString()).toBe('AB');
    expect(iconv.encode('QU\nJD', 'base64').toString()).toBe('ABC');
  });
});
