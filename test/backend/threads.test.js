// Threads and exits, each in a process of its own, so that a crash is a failed test.

const { inNewProcess } = require('../support/processes');

test('workers that are terminated at any moment take nothing down', () => {
  async function main() {
    const { Worker } = require('node:worker_threads');
    const work = () => {
      const iconv = require(process.cwd());
      const bytes = Buffer.alloc(1 << 20, 0xe0);
      globalThis.kept = Array.from({ length: 4 }, () => iconv.decode(bytes, 'cp1251'));
      const again = () => iconv.convertAsync(bytes, 'cp1251', 'utf8').then(again);
      Array.from({ length: 6 }, again);
      require('node:worker_threads').parentPort.postMessage(iconv.backend.name);
      setInterval(() => iconv.decode(bytes, 'cp1251'), 0);
    };
    const names = new Set();
    for (let delay = 0; delay < 12; delay += 2) {
      const worker = new Worker(`(${work})()`, { eval: true });
      names.add(await new Promise((resolve) => worker.once('message', resolve)));
      await new Promise((resolve) => setTimeout(resolve, delay));
      await worker.terminate();
    }
    console.log(...names);
  }
  expect(inNewProcess(main)).toBe(process.env.ICONV_NATIVE_BACKEND);
});

test.each([true, false])(
  'the process ends with work and strings outstanding (at once: %p)',
  (atOnce) => {
    function main(exits) {
      const iconv = require('./');
      const bytes = Buffer.alloc(4 << 20, 0xe0);
      globalThis.kept = iconv.decode(bytes, 'cp1251');
      for (let n = 0; n < 8; n++) iconv.convertAsync(bytes, 'cp1251', 'utf8');
      require('node:fs').writeSync(1, 'started');
      if (exits) process.exit(0);
    }
    expect(inNewProcess(main, atOnce)).toBe('started');
  },
);

test('input that another thread keeps changing gives output made only of what it ever held', () => {
  async function main() {
    const { Worker } = require('node:worker_threads');
    const iconv = require('./');
    const shared = new Uint8Array(new SharedArrayBuffer(5 << 20)).fill(0x61);
    const flip =
      'for (const { workerData } = require("node:worker_threads"); ; ) workerData.fill(0x88).fill(0x61);';
    const worker = new Worker(flip, { eval: true, workerData: shared });
    await new Promise((resolve) => worker.once('online', resolve));
    // U+0088 is a byte that changed after it was found to be ASCII.
    const seen = new Set();
    for (let n = 0; n < 12; n++) {
      const input = shared.subarray(0, [5 << 20, 300_000, 5000][n % 3]);
      const options = n % 2 ? { fatal: true } : undefined;
      for (const text of [
        String(iconv.convert(input, 'cp1251', 'utf8', options)),
        iconv.decode(input, 'cp1251', options),
      ]) {
        seen.add(text.length === input.length && !/[^a€\x88]/.test(text));
      }
      seen.add(!/[^a\ufffd\x88]/.test(iconv.decode(input, 'utf8')) || 'utf8');
    }
    await worker.terminate();
    console.log(...seen);
  }
  expect(inNewProcess(main)).toBe('true');
});
