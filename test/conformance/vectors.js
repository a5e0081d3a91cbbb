// Prints what the oracles give for real and for damaged text, for check.js to check on runtimes where
// the oracles themselves are not to hand.

const { TextDecoder } = require('@exodus/bytes/encoding.js');
const { Iconv } = require('iconv');
const lite = require('iconv-lite');
const { seededRandom } = require('../support/random');
const { damage, declaration, randomText } = require('../support/samples');

const random = seededRandom(23);
const vectors = [];
const bytesAsJson = (value) =>
  Buffer.isBuffer(value) ? { latin1: value.toString('latin1') } : value;
const add = (call, expected, ...args) =>
  vectors.push({ call, args: args.map(bytesAsJson), expected: bytesAsJson(expected) });

for (const [language, encodings] of Object.entries({
  eng: ['utf-8', 'utf-7'],
  fra: ['windows-1252', 'utf-8', 'cesu-8'],
  rus: ['windows-1251', 'utf-8', 'utf-16le', 'utf-32be'],
  vie: ['viscii'],
  cmn_hans: ['gbk', 'utf-8', 'utf-16be'],
  cmn_hant: ['big5'],
  jpn: ['shift_jis', 'euc-jp'],
  kor: ['euc-kr'],
  fuf_adlm: ['utf-8', 'utf-16', 'utf-32le'],
})) {
  for (const encoding of encodings) {
    // The first is long enough for external strings and the thread pool.
    const texts = [
      declaration(language).repeat(12),
      ...Array.from({ length: 60 }, (_, n) => randomText(random, n * 6)),
    ];
    texts.forEach((text, n) => {
      const valid = lite.encode(text, encoding);
      const bytes = n % 2 === 1 && encoding !== 'cesu-8' ? damage(random, valid) : valid;
      const decoded = lite.decode(bytes, encoding);
      add('encode', valid, text, encoding);
      add('decode', decoded, bytes, encoding);
      if (n % 10 === 2) {
        add('getDecoder', decoded, bytes, encoding);
        add('getEncoder', lite.getEncoder(encoding).write(text), text, encoding);
        add('byteLength', valid.length, text, encoding);
        if (encoding === 'utf-8') add('TextEncoder', valid.length, text);
      }
      add(n % 3 === 0 ? 'convertAsync' : 'convert', Buffer.from(decoded), bytes, encoding, 'utf-8');
      if (/^(windows|utf-8|gbk|big5|shift|euc)/.test(encoding))
        add('TextDecoder', new TextDecoder(encoding).decode(bytes), bytes, encoding);
      if (encoding === 'utf-8') add('count', [...bytes.toString()].length, bytes);
    });
  }
}
// Node does most of the work of these, and a browser none.
for (const encoding of ['base64', 'hex', 'binary']) {
  for (const length of [0, 1, 2, 30, 100, 20_000]) {
    const bytes = Buffer.from(Array.from({ length }, () => random.below(256)));
    const text = lite.decode(bytes, encoding);
    add('decode', text, bytes, encoding);
    add('getDecoder', text, bytes, encoding);
    add('encode', lite.encode(text, encoding), text, encoding);
  }
}
for (const encoding of ['ISO-2022-JP', 'EUC-TW', 'CP1258', 'UCS-2']) {
  const text = randomText(random, 3000);
  add(
    'Iconv',
    new Iconv('UTF-8', `${encoding}//IGNORE`).convert(text),
    text,
    'UTF-8',
    `${encoding}//IGNORE`,
  );
}
add('decodeTextString', 'Ja', Buffer.from('feff001b6465001b004a0061', 'hex'));

process.stdout.write(JSON.stringify(vectors));
