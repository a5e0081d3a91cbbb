import * as fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { joinBuffers } from '../../engines/results';
import { allocate } from '../../host/buffers';
import { part } from '../../host/lazy';
import type { Draft } from './draft';
import { codeOf, Failure, reasonOf } from './failure';
import { mayBeDamaged, pathOf } from './file-names';

const drafts = part(() => require('./draft') as typeof import('./draft'));

const STANDARD_OUTPUT = 1;

const writeFrom = promisify(fs.write);

/** Pages that are not used cost nothing. */
const ROOM_SIZE = 4 * 1024 * 1024;
/** More are joined, rather than written one by one. */
const FEW_PIECES = 3;

/** Whoever was reading has gone, as `head` does. That is no failure. */
export class OutputClosed extends Error {}

/** Writes one batch in the background while the next is being made. */
export class Output {
  private descriptor = STANDARD_OUTPUT;
  private draft: Draft | undefined;
  private readonly batch: Buffer[] = [];
  private writing = Promise.resolve();
  /** The first is for this batch, and the second may still be being written. */
  private readonly rooms = [allocate(ROOM_SIZE), allocate(ROOM_SIZE)];
  private isLent = false;

  constructor(private readonly file: string) {
    if (file === '-' || file === '/dev/stdout') return;
    try {
      const original = fs.statSync(pathOf(file), { throwIfNoEntry: false });
      if (!original && mayBeDamaged(file))
        throw new Error('that may not be the name that was typed; redirect the output instead');
      const isWrittenInPlace =
        original?.isFile() === false || /^\/(dev\/stderr|(dev|proc\/[^/]+)\/fd\/)/.test(file);
      if (!isWrittenInPlace) this.draft = new (drafts().Draft)(file, original !== undefined);
      this.descriptor = this.draft?.descriptor ?? fs.openSync(pathOf(file), 'a');
    } catch (error) {
      throw this.explain(error);
    }
  }

  /** Of the file that is being written to, if that can be told. */
  get status(): fs.BigIntStats | undefined {
    try {
      return fs.fstatSync(this.descriptor, { bigint: true });
    } catch {
      return undefined;
    }
  }

  add(bytes: Buffer): void {
    if (bytes.length > 0) this.batch.push(bytes);
  }

  /** Once for each batch. */
  lend(): Buffer | undefined {
    const room = this.isLent ? undefined : this.rooms[0];
    this.isLent = true;
    return room;
  }

  /** Waits for the batch before, and starts on this one. */
  async send(): Promise<void> {
    await this.writing;
    const pieces = this.batch.splice(0);
    this.rooms.reverse();
    this.isLent = false;
    this.writing = this.writeAll(pieces.length > FEW_PIECES ? [joinBuffers(pieces)] : pieces);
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
      this.draft?.discard();
    }
  }

  private commit(): void {
    try {
      this.draft?.commit();
    } catch (error) {
      throw this.explain(error);
    }
  }

  private async writeAll(pieces: readonly Buffer[]): Promise<void> {
    for (const piece of pieces) await this.write(piece);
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
    if (error instanceof Failure) return error;
    if (codeOf(error) === 'EPIPE' || codeOf(error) === 'ECONNRESET') return new OutputClosed();
    return new Failure(
      `cannot write ${this.file === '-' ? 'the output' : this.file}: ${reasonOf(error)}`,
    );
  }
}
