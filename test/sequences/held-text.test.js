// Some decoders hold whole characters back until they see what follows. Whatever throws in between,
// the text of every write that did not throw must come out, once and in order.

const { Iconv: Oracle } = require('iconv');
const lite = require('iconv-lite');
const iconv = require('../../lib');
const { errorOf, expectSame, withoutStackTraces } = require('../support/compare');
const { attempt, checkSequences, command, textOf } = require('../support/model');

const byLite = (name) => (text) => lite.encode(text, name);
const byLibiconv = (name) => (text) => new Oracle('UTF-8', name).convert(text);
const decomposed = (text) => Buffer.from(text.normalize('NFD'));
const hex = (digits) => Buffer.from(digits, 'hex');

const VIETNAMESE = { tokens: [...'Haáệ\n'], encode: byLibiconv('CP1258'), bad: hex('81') };
const HEBREW = { tokens: [...'שבa\ufb2a\n'], encode: byLibiconv('CP1255'), bad: hex('ff') };
const WIDE = [...'a山山川川'];

withoutStackTraces();

/** `open` gives an object whose `write` and `end` return text or throw. `bad` is one fault. */
function checkHeldText(open, { tokens, encode, bad, first = '' }) {
  const write = (subject, text, bytes = encode(text)) => {
    const { value, error } = attempt(() => subject.stream.write(bytes));
    if (error) return;
    subject.output += value;
    subject.expected += text;
  };
  const writeBad = (subject, before) =>
    write(subject, before, Buffer.concat([encode(before), bad]));
  return checkSequences({
    create() {
      const subject = { stream: open(), output: '', expected: '' };
      write(subject, first);
      return subject;
    },
    commands: [command('write', write, textOf(tokens)), command('bad', writeBad, textOf(tokens))],
    finish({ stream, output, expected }) {
      expectSame(output + (attempt(() => stream.end()).value ?? stream.end()), expected);
    },
    runs: 40,
  });
}

test.each([
  ['utf-7', {}, { tokens: [...'aé山'], encode: byLite('utf-7'), bad: hex('ff') }],
  ['utf-8-mac', {}, { tokens: [...'abé한\n'], encode: decomposed, bad: hex('ff') }],
  ['utf-8', { fallback: 'gbk' }, { tokens: [...'ab \n'], encode: byLite('gbk'), bad: hex('ff') }],
  ['utf-16', {}, { tokens: WIDE, encode: byLite('utf-16be'), bad: hex('dcdc'), first: 'a' }],
  ['utf-32', {}, { tokens: WIDE, encode: byLite('utf-32le'), bad: hex('dcdcdcdc'), first: 'a' }],
])('a %s decoder with %j loses only the text of a write that throws', (name, options, source) =>
  checkHeldText(() => iconv.getDecoder(name, { ...options, errors: 'strict' }), source),
);

function iconvStream(from, to) {
  const reader = iconv.getDecoder(to);
  let text = '';
  const stream = new iconv.Iconv(from, to).on('data', (bytes) => (text += reader.write(bytes)));
  const taking = (call) => {
    call();
    const taken = text;
    text = '';
    return taken;
  };
  return {
    write: (bytes) => taking(() => stream.write(bytes)),
    end: () => taking(() => stream.end()) + reader.end(),
  };
}

test.each([
  ['CP1258', 'UTF-8', VIETNAMESE],
  ['CP1258', 'UTF-16', VIETNAMESE],
  ['CP1255', 'UTF-8', HEBREW],
  // The fault here is a sign that the target lacks.
  ['CP1258', 'ISO-2022-JP', { ...VIETNAMESE, tokens: [...'Ha°\n'], bad: hex('fe') }],
])('an Iconv stream from %s to %s loses only the text of a write that fails', (from, to, source) =>
  checkHeldText(() => iconvStream(from, to), source),
);

test.each([
  ['UTF-8-MAC', 'cafe', '\xcc\x81\xff'],
  ['CP1258', 'ca', '\xec\x81'],
  ['C99', 'C:\\', 'temp\xff'],
  ['C99', 'a\\u00', 'z\xff'],
])('in %s, %j stays whole when the chunk that would go on with it fails', (name, text, bad) => {
  const decoder = name === 'CP1258' ? [] : [iconv.getDecoder(name, { errors: 'strict' })];
  for (const stream of [iconvStream(name, 'UTF-8'), ...decoder]) {
    const first = stream.write(Buffer.from(text));
    expect(() => stream.write(Buffer.from(bad, 'latin1'))).toThrow(/sequence/);
    expect(first + stream.write(Buffer.from('x')) + stream.end()).toBe(`${text}x`);
  }
});

test('a backslash that starts no escape is no part of the fault after it', () => {
  const convert = () => new iconv.Iconv('JAVA', 'ASCII').convert(hex('433a5ce9'));
  expect(errorOf(convert)).toMatchObject({ offset: 3, bytes: hex('e9') });
});

test('a held letter that the target lacks fails one write, and no more', () => {
  const stream = iconvStream('CP1258', 'ASCII');
  expect(stream.write(hex('48e3'))).toBe('H');
  expect(() => stream.write(hex('0a'))).toThrow('Illegal character sequence');
  expect(stream.write(Buffer.from('Noi')) + stream.end()).toBe('Noi');
});

test('text that a failed end held back is for another end, and not for the next stream', () => {
  const afterFailedEnd = () => {
    const decoder = iconv.getDecoder('utf-8-mac', { errors: 'strict' });
    expect(decoder.write(hex('6162e2'))).toBe('a');
    expect(() => decoder.end()).toThrow('Truncated sequence <E2> at offset 2');
    return decoder;
  };
  expect(afterFailedEnd().end()).toBe('b');
  expect(afterFailedEnd().write(Buffer.from('c\n'))).toBe('c\n');
});
