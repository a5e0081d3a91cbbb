import type { Policy } from '../policy';

/** The positions at which the latest run stopped. */
export const progress = { read: 0, written: 0 };

export function stopRun(read: number, written: number): void {
  progress.read = read;
  progress.written = written;
}

/**
 * An encoding family. It has two speeds in each direction. A run is a tight loop over plain text,
 * which may stop at any character and sets `progress`; it never passes `end` or `limit`. `read` and
 * `write` are the reference, and set `character`.
 */
export interface Format {
  decodeRun(
    input: Uint8Array,
    at: number,
    end: number,
    output: Uint16Array,
    written: number,
    limit: number,
  ): void;
  encodeRun(input: Uint16Array, at: number, end: number, output: Uint8Array, written: number): void;
  read(input: Uint8Array, at: number, end: number, policy: Policy): void;
  write(input: Uint16Array, at: number, end: number, policy: Policy): void;
}
