const { Iconv: Oracle } = require('iconv');
const iconv = require('../../lib');
const { expectSame } = require('../support/compare');

function filled(text, size, encoding, options) {
  const target = Buffer.alloc(size);
  const { read, written } = iconv.encodeInto(text, target, encoding, options);
  return [read, target.subarray(0, written)];
}

test.each([32 * 1024, 32 * 1024 + 1, 100_001])(
  'fills %d bytes to the last whole character',
  (size) => {
    const [read, bytes] = filled('я'.repeat(60_000), size, 'utf8');
    expectSame(read, size >> 1);
    expectSame(bytes, Buffer.from('я'.repeat(size >> 1)));
  },
);

test('a first half of a pair at the end is a fault', () => {
  expect(filled('a\ud83d', 9, 'utf8')).toEqual([2, Buffer.from('a\ufffd')]);
});

test('a BOM that does not fit leaves no room for anything', () => {
  expect(filled('a', 2, 'utf-7', { addBOM: true })).toEqual([0, Buffer.alloc(0)]);
});

test('a function is asked once for each fault, also in an encoding with shifts', () => {
  const offsets = [];
  const errors = ({ offset }) => (offsets.push(offset), String(offset));
  const [, bytes] = filled('山\ud83d川€', 40, 'iso-2022-jp', { errors });
  expect(offsets).toEqual([1, 3]);
  expectSame(bytes, new Oracle('UTF-8', 'ISO-2022-JP').convert('山1川3'));
});

describe.each([
  ['hex', 2, 1],
  ['base64', 4, 3],
])('%s', (encoding, groupDigits, groupBytes) => {
  const whole = Buffer.from('seven b');
  const text = whole.toString(encoding);
  const refuse = () => {
    throw new Error('There is no fault');
  };

  test.each([
    {},
    { errors: 'strict' },
    { errors: 'ignore' },
    { errors: refuse },
    { transliterate: true },
  ])('takes whole groups of digits, with %o', (options) => {
    for (let size = 0; size < whole.length; size++) {
      const groups = Math.floor(size / groupBytes);
      expect(filled(text, size, encoding, options)).toEqual([
        groups * groupDigits,
        whole.subarray(0, groups * groupBytes),
      ]);
    }
    expect(filled(text, whole.length, encoding, options)).toEqual([text.length, whole]);
  });

  test('half a byte at the end is still a fault', () => {
    expect(() => filled('abcda', 9, encoding, { errors: 'strict' })).toThrow(
      expect.objectContaining({ kind: 'truncated', offset: 4 }),
    );
  });
});
