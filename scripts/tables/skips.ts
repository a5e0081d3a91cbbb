// Finds out how many bytes an oracle leaves out for each bad sequence, when it is told to go on.

import { INVALID, UNFINISHED } from './oracles';
import type { Oracle } from './oracles';

const ALL_BYTES = Array.from({ length: 256 }, (_, byte) => byte);

/** It has skipped that many if what it makes of the whole is what it makes of the rest. */
function lengthSkipped(
  decode: (bytes: Buffer) => string,
  bytes: Buffer,
  endings: Buffer[],
): number {
  const explains = (length: number): boolean =>
    endings.every(
      (ending) =>
        decode(Buffer.concat([bytes, ending])) ===
        decode(Buffer.concat([bytes.subarray(length), ending])),
    );
  for (let length = 1; length < bytes.length; length++) if (explains(length)) return length;
  return bytes.length;
}

/** The ranges of bad sequences that are skipped whole. A range may reach across good ones. */
export function observeSkips(
  oracle: Oracle,
  prefixes: readonly string[],
  sample: string,
): string[] {
  const { decodeSkipping } = oracle;
  if (!decodeSkipping) return [];
  const endings = [`${sample}${sample}20202020`, '412020202020'].map((digits) =>
    Buffer.from(digits, 'hex'),
  );
  const ranges: string[] = [];
  for (const prefix of prefixes) {
    let range: [string, string] | undefined;
    const close = (): void => {
      if (range) ranges.push(range.join('-'));
      range = undefined;
    };
    for (const byte of ALL_BYTES) {
      const bytes = Buffer.of(...Buffer.from(prefix, 'hex'), byte);
      const text = oracle.decode(bytes);
      if (text === UNFINISHED) close();
      if (text !== INVALID) continue;
      const code = bytes.toString('hex');
      if (lengthSkipped(decodeSkipping, bytes, endings) === bytes.length)
        range = [range?.[0] ?? code, code];
      else close();
    }
    close();
  }
  return ranges;
}
