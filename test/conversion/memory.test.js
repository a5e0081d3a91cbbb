// What results expose and keep alive. How much memory they take is for the benchmark to say.

const lite = require('iconv-lite');
const iconv = require('../../lib');
const { expectSame } = require('../support/compare');

const MARK = Buffer.from('not to be seen');

function litter(size) {
  for (let n = 0; n < 20; n++) Buffer.allocUnsafe(size).fill(MARK);
}

test.each([10, 60, 500, 3000, 20_000, 400_000])(
  'results of %d characters expose nothing, and keep little alive',
  (length) => {
    const text = 'aя山😀 '.repeat(length / 5);
    for (const name of ['utf-8', 'koi8-r', 'gbk', 'utf-16', 'utf-7', 'binary']) {
      for (const options of [undefined, { errors: 'ignore' }]) {
        litter(length * 2);
        const bytes = new TextEncoder().encode(text);
        for (const result of [
          iconv.encode(text, name, options),
          iconv.convert(bytes, 'utf8', name, options),
        ]) {
          expect(Buffer.from(result.buffer).includes(MARK)).toBe(false);
          expect(result.buffer.byteLength).toBeLessThanOrEqual(result.length * 1.2);
        }
      }
    }
  },
);

test.each([
  ['larger than the scratch area', 'aя山'.repeat(1_500_000)],
  ['unlike its samples', `${'a'.repeat(2000)}${'山'.repeat(9000)}`.padEnd(50_000, '山').repeat(8)],
  ['unlike itself', 'a'.repeat(3e6) + 'я'.repeat(3e6)],
])('output that is %s comes out whole', (_name, text) => {
  expectSame(iconv.encode(text, 'gbk'), lite.encode(text, 'gbk'));
  expectSame(iconv.convert(Buffer.from(text, 'utf16le'), 'utf16le', 'utf8'), Buffer.from(text));
  expectSame(
    iconv.convert(Buffer.from(`\ufeff${text}`), 'utf8', 'utf16'),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
  );
});

test('an engine with state writes more than the scratch area holds', () => {
  const text = 'я'.repeat(1_700_000);
  expectSame(iconv.encode(text, 'utf7'), lite.encode(text, 'utf7'));
});

test('a string that would be too long is refused at once', () => {
  const bytes = Buffer.alloc(require('node:buffer').constants.MAX_STRING_LENGTH + 2);
  for (const name of ['latin1', 'hex']) {
    expect(() => iconv.decode(bytes, name)).toThrow(
      expect.objectContaining({ code: 'E2BIG', message: expect.stringMatching(/stream/) }),
    );
  }
});
