const { spawnSync } = require('node:child_process');
const iconv = require('../../lib');
const { expectSame } = require('../support/compare');
const { allSequences, codePointRange, hex } = require('../support/samples');

const PAGES =
  '037 273 277 278 280 284 285 297 500 871 875 1026 1047 1140 1141 1142 1143 1144 1145 1146 1147 1148 1149';
const NAMES = PAGES.split(' ').map((page) => `IBM${page}`);
const BMP = codePointRange(0, 0xffff).join('');

const glibc = (input, from, to) =>
  spawnSync('iconv', ['-c', '-f', from, '-t', to], { input }).stdout;
const hasGlibc = process.report.getReport().header.glibcVersionRuntime !== undefined;

(hasGlibc ? test : test.skip).each(NAMES)('%s agrees with glibc', (name) => {
  const bytes = allSequences([[0, 255]]);
  const encoded = glibc(BMP, 'UTF-8', name);
  expectSame(
    iconv.decode(bytes, name, { errors: 'ignore' }),
    glibc(bytes, name, 'UTF-8').toString(),
  );
  expectSame(iconv.encode(BMP, name, { errors: 'ignore' }), encoded);
  expectSame(new iconv.Iconv('UTF-8', `${name}//IGNORE`).convert(BMP), encoded);
});

test.each(NAMES)('%s has its line feed at 25, or at 15 with ,swaplfnl', (name) => {
  expect(iconv.decode(hex('c1 15 25'), name)).toBe('A\u0085\n');
  expect(iconv.decode(hex('c1 15 25'), `${name},swaplfnl`)).toBe('A\n\u0085');
  expect(new iconv.Iconv('UTF-8', `${name},swaplfnl`).convert('A\n')).toEqual(hex('c1 15'));
});

test('the replacement is an EBCDIC question mark', () => {
  expect(iconv.encode('山', 'cp037')).toEqual(hex('6f'));
});
