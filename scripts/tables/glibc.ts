// glibc's iconv: its labels, and an oracle for each of its encodings.

import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { CACHE, run } from '../downloads';
import { FLAGS } from '../native-project';
import { INVALID, UNFINISHED } from './oracles';
import type { Oracle } from './oracles';

interface Addon {
  convert(from: string, to: string, bytes: Buffer): string | boolean | undefined;
}

const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;

/** What is built into the library, and so is in no list of modules. */
const BUILT_IN = [
  'UTF-8 UTF8 ISO-IR-193 OSF05010001 ISO-10646/UTF8 ISO-10646/UTF-8',
  'UCS-2 UCS2 ISO-10646/UCS2 OSF00010100 OSF00010101 OSF00010102',
  'UCS-2BE UNICODEBIG',
  'UCS-2LE UNICODELITTLE',
  'UCS-4 UCS4 CSUCS4 ISO-10646 ISO-10646/UCS4 10646-1:1993 10646-1:1993/UCS4 OSF00010104 OSF00010105 OSF00010106',
  'UCS-4BE',
  'UCS-4LE',
  'WCHAR_T',
  'ANSI_X3.4-1968 ANSI_X3.4 ANSI_X3.4-1986 ASCII US-ASCII US CP367 IBM367 CSASCII ISO-IR-6 ISO646-US ISO_646.IRV:1991 OSF00010020',
];

function buildAddon(): Addon {
  mkdirSync(CACHE, { recursive: true });
  const file = join(CACHE, 'glibc_oracle.node');
  run('g++', [...FLAGS, '-O1', '-shared', '-fPIC', join(__dirname, 'glibc_oracle.cc'), '-o', file]);
  return createRequire(__filename)(file) as Addon;
}

let addon: Addon | undefined;

function convert(from: string, to: string, bytes: Buffer): Buffer | boolean {
  const result = (addon ??= buildAddon()).convert(from, to, bytes);
  if (result === undefined) throw new Error(`glibc cannot convert ${from} to ${to}`);
  return typeof result === 'string' ? Buffer.from(result, 'latin1') : result;
}

/** Each encoding's name and then its aliases, as `iconv -l` spells them. */
export function glibcLabels(): string[][] {
  const folder = `/usr/lib/${run('g++', ['-print-multiarch'])}/gconv`;
  const files = [
    'gconv-modules',
    ...readdirSync(join(folder, 'gconv-modules.d')).map((name) => `gconv-modules.d/${name}`),
  ];
  const lines = files
    .flatMap((file) => readFileSync(join(folder, file), 'utf8').toUpperCase().split('\n'))
    .map((line) => line.split(/\/*\s+|\/+$/));
  const groups = BUILT_IN.map((line) => line.split(' '));
  for (const [kind, name, target] of lines) {
    if (kind !== 'MODULE' || target !== 'INTERNAL') continue;
    const aliases = lines
      .filter((line) => line[0] === 'ALIAS' && line[2] === name)
      .map((line) => line[1]);
    groups.push([...new Set([name, ...aliases])]);
  }
  const missing = run('iconv', ['-l'])
    .split(/\/*\s+|\/+$/)
    .filter((label) => label !== '' && !groups.flat().includes(label));
  if (missing.length > 0) throw new Error(`No encoding is known for ${missing.join(' ')}`);
  return groups;
}

export function glibcOracle(name: string): Oracle {
  const leniently = (from: string, to: string, bytes: Buffer): Buffer =>
    convert(from, `${to}//IGNORE`, bytes) as Buffer;
  return {
    decode(bytes) {
      const text = convert(name, 'UTF-16LE', bytes);
      if (typeof text === 'boolean') return text ? UNFINISHED : INVALID;
      return text.toString('utf16le');
    },
    encode: (text) => leniently('UTF-8', name, Buffer.from(text)),
    decodeSkipping: (bytes) => leniently(name, 'UTF-16LE', bytes).toString('utf16le'),
  };
}

/** The one-byte and the two-byte half of an EBCDIC page that shifts between the two. */
export function halvesOf(whole: Oracle): [Oracle, Oracle] {
  const encodeHalf = (text: string, isShifted: boolean): Buffer => {
    const parts = whole
      .encode(text)
      .toString('latin1')
      .split(/[\x0e\x0f]/);
    return Buffer.from(parts.filter((_, i) => i % 2 === Number(isShifted)).join(''), 'latin1');
  };
  const isShift = (byte: number): boolean => byte === SHIFT_OUT || byte === SHIFT_IN;
  return [
    {
      decode: (bytes) => (isShift(bytes[0]) ? INVALID : whole.decode(bytes)),
      encode: (text) => encodeHalf(text, false),
    },
    {
      decode: (bytes) =>
        bytes.some((byte) => byte < 0x40 || byte === 0xff)
          ? INVALID
          : whole.decode(Buffer.of(SHIFT_OUT, ...bytes)),
      encode: (text) => encodeHalf(text, true),
    },
  ];
}
