// The package as it is built, and its peers.

import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type * as Whatwg from '../lib/whatwg';
import type Main from '../lib';

type Decode = (bytes: Uint8Array) => string;
type Encode = (text: string) => Uint8Array;

interface Exodus {
  TextDecoder: typeof Whatwg.TextDecoder;
  createSinglebyteDecoder(name: string, loose: boolean): Decode;
  createMultibyteDecoder(name: string, loose: boolean): Decode;
  createSinglebyteEncoder(name: string): Encode;
  createMultibyteEncoder(name: string): Encode;
  utf8toStringLoose: Decode;
  utf8fromStringLoose: Encode;
}

const load = createRequire(resolve('package.json'));

export const ours = load('./dist/index.js') as typeof Main;
export const ourWhatwg = load('./dist/whatwg.js') as typeof Whatwg;
export const loadUnicode = (): typeof import('../lib/unicode') =>
  load('./dist/unicode.js') as typeof import('../lib/unicode');
export const { Iconv } = load('iconv') as Pick<typeof Main, 'Iconv'>;
export const exodus = Object.assign(
  {},
  ...['encoding', 'single-byte', 'multi-byte', 'utf8'].map((name): unknown =>
    load(`@exodus/bytes/${name}.js`),
  ),
) as Exodus;
