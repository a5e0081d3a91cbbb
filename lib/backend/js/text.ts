// Between formats, which work on arrays, and strings.

import { MAX_STRING_LENGTH } from '../limits';
import { Flag } from '../policy';
import type { Policy } from '../policy';
import { report, setReport, Status } from '../report';
import type { Format } from './format';
import { decodeLoop, encodeLoop } from './loops';
import { UnitBlock } from './unit-block';

/** Text up to this long comes out as one flat string. Pages that are not used cost nothing. */
const BLOCK_LENGTH = 1_000_000;
/** Windows grow, so that stopping early wastes little, to a size that stays in the cache. */
const FIRST_WINDOW = 256;
const LARGEST_WINDOW = 8192;

let block: UnitBlock | undefined;

export function decodeToString(format: Format, bytes: Uint8Array, policy: Policy): string {
  block ??= new UnitBlock(BLOCK_LENGTH);
  let text = '';
  let read = 0;
  do {
    decodeLoop(format, bytes, read, block.units, BLOCK_LENGTH, policy);
    if (text.length + report.written > MAX_STRING_LENGTH) {
      setReport(Status.TooLong, 0, 0);
      return '';
    }
    text += block.takeText(report.written);
    read = report.read;
  } while (report.status === Status.TargetFull);
  report.written = text.length;
  return text;
}

export function encodeString(
  format: Format,
  text: string,
  target: Uint8Array,
  offset: number,
  policy: Policy,
): void {
  block ??= new UnitBlock(BLOCK_LENGTH);
  let read = 0;
  let position = offset;
  for (let window = FIRST_WINDOW; ; window = Math.min(window * 2, LARGEST_WINDOW)) {
    const end = Math.min(text.length, read + window);
    const isLast = end === text.length;
    block.load(text, read, end);
    encodeLoop(
      format,
      block.units,
      end - read,
      target,
      position,
      isLast ? policy : policy & ~Flag.Final,
    );
    read += report.read;
    position = report.written;
    if (isLast || report.status > Status.NeedsInput) break;
  }
  report.read = read;
  report.written = position - offset;
}
