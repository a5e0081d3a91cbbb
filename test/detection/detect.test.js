const { deflateSync } = require('node:zlib');
const lite = require('iconv-lite');
const iconv = require('../../lib');
const { decodeAuto, detect, detectAll } = require('../../lib/detect');
const { seededRandom } = require('../support/random');
const { damage, declaration, hex } = require('../support/samples');
const { decode, encode, PAIRINGS, sentence } = require('./sentences');

const textOf = (bytes, options) => decodeAuto(bytes, options).text.normalize();
const encodingOf = (bytes, options) => detect(bytes, options)?.encoding;
const ENGLISH = 'The order was shipped on Monday and should arrive within the week.\n';

describe('legacy encodings', () => {
  test.each(PAIRINGS)('%s in %s, alone and inside markup or a table', (language, label) => {
    const text = sentence(language);
    for (const whole of [
      text,
      `<html><body><div class="note"><p>${text}</p></div></body></html>`,
      `id,status,note\r\n${'1,open,none\r\n'.repeat(500)}2,closed,"${text}"\r\n`,
    ]) {
      const bytes = encode(whole, label);
      expect(textOf(bytes)).toBe(decode(bytes, label).normalize());
    }
  });

  test.each([
    ['ru', 'windows-1251'],
    ['ru', 'koi8-r'],
    ['pl', 'iso-8859-2'],
    ['el', 'windows-1253'],
    ['tr', 'windows-1254'],
  ])('%s in capitals, in %s', (language, label) => {
    const text = sentence(language).toLocaleUpperCase(language);
    expect(textOf(encode(text, label))).toBe(text);
  });

  test.each([
    ['windows-1252', 'He said “no” – and that’s all…'],
    ['macroman', 'He said “no” – and that’s all…'],
    [
      'windows-1252',
      'name\nJoão Müller\nSøren Núñez\nFrançois Åberg\nZoë Gonçalves\nRaúl Bäcker\n',
    ],
    ['iso-8859-15', 'Le prix de cette œuvre est de 50 €, et celui du cœur de bœuf de 12 €.'],
    ['cp858', 'Le prix a été fixé à 50€, et la livraison coûte 12€ de plus après février.'],
    ['cp437', '╔══════╦══════╗\r\n║ Name ║ Size ║\r\n╚══════╩══════╝\r\n'],
    ['cp437', 'src\n├── main.c\n└── main.h\n'],
    ['cp866', '┌────────────┐\r\n│ Выход      │\r\n└────────────┘\r\n'],
    ['cp720', 'سيصل طلبك غدا بعد الظهر وإذا لم تكن في المنزل فسوف نتركه عند الجيران'],
    ['cp864', 'ﻣﺭﺣﺑﺎ ﺑﻛﻡ ﻓﻲ ﺍﻟﻣﺩﻳﻧﺓ ﺍﻟﺟﺩﻳﺩﺓ ﻋﻟﻰ ﺍﻟﺑﺣﺭ'],
    ['iso-8859-8', [...sentence('he')].reverse().join('')],
    ['windows-1255', 'בְּרֵאשִׁית בָּרָא אֱלֹהִים אֵת הַשָּׁמַיִם וְאֵת הָאָרֶץ'],
    ['shift_jis', '0001,ﾔﾏﾀﾞ ﾀﾛｳ,ｶ)ﾐﾄﾞﾘｼｮｳｼﾞ,12000'],
    ['windows-1251', 'Отчёт за май.doc'],
    ['cp866', 'Отчёт.doc'],
    ['cp866', 'Осейдж'],
    ['shift_jis', '失敗'],
    ['gb18030', '新建文件夹'],
  ])('%s: %s', (label, text) => {
    expect(decodeAuto(lite.encode(text, label)).text).toBe(text);
  });

  // The bytes are those of glibc's iconv. The two pages differ in `!`, `[` and `]`.
  test.each([
    [
      'IBM037',
      'c8859393966b40a6969993845a40bae38889a24089a2408140a385a2a3bb',
      'Hello, world! [This is a test]',
    ],
    [
      'IBM500',
      'c8859393966b40a6969993844f404ae38889a24089a2408140a385a2a35a',
      'Hello, world! [This is a test]',
    ],
  ])('%s', (encoding, bytes, text) => {
    expect(decodeAuto(hex(bytes))).toMatchObject({ encoding, text });
  });

  test.each([
    ['el', 'IBM875'],
    ['tr', 'IBM1026'],
    ['de', 'IBM037'],
    ['he', 'IBM424'],
    ['ru', 'IBM1025'],
    ['cs', 'IBM870'],
    ['th', 'IBM838'],
  ])('%s in %s', (language, label) => {
    expect(textOf(iconv.encode(sentence(language), label))).toBe(sentence(language));
  });

  test.each([
    'café',
    'naïve',
    'señor',
    'São',
    'Zürich',
    'crème',
    'Brontë',
    'fjørd',
    'Île',
    'così',
    'Þor',
  ])('the one accent of %s in English text is windows-1252', (word) => {
    const bytes = lite.encode(`We talked about the ${word} for a while.`, 'windows-1252');
    expect(encodingOf(bytes)).toBe('windows-1252');
  });

  test('a few letters at the end of a long file count', () => {
    const text = `${declaration('rus').repeat(10)}Київ і Європа\n`;
    expect(encodingOf(lite.encode(text, 'koi8-u'))).toBe('koi8-u');
  });

  test('English with curly quotes does not hide the language that follows', () => {
    const quoted = declaration('eng')
      .replace(/\b\w{7}\b/g, '“$&”')
      .replace(/‐/g, '-');
    expect(encodingOf(lite.encode(quoted + sentence('pl'), 'windows-1250'))).toBe('windows-1250');
  });

  test.each([
    ['uk', 'windows-1251'],
    ['cs', 'windows-1250'],
    ['ja', 'shift_jis'],
    ['zh-Hant', 'big5'],
  ])('%s in %s is named so', (language, encoding) => {
    expect(detect(encode(sentence(language), encoding))).toMatchObject({ encoding, language });
  });
});

