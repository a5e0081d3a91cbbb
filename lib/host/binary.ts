// Finding and opening the addon.

import { closeSync, existsSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { basename, isAbsolute, join, sep, toNamespacedPath } from 'node:path';
import { PACKAGE_NAME, VERSION } from '../text/package';
import { environmentVariable } from './runtime';

/**
 * Inside someone else's bundle, the folders around this file are theirs or a stranger's. So nothing
 * in them is used, unless they are laid out as this package is, and its manifest is there.
 */
function packageFolder(): string {
  const isInPlace = /[\\/](dist[\\/]shared|lib[\\/]host)$/.test(__dirname) && isAbsolute(__dirname);
  const folder = join(__dirname, '..', '..');
  const manifest: unknown =
    isInPlace && JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const { name, version } = Object(manifest) as Record<string, unknown>;
  if (name === PACKAGE_NAME && version === VERSION) return folder;
  throw new Error(`${PACKAGE_NAME} is part of a bundle, and not in its own folder`);
}

/** Where node-gyp-build would find it, in most cases. Asking that takes a fifth of the start-up time. */
function usualBinary(prebuilds: string): string {
  const { platform, arch } = process;
  const libc = (): string =>
    environmentVariable('LIBC') ?? (existsSync('/etc/alpine-release') ? 'musl' : 'glibc');
  const name = platform === 'linux' ? `iconv-native.${libc()}.node` : 'iconv-native.node';
  return join(prebuilds, `${platform}-${arch}`, basename(name));
}

function findBinary(): string {
  const folder = packageFolder();
  // Tools that trace a deployment's files read this expression.
  const prebuilds = join(__dirname, '..', '..', 'prebuilds');
  const usual = usualBinary(prebuilds);
  if (existsSync(usual)) return usual;
  const file = (require('node-gyp-build/node-gyp-build.js') as NodeGypBuild).resolve(folder);
  // It also looks where the environment says, and beside the Node executable.
  if (file.startsWith(prebuilds + sep)) return file;
  throw new Error(`${file} is not one of the binaries in ${prebuilds}`);
}

interface NodeGypBuild {
  /** The path of the binary in a package that fits this machine. Throws if none does. */
  resolve(packageFolder: string): string;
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

/** The addon's exports. Throws if there is no binary that fits this machine and this version. */
export function openBinary(): unknown {
  const file = findBinary();
  if (isTruncatedElf(file)) throw new Error(`${file} is cut short`);

  // Unlike `require`, this is the same inside jest, and bundlers leave it alone.
  const addon: { exports: { version?: string } } = { exports: {} };
  process.dlopen(addon, toNamespacedPath(file));
  const { version } = addon.exports;
  if (version === VERSION) return addon.exports;
  throw new Error(`${file} is from version ${String(version)}, not ${VERSION}`);
}
