// Sizes that take gigabytes, each in a process of its own.

const { inNewProcess, outputOf } = require('../support/processes');

test('convert is right past 2 GiB, and so are its offsets', () => {
  function main() {
    const iconv = require('./');
    const input = Buffer.alloc(2 ** 31 + 4096, 'a');
    input.write('я', input.length - 4);
    const output = iconv.convert(input, 'utf8', 'cp1251');
    const same = input.compare(output, 0, 2 ** 31 - 1, 0, 2 ** 31 - 1) === 0;
    console.log(`${same} ${output.length} ${output.subarray(-4).toString('hex')}`);
    try {
      iconv.convert(input, 'utf8', 'ascii', { fatal: true });
    } catch (error) {
      console.log(`${error.offset}`);
    }
  }
  expect(inNewProcess(main)).toBe(`true ${2 ** 31 + 4095} 61ff6161\n${2 ** 31 + 4092}`);
});

test('a result past the longest string or buffer is E2BIG on every path', () => {
  function main() {
    const iconv = require('./');
    const { MAX_LENGTH, MAX_STRING_LENGTH } = require('node:buffer').constants;
    const bytes = Buffer.alloc(MAX_STRING_LENGTH + 9, 'a');
    const attempts = [
      () => iconv.decode(bytes, 'utf8'),
      () => iconv.decode(bytes, 'latin1', { fatal: true }),
      () => new (require('./dist/whatwg.js').TextDecoder)().decode(bytes),
      () => require('./dist/pdf.js').decodeTextString(bytes),
    ];
    if (MAX_LENGTH <= 2 ** 32)
      attempts.push(() => iconv.convert(Buffer.alloc(2 ** 31 + 1), 'latin1', 'utf16le'));
    const codeOf = (attempt) => {
      try {
        return attempt().length;
      } catch (error) {
        return error.code;
      } finally {
        globalThis.gc();
      }
    };
    console.log(...new Set(attempts.map(codeOf)));
  }
  expect(inNewProcess(main)).toBe('E2BIG');
});

test('an allocation that fails is an exception', () => {
  function main() {
    const iconv = require('./');
    const bytes = Buffer.alloc(500e6, 0xe0);
    const size =
      Number(
        /VmSize:\s*(\d+)/.exec(require('node:fs').readFileSync('/proc/self/status', 'utf8'))[1],
      ) * 1024;
    require('node:child_process').execFileSync('prlimit', [
      `--pid=${process.pid}`,
      `--as=${size + 300e6}`,
    ]);
    const attempts = [
      () => iconv.convert(bytes, 'cp1251', 'utf8'),
      () => iconv.convertAsync(bytes, 'cp1251', 'utf8'),
    ];
    // The JS backend's strings are in V8's heap, whose exhaustion no library can catch.
    if (iconv.backend.name === 'native') attempts.push(() => iconv.decode(bytes, 'cp1251'));
    Promise.allSettled(attempts.map(async (attempt) => attempt())).then((results) => {
      console.log(
        ...new Set(results.map(({ reason }) => reason?.name)),
        iconv.decode(bytes.subarray(0, 1), 'cp1251'),
      );
    });
  }
  expect(outputOf(process.execPath, ['-e', `(${main})()`])).toBe('RangeError а');
});
