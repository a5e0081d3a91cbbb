const { Readable } = require('node:stream');
const { pipeline } = require('node:stream/promises');
const lite = require('iconv-lite');
const { decodeAutoStream } = require('../../lib/detect');
const { Lookahead } = require('../../lib/detection/lookahead');
const { seededRandom } = require('../support/random');
const { hex } = require('../support/samples');
const { decode, encode, sentence } = require('./sentences');

const LONG_ASCII = '1,open,The order was shipped on Monday\r\n'.repeat(5000);

async function run(chunks, options) {
  const stream = decodeAutoStream(options);
  const result = { text: '', detections: [] };
  stream.on('detected', (detection) => result.detections.push(detection));
  await pipeline(Readable.from(chunks), stream, async (pieces) => {
    for await (const piece of pieces) result.text += piece;
  });
  return result;
}

describe.each([
  ['de', 'windows-1252'],
  ['ru', 'koi8-r'],
  ['ja', 'shift_jis'],
  ['ja', 'ISO-2022-JP'],
  ['zh-Hans', 'HZ'],
  ['ko', 'utf-8'],
  ['ru', 'utf-16le'],
])('%s in %s', (language, encoding) => {
  test.each([
    ['a short text', '', 1, 5],
    ['a long text', '', 2000, 9000],
    ['a text after much ASCII', LONG_ASCII, 1, 30_000],
    ['a text in one chunk', LONG_ASCII, 2000, 2_000_000],
  ])('%s', async (_, start, repeats, longest) => {
    const bytes = encode(start + `${sentence(language)}\n`.repeat(repeats), encoding);
    const { text, detections } = await run(seededRandom(4).chunks(bytes, longest));
    expect(detections).toMatchObject([{ encoding }]);
    expect(text === decode(bytes, encoding)).toBe(true);
  });
});

test.each([0, 1, 2])(
  'a character may start %i bytes before the end of what is held',
  async (count) => {
    const text = `${'a'.repeat(65_536 - count)}${sentence('ko')}`;
    expect((await run([Buffer.from(text)])).text === text).toBe(true);
  },
);

test.each(['', 'plain', LONG_ASCII])('ASCII alone is UTF-8 in the end (%#)', async (ascii) => {
  const { text, detections } = await run([Buffer.from(ascii)]);
  expect(detections).toEqual([{ encoding: 'utf-8', confidence: 1 }]);
  expect(text === ascii).toBe(true);
});

test('no more than 64 KB is held, and no chunk is kept', () => {
  const bytes = encode(LONG_ASCII + `${sentence('ru')}\n`.repeat(2000), 'windows-1251');
  const lookahead = new Lookahead();
  const reused = Buffer.alloc(1000);
  const released = [];
  let length = 0;
  for (let start = 0; start < bytes.length; start += reused.length) {
    const count = bytes.copy(reused, 0, start);
    const { ascii, rest } = lookahead.write(reused.subarray(0, count));
    for (const piece of [...ascii, ...rest]) {
      released.push(Buffer.from(piece));
      length += piece.length;
    }
    expect(start + count - length).toBeLessThanOrEqual(65_536);
    if (start < LONG_ASCII.length) expect(lookahead.isDecided).toBe(false);
  }
  expect(lookahead.detection.encoding).toBe('windows-1251');
  expect(Buffer.concat(released).equals(bytes)).toBe(true);
});

test('a label at the start still counts after much ASCII', async () => {
  const whole = `<?xml version="1.0" encoding="iso-8859-16"?>\n${LONG_ASCII}Vă rugăm să așteptați`;
  expect((await run([lite.encode(whole, 'iso-8859-16')])).text.slice(-21)).toBe(whole.slice(-21));
});

test('the options apply', async () => {
  expect((await run([hex('e8')], { encodings: ['iso-8859-2'] })).text).toBe('č');
  expect((await run([Buffer.from('жж').subarray(0, 3)], { partial: true })).text).toBe('ж');
  expect(() => decodeAutoStream({ errors: 'loudly' })).toThrow('"errors" option');
});

test('a fault has its offset in the whole stream', async () => {
  const clean = Buffer.from(LONG_ASCII + sentence('ru').repeat(1000));
  await expect(run([clean, hex('ff')], { errors: 'strict' })).rejects.toMatchObject({
    code: 'EILSEQ',
    offset: clean.length,
  });
});

test.each([100, 200_000])('%i bytes of binary data are an error', async (length) => {
  await expect(run([seededRandom(5).bytes(length)])).rejects.toMatchObject({
    name: 'CodecError',
    code: 'EILSEQ',
  });
});
