// One machine for the encodings that switch character sets in the manner of ISO 2022: ISO-2022-JP
// (RFC 1468, 1554, 2237), -KR (RFC 1557), -CN (RFC 1922) and HZ (RFC 1843).
//
// There are four slots, G0 to G3. A designation puts a set in a slot. A locking shift makes a slot
// the one in use, and a single shift borrows one for a single character.

import { character, cutShort, decoded, fault, found, unitsIn } from '../../backend/js/character';
import { isSurrogate } from '../../backend/js/unicode';
import { isFinal, skipsByBytes } from '../../backend/policy';
import type { Policy } from '../../backend/policy';
import { Status } from '../../backend/report';
import type { Engines } from '../engine';
import { isGraphic, NOT_IN_SET } from './graphic-set';
import type { GraphicSet } from './graphic-set';
import { codePointIn, consumed, SteppingDecoder, SteppingEncoder } from './stepping';
import type { ByteWriter } from './stepping';

export type Slot = 0 | 1 | 2 | 3;

export interface Designation {
  readonly kind: 'designation';
  readonly sequence: string;
  readonly slot: Slot;
  readonly set: GraphicSet;
}

type Effect =
  | Omit<Designation, 'sequence'>
  | { readonly kind: 'locking shift' | 'single shift'; readonly slot: Slot }
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'fault' };

export type Control = Effect & {
  readonly sequence: string;
  /** The set that must be in use for the sequence to mean this. */
  readonly onlyIn?: GraphicSet;
};

export interface Iso2022Variant {
  /** The set in G0 at the start. */
  readonly initial: GraphicSet;
  /** Where several match, the first applies. */
  readonly controls: readonly Control[];
  /** What the encoder tries, in order. The first brings back ASCII. */
  readonly preferred: readonly Designation[];
  /** Characters that the encoder writes as a control's sequence. */
  readonly quoted?: Readonly<Record<number, string>>;
  /** An escape sequence is cut short, whatever it holds, if fewer bytes than this are left. */
  readonly escapeLength: number;
  /** Whether G1 to G3 must be designated again on each line. The encoder always does so. */
  readonly forgetsAtLineEnd?: boolean;
  /**
   * The Encoding Standard's rules: a lead byte and whatever follows it but ESC are one fault, and so
   * is a designation straight after another.
   */
  readonly isForWeb?: boolean;
}

type Slots = readonly (GraphicSet | undefined)[];

const ESCAPE = 0x1b;
const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;

function isLineEnd(unit: number): boolean {
  return unit === 0x0a || unit === 0x0d;
}

function matchLength(sequence: string, bytes: Uint8Array, at: number): number {
  let length = 0;
  while (length < sequence.length && bytes[at + length] === sequence.charCodeAt(length)) length++;
  return length;
}

class Iso2022Decoder extends SteppingDecoder {
  private slots: Slots;
  private slotInUse: Slot = 0;
  private followsDesignation = false;

  constructor(
    private readonly variant: Iso2022Variant,
    private readonly startsControl: Uint8Array,
  ) {
    super();
    this.slots = [variant.initial, undefined, undefined, undefined];
  }

  private get setInUse(): GraphicSet {
    return this.slots[this.slotInUse] ?? this.variant.initial;
  }

  protected read(bytes: Uint8Array, at: number, policy: Policy): void {
    if (this.startsControl[bytes[at]]) return this.readControl(bytes, at, policy);

    const set = this.setInUse;
    if (at + set.width > bytes.length && !isFinal(policy)) return fault(Status.NeedsInput, 0);
    this.followsDesignation = false;
    if (this.variant.isForWeb && set.width === 2) return this.readWebPair(set, bytes, at, policy);
    this.readCharacter(set, bytes, at, 0, policy);
    const endsLine = character.status === Status.Done && isLineEnd(character.value);
    if (this.variant.forgetsAtLineEnd && endsLine) {
      this.slots = [this.slots[0], undefined, undefined, undefined];
    }
  }

  private readCharacter(
    set: GraphicSet,
    bytes: Uint8Array,
    at: number,
    prefix: number,
    policy: Policy,
  ): void {
    const start = at + prefix;
    if (start + set.width > bytes.length) return cutShort(1, policy);
    const units = set.decode(
      set.width === 1 ? bytes[start] : (bytes[start] << 8) | bytes[start + 1],
    );
    const length = prefix + set.width;
    if (units !== NOT_IN_SET) return decoded(units, length);
    // Skipping half of an unassigned pair would misread all the pairs after it.
    const isWellFormed = bytes.subarray(start, at + length).every(isGraphic);
    fault(Status.InvalidSequence, isWellFormed && !skipsByBytes(policy) ? length : 1);
  }

