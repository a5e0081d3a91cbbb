import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { joinBuffers } from '../../codecs/joiners';
import { codeOf, Failure, reasonOf } from './failure';

const STANDARD_OUTPUT = 1;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const writeFrom = promisify(fs.write);

/** Whoever was reading has gone, as `head` does. That is no failure. */
export class OutputClosed extends Error {}

/** Where a path leads, even if there is no file there yet. A loop has already failed `stat`. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

/** A new file beside the real one, which takes its place only when it is complete. */
class Replacement {
  readonly descriptor: number;
  private readonly temporary: string;
  private readonly onSignal = (signal: NodeJS.Signals): void => {
    this.discard();
    process.kill(process.pid, signal);
  };

  constructor(
    private readonly path: string,
    private readonly original: fs.Stats | undefined,
  ) {
    if (original) fs.accessSync(path, fs.constants.W_OK);
    const unique = Math.random().toString(36).slice(2);
    this.temporary = join(dirname(path), `.${basename(path).slice(0, 40)}.${unique}.tmp`);
    this.descriptor = fs.openSync(this.temporary, 'wx', original ? 0o600 : 0o666);
    for (const signal of SIGNALS) process.on(signal, this.onSignal);
  }

  commit(): void {
    const { descriptor, original } = this;
    if (original) {
      try {
        fs.fchownSync(descriptor, original.uid, original.gid);
      } catch {
        // Only root may give a file away.
      }
      fs.fchmodSync(descriptor, original.mode);
      // The old contents must not be gone before the new ones are on the disk.
      fs.fsyncSync(descriptor);
    }
    fs.renameSync(this.temporary, this.path);
  }

  /** Does nothing to a file that has been committed. */
  discard(): void {
    for (const signal of SIGNALS) process.off(signal, this.onSignal);
    fs.closeSync(this.descriptor);
    fs.rmSync(this.temporary, { force: true });
  }
}

/** Writes one batch in the background while the next is being made. */
export class Output {
  private descriptor = STANDARD_OUTPUT;
  private replacement: Replacement | undefined;
  private readonly batch: Buffer[] = [];
  private writing = Promise.resolve();

  constructor(private readonly file: string) {
    if (file === '-' || file === '/dev/stdout') return;
    try {
      const original = fs.statSync(file, { throwIfNoEntry: false });
      const isWrittenInPlace =
        original?.isFile() === false || /^\/(dev\/stderr|(dev|proc\/[^/]+)\/fd\/)/.test(file);
      if (!isWrittenInPlace) this.replacement = new Replacement(followLinks(file), original);
      this.descriptor = this.replacement?.descriptor ?? fs.openSync(file, 'a');
    } catch (error) {
      throw this.explain(error);
    }
  }

  readonly add = (bytes: Buffer): void => {
    if (bytes.length > 0) this.batch.push(bytes);
  };

  /** Waits for the batch before, and starts on this one. */
  async send(): Promise<void> {
    await this.writing;
    const pieces = this.batch.splice(0);
    this.writing = this.write(pieces.length === 1 ? pieces[0] : joinBuffers(pieces));
    // Whoever waits for it next hears of a failure.
    this.writing.catch(() => undefined);
  }

  /** A regular file is replaced only if the conversion `succeeded`. */
  async close(succeeded: boolean): Promise<void> {
    try {
      await this.send();
      await this.writing;
      if (succeeded) this.commit();
    } finally {
      this.replacement?.discard();
    }
  }

  private commit(): void {
    try {
      this.replacement?.commit();
    } catch (error) {
      throw this.explain(error);
    }
  }

  private async write(bytes: Buffer): Promise<void> {
    for (let written = 0; written < bytes.length;) {
      try {
        written += (await writeFrom(this.descriptor, bytes, written)).bytesWritten;
      } catch (error) {
        // A pipe that another process has made non-blocking is full.
        if (codeOf(error) !== 'EAGAIN') throw this.explain(error);
        await sleep(1);
      }
    }
  }

  private explain(error: unknown): Error {
    if (codeOf(error) === 'EPIPE' || codeOf(error) === 'ECONNRESET') return new OutputClosed();
    return new Failure(
      `cannot write ${this.file === '-' ? 'the output' : this.file}: ${reasonOf(error)}`,
    );
  }
}
