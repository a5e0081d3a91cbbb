// Between formats, which work on arrays of moderate size, and strings and buffers of any size.

import { MAX_STRING_LENGTH } from '../limits';
import { Flag } from '../policy';
import type { Policy } from '../policy';
import { report, setReport, Status } from '../report';
import type { Format } from './format';
import { decodeLoop, encodeLoop } from './loops';
import { UnitBlock } from './unit-block';

/** Text up to this long comes out as one flat string. Pages that are not used cost nothing. */
const BLOCK_LENGTH = 1 << 20;
/** Windows grow, so that stopping early wastes little, to a size that stays in the cache. */
const FIRST_WINDOW = 256;
const LARGEST_WINDOW = 32768;
/** Formats count in 32-bit integers. */
const LARGEST_SPAN = 1 << 29;

let block: UnitBlock | undefined;

/** From `start` on, as far as a format can be given at once. */
export function spanOf(bytes: Uint8Array, start: number): Uint8Array {
  return start === 0 && bytes.length <= LARGEST_SPAN
    ? bytes
    : bytes.subarray(start, start + LARGEST_SPAN);
}

/** Decodes from `start` on. `TargetFull` also stands for the end of a span. */
export function decodeBlock(
  format: Format,
  bytes: Uint8Array,
  start: number,
  units: Uint16Array,
  limit: number,
  policy: Policy,
): void {
  const span = spanOf(bytes, start);
  const isLast = start + span.length === bytes.length;
  decodeLoop(format, span, units, limit, isLast ? policy : policy & ~Flag.Final);
  if (!isLast && report.status <= Status.NeedsInput) report.status = Status.TargetFull;
}

export function decodeToString(format: Format, bytes: Uint8Array, policy: Policy): string {
  block ??= new UnitBlock(BLOCK_LENGTH);
  let text = '';
  let read = 0;
  do {
    decodeBlock(format, bytes, read, block.units, BLOCK_LENGTH, policy);
    if (text.length + report.written > MAX_STRING_LENGTH) {
      setReport(Status.TooLong, 0, 0);
      return '';
    }
    text += block.takeText(report.written);
    read += report.read;
  } while (report.status === Status.TargetFull);
  report.read = read;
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
  let written = 0;
  for (let window = FIRST_WINDOW; ; window = Math.min(window * 8, LARGEST_WINDOW)) {
    const end = Math.min(text.length, read + window);
    const isLast = end === text.length;
    block.load(text, read, end);
    encodeLoop(
      format,
      block.units,
      end - read,
      spanOf(target, offset + written),
      isLast ? policy : policy & ~Flag.Final,
    );
    read += report.read;
    written += report.written;
    if (isLast || report.status > Status.NeedsInput) break;
  }
  report.read = read;
  report.written = written;
}
