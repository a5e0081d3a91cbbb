// Chunk boundaries never change a result, an offset or what a handler is asked.

const iconv = require('../../lib');
const { decodeChunks, encodeChunks } = require('../support/chunked');
const { expectSame, withoutStackTraces } = require('../support/compare');
const { seededRandom } = require('../support/random');
const { damage, randomText } = require('../support/samples');

const ALL = iconv.listEncodings().map(({ name }) => name);
const isIntricate = (name) =>
  /utf|ucs|cesu|2022|hz|c99|java|base64|hex|binary|euc|jis|gb|big5|cp9[345]|johab|dec-|1251$|037$|ibm93|ibm13|6937|t\.61|gsm|5022|5193|unicode/i.test(
    name,
  );

// Where iconv-lite's chunks show in its results, so do ours: test/faces/drop-in.test.js has those.
const endsRunsAtEachWrite = (name) => /utf-?7$|base64|hex/i.test(name);

const describeFault = ({ kind, offset, bytes, codePoint }) =>
  `${kind} ${offset} ${bytes?.toString('hex')} ${codePoint}`;

/** The result or the error, and every fault that a handler saw. */
function observe(options, action) {
  const seen = [];
  const handler = (fault) => (seen.push(describeFault(fault)), '');
  try {
    const result = action(options.errors === 'handler' ? { ...options, errors: handler } : options);
    return `${typeof result === 'string' ? result : result.toString('hex')} ${seen}`;
  } catch (error) {
    if (!(error instanceof iconv.CodecError)) throw error;
    return describeFault(error);
  }
}

function convertChunks(chunks, from, to, options) {
  const stream = iconv
    .convertStream(from, to, { ...options, highWaterMark: 1 << 24 })
    .on('error', () => {});
  for (const chunk of chunks) stream.write(chunk);
  return new Promise((resolve, reject) =>
    stream.collect((error, whole) => (error ? reject(error) : resolve(whole))).end(),
  );
}

const MODES = [
  {},
  { errors: 'ignore' },
  { errors: 'strict' },
  { errors: 'handler' },
  { replacement: '0' },
  { replacement: '00' },
];

withoutStackTraces();

test.each(ALL)('%s gives the one-shot result for random chunks', (name) => {
  const random = seededRandom(11);
  for (let n = 0; n < (isIntricate(name) ? 60 : 4); n++) {
    const options = { ...random.pick(MODES), addBOM: random.pick([undefined, true]) };
    const text = randomText(random, random.below(n % 10 ? 30 : 300), { loneSurrogates: true });
    const textChunks = endsRunsAtEachWrite(name) ? [text] : ['', ...random.chunks(text)];
    expectSame(
      observe(options, (each) => encodeChunks(textChunks, name, each)),
      observe(options, (each) => iconv.encode(text, name, each)),
      name,
      options,
      textChunks,
    );

    const bytes = damage(random, iconv.encode(text, name, { addBOM: options.addBOM }));
    const guessesEarly =
      /^utf-(16|32)$/.test(name) && !iconv.detectBOM(bytes)?.encoding.startsWith(name);
    const chunks = guessesEarly
      ? [...random.chunks(bytes.subarray(0, 15)), bytes.subarray(15)]
      : random.chunks(bytes);
    expectSame(
      observe(options, (each) => decodeChunks(chunks, name, each)),
      observe(options, (each) => iconv.decode(bytes, name, each)),
      name,
      options,
      ...chunks,
    );
  }
});

