// A carry may hold whole characters: a letter that waits for its accent, a word that may yet need the
// fallback, or text whose byte order is still unknown. They must outlast a later write that throws.

import type { Fault } from '../errors/fault';
import type { Carry } from './carry';
import type { Decoder, DecoderState, Origin, TextSink } from './decoder';
import { Locator } from './locator';

export interface HeldCharacter {
  readonly text: string;
  readonly origin: Origin;
}

/** No engine looks further ahead than this. */
const LOOKAHEAD = 1024;

const NOWHERE: TextSink = { add: () => undefined };

/**
 * The characters that lie wholly in the carry, with which `bytes` start. `before` is the state of the
 * decoder at that point. Faults are left out.
 */
export function heldCharacters(
  decoder: Decoder,
  before: DecoderState,
  carry: Carry,
  bytes: Uint8Array,
  final: boolean,
): HeldCharacter[] {
  if (!carry) return [];
  const unfinishedAt = startOfUnfinished(decoder, before, carry);
  let end = before.offset + carry.length;
  const reader = decoder.copyAt(before, ({ offset }) => {
    // What is left of a sequence that the chunk broke, like the `$` of an escape, was never text.
    if (offset === unfinishedAt) end = offset;
  });

  const characters: HeldCharacter[] = [];
  let locator: Locator;
  const span = bytes.subarray(0, carry.length + LOOKAHEAD);
  reader.decodeSpan(span, final && span.length === bytes.length, {
    trace: (origin) => (locator = new Locator(origin, reader.policy(false), 0)),
    add(piece) {
      let unit = 0;
      for (const text of piece) {
        const place = locator.placeOf(unit);
        if (place.offset + place.bytes.length > end) return;
        characters.push({ text, origin: { ...place, engine: undefined, afterBom: false } });
        unit += text.length;
      }
    },
  });
  return characters;
}

function startOfUnfinished(
  decoder: Decoder,
  before: DecoderState,
  carry: Uint8Array,
): number | undefined {
  const faults: Fault[] = [];
  decoder.copyAt(before, (fault) => faults.push(fault)).decodeSpan(carry, true, NOWHERE);
  return faults.find(({ kind }) => kind === 'truncated')?.offset;
}
