// The cost of a text's shape, which is the same in every language: its signs, what they stand
// beside, and the case of its letters. A wrong code page gives away most by these.

import { kindOf, Letter, LETTER_COUNT, letterOf, numberOf, stepsOf } from './characters';
import { STEPS_PER_BIT } from './model-format';
import { Arm, armsOf, Kind, KIND_COUNT } from './signs';

interface State {
  readonly kind: Kind;
  /**
   * For a capital or a space: that the text is in capitals by now. For any other sign: that a letter
   * comes right before it.
   */
  readonly flag: boolean;
}

function isLetter(kind: Kind): boolean {
  return kind === Kind.Small || kind === Kind.Capital || kind === Kind.Caseless;
}

function costOfCase({ kind: before, flag }: State, kind: Kind): number {
  const isCapital = kind === Kind.Capital;
  if (kind === Kind.Caseless) return 0;
  if (before === Kind.Small) return isCapital ? 9 : 0;
  if (before === Kind.Capital) return flag ? (isCapital ? 0 : 7) : isCapital ? 3.5 : 0;
  if (before === Kind.Neutral && flag) return isCapital ? 0.5 : 2;
  return isCapital ? 1.75 : 0.5;
}

function costOfLetterAfter({ kind, flag: isInsideWord }: State): number {
  if (kind === Kind.Digit || kind === Kind.Joiner) return 1.5;
  if (kind === Kind.Apostrophe) return isInsideWord ? 0 : 5;
  if (kind === Kind.Opening || kind === Kind.Quote) return isInsideWord ? 7 : 0;
  if (kind === Kind.Closing) return 5;
  if (kind === Kind.Unit) return isInsideWord ? 6 : 3;
  return kind >= Kind.Sign ? 5 : 0;
}

function costAfterLetter(kind: Kind): number {
  if (kind === Kind.Opening) return 6;
  if (kind === Kind.Joiner) return 1;
  if (kind === Kind.Unit) return 3;
  return kind >= Kind.Sign ? 5 : 0;
}

/** Lines join up, and shading comes in patches. A negative cost is taken off that of the sign. */
function costOfDrawing(before: Kind, kind: Kind): number {
  if (before === Kind.Block && kind === Kind.Block) return -6.5;
  const [[, leaving], [arriving]] = [armsOf(before), armsOf(kind)];
  if (leaving === arriving) return leaving === Arm.None ? 0 : -7;
  return before === Kind.Neutral || kind === Kind.Neutral ? 2 : 5;
}

function costOfStep(state: State, kind: Kind): number {
  const before = state.kind;
  if (kind === Kind.Mark) return isLetter(before) ? 0 : 8;
  if (kind === Kind.Point) return before === Kind.Caseless ? 0 : 14;
  const drawing = costOfDrawing(before, kind);
  if (isLetter(kind)) return drawing + costOfCase(state, kind) + costOfLetterAfter(state);
  if (isLetter(before)) return drawing + costAfterLetter(kind);
  if (before === Kind.Neutral && (kind === Kind.Closing || kind === Kind.Apostrophe)) return 2;
  if (before === Kind.Opening && kind === Kind.Neutral) return 4;
  const isAmount =
    (before === Kind.Digit && kind === Kind.Unit) || (before === Kind.Unit && kind === Kind.Digit);
  return isAmount ? -3 : drawing;
}

function stateAfter(state: State, kind: Kind): State {
  if (kind === Kind.Mark || kind === Kind.Point) return state;
  const isInCapitals = state.flag && (state.kind === Kind.Capital || state.kind === Kind.Neutral);
  if (kind === Kind.Capital) return { kind, flag: isInCapitals || state.kind === Kind.Capital };
  return { kind, flag: kind === Kind.Neutral ? isInCapitals : isLetter(state.kind) };
}

const ROW_LENGTH = 32;

function rowOf({ kind, flag }: State): number {
  return (kind * 2 + Number(flag)) * ROW_LENGTH;
}

/** For each state and kind: the row of the next state in the low half, and the steps above it. */
const MOVES = new Int32Array(KIND_COUNT * 2 * ROW_LENGTH);
for (let index = 0; index < KIND_COUNT * 2; index++) {
  const state: State = { kind: index >> 1, flag: index % 2 === 1 };
  for (let kind = 0; kind < KIND_COUNT; kind++) {
    MOVES[rowOf(state) + kind] =
      rowOf(stateAfter(state, kind)) | ((costOfStep(state, kind) * STEPS_PER_BIT) << 16);
  }
}

/** Letters without case, with a gap after each word but perhaps the last. */
class Words {
  readonly letters: Uint16Array;
  length = 0;

  constructor(capacity: number) {
    this.letters = new Uint16Array(capacity);
  }
}

const LAST_ASCII_LETTER = numberOf('z');

/** Pairs of letters cannot show that a run of one letter is far likelier to be a ruled line. */
const THIRD_IN_A_ROW_STEPS = 5 * STEPS_PER_BIT;

function isThirdInARow(letter: number, letters: Uint16Array, length: number): boolean {
  return (
    length >= 2 &&
    letters[length - 1] === letter &&
    letters[length - 2] === letter &&
    letter < LETTER_COUNT
  );
}

/** A text as the languages read it. */
export class Spelling {
  readonly own: Words;
  /** The words that are all ASCII, and so may be English whatever the language of the rest. */
  readonly plain: Words;

  constructor(capacity: number) {
    this.own = new Words(capacity);
    this.plain = new Words(capacity);
  }

  /** Takes the letters of a text from its traits, and returns the cost of its shape in steps. */
  read(traits: Int32Array, count: number): number {
    const { letters } = this.own;
    this.plain.length = 0;
    let length = 0;
    let startOfWord = 0;
    let isPlain = true;
    let steps = 0;
    let row = 0;
    for (let i = 0; i < count; i++) {
      const each = traits[i];
      const move = MOVES[row + kindOf(each)];
      steps += stepsOf(each) + (move >> 16);
      row = move & 0xffff;
      const letter = letterOf(each);
      if (letter >= Letter.First) {
        if (letter > LAST_ASCII_LETTER) {
          isPlain = false;
          if (isThirdInARow(letter, letters, length)) steps += THIRD_IN_A_ROW_STEPS;
        }
        letters[length++] = letter;
      } else if (letter === Letter.Gap && length > startOfWord) {
        letters[length++] = letter;
        if (isPlain) length = this.moveToPlain(startOfWord, length);
        startOfWord = length;
        isPlain = true;
      }
    }
    this.own.length = isPlain ? this.moveToPlain(startOfWord, length) : length;
    return steps;
  }

  /** Returns `start`, which is where `own` now ends. */
  private moveToPlain(start: number, end: number): number {
    const { own, plain } = this;
    for (let i = start; i < end; i++) plain.letters[plain.length++] = own.letters[i];
    return start;
  }
}
