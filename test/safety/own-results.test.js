// Every result has its memory to itself.

const iconv = require('../../lib');
const pdf = require('../../lib/pdf');
const { TextDecoder } = require('../../lib/whatwg');
const { errorOf } = require('../support/compare');
const { inNewProcess } = require('../support/processes');

test('transferring a result works, and changes no other', () => {
  async function main() {
    const iconv = require('./');
    const makers = ['gbk', 'utf-8', 'utf-16le', 'cp1251', 'cesu-8', 'utf-7', 'iso-2022-jp'].flatMap(
      (name) => [
        (text) => iconv.encode(text, name),
        (text) => iconv.getEncoder(name).write(text),
        (text) => iconv.convert(Buffer.from(text), 'utf-8', name),
        (text) => iconv.convertAsync(Buffer.from(text), 'utf-8', name),
      ],
    );
    makers.push(
      (text) => iconv.encode(Buffer.from(text).toString('base64'), 'base64'),
      (text) => new iconv.Iconv('utf-8', 'gbk').convert(text),
      (text) => require('./dist/pdf.js').encodeTextString(text),
    );
    const transfers = [
      (bytes) => structuredClone(bytes, { transfer: [bytes.buffer] }),
      (bytes) => new ReadableStream({ type: 'bytes', start: (stream) => stream.enqueue(bytes) }),
    ];
    const failed = new Set();
    for (const count of [1, 12, 200, 30_000, 2e6]) {
      const text = 'aя山'.repeat(count);
      for (const make of count < 2e6 ? makers : makers.slice(0, 4)) {
        for (const transfer of transfers) {
          const [first, second] = [await make(text), await make(text)];
          const before = first.toString('latin1');
          transfer(second);
          if (second.length > 0 || first.toString('latin1') !== before)
            failed.add(`${count} ${make}`);
        }
      }
    }
    console.log(JSON.stringify([...failed]));
  }
  expect(JSON.parse(inNewProcess(main))).toEqual([]);
});

test.each(['cp1251', 'gbk', 'iso-2022-jp'])(
  '%s that ends at a fault has nothing else behind it',
  (name) => {
    const text = 'a'.repeat(300);
    const options = { errors: () => '' };
    const results = [
      iconv.encode(`${text}😀`, name, options),
      iconv.getEncoder(name, options).write(`${text}😀`),
      iconv.convert(Buffer.from(`${text}😀`), 'utf-8', name, options),
      iconv.convert(Buffer.from(`${text}\xff`, 'latin1'), 'utf-8', name, options),
    ];
    for (const bytes of results) expect(Buffer.from(bytes.buffer).toString()).toBe(text);
  },
);

test('the bytes of an error, and of a PDF token, have nothing else behind them', () => {
  const { bytes } = errorOf(() => iconv.decode(Buffer.of(0x61, 0xff), 'utf-8', { fatal: true }));
  expect([...new Uint8Array(bytes.buffer)]).toEqual([0xff]);
  expect(pdf.parseString(`(${'a'.repeat(99)})`).bytes.buffer.byteLength).toBe(99);
});

test.each([
  ['a DataView', (memory) => new DataView(memory, 8, 8)],
  ['a DataView that tracks the length', (memory) => new DataView(memory, 8)],
  ['a Uint16Array', (memory) => new Uint16Array(memory, 8, 4)],
])('%s past the end of a shrunk buffer is empty', (_name, viewOf) => {
  const memory = new ArrayBuffer(16, { maxByteLength: 16 });
  const view = viewOf(memory);
  memory.resize(4);
  expect([
    iconv.decode(view, 'gbk'),
    new TextDecoder().decode(view),
    iconv.convert(view, 'gbk', 'utf-8').length,
  ]).toEqual(['', '', 0]);
});
