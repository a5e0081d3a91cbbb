// CESU-8 (Unicode Technical Report 26): each UTF-16 unit by itself in the layout of UTF-8. Java's
// C0 80 for U+0000 is read too.

import { character, cutShort, decoded, fault, unitsIn } from '../../backend/js/character';
import {
  isContinuation,
  isLeadSurrogate,
  isSurrogate,
  isTrailSurrogate,
  packUtf8,
  utf8LengthOf,
  utf8SequenceLength,
} from '../../backend/js/unicode';
import { isLenient } from '../../backend/policy';
import type { Policy } from '../../backend/policy';
import { Status } from '../../backend/report';
import type { Engines } from '../engine';
import { codePointIn, consumed, SteppingDecoder, SteppingEncoder } from './stepping';
import type { ByteWriter } from './stepping';

/** Returns the unit, or -1 for a fault. Sets `character` either way. */
function readUnit(bytes: Uint8Array, at: number, policy: Policy): number {
  if (at === bytes.length) {
    cutShort(0, policy);
    return -1;
  }
  const lead = bytes[at];
  const length = utf8SequenceLength(lead);
  let unit = length === 1 ? lead : lead & (0x7f >> length);
  let read = 1;
  if (length < 4) {
    for (; read < length && at + read < bytes.length && isContinuation(bytes[at + read]); read++) {
      unit = (unit << 6) | (bytes[at + read] & 0x3f);
    }
  }
  if (read === length && (utf8LengthOf(unit) === length || (unit === 0 && length === 2))) {
    decoded(unit, length);
    return unit;
  }
  if (read < length && length < 4 && at + read === bytes.length) cutShort(read, policy);
  else fault(Status.InvalidSequence, read);
  return -1;
}

class Cesu8Decoder extends SteppingDecoder {
  protected read(bytes: Uint8Array, at: number, policy: Policy): void {
    const unit = readUnit(bytes, at, policy);
    if (!isSurrogate(unit)) return;
    if (isLeadSurrogate(unit)) {
      const next = readUnit(bytes, at + 3, policy);
      if (isTrailSurrogate(next)) return decoded(unit | (next << 16), 6);
      if (character.status === Status.NeedsInput) return;
    }
    return isLenient(policy) ? decoded(unit, 3) : fault(Status.UnpairedSurrogate, 3);
  }
}

class Cesu8Encoder extends SteppingEncoder {
  protected write(text: string, at: number, policy: Policy, output: ByteWriter): void {
    const codePoint = codePointIn(text, at);
    if (isSurrogate(codePoint) && !isLenient(policy)) return fault(Status.UnpairedSurrogate, 1);
    for (let i = at; i < at + unitsIn(codePoint); i++) {
      const unit = text.charCodeAt(i);
      const bytes = packUtf8(unit);
      for (let n = 0; n < utf8LengthOf(unit); n++) output.byte(bytes >> (n * 8));
    }
    consumed(unitsIn(codePoint));
  }
}

export function cesu8Engines(): Engines {
  return {
    createDecodeEngine: () => new Cesu8Decoder(),
    createEncodeEngine: () => new Cesu8Encoder(),
  };
}
