// What is measured, and against whom. Peers get every advantage: their converters are made once.

import { transcode } from 'node:buffer';
import lite from 'iconv-lite';
import { samplesOf, spoiled } from './corpus';
import type { Language, Sample, Style } from './corpus';
import { exodus, Iconv, ours, ourWhatwg } from './libraries';

export type Output = string | Uint8Array;
export type Contender = (sample: Sample) => Output;
/** iconv-lite's result is the one that all must match. */
export type Contenders = Record<string, Contender> & Record<'ours' | 'iconv-lite', Contender>;

export interface Row {
  readonly work: string;
  readonly language: Language;
  readonly style: Style;
  readonly size: number;
  /** The ratio to the fastest peer that bulk work is to reach on Node 20, and on the newest Node. */
  readonly goals: readonly [number, number];
  samples(): Sample[];
  contenders(): Contenders;
}

const KB = 1024;
const SIZES = [32, KB, 64 * KB, KB * KB, 64 * KB * KB];
const CHUNK_SIZE = 64 * KB;

const isSingleByte = (encoding: string): boolean => encoding.startsWith('windows');

function exodusDecoder(encoding: string): (bytes: Uint8Array) => string {
  if (encoding === 'utf-8') return exodus.utf8toStringLoose;
  return isSingleByte(encoding)
    ? exodus.createSinglebyteDecoder(encoding, true)
    : exodus.createMultibyteDecoder(encoding, true);
}

function exodusEncoder(encoding: string): (text: string) => Uint8Array {
  if (encoding === 'utf-8') return exodus.utf8fromStringLoose;
  return isSingleByte(encoding)
    ? exodus.createSinglebyteEncoder(encoding)
    : exodus.createMultibyteEncoder(encoding);
}

function decoding(encoding: string): Contenders {
  const [gnu, web, builtIn] = [
    new Iconv(encoding, 'utf-16le'),
    exodusDecoder(encoding),
    new TextDecoder(encoding),
  ];
  return {
    ours: ({ bytes }) => ours.decode(bytes, encoding),
    'iconv-lite': ({ bytes }) => lite.decode(bytes, encoding),
    iconv: ({ bytes }) => gnu.convert(bytes).toString('utf16le'),
    '@exodus/bytes': ({ bytes }) => web(bytes),
    TextDecoder: ({ bytes }) => builtIn.decode(bytes),
    ...(encoding === 'utf-8' && { Buffer: ({ bytes }: Sample) => bytes.toString() }),
  };
}

function encoding(name: string): Contenders {
  const [gnu, web, builtIn] = [new Iconv('utf-8', name), exodusEncoder(name), new TextEncoder()];
  return {
    ours: ({ text }) => ours.encode(text, name),
    'iconv-lite': ({ text }) => lite.encode(text, name),
    iconv: ({ text }) => gnu.convert(text),
    '@exodus/bytes': ({ text }) => web(text),
    ...(name === 'utf-8' && {
      Buffer: ({ text }: Sample) => Buffer.from(text),
      TextEncoder: ({ text }: Sample) => builtIn.encode(text),
    }),
  };
}

function toUtf8(from: string): Contenders {
  const [gnu, web, builtIn] = [
    new Iconv(from, 'utf-8'),
    exodusDecoder(from),
    new TextDecoder(from),
  ];
  return {
    ours: ({ bytes }) => ours.convert(bytes, from, 'utf-8'),
    'iconv-lite': ({ bytes }) => lite.encode(lite.decode(bytes, from), 'utf-8'),
    iconv: ({ bytes }) => gnu.convert(bytes),
    '@exodus/bytes': ({ bytes }) => Buffer.from(web(bytes)),
    TextDecoder: ({ bytes }) => Buffer.from(builtIn.decode(bytes)),
  };
}

function betweenForms(from: 'utf8' | 'utf16le', to: 'utf8' | 'utf16le'): Contenders {
  return {
    ours: ({ bytes }) => ours.convert(bytes, from, to),
    'iconv-lite': ({ bytes }) => lite.encode(lite.decode(bytes, from), to),
    transcode: ({ bytes }) => transcode(bytes, from, to),
  };
}

/** Returns the output of the last whole chunk: a stream's reader does not join them either. */
function inChunks(start: () => (chunk: Buffer) => Output): Contender {
  return ({ bytes }) => {
    const write = start();
    let output: Output = '';
    for (let at = 0; at + CHUNK_SIZE <= bytes.length; at += CHUNK_SIZE)
      output = write(bytes.subarray(at, at + CHUNK_SIZE));
    return output;
  };
}

function decodingStream(name: string): Contenders {
  const through = (library: Pick<typeof lite, 'decodeStream'>): Contender =>
    inChunks(() => {
      const stream = library.decodeStream(name);
      return (chunk) => (stream.write(chunk), stream.read());
    });
  const web = (Class: typeof TextDecoder | typeof exodus.TextDecoder): Contender =>
    inChunks(() => {
      const decoder = new Class(name);
      return (chunk) => decoder.decode(chunk, { stream: true });
    });
  return {
    ours: through(ours),
    'iconv-lite': through(lite),
    '@exodus/bytes': web(exodus.TextDecoder),
    TextDecoder: web(TextDecoder),
  };
}

