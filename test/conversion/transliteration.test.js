const iconv = require('../../lib');
const { errorOf } = require('../support/compare');
const { codePointRange } = require('../support/samples');

const respell = (text, to) =>
  iconv.decode(iconv.encode(text, to, { transliterate: true, fatal: true }), to);

test.each([
  ['café', 'cafe'],
  ['cafe\u0301', 'cafe'],
  ['5 €', '5 EUR'],
  ['5 µg ⇒ ┼─', '5 ug => +-'],
  ['Straße Ærø Łódź œ', 'Strasse AEro Lodz oe'],
  ['“a” ‘b’ «c» – — …', '"a" \'b\' <<c>> - -- ...'],
  ['ﬁ ½ ™ ① Ａ 𝐀', 'fi 1/2 TM 1 A A'],
  ['tiếng Việt ǅ ǽ', 'tieng Viet Dz ae'],
  ['a\u00a0≠ b', 'a != b'],
])('%s becomes %s', (text, expected) => {
  expect(respell(text, 'ascii')).toBe(expected);
  expect(new iconv.Iconv('UTF-8', 'ASCII//TRANSLIT').convert(text).toString()).toBe(expected);
});

test('only what the target lacks changes', () => {
  expect(respell('é € ế ß', 'latin1')).toBe('é EUR ê ß');
  expect(respell('µ', 'iso-8859-7')).toBe('μ');
  expect(respell('é € “', 'windows-1252')).toBe('é € “');
});

test.each(['山', 'я', '∉', '¯', '㈱', '\ud800'])(
  '%s has no rule, and is still an error',
  (text) => {
    expect(errorOf(() => respell(text, 'ascii')).code).toBe('EILSEQ');
  },
);

test('every character comes to an end', () => {
  const text = codePointRange(0x80, 0x1ffff).join('');
  expect(iconv.encode(text, 'ascii', { transliterate: true }).length).toBeGreaterThan(
    text.length / 2,
  );
});
