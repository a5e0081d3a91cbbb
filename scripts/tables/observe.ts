// Finds out an oracle's whole table by asking it.

import { INVALID, UNFINISHED } from './oracles';
import type { Oracle } from './oracles';
import { observeSkips } from './skips';

/** Codes are byte sequences in hexadecimal. */
export interface Observation {
  readonly decodes: Map<string, string>;
  readonly encodes: Map<string, string>;
  readonly waits: string[];
  readonly skips: string[];
  /** GB18030's four-byte sequences in the BMP, in order, with '' for those that are invalid. */
  readonly fourByte: [code: string, text: string][];
}

const ALL_BYTES = Array.from({ length: 256 }, (_, byte) => byte);
const FOUR_BYTE_BMP_COUNT = 39420;

/** Only planes of CNS 11643 have four bytes, and trying every third byte after them takes minutes. */
function isWorthExtending(bytes: Buffer): boolean {
  return (
    bytes.length < 3 ||
    (bytes[1] > 0xa0 && (bytes[1] <= 0xb0 || bytes[0] === 0xc2) && bytes[2] > 0xa0)
  );
}

function observeFourByte(oracle: Oracle): Observation['fourByte'] {
  return Array.from({ length: FOUR_BYTE_BMP_COUNT }, (_, index) => {
    const digit = (divisor: number, radix: number): number => Math.floor(index / divisor) % radix;
    const bytes = Buffer.of(
      0x81 + digit(12600, 126),
      0x30 + digit(1260, 10),
      0x81 + digit(10, 126),
      0x30 + digit(1, 10),
    );
    const text = oracle.decode(bytes);
    return [bytes.toString('hex'), typeof text === 'string' ? text : ''];
  });
}

function observeDecoding(
  oracle: Oracle,
  composes: boolean,
  hasFourByte: boolean,
): Pick<Observation, 'decodes' | 'waits'> {
  const decodes = new Map<string, string>();
  const waits: string[] = [];
  const extend = (prefix: Buffer, isWhole: boolean): void => {
    for (const byte of ALL_BYTES) {
      const bytes = Buffer.of(...prefix, byte);
      const text = oracle.decode(bytes);
      if (text === INVALID) continue;
      if (text === UNFINISHED) {
        waits.push(bytes.toString('hex'));
        if (isWorthExtending(bytes) && !(hasFourByte && bytes.length === 2)) extend(bytes, false);
      } else if (!isWhole || text.length === 1) {
        decodes.set(bytes.toString('hex'), text);
        if (composes) extend(bytes, true);
      }
    }
  };
  extend(Buffer.alloc(0), false);
  return { decodes, waits };
}

/** Skips the blocks of which the oracle encodes nothing. */
function observeEncoding(oracle: Oracle, end: number, encodes: Map<string, string>): void {
  for (let start = 0; start < end; start += 256) {
    if (start >= 0xd800 && start <= 0xdfff) continue;
    const block = ALL_BYTES.map((low) => String.fromCodePoint(start + low));
    if (oracle.encode(block.join('')).length === 0) continue;
    for (const character of block) {
      const code = oracle.encode(character).toString('hex');
      if (code !== '') encodes.set(character, code);
    }
  }
}

/** An oracle that `composes` joins a letter and the accent after it into one character. */
export function observe(oracle: Oracle, composes = false): Observation {
  const hasFourByte = oracle.decode(Buffer.from('81308130', 'hex')) === '\x80';
  const { decodes, waits } = observeDecoding(oracle, composes, hasFourByte);

  const encodes = new Map<string, string>();
  const texts = [...decodes.values()];
  const hasAstral = !hasFourByte && texts.some((text) => /[^\0-\uffff]/u.test(text));
  observeEncoding(oracle, hasAstral ? 0x30000 : 0x10000, encodes);
  for (const text of texts.filter((each) => each.length > 1)) {
    const code = oracle.encode(text).toString('hex');
    const characters = Array.from(text);
    const apart =
      characters.length > 1 ? characters.map((each) => encodes.get(each) ?? '').join('') : '';
    if (code !== apart) encodes.set(text, code);
  }
  const extended = waits.filter(
    (code) => isWorthExtending(Buffer.from(code, 'hex')) && !(hasFourByte && code.length === 4),
  );
  const sample = [...decodes.keys()].find((code) => /^[b-d].[b-d].$/.test(code)) ?? '';
  return {
    decodes,
    encodes,
    waits,
    skips: observeSkips(oracle, extended, sample),
    fourByte: hasFourByte ? observeFourByte(oracle) : [],
  };
}
