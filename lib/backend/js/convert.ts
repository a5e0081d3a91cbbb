// Bytes to bytes, through a block of UTF-16 that stays in the cache.

import { Flag } from '../policy';
import type { Policy } from '../policy';
import { report, setReport, Status } from '../report';
import type { Format } from './format';
import { decodeLoop, encodeLoop } from './loops';

const BLOCK_LENGTH = 8192;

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
  let position = offset;
  for (;;) {
    decodeLoop(source, input, read, block, BLOCK_LENGTH, sourcePolicy);
    const { status: sourceStatus, written: units, faultLength } = report;
    let end = report.read;
    const goesOn = sourceStatus === Status.TargetFull;

    const policy = sourceStatus === Status.Done ? targetPolicy : targetPolicy & ~Flag.Final;
    encodeLoop(target, block, units, output, position, policy);
    const { status: targetStatus, read: encodedUnits } = report;
    let nextPosition = report.written;

    if (targetStatus !== Status.Done) {
      // Decoding only as much as was encoded finds the place in the source. That falls short where
      // one sequence stands for two characters, and then the first is taken back.
      decodeLoop(source, input, read, block, encodedUnits, sourcePolicy);
      end = report.read;
      if (report.written < encodedUnits) {
        encodeLoop(target, block, report.written, output, position, policy | Flag.Final);
        nextPosition = report.written;
      }
    }
    read = end;
    position = nextPosition;
    if (goesOn && targetStatus <= Status.NeedsInput) continue;
    return targetStatus === Status.Done
      ? setReport(sourceStatus, read, position - offset, faultLength)
      : setReport(targetStatus, read, position - offset);
  }
}
