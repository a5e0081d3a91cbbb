// Gives a kernel's output a Buffer of exactly its size: nothing to zero, nothing uninitialised
// behind `.buffer`, and no oversized allocation for the result to keep alive.

import { MAX_BUFFER_LENGTH } from '../backend/limits';
import { report, setReport, Status } from '../backend/report';

/** Converts the input from `start` on into `target` from `offset` on, and fills `report`. */
export type Fill = (start: number, target: Buffer, offset: number) => void;

/** Output up to this size is made once and copied; longer output is first counted. */
const SCRATCH_SIZE = 4 * 1024 * 1024;
/** Counting reuses a part that stays in the cache. */
const COUNTING_SIZE = 128 * 1024;
/** V8 keeps typed arrays up to this size in its own heap, where they are cheap to make and fill. */
const LARGEST_IN_HEAP = 64;

let scratchBuffer: Buffer | undefined;

/** Shared by all, so its contents last only until someone else's code runs. */
export function scratch(): Buffer {
  return (scratchBuffer ??= Buffer.allocUnsafeSlow(SCRATCH_SIZE));
}

export function copyOf(source: Buffer, length: number): Buffer {
  if (length > LARGEST_IN_HEAP) {
    const copy = Buffer.allocUnsafeSlow(length);
    source.copy(copy, 0, 0, length);
    return copy;
  }
  const copy = Buffer.alloc(length);
  for (let i = 0; i < length; i++) copy[i] = source[i];
  return copy;
}

function fillInto(target: Buffer, head: Buffer | undefined, fill: Fill): number {
  if (head) target.set(head);
  const offset = head?.length ?? 0;
  fill(0, target, offset);
  return offset + report.written;
}

/** The size that the output comes to, given what the latest report has already made. */
function countRest(size: number, fill: Fill): number {
  const block = scratch().subarray(0, COUNTING_SIZE);
  for (let read = report.read; report.status === Status.TargetFull && size <= MAX_BUFFER_LENGTH;) {
    fill(read, block, 0);
    read += report.read;
    size += report.written;
  }
  return size;
}

/**
 * `head`, then the output, as far as the kernel goes. A `knownSize` for the two saves a copy or a
 * count. If that is too small, or shared input changes after the count, `report` says `TargetFull`.
 */
export function sizedOutput(fill: Fill, knownSize?: number, head?: Buffer): Buffer {
  let size = knownSize;
  if (size === undefined || size <= LARGEST_IN_HEAP) {
    size = fillInto(scratch(), head, fill);
    if (report.status !== Status.TargetFull) return copyOf(scratch(), size);
    size = countRest(size, fill);
  }
  if (size > MAX_BUFFER_LENGTH) {
    setReport(Status.TooLong, 0, 0);
    return Buffer.alloc(0);
  }
  const output = Buffer.allocUnsafeSlow(size);
  const written = fillInto(output, head, fill);
  return written === size ? output : copyOf(output, written);
}