describe('Unicode', () => {
  const FORMS = ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];
  const TEXTS = ['fr', 'ru', 'th', 'ja', 'ko', 'zh-Hans']
    .map(sentence)
    .concat('नमस्ते दुनिया', 'ok 😀😀');

  test.each(FORMS)('%s, with a BOM and without', (encoding) => {
    for (const text of TEXTS) {
      for (const addBOM of [true, false]) {
        expect(decodeAuto(lite.encode(text, encoding, { addBOM }))).toMatchObject({
          encoding,
          text,
        });
      }
    }
  });

  test.each(['utf-16le', 'utf-16be'])('%s with no zero byte', (encoding) => {
    const bytes = lite.encode('明天下午送到请注意查收', encoding);
    expect(bytes.includes(0)).toBe(false);
    expect(encodingOf(bytes)).toBe(encoding);
  });

  test.each([
    '',
    'a',
    ENGLISH,
    'Bush hid the facts',
    '\x1b[1mbold\x1b(B\x1b[m',
    '(format t "~{~a, ~}" list)',
    'tag\0\0\0',
    '@EXEEXT@\n',
    'ABC@DEF@GHI',
  ])('the ASCII of %j is UTF-8', (text) =>
    expect(detectAll(Buffer.from(text))).toEqual([{ encoding: 'utf-8', confidence: 1 }]),
  );

  test('valid UTF-8 is never a code page, whatever it declares or is declared as', () => {
    const random = seededRandom(1);
    for (let i = 0; i < 300; i++) {
      const text = String.fromCodePoint(0xa0 + random.below(0xd000), 0x20 + random.below(0x5f));
      expect(encodingOf(Buffer.from(`<meta charset="koi8-r">${text}`), { declared: 'gbk' })).toBe(
        'utf-8',
      );
    }
  });

  test('legacy text after a BOM is read as what it is, and the BOM is dropped', () => {
    const bytes = Buffer.concat([hex('efbbbf'), encode(sentence('de'), 'windows-1252')]);
    expect(decodeAuto(bytes)).toMatchObject({ fallback: 'windows-1252', text: sentence('de') });
  });
});

