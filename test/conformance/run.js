// Usage: run.js <vectors.json> <tier, or js>
// Checks the installed package on any runtime, with nothing but that runtime.

const { Buffer } = require('node:buffer');
const { readFileSync } = require('node:fs');
const process = require('node:process');
const iconv = require('iconv-native');
const { decodeTextString } = require('iconv-native/pdf');
const { utf8 } = require('iconv-native/unicode');
const { TextDecoder } = require('iconv-native/whatwg');

const CALLS = {
  ...iconv,
  decodeTextString,
  count: (bytes) => utf8.count(bytes),
  TextDecoder: (bytes, label) => new TextDecoder(label).decode(bytes),
  Iconv: (text, from, to) => new iconv.Iconv(from, to).convert(text),
};

const revive = (_key, value) =>
  value?.base64 === undefined ? value : Buffer.from(value.base64, 'base64');

async function main(file, expectedTier) {
  const tier = iconv.backend.simd ?? 'js';
  if (!new RegExp(`^(${expectedTier})$`).test(tier))
    throw new Error(`Expected ${expectedTier}, not ${JSON.stringify(iconv.backend)}`);

  const vectors = JSON.parse(readFileSync(file, 'utf8'), revive);
  for (const [n, { call, args, expected }] of vectors.entries()) {
    const actual = await CALLS[call](...args);
    if (Buffer.isBuffer(expected) ? !expected.equals(actual) : actual !== expected) {
      throw new Error(`Vector ${n} is wrong: ${call} ${args.slice(1).join(' ')}`);
    }
  }
  console.log(
    `${vectors.length} vectors passed on ${process.platform}-${process.arch} with ${tier}`,
  );
}

main(...process.argv.slice(2)).catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
