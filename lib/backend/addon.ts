// Finding and loading the binary, and what it exports.

import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { basename, join, toNamespacedPath } from 'node:path';
import findBinary from 'node-gyp-build/node-gyp-build.js';
import { version } from '../../package.json';
import type { Bom, SimdTier } from './contract';
import type { Family } from './description';
import type { Policy } from './policy';

type Handle = number;
type RouteArguments = [source: Handle, sourcePolicy: Policy, target: Handle, targetPolicy: Policy];

/** An `outcome` takes the fields of a report, and then those of a tally. */
export interface Addon {
  readonly version: string;
  /** Those that this processor can run, best first. */
  readonly tiers: readonly SimdTier[];
  /** `details` are the fields of the description, in order. */
  prepare(tier: number, family: Family, ...details: (number | ArrayBufferView)[]): Handle;
  decode(
    kernel: Handle,
    bytes: Uint8Array,
    policy: Policy,
    maxLength?: number,
    outcome?: Float64Array,
  ): string;
  decodePdfText(
    pdfDoc: Handle,
    bytes: Uint8Array,
    maxLength: number,
    outcome: Float64Array,
  ): string;
  /** Takes one window of the text, and returns whether there is more after it. */
  encodeInto(
    kernel: Handle,
    text: string,
    target: Uint8Array,
    offset: number,
    policy: Policy,
    outcome: Float64Array,
  ): boolean;
  convertInto(
    ...call: [
      ...RouteArguments,
      bytes: Uint8Array,
      target: Uint8Array,
      offset: number,
      outcome: Float64Array,
    ]
  ): void;
  convertInBackground(
    ...call: [
      ...RouteArguments,
      bytes: Uint8Array,
      start: number,
      head: Uint8Array,
      maxLength: number,
    ]
  ): Promise<[boolean, Buffer]>;
  survey(kernel: Handle, bytes: Uint8Array, maxCodePoints: number, outcome: Float64Array): void;
  expectToFill(target: Uint8Array): void;
  detectBom(bytes: Uint8Array): Bom;
}

/**
 * Linux maps a library without checking its size, and a file cut short then kills the process with
 * SIGBUS. The section headers come last in the file, so they show whether all of it is there.
 */
function isTruncatedElf(file: string): boolean {
  const descriptor = openSync(file, 'r');
  try {
    const header = new DataView(new ArrayBuffer(64));
    readSync(descriptor, header, 0, 64, 0);
    const isLittleEndianElf64 =
      header.getUint32(0) === 0x7f454c46 && header.getUint16(4) === 0x0201;
    const end =
      header.getUint32(0x28, true) + header.getUint16(0x3a, true) * header.getUint16(0x3c, true);
    return isLittleEndianElf64 && fstatSync(descriptor).size < end;
  } finally {
    closeSync(descriptor);
  }
}

/** Throws if there is no binary that fits this machine and this version of the package. */
export function loadAddon(): Addon {
  // This file is two folders deep, and so is the bundle that it is built into.
  const file = findBinary.resolve(join(__dirname, '..', '..'));
  // Inside someone else's bundle, that folder may be a project with an addon of its own.
  if (!/^iconv[-_]native/.test(basename(file)))
    throw new Error(`${file} is another package's addon`);
  if (isTruncatedElf(file)) throw new Error(`${file} is cut short`);

  // Unlike `require`, this is the same inside jest, and bundlers leave it alone.
  const module = { exports: {} as Partial<Addon> };
  process.dlopen(module, toNamespacedPath(file));
  if (module.exports.version !== version) {
    throw new Error(`${file} is from version ${String(module.exports.version)}, not ${version}`);
  }
  return module.exports as Addon;
}