describe('damage', () => {
  test.each([
    ['rus', 'utf-8', 0xff],
    ['rus', 'windows-1251', 0x98],
    ['fra', 'windows-1252', 0x81],
    ['deu_1996', 'windows-1252', 0x9d],
    ['jpn', 'shift_jis', 0xff],
    ['kor', 'cp949', 0xff],
  ])('a stray byte in %s in %s only lowers the confidence', (language, encoding, stray) => {
    const clean = lite.encode(declaration(language), encoding);
    for (const index of [0, clean.indexOf(0x0a, 2000), clean.length]) {
      const result = detect(
        Buffer.concat([clean.subarray(0, index), Buffer.of(stray), clean.subarray(index)]),
      );
      expect(result.encoding).toBe(encoding);
      expect(result.confidence).toBeLessThan(detect(clean).confidence);
    }
  });

  test.each([
    ['cp737', 'όγευμα. Άλλ μέρα δnεν υ╨πάρχει διαθέσιμη.'],
    ['koi8-u', "ня вже готове, і кур'єр привезе йЮого завтра після обіду д╒ під'їзду."],
  ])('%s that is in part UTF-8 by chance is not also listed as a mixture', (label, text) => {
    const readings = detectAll(lite.encode(text, label));
    expect(readings.map(({ encoding }) => encoding)).toEqual([label]);
    expect(readings[0].confidence).toBeGreaterThan(0.9);
  });

  test('damaged UTF-8 is not also listed with a fallback that reads none of it', () => {
    const bytes = Buffer.concat([Buffer.from(' 큭A'), Buffer.of(0xb6), Buffer.from('a.\n')]);
    const givingSameText = detectAll(bytes).filter(
      ({ encoding, fallback }) => iconv.decode(bytes, encoding, { fallback }) === bytes.toString(),
    );
    expect(givingSameText.map(({ fallback }) => fallback)).toEqual([undefined]);
  });

  test('each reading of random damage is another text, and says whether it has a fault', () => {
    const random = seededRandom(2);
    for (let i = 0; i < 1000; i++) {
      const [language, label] = random.pick(PAIRINGS);
      const bytes = damage(random, encode(sentence(language), label).subarray(random.below(60)));
      const readings = detectAll(bytes);
      const texts = readings.map(({ encoding, fallback, damaged = false }) => {
        let hasFault = false;
        const errors = () => ((hasFault = true), '\ufffd');
        const text = iconv.decode(bytes, encoding, { fallback, errors });
        expect([bytes.toString('hex'), damaged]).toEqual([bytes.toString('hex'), hasFault]);
        return text;
      });
      expect(new Set(texts).size).toBe(texts.length);

      const confidences = readings.map(({ confidence }) => confidence);
      expect(confidences).toEqual(confidences.toSorted((a, b) => b - a));
      expect(confidences.every((each) => each > 0)).toBe(true);
      expect(confidences.reduce((sum, each) => sum + each, 0)).toBeLessThanOrEqual(1.000001);
    }
  });

  test('a result does not depend on the calls before it', () => {
    const inputs = PAIRINGS.map(([language, label]) =>
      encode(sentence(language), label).subarray(0, 24),
    );
    const forwards = inputs.map((bytes) => detectAll(bytes));
    expect(
      inputs
        .toReversed()
        .map((bytes) => detectAll(bytes))
        .reverse(),
    ).toEqual(forwards);
  });
});

describe('binary data', () => {
  const random = seededRandom(3);
  test.each([
    ['random bytes', random.bytes(4096)],
    ['zeros', Buffer.alloc(1000)],
    [
      'pixels',
      Buffer.from(
        Array.from({ length: 500 }, (_, i) => [200 + (i % 7), 180, 160 + (i % 3), 0]).flat(),
      ),
    ],
    ['compressed text', deflateSync(declaration('fra'))],
    ['the start of a PNG', hex('89504e470d0a1a0a 0000000d 49484452 00000010 00000010 0806000000')],
    ['a PDF', Buffer.from(`%PDF-1.4\n${ENGLISH}`)],
    ['small integers', Buffer.from(Uint32Array.from({ length: 300 }, (_, i) => i % 20).buffer)],
    ['text and then data', Buffer.concat([Buffer.from(ENGLISH.repeat(100)), random.bytes(20_000)])],
  ])('%s', (_, bytes) => {
    expect(detect(bytes)).toBeUndefined();
    expect(detectAll(bytes)).toEqual([]);
    expect(() => decodeAuto(bytes)).toThrow(iconv.CodecError);
  });
});

test.each(['kor', 'tha', 'arb', 'hin'])(
  '%s in GB18030 is told by its four-byte codes',
  (language) => {
    const text = declaration(language);
    expect(textOf(lite.encode(text, 'gb18030'))).toBe(text.normalize());
    expect(encodingOf(lite.encode('Б1В2 Г3Д4, где находится выход', 'cp866'))).toBe('cp866');
  },
);
