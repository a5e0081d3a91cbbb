// The runtime's own UTF-8 and UTF-16, where they are exact and faster than the backend. Each function
// fills `report`, or else returns nothing and leaves the work to the kernel.

import { isAscii, isUtf8 } from 'node:buffer';
import { TextEncoder } from 'node:util';
import type { Route } from '../backend/contract';
import { Family } from '../backend/description';
import type { KernelDescription } from '../backend/description';
import { SHORTEST_TRANSCODED, transcodeValid } from '../backend/js/transcode';
import { MAX_STRING_LENGTH } from '../backend/limits';
import { activeBackend } from '../backend/loader';
import { Flag, REPLACEMENT_CHARACTER, replacingWith } from '../backend/policy';
import type { Policy } from '../backend/policy';
import { setReport, Status } from '../backend/report';
import { allocate, LARGEST_POOLED, pool } from './result-memory';
import { LONGEST_SHORT } from './short-text';

/** Up to Node 24 its UTF-8 is fast only for ASCII. In 26 it is vector code with no string to copy. */
const HAS_FAST_UTF8 = parseInt(process.versions.node, 10) >= 26;
const IS_JS_BACKEND = activeBackend.info.name === 'js';
const REPLACES = replacingWith(REPLACEMENT_CHARACTER) | Flag.Final;

/** V8 answers this at once for a string that it keeps in one byte a character. */
const BEYOND_LATIN1 = /[^\0-\xff]/;

let textEncoder: TextEncoder | undefined;

function replacesAsBuiltInsDo(policy: Policy): boolean {
  return (policy & ~Flag.Lenient) === REPLACES;
}

function isUtf16le(description: KernelDescription): boolean {
  return description.family === Family.Utf16 && !description.bigEndian;
}

function isLenientUtf16le(description: KernelDescription, policy: Policy): boolean {
  return isUtf16le(description) && policy === (REPLACES | Flag.Lenient);
}

/** A guess from three places, which is right for nearly all fields. */
function looksAscii(first: number, middle: number, last: number): boolean {
  return (first | middle | last) < 0x80;
}

function builtInDecoding(
  description: KernelDescription,
  bytes: Buffer,
  policy: Policy,
): BufferEncoding | undefined {
  if (description.family !== Family.Utf8) {
    return IS_JS_BACKEND && isLenientUtf16le(description, policy) ? 'utf16le' : undefined;
  }
  const { length } = bytes;
  const isExact = replacesAsBuiltInsDo(policy) && !description.waitsForLength;
  if (length <= LONGEST_SHORT) {
    const isFaster = HAS_FAST_UTF8 || looksAscii(bytes[0], bytes[length >> 1], bytes[length - 1]);
    return isExact && isFaster ? 'utf8' : undefined;
  }
  if (!IS_JS_BACKEND) return undefined;
  if (isExact && HAS_FAST_UTF8) return 'utf8';
  return isAscii(bytes) ? 'latin1' : undefined;
}

export function decodeWithBuiltIn(
  description: KernelDescription,
  bytes: Uint8Array,
  policy: Policy,
): string | undefined {
  if (
    description.family > Family.Utf16 ||
    !(bytes instanceof Buffer) ||
    bytes.length > MAX_STRING_LENGTH
  )
    return undefined;
  const encoding = builtInDecoding(description, bytes, policy);
  if (encoding === undefined) return undefined;
  const text = encoding === 'utf8' ? bytes.toString() : bytes.toString(encoding);
  setReport(Status.Done, bytes.length, text.length);
  return text;
}

function write(text: string, encoding: BufferEncoding, mostBytes: number): Buffer {
  if (mostBytes <= LARGEST_POOLED) {
    pool.reserve(mostBytes);
    return pool.take(pool.offset + pool.bytes.write(text, pool.offset, mostBytes, encoding));
  }
  if (encoding === 'utf8')
    return Buffer.from((textEncoder ??= new TextEncoder()).encode(text).buffer);
  const bytes = allocate(mostBytes);
  bytes.write(text, encoding);
  return bytes;
}

function encodeUtf8(text: string, policy: Policy): Buffer | undefined {
  const { length } = text;
  const mayBeAscii = looksAscii(
    text.charCodeAt(0),
    text.charCodeAt(length >> 1),
    text.charCodeAt(length - 1),
  );
  const isExact = replacesAsBuiltInsDo(policy);
  if (length <= LONGEST_SHORT)
    return isExact && mayBeAscii ? write(text, 'utf8', length * 3) : undefined;
  if (isExact && HAS_FAST_UTF8) return write(text, 'utf8', length * 3);
  const isAllAscii = mayBeAscii && !BEYOND_LATIN1.test(text) && Buffer.byteLength(text) === length;
  return isAllAscii ? write(text, 'latin1', length) : undefined;
}

export function encodeWithBuiltIn(
  description: KernelDescription,
  text: string,
  policy: Policy,
): Buffer | undefined {
  let bytes: Buffer | undefined;
  if (description.family === Family.Utf8) bytes = encodeUtf8(text, policy);
  else if (isLenientUtf16le(description, policy)) bytes = write(text, 'utf16le', text.length * 2);
  if (bytes) setReport(Status.Done, text.length, bytes.length);
  return bytes;
}

/** Valid input comes to the same under any policy. */
export function convertWithBuiltIn(
  { source, target }: Route,
  bytes: Uint8Array,
): Buffer | undefined {
  if (!IS_JS_BACKEND || bytes.length < SHORTEST_TRANSCODED || bytes.length > MAX_STRING_LENGTH)
    return undefined;
  const [from, to] = [source.description, target.description];
  let output: Buffer | undefined;
  if (from.family === Family.Utf8 && isUtf16le(to) && isUtf8(bytes))
    output = transcodeValid(bytes, 'utf8');
  if (isUtf16le(from) && to.family === Family.Utf8 && bytes.length % 2 === 0)
    output = transcodeValid(bytes, 'utf16le');
  if (output) setReport(Status.Done, bytes.length, output.length);
  return output;
}