test('convert, convertStream and convertAsync equal encode(decode()) for random pairs', async () => {
  const random = seededRandom(12);
  const names = ALL.filter(isIntricate);
  for (let n = 0; n < 1000; n++) {
    const [from, to] = [random.pick(names), random.pick(names)];
    const options = random.pick([
      undefined,
      { errors: 'ignore' },
      { addBOM: true, stripBOM: false },
      { transliterate: !/base64|hex/.test(to) },
    ]);
    const text = randomText(random, random.below(n % 50 ? 200 : 120_000), {
      loneSurrogates: n % 2 === 0,
    });
    const valid = iconv.encode(text, from, { addBOM: n % 3 === 0 });
    const bytes = valid.length > 2000 ? valid : damage(random, valid);
    const expected = iconv.encode(iconv.decode(bytes, from, options), to, options);
    expectSame(iconv.convert(bytes, from, to, options), expected, from, to, options, bytes);
    expectSame(
      await iconv.convertAsync(bytes, from, to, options),
      expected,
      from,
      to,
      options,
      bytes,
    );
    expectSame(
      await convertChunks(random.chunks(bytes, Math.max(5, bytes.length >> 2)), from, to, options),
      expected,
      from,
      to,
      options,
      bytes,
    );
  }
});

test('byteLength, canEncode, findInvalid and encodeInto agree with encode and decode on random input', () => {
  const random = seededRandom(13);
  const names = ALL.filter((name) => isIntricate(name) && !/base64|hex/.test(name));
  for (let n = 0; n < 2500; n++) {
    const name = random.pick(names);
    const options = random.pick([
      undefined,
      { addBOM: true },
      { errors: 'ignore' },
      { transliterate: true },
    ]);
    const text = randomText(random, random.below(n % 250 ? 40 : 50_000), {
      loneSurrogates: n % 2 === 0,
    });
    const whole = iconv.encode(text, name, options);
    expectSame(iconv.byteLength(text, name, options), whole.length, name, text);
    expectSame(
      iconv.canEncode(text, name),
      !/^un/.test(observe({ fatal: true }, (each) => iconv.encode(text, name, each))),
      name,
      text,
    );

    const target = Buffer.alloc(random.below(whole.length + 4), 0xa5);
    const { read, written } = iconv.encodeInto(text, target, name, options);
    if (written > 0)
      expectSame(
        target.subarray(0, written),
        iconv.encode(text.slice(0, read), name, options),
        name,
        text,
        target.length,
      );
    expectSame(target.subarray(written), Buffer.alloc(target.length - written, 0xa5), name, text);
    if (target.length >= whole.length + 3) expectSame(read, text.length, name, text);
    expectSame(
      /^[\ud800-\udbff][\udc00-\udfff]$/.test(text.slice(read - 1, read + 1)),
      false,
      name,
      text,
    );

    const bytes = damage(random, whole.subarray(0, 9000));
    let first = -1;
    iconv.decode(bytes, name, {
      errors: ({ offset }) => ((first = first < 0 ? offset : first), ''),
    });
    expectSame(iconv.findInvalid(bytes, name), first, name, bytes);
  }
});

test('a chunk may be reused as soon as write returns', () => {
  const decoder = iconv.getDecoder('gbk');
  const chunk = Buffer.of(0xc9);
  decoder.write(chunk);
  chunk[0] = 0xbd;
  expect(decoder.write(chunk)).toBe('山');
});

test.each([
  ['utf-7', '+', 'AOkA6QDp'],
  ['utf-16', '', '\x4e\x2d'],
  ['utf-32', '', '\0\0\0\0'],
  ['base64', '', 'a'],
])('an endless run of %s is not held back', (name, start, repeated) => {
  const decoder = iconv.getDecoder(name);
  decoder.write(Buffer.from(start + repeated.repeat(100)));
  for (let n = 0; n < 20; n++)
    expect(decoder.write(Buffer.from(repeated.repeat(12))).length).toBeGreaterThan(0);
});

test('an endless run is not held back by the UTF-7 encoder', () => {
  const encoder = iconv.getEncoder('utf-7');
  for (let n = 0; n < 20; n++) expect(encoder.write('é').length).toBeGreaterThan(1);
});

test('encodeInto keeps a pair whole, in a code page that lacks the question mark', () => {
  const results = [1, 3].map((size) => iconv.encodeInto('😀😀', Buffer.alloc(size), 'Dingbats'));
  expect(results).toEqual([
    { read: 0, written: 0 },
    { read: 2, written: 2 },
  ]);
});
