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
