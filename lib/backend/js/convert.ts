// Bytes to bytes, through a block of UTF-16 that stays in the cache.

import { Flag } from '../policy';
import type { Policy } from '../policy';
import { report, setReport, Status } from '../report';
import type { Format } from './format';
import { encodeLoop } from './loops';
import { decodeBlock, spanOf } from './text';

/** Blocks grow, so that a target that stops early wastes little. */
const FIRST_BLOCK = 256;
const BLOCK_LENGTH = 32768;

let block: Uint16Array | undefined;

export function convertBytes(
  source: Format,
  sourcePolicy: Policy,
  target: Format,
  targetPolicy: Policy,
  input: Uint8Array,
  output: Uint8Array,
  offset: number,
): void {
  block ??= new Uint16Array(BLOCK_LENGTH);
  let read = 0;
  let written = 0;
  for (let limit = FIRST_BLOCK; ; limit = Math.min(limit * 8, BLOCK_LENGTH)) {
    decodeBlock(source, input, read, block, limit, sourcePolicy);
    const { status: sourceStatus, written: units, faultLength } = report;
    let taken = report.read;
    const goesOn = sourceStatus === Status.TargetFull;

    const policy = sourceStatus === Status.Done ? targetPolicy : targetPolicy & ~Flag.Final;
    const room = spanOf(output, offset + written);
    encodeLoop(target, block, units, room, policy);
    const { status: targetStatus, read: encodedUnits } = report;
    let made = report.written;

    if (targetStatus !== Status.Done) {
      // Decoding only as much as was encoded finds the place in the source. That falls short where
      // one sequence stands for two characters, and then the first is taken back.
      decodeBlock(source, input, read, block, encodedUnits, sourcePolicy);
      taken = report.read;
      if (report.written < encodedUnits) {
        encodeLoop(target, block, report.written, room, policy | Flag.Final);
        made = report.written;
      }
    }
    read += taken;
    written += made;
    if (goesOn && targetStatus <= Status.NeedsInput) continue;
    return targetStatus === Status.Done
      ? setReport(sourceStatus, read, written, faultLength)
      : setReport(targetStatus, read, written);
  }
}