  private readWebPair(set: GraphicSet, bytes: Uint8Array, at: number, policy: Policy): void {
    if (!isGraphic(bytes[at])) return fault(Status.InvalidSequence, 1);
    if (at + 1 === bytes.length) return cutShort(1, policy);
    const units = set.decode((bytes[at] << 8) | bytes[at + 1]);
    if (units !== NOT_IN_SET) return decoded(units, 2);
    fault(Status.InvalidSequence, bytes[at + 1] === ESCAPE ? 1 : 2);
  }

  private readControl(bytes: Uint8Array, at: number, policy: Policy): void {
    const left = bytes.length - at;
    let isUnfinished = bytes[at] === ESCAPE && left < this.variant.escapeLength;
    for (const control of isUnfinished ? [] : this.variant.controls) {
      const matched = matchLength(control.sequence, bytes, at);
      const applies = !control.onlyIn || control.onlyIn === this.setInUse;
      if (applies && matched === control.sequence.length)
        return this.obey(control, bytes, at, policy);
      isUnfinished ||= matched === left && matched < control.sequence.length;
    }
    if (isUnfinished && !isFinal(policy)) return fault(Status.NeedsInput, 0);
    this.followsDesignation = false;
    fault(isUnfinished ? Status.Truncated : Status.InvalidSequence, 1);
  }

  private obey(control: Control, bytes: Uint8Array, at: number, policy: Policy): void {
    const { length } = control.sequence;
    const isRedundant = this.followsDesignation && this.variant.isForWeb;
    this.followsDesignation = control.kind === 'designation';
    switch (control.kind) {
      case 'designation':
        this.slots = this.slots.with(control.slot, control.set);
        return isRedundant ? fault(Status.InvalidSequence, length) : found(0, 0, length);
      case 'locking shift':
        if (!this.slots[control.slot]) break;
        this.slotInUse = control.slot;
        return found(0, 0, length);
      case 'single shift': {
        const set = this.slots[control.slot];
        if (!set) break;
        return this.readCharacter(set, bytes, at, length, policy);
      }
      case 'text':
        return found(control.text.charCodeAt(0), control.text.length, length);
      case 'fault':
        break;
    }
    fault(Status.InvalidSequence, 1);
  }
}

class Iso2022Encoder extends SteppingEncoder {
  private slots: Slots;
  private isShiftedOut = false;

  constructor(private readonly variant: Iso2022Variant) {
    super();
    this.slots = [variant.preferred[0].set, undefined, undefined, undefined];
  }

  protected write(text: string, at: number, policy: Policy, output: ByteWriter): void {
    const codePoint = codePointIn(text, at);
    if (isSurrogate(codePoint)) return fault(Status.UnpairedSurrogate, 1);

    if (codePoint >= 0x80 && this.variant.preferred.some(({ set }) => set.startsPair(codePoint))) {
      if (at + 1 === text.length && !isFinal(policy)) return fault(Status.NeedsInput, 0);
      const second = text.charCodeAt(at + 1) || 0;
      if (second !== 0 && this.writeCharacter(codePoint, second, output)) return consumed(2);
    }
    if (!this.writeCharacter(codePoint, 0, output))
      return fault(Status.Unmappable, unitsIn(codePoint));
    if (isLineEnd(codePoint)) this.slots = [this.slots[0], undefined, undefined, undefined];
    consumed(unitsIn(codePoint));
  }

  protected override close(output: ByteWriter): void {
    this.select(this.variant.preferred[0], output);
  }

  private writeCharacter(codePoint: number, second: number, output: ByteWriter): boolean {
    for (const designation of this.variant.preferred) {
      const code = designation.set.encode(codePoint, second);
      if (code === NOT_IN_SET) continue;
      this.select(designation, output);
      const quoted = this.variant.quoted?.[codePoint];
      if (designation.set.width === 2) output.byte(code >> 8);
      if (quoted === undefined) output.byte(code);
      else output.ascii(quoted);
      return true;
    }
    return false;
  }

  private select({ sequence, slot, set }: Designation, output: ByteWriter): void {
    if (this.slots[slot] !== set) {
      output.ascii(sequence);
      this.slots = this.slots.with(slot, set);
    }
    if (slot >= 2) {
      output.ascii(slot === 2 ? '\x1bN' : '\x1bO');
    } else if (this.isShiftedOut !== (slot === 1)) {
      this.isShiftedOut = slot === 1;
      output.byte(this.isShiftedOut ? SHIFT_OUT : SHIFT_IN);
    }
  }
}

export function iso2022Engines(variant: Iso2022Variant): Engines {
  const startsControl = new Uint8Array(256);
  for (const { sequence } of variant.controls) startsControl[sequence.charCodeAt(0)] = 1;
  return {
    createDecodeEngine: () => new Iso2022Decoder(variant, startsControl),
    createEncodeEngine: () => new Iso2022Encoder(variant),
  };
}
