// Records what a system's codecs read and write.

import { hexOf, REFUSED, textOf } from './system';
import type { Direction, System } from './system';

export interface Observation {
  readonly names: readonly string[];
  /** By the hex of each sequence that was tried: its text, or nothing if it was refused. */
  readonly reads: ReadonlyMap<string, string | undefined>;
  /** By character: the hex that was written, where that reads back as the same character. */
  readonly writes: ReadonlyMap<string, string>;
  readonly shape: Shape;
}

/** `wide` is Unicode in units of several bytes or after a BOM. `shifting` has a state. */
export type Shape = 'single-byte' | 'multi-byte' | 'shifting' | 'wide';

type Answers = Map<string, string | undefined>;

const BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

const BMP = Array.from({ length: 0xfffd }, (_, unit) => String.fromCharCode(unit)).filter(
  (character) => !/[\p{Cs}\ufeff]/u.test(character),
);

/** Two of those beyond the BMP are in JIS X 0213 and in HKSCS. */
const SAMPLES = [...BMP.filter((_, i) => i < 0x100 || i % 23 === 0), '😀', '𠮟', '𠄌'];

/** A codec with a state writes two of these in less than twice the bytes of one. */
const DOUBLED = '一';

/** In hex digits. Python goes further, and spells out the syllables that EUC-KR lacks. */
const LONGEST_CODE = 8;

/** Asks all codecs at once, since a runtime can take a second to start. */
function ask(
  system: System,
  direction: Direction,
  codecs: readonly (readonly string[])[],
  inputsOf: (index: number) => readonly string[],
): Answers[] {
  const asked = codecs
    .map(([codec], index) => ({ codec, index, keys: inputsOf(index) }))
    .filter(({ keys }) => keys.length > 0);
  const outputs = system.convert(
    direction,
    asked.map(({ codec, keys }) => ({
      codec,
      inputs: direction === 'encode' ? keys.map(hexOf) : keys,
    })),
  );
  const answers = codecs.map((): Answers => new Map());
  for (const [i, { codec, index, keys }] of asked.entries()) {
    if (outputs[i].length !== keys.length) throw new Error(`${codec} lost some of its inputs`);
    for (const [j, output] of outputs[i].entries()) {
      const answer = direction === 'decode' && output !== REFUSED ? textOf(output) : output;
      const isRefused = output === REFUSED || answer.includes('\ufffd');
      answers[index].set(keys[j], isRefused ? undefined : answer);
    }
  }
  return answers;
}

const accepted = (answers: Answers): string[] =>
  [...answers.values()].filter((answer) => answer !== undefined);

function shapeOf(written: Answers): Shape {
  const lengthOf = (text: string): number => (written.get(text)?.length ?? 0) / 2;
  const isUnicode = accepted(written).length > SAMPLES.length * 0.9;
  if (isUnicode && lengthOf('A') > 1) return 'wide';
  // UTF-7, which may be written with a shift for each character.
  if (isUnicode && written.get(DOUBLED)?.startsWith(hexOf('+'))) return 'shifting';
  if (lengthOf(DOUBLED + DOUBLED) < 2 * lengthOf(DOUBLED)) return 'shifting';
  return SAMPLES.some((sample) => lengthOf(sample) > 1) ? 'multi-byte' : 'single-byte';
}

/** A pair that begins with a whole character would tell nothing new. */
function pairsAfter(singles: Answers): string[] {
  return BYTES.filter((lead) => singles.get(lead) === undefined).flatMap((lead) =>
    BYTES.map((trail) => lead + trail),
  );
}

/**
 * Every byte and byte pair, where those mean something by themselves. Longer sequences, and all
 * those of wide and shifting codecs, are the ones that the system writes.
 */
export function observe(system: System, codecs: readonly (readonly string[])[]): Observation[] {
  const sampled = ask(system, 'encode', codecs, () => [...SAMPLES, DOUBLED, DOUBLED + DOUBLED]);
  const shapes = sampled.map(shapeOf);
  const singles = ask(system, 'decode', codecs, (i) => (shapes[i].endsWith('byte') ? BYTES : []));
  const written = ask(system, 'encode', codecs, (i) =>
    shapes[i] === 'shifting' ? BMP : accepted(singles[i]),
  ).map((answers, i): Answers => new Map([...sampled[i], ...answers]));
  const longer = ask(system, 'decode', codecs, (i) => [
    ...(shapes[i] === 'multi-byte' ? pairsAfter(singles[i]) : []),
    ...accepted(written[i]).filter(
      (hex) => !singles[i].has(hex) && (shapes[i] !== 'multi-byte' || hex.length <= LONGEST_CODE),
    ),
  ]);

  return codecs.map((names, i) => {
    const reads = new Map([...singles[i], ...longer[i]]);
    const writes = new Map<string, string>();
    for (const [text, hex] of written[i])
      if (hex !== undefined && reads.get(hex) === text) writes.set(text, hex);
    return { names, reads, writes, shape: shapes[i] };
  });
}
