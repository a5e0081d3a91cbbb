// A carry may hold whole characters: a letter that waits for its accent, a word that may yet need the
// fallback, or text whose byte order is still unknown. They must outlast a later write that throws.

import type { Policy } from '../backend/policy';
import type { Fault } from '../errors/fault';
import { Locator } from './locator';
import type { Origin, TextSink } from './origin';

export interface HeldCharacter {
  readonly text: string;
  readonly origin: Origin;
}

/** Decodes from the start of the carry, as often as need be. */
export interface Replay {
  readonly offset: number;
  readonly policy: Policy;
  /** Faults go to `hear`, and are left out of the text. */
  decode(bytes: Uint8Array, final: boolean, sink: TextSink, hear: (fault: Fault) => void): void;
}

/** No engine looks further ahead than this. */
const LOOKAHEAD = 1024;

function startOfUnfinished(replay: Replay, carry: Uint8Array): number | undefined {
  const faults: Fault[] = [];
  replay.decode(carry, true, { add: () => undefined }, (fault) => faults.push(fault));
  return faults.find(({ kind }) => kind === 'truncated')?.offset;
}

/** The characters that lie wholly in the carry, which is the first `carryLength` of the bytes. */
export function heldCharacters(
  replay: Replay,
  bytes: Uint8Array,
  carryLength: number,
  final: boolean,
): HeldCharacter[] {
  const unfinishedAt = startOfUnfinished(replay, bytes.subarray(0, carryLength));
  const characters: HeldCharacter[] = [];
  let end = replay.offset + carryLength;
  let locator: Locator;
  const collector: TextSink = {
    trace: (origin) => (locator = new Locator(origin, replay.policy, 0)),
    add(piece) {
      let unit = 0;
      for (const text of piece) {
        const place = locator.placeOf(unit);
        if (place.offset + place.bytes.length > end) return;
        characters.push({ text, origin: { ...place, engine: undefined, afterBom: false } });
        unit += text.length;
      }
    },
  };
  const span = bytes.subarray(0, carryLength + LOOKAHEAD);
  replay.decode(span, final && span.length === bytes.length, collector, ({ offset }) => {
    // What is left of a sequence that the chunk broke, like the `$` of an escape, was never text.
    if (offset === unfinishedAt) end = offset;
  });
  return characters;
}