function convertingStream(from: string): Contenders {
  return {
    ours: inChunks(() => {
      const stream = ours.convertStream(from, 'utf-8');
      return (chunk) => (stream.write(chunk), stream.read() as Buffer);
    }),
    'iconv-lite': inChunks(() => {
      const decoder = lite.getDecoder(from);
      return (chunk) => Buffer.from(decoder.write(chunk));
    }),
    iconv: inChunks(() => {
      let output: Output = '';
      const stream = new Iconv(from, 'utf-8').on('data', (data: Buffer) => (output = data));
      return (chunk) => (stream.write(chunk), output);
    }),
  };
}

function throughIconv(from: string): Contenders {
  const { convert } = new ours.Iconv(from, 'utf-8');
  return { ...toUtf8(from), ours: ({ bytes }) => convert(bytes) };
}

function throughTextDecoder(name: string): Contenders {
  const decoder = new ourWhatwg.TextDecoder(name);
  return { ...decoding(name), ours: ({ bytes }) => decoder.decode(bytes) };
}

type Work = readonly [
  name: string,
  Language,
  encoding: string,
  Row['goals'],
  (encoding: string) => Contenders,
];

const MAIN_WORK: readonly Work[] = [
  ['windows-1251 decode', 'Russian', 'windows-1251', [3, 3], decoding],
  ['windows-1252 decode', 'French', 'windows-1252', [3, 3], decoding],
  ['GBK decode', 'Chinese', 'gbk', [3, 3], decoding],
  ['Shift_JIS decode', 'Japanese', 'shift_jis', [3, 3], decoding],
  ['windows-1251 encode', 'Russian', 'windows-1251', [5, 5], encoding],
  ['windows-1252 encode', 'French', 'windows-1252', [5, 5], encoding],
  ['GBK encode', 'Chinese', 'gbk', [4, 4], encoding],
  ['Shift_JIS encode', 'Japanese', 'shift_jis', [4, 4], encoding],
  ['windows-1251 to UTF-8', 'Russian', 'windows-1251', [6, 6], toUtf8],
  ['GBK to UTF-8', 'Chinese', 'gbk', [6, 6], toUtf8],
  ['UTF-8 decode, English', 'English', 'utf-8', [1, 1], decoding],
  ['UTF-8 encode, English', 'English', 'utf-8', [1, 1], encoding],
  ...(['Russian', 'Chinese'] as const).flatMap((language): Work[] => [
    [`UTF-8 decode, ${language}`, language, 'utf-8', [5, 1], decoding],
    [`UTF-8 encode, ${language}`, language, 'utf-8', [4, 1], encoding],
    [
      `UTF-8 to UTF-16, ${language}`,
      language,
      'utf-8',
      [1, 1],
      () => betweenForms('utf8', 'utf16le'),
    ],
    [
      `UTF-16 to UTF-8, ${language}`,
      language,
      'utf-16le',
      [1, 1],
      () => betweenForms('utf16le', 'utf8'),
    ],
  ]),
];

const OTHER_FACES: readonly Work[] = [
  ['decodeStream, windows-1251', 'Russian', 'windows-1251', [3, 3], decodingStream],
  ['decodeStream, GBK', 'Chinese', 'gbk', [3, 3], decodingStream],
  ['convertStream, GBK to UTF-8', 'Chinese', 'gbk', [6, 6], convertingStream],
  ['Iconv, windows-1251 to UTF-8', 'Russian', 'windows-1251', [6, 6], throughIconv],
  ['TextDecoder, Shift_JIS', 'Japanese', 'shift_jis', [3, 3], throughTextDecoder],
];

/** The byte that is invalid in each encoding, and a character that it cannot take. */
const FAULTS: Readonly<Record<string, [number, string]>> = {
  'windows-1251': [0x98, '山'],
  gbk: [0xff, '한'],
  'utf-8': [0xff, '\udc00'],
};

function rowOf([work, language, name, goals, contenders]: Work, style: Style, size: number): Row {
  const samples = (): Sample[] => {
    const clean = samplesOf(language, style, name, size);
    return style === '1% bad'
      ? clean.map((sample) => spoiled(sample, name, ...FAULTS[name]))
      : clean;
  };
  return { work, language, style, size, goals, samples, contenders: () => contenders(name) };
}

const STYLES: readonly Style[] = ['prose', 'markup'];

export const ROWS: readonly Row[] = [
  ...MAIN_WORK.flatMap((work) =>
    STYLES.flatMap((style) => SIZES.map((size) => rowOf(work, style, size))),
  ),
  ...OTHER_FACES.flatMap((work) => STYLES.map((style) => rowOf(work, style, KB * KB))),
  ...MAIN_WORK.filter(([name, , each]) => each in FAULTS && /(de|en)code/.test(name)).map((work) =>
    rowOf(work, '1% bad', KB * KB),
  ),
];
