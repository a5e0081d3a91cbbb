import { Reach } from '../backend/description';
import type { Engines } from '../engines/engine';
import { isSurrogate } from '../text/unicode';
import type { PackedTable } from './packed-table';
import { multiByteTable, singleByteTable } from './tables';

/** From the unit for each byte, U+FFFD where there is none. One that comes twice gets its last byte. */
export function codePageOf(characters: readonly string[]): Engines {
  const units = characters.map((unit) => (isSurrogate(unit.charCodeAt(0)) ? '\ufffd' : unit));
  const encodes: Record<string, string> = {};
  units.forEach((unit, byte) => {
    if (unit !== '\ufffd') encodes[unit] = byte.toString(16).padStart(2, '0');
  });
  const find = (): PackedTable => ({ runs: { '00': units.join('') }, encodes });
  // A single-byte kernel has no other place for U+0000 than byte 0.
  const fitsSingleByte = encodes['\0'] === '00';
  return (fitsSingleByte ? singleByteTable('', find) : multiByteTable('', find, Reach.FirstByte))
    .engines;
}
