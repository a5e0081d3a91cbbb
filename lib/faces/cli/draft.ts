// The output for a regular file, which does not touch that file until all of it is there.

import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { Failure, reasonOf } from './failure';
import { pathOf } from './file-names';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const COPY_SIZE = 1024 * 1024;

/** A path with one character for each byte, which `node:path` can take apart whatever they are. */
type RawPath = string;

const bytesOf = (path: RawPath): Buffer => Buffer.from(path, 'latin1');

/**
 * Where a path leads, even if there is no file there yet. Only the system may resolve a `..`, since
 * what comes before it may be a link. A loop has already failed `stat`.
 */
function followLinks(path: RawPath): RawPath {
  const folder = fs.realpathSync.native(bytesOf(dirname(path)), 'buffer').toString('latin1');
  const file = join(folder, basename(path)) + (path.endsWith('/') ? '/' : '');
  if (!fs.lstatSync(bytesOf(file), { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  const target = fs.readlinkSync(bytesOf(file), 'buffer').toString('latin1');
  return followLinks(isAbsolute(target) ? target : folder + sep + target);
}

/** Node cannot see an ACL, so GNU cp is asked to carry it over. Returns whether all was. */
function copyAttributes(from: number, to: number): boolean {
  if (process.platform !== 'linux') return false;
  const options = ['--attributes-only', '--preserve=mode,ownership,xattr'];
  const { size } = fs.fstatSync(to);
  const { status } = spawnSync('/bin/cp', [...options, '/proc/self/fd/3', '/proc/self/fd/4'], {
    stdio: ['ignore', 'ignore', 'ignore', from, to],
  });
  const [old, made] = [fs.fstatSync(from), fs.fstatSync(to)];
  if (made.size !== size) throw new Error('cp changed the converted text');
  return status === 0 && old.uid === made.uid && old.gid === made.gid && old.mode === made.mode;
}

function copyRange(from: number, to: number, start: number, end: number): void {
  const block = Buffer.allocUnsafeSlow(COPY_SIZE);
  for (let at = start; at < end;) {
    const length = fs.readSync(from, block, 0, Math.min(COPY_SIZE, end - at), at);
    if (length === 0) throw new Error('the converted text has been cut short');
    at += fs.writeSync(to, block, 0, length, at);
  }
}

export class Draft {
  readonly descriptor: number;
  private readonly path: RawPath;
  /** The file that is there already, open for writing. */
  private readonly original: number | undefined;
  private temporary: RawPath = '';
  private isOnlyCopy = false;
  private readonly onSignal = (signal: NodeJS.Signals): void => {
    this.discard();
    process.kill(process.pid, signal);
  };

  constructor(
    private readonly name: string,
    exists: boolean,
  ) {
    this.path = followLinks(pathOf(name).toString('latin1'));
    this.original = exists ? fs.openSync(bytesOf(this.path), fs.constants.O_WRONLY) : undefined;
    try {
      this.descriptor = this.createIn(dirname(this.path));
    } catch (error) {
      if (!exists) throw error;
      this.descriptor = this.createIn(Buffer.from(tmpdir()).toString('latin1'));
    }
    for (const signal of SIGNALS) process.on(signal, this.onSignal);
  }

  /** Renaming is all or nothing, but will do only if nobody's rights change by it. */
  commit(): void {
    const { original } = this;
    if (original === undefined) return this.rename();
    // The old contents must not be gone before the new ones are on the disk.
    fs.fsyncSync(this.descriptor);
    const isBeside = dirname(this.temporary) === dirname(this.path);
    if (!isBeside || !copyAttributes(original, this.descriptor)) return this.overwrite(original);
    try {
      this.rename();
    } catch {
      // The file is a mount point, or its folder is sticky.
      this.overwrite(original);
    }
  }

  /** Does nothing to a file that has been committed. */
  discard(): void {
    for (const signal of SIGNALS) process.off(signal, this.onSignal);
    fs.closeSync(this.descriptor);
    if (this.original !== undefined) fs.closeSync(this.original);
    if (!this.isOnlyCopy && fs.existsSync(bytesOf(this.temporary)))
      fs.unlinkSync(bytesOf(this.temporary));
  }

  private createIn(folder: RawPath): number {
    this.temporary = join(folder, `.iconv-native.${Math.random().toString(36).slice(2)}.tmp`);
    return fs.openSync(bytesOf(this.temporary), 'wx+', this.original === undefined ? 0o666 : 0o600);
  }

  private rename(): void {
    fs.renameSync(bytesOf(this.temporary), bytesOf(this.path));
  }

  /** The part that needs new room comes first, so that a full disk leaves the old text whole. */
  private overwrite(original: number): void {
    const [oldSize, newSize] = [original, this.descriptor].map((each) => fs.fstatSync(each).size);
    try {
      copyRange(this.descriptor, original, oldSize, newSize);
    } catch (error) {
      fs.ftruncateSync(original, oldSize);
      throw error;
    }
    try {
      copyRange(this.descriptor, original, 0, Math.min(oldSize, newSize));
      fs.ftruncateSync(original, newSize);
      fs.fsyncSync(original);
    } catch (error) {
      this.isOnlyCopy = true;
      const place = bytesOf(this.temporary).toString();
      throw new Failure(
        `cannot write ${this.name}: ${reasonOf(error)}; the converted text is in ${place}`,
      );
    }
  }
}
