// The converters whose behaviour the tables record, each behind the same two questions.

import { createRequire } from 'node:module';
import lite from 'iconv-lite';

export const INVALID = Symbol('invalid');
export const UNFINISHED = Symbol('unfinished');

export interface Oracle {
  decode(bytes: Buffer): string | typeof INVALID | typeof UNFINISHED;
  /** Leaves out what it cannot encode. */
  encode(text: string): Buffer;
  /** Present where a table must also record how much is left out for each bad sequence. */
  readonly decodeSkipping?: (bytes: Buffer) => string;
}

interface NodeIconv {
  Iconv: new (from: string, to: string) => { convert(input: Buffer | string): Buffer };
}

interface Exodus {
  TextDecoder: typeof TextDecoder;
  createSinglebyteEncoder(name: string): (text: string) => Uint8Array;
  createMultibyteEncoder(name: string): (text: string) => Uint8Array;
}

const load = createRequire(__filename);
const { Iconv } = load('iconv') as NodeIconv;
const exodus = {
  ...load('@exodus/bytes/encoding.js'),
  ...load('@exodus/bytes/single-byte.js'),
  ...load('@exodus/bytes/multi-byte.js'),
} as Exodus;

/** GB18030 has a real U+FFFD. */
function unlessReplaced(text: string, bytes: Buffer): string | typeof INVALID {
  return text.includes('\ufffd') && bytes.toString('hex') !== '8431a437' ? INVALID : text;
}

export function liteOracle(label: string): Oracle {
  return {
    decode(bytes) {
      const text = lite.getDecoder(label).write(bytes);
      return text === '' ? UNFINISHED : unlessReplaced(text, bytes);
    },
    encode(text) {
      // It sizes its output for three bytes a character, and GBK has one of four.
      const bytes = lite.encode(`${text} `, label).subarray(0, -1);
      // It writes U+FFFD as a byte that has no character, which is a fault that we do not keep.
      if (text === '\ufffd' && bytes.length === 1) return Buffer.alloc(0);
      const mark = lite.encode('?', label)[0];
      return text === '?' ? bytes : Buffer.from(bytes.filter((byte) => byte !== mark));
    },
  };
}

export function gnuOracle(label: string): Oracle {
  let decoder = new Iconv(label, 'UTF-16LE');
  const encoder = new Iconv('UTF-8', `${label}//IGNORE`);
  return {
    decode(bytes) {
      try {
        return decoder.convert(bytes).toString('utf16le');
      } catch (error) {
        // It keeps its state after a throw.
        if (/2022|125[58]|TCVN/.test(label)) decoder = new Iconv(label, 'UTF-16LE');
        return (error as NodeJS.ErrnoException).code === 'EINVAL' ? UNFINISHED : INVALID;
      }
    },
    encode: (text) => encoder.convert(text),
  };
}

/** One of the two-byte sets of an ISO 2022 encoding, by the escape sequence that selects it. */
export function designatedOracle(label: string, escape: string): Oracle {
  const whole = gnuOracle(label);
  const prefix = Buffer.from(`\x1b${escape}`);
  return {
    decode(bytes) {
      if (bytes.some((byte) => byte < 0x21 || byte > 0x7e)) return INVALID;
      return whole.decode(Buffer.concat([prefix, bytes]));
    },
    encode(text) {
      const parts = whole.encode(text).toString('latin1').split('\x1b');
      const own = parts.filter((part) => part.startsWith(escape));
      return Buffer.from(own.map((part) => part.slice(escape.length)).join(''), 'latin1');
    },
  };
}

export function whatwgOracle(name: string, isMultiByte: boolean): Oracle {
  const encode = isMultiByte
    ? exodus.createMultibyteEncoder(name)
    : exodus.createSinglebyteEncoder(name);
  const encodeOne = (character: string): Uint8Array => {
    try {
      return encode(character);
    } catch {
      return new Uint8Array(0);
    }
  };
  return {
    decode(bytes) {
      const text = new exodus.TextDecoder(name).decode(bytes, { stream: true });
      return text === '' ? UNFINISHED : unlessReplaced(text, bytes);
    },
    encode: (text) => Buffer.concat(Array.from(text, encodeOne)),
  };
}

/** An oracle for a single-byte encoding that is already known in full. */
export function listedOracle(characters: readonly string[]): Oracle {
  const byteOf = new Map(characters.map((character, byte) => [character, byte]));
  return {
    decode: (bytes) =>
      bytes.length > 1 || characters[bytes[0]] === '' ? INVALID : characters[bytes[0]],
    encode: (text) =>
      Buffer.from(Array.from(text).flatMap((character) => byteOf.get(character) ?? [])),
  };
}

/** The same EBCDIC code page with line feed at 15 and U+0085 at 25. */
export function withLineEndsSwapped(oracle: Oracle): Oracle {
  const swap = (bytes: Buffer): Buffer =>
    Buffer.from(bytes.map((byte) => (byte === 0x15 || byte === 0x25 ? byte ^ 0x30 : byte)));
  return {
    decode: (bytes) => oracle.decode(swap(bytes)),
    encode: (text) => swap(oracle.encode(text)),
  };
}
