const lite = require('iconv-lite');
const iconv = require('../../lib');
const { declaration, hex } = require('../support/samples');

const FORMS = ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];

test.each([
  ['efbbbf 41', 'utf-8', 3],
  ['fffe 4100', 'utf-16le', 2],
  ['fffe', 'utf-16le', 2],
  ['feff 0000', 'utf-16be', 2],
  ['fffe0000', 'utf-32le', 4],
  ['0000feff', 'utf-32be', 4],
])('%s starts with the BOM of %s', (input, encoding, length) => {
  const bytes = hex(input);
  expect(iconv.detectBOM(bytes)).toEqual({ encoding, length });
  expect(iconv.sniff(bytes)).toBe(encoding);
  expect(iconv.stripBOM(bytes)).toEqual(bytes.subarray(length));
});

test.each(['', 'ef', 'efbb', 'ff', '0000fe', '41efbbbf'])('%p has no BOM', (input) => {
  expect(iconv.detectBOM(hex(input))).toBeUndefined();
  expect(iconv.stripBOM(hex(input))).toEqual(hex(input));
});

test('stripBOM gives a view', () => {
  const bytes = Uint8Array.of(0xef, 0xbb, 0xbf, 0x41);
  iconv.stripBOM(bytes)[0] = 0x42;
  expect(bytes[3]).toBe(0x42);
});

test.each(['eng', 'fra', 'rus', 'arb', 'hin', 'tha', 'cmn_hans', 'jpn', 'kor', 'vie', 'fuf_adlm'])(
  'tells the forms apart in %s, with no BOM',
  (language) => {
    const lines = declaration(language)
      .trim()
      .split('\n')
      .map((line) => `${line}\n`);
    for (const text of [lines.join(''), ...lines]) {
      expect(FORMS.map((form) => [text, iconv.sniff(lite.encode(text, form))])).toEqual(
        FORMS.map((form) => [text, form]),
      );
    }
  },
);

test.each(['a', 'ab', '一 二\n', '一一　あ\n', '山川\r\n'])(
  'tells the forms apart in %p',
  (text) => {
    expect(FORMS.map((form) => iconv.sniff(lite.encode(text, form)))).toEqual(FORMS);
  },
);

test.each([
  ['rus', 'windows-1251'],
  ['fra', 'windows-1252'],
  ['jpn', 'shift_jis'],
])('never guesses a code page: %s', (language, encoding) => {
  const bytes = lite.encode(declaration(language), encoding);
  expect(iconv.sniff(bytes)).toBeUndefined();
  expect(iconv.sniff(Buffer.concat([bytes.subarray(0, 999), hex('00')]))).toBeUndefined();
});

test('a stray NUL does not make UTF-16 of UTF-8', () => {
  expect(iconv.sniff(Buffer.from('file one\0file two\0'))).toBe('utf-8');
  expect(iconv.sniff(Buffer.from('привет!\0'))).toBe('utf-8');
  expect(iconv.sniff(Buffer.alloc(0))).toBe('utf-8');
});

describe('UTF-16 whose zero bytes are low ones, as in 一 and 가', () => {
  test.each(['第一章　最初的一天', '가격은각각다르다가방', '山\n', '最初の言葉\n'])(
    '%p is given its order',
    (text) => {
      expect(FORMS.map((form) => iconv.sniff(lite.encode(text, form)))).toEqual(FORMS);
    },
  );

  test.each(['一', '一一', '　', '最'])('%p could as well be ASCII in the other order', (text) => {
    for (const form of ['utf-16le', 'utf-16be'])
      expect(iconv.sniff(lite.encode(text, form))).toBeUndefined();
  });

  test.each(['cmn_hans', 'cmn_hant', 'jpn', 'kor'])(
    'no phrase of %s is given the wrong order',
    (language) => {
      const text = declaration(language).replace(/\s/g, '');
      const wrong = [];
      for (let at = 0; at < text.length; at++) {
        const phrase = text.slice(at, at + 3 + (at % 9));
        for (const form of ['utf-16le', 'utf-16be']) {
          const bytes = lite.encode(phrase, form);
          if (bytes.includes(0) && (iconv.sniff(bytes) ?? form) !== form) wrong.push(phrase);
        }
      }
      expect(wrong).toEqual([]);
    },
  );

  test('a lone surrogate does not hand the text to the other order', () => {
    expect(iconv.sniff(Buffer.from('some text\ud800 and more', 'utf16le'))).toBeUndefined();
  });
});
