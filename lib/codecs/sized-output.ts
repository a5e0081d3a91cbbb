// Gives a kernel's output a Buffer that fits it, with nothing uninitialised behind `.buffer` and no
// oversized allocation for the result to keep alive.

import { MAX_BUFFER_LENGTH } from '../backend/limits';
import { report, setReport, Status } from '../backend/report';
import { allocate, copyOf, LARGEST_IN_HEAP } from './result-memory';

/** Converts the input from `start` on into `target` from `offset` on, and fills `report`. */
export type Fill = (start: number, target: Buffer, offset: number) => void;

/** Output up to this size is made once and copied; longer output is first counted. */
const SCRATCH_SIZE = 4 * 1024 * 1024;
/** Counting reuses a part that stays in the cache. */
const COUNTING_SIZE = 128 * 1024;
/** Three standard errors, for an estimate from samples of prose mixed with markup. */
const ESTIMATE_MARGIN = 1.07;
const MOST_SLACK = 1.2;

let scratchBuffer: Buffer | undefined;

/** Shared by all, so its contents last only until someone else's code runs. */
export function scratch(): Buffer {
  return (scratchBuffer ??= Buffer.allocUnsafeSlow(SCRATCH_SIZE));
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
 * `head`, then the output, as far as the kernel goes, in a Buffer of exactly that size. A `knownSize`
 * saves a copy or a count. If shared input changes after the count, `report` may say `TargetFull`.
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
  const output = allocate(size);
  const written = fillInto(output, head, fill);
  return written === size ? output : copyOf(output, written);
}

/** The same in one pass, if `estimate` is near. The result may then have a few zeros after it. */
export function estimatedOutput(fill: Fill, estimate: number, head?: Buffer): Buffer {
  const size = Math.ceil(estimate * ESTIMATE_MARGIN) + (head?.length ?? 0);
  if (size > MAX_BUFFER_LENGTH) return sizedOutput(fill, undefined, head);
  const output = allocate(size);
  const written = fillInto(output, head, fill);
  if (report.status === Status.TargetFull) return sizedOutput(fill, countRest(written, fill), head);
  return written * MOST_SLACK < size
    ? copyOf(output, written)
    : output.fill(0, written).subarray(0, written);
}
