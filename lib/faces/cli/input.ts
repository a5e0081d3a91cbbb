import { closeSync, fstatSync, openSync, read } from 'node:fs';
import type { BigIntStats } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { codeOf, Failure, reasonOf } from './failure';
import { pathOf } from './file-names';

const CHUNK_SIZE = 1024 * 1024;
const STANDARD_INPUT = 0;

const readInto = promisify(read);

/** A file that could not be opened or read. The command goes on with the others. */
export class UnreadableInput extends Failure {}

export class Input {
  readonly name: string;
  /** 0 if it is not known. */
  readonly size: number;
  private readonly descriptor: number;

  /** Reading the file that is the `output` would never come to an end. */
  constructor(file: string, output: BigIntStats | undefined) {
    this.name = file === '-' ? '(standard input)' : file;
    try {
      this.descriptor = file === '-' ? STANDARD_INPUT : openSync(pathOf(file), 'r');
      const status = fstatSync(this.descriptor, { bigint: true });
      this.size = Number(status.size);
      if (status.isFile() && status.dev === output?.dev && status.ino === output.ino)
        throw new Error('it is also the output; -o converts a file in place');
    } catch (error) {
      throw this.unreadable(error);
    }
  }

  /**
   * Each chunk lasts until the next is asked for. The first is one that `isEnough`, or is full, unless
   * it is all there is; it may then be empty. From a regular file, one is read ahead.
   */
  async *chunks(isEnough: (start: Buffer) => boolean): AsyncGenerator<Buffer> {
    let [current, spare] = [Buffer.allocUnsafeSlow(CHUNK_SIZE), Buffer.allocUnsafeSlow(CHUNK_SIZE)];
    let ahead: Promise<number> | undefined;
    try {
      let length = 0;
      let count: number;
      do {
        count = await this.read(current.subarray(length));
        length += count;
      } while (count > 0 && length < CHUNK_SIZE && !isEnough(current.subarray(0, length)));
      if (count === 0) {
        yield current.subarray(0, length);
        return;
      }

      while (length > 0) {
        ahead = this.size > 0 ? this.read(spare) : undefined;
        ahead?.catch(() => undefined);
        yield current.subarray(0, length);
        length = await (ahead ?? this.read(spare));
        [current, spare] = [spare, current];
      }
    } finally {
      await ahead?.catch(() => undefined);
      if (this.descriptor !== STANDARD_INPUT) closeSync(this.descriptor);
    }
  }

  private async read(target: Buffer): Promise<number> {
    for (;;) {
      try {
        return (await readInto(this.descriptor, target, 0, target.length, null)).bytesRead;
      } catch (error) {
        // Windows reports the end of a pipe as an error, and a parent may leave one non-blocking.
        if (codeOf(error) === 'EOF') return 0;
        if (codeOf(error) !== 'EAGAIN') throw this.unreadable(error);
        await sleep(5);
      }
    }
  }

  private unreadable(error: unknown): UnreadableInput {
    return new UnreadableInput(`cannot read ${this.name}: ${reasonOf(error)}`);
  }
}
