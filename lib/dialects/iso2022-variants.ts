// The ISO 2022 family as data. Escape sequences are from the RFCs that iso2022.ts names.

import { doubleByteSet, singleByteSet } from '../codecs/stateful/graphic-set';
import type { GraphicSet } from '../codecs/stateful/graphic-set';
import type { Control, Designation, Iso2022Variant, Slot } from '../codecs/stateful/iso2022';
import { NAMED_TABLES } from '../tables/labels';
import { multiByteTable, singleByteTable } from './tables';

const ESC = '\x1b';
const SO = '\x0e';
const SI = '\x0f';

type SetName = keyof typeof NAMED_TABLES;

const lowerHalf = (name: SetName): GraphicSet => singleByteSet(singleByteTable(NAMED_TABLES[name]));
const upperHalf = (name: SetName): GraphicSet =>
  singleByteSet(singleByteTable(NAMED_TABLES[name]), 0x80);
const sevenBit = (name: SetName): GraphicSet =>
  doubleByteSet(multiByteTable(NAMED_TABLES[name]), 0);
const eucPlane = (name: SetName, ...prefix: number[]): GraphicSet =>
  doubleByteSet(multiByteTable(NAMED_TABLES[name]), 0x80, prefix);

function designate(escape: string, set: GraphicSet, slot: Slot = 0): Designation {
  return { kind: 'designation', sequence: ESC + escape, slot, set };
}

const LOCKING_SHIFTS: readonly Control[] = [
  { kind: 'locking shift', sequence: SO, slot: 1 },
  { kind: 'locking shift', sequence: SI, slot: 0 },
];
const SINGLE_SHIFT_2: Control = { kind: 'single shift', sequence: `${ESC}N`, slot: 2 };
const SINGLE_SHIFT_3: Control = { kind: 'single shift', sequence: `${ESC}O`, slot: 3 };

const ascii = (): Designation => designate('(B', lowerHalf('US-ASCII'));
const roman = (): Designation => designate('(J', lowerHalf('JIS_C6220-1969-RO'));
const katakana = (): Designation => designate('(I', upperHalf('JIS_X0201'));
const jisX0212 = (): Designation => designate('$(D', sevenBit('JIS_X0212'));

/** `preferred` starts with ASCII. The 1978 edition of JIS X 0208 is read as the later ones. */
function japanese(preferred: Designation[], more: Control[] = []): Iso2022Variant {
  const jisX0208 = preferred.filter(({ sequence }) => sequence === `${ESC}$B`);
  const controls = [...preferred, ...jisX0208.map(({ set }) => designate('$@', set)), ...more];
  return {
    initial: preferred[0].set,
    controls,
    preferred,
    escapeLength: 3,
    forgetsAtLineEnd: true,
  };
}

const basicJapanese = (): Designation[] => [
  ascii(),
  roman(),
  designate('$B', sevenBit('JIS_X0208')),
];

/** ASCII stays in G0, and needs no escape sequence. */
function shifted(designations: Designation[], shifts: Control[] = []): Iso2022Variant {
  const initial = ascii();
  const controls = [...designations, ...LOCKING_SHIFTS, ...shifts];
  return { initial: initial.set, controls, preferred: [initial, ...designations], escapeLength: 4 };
}

function chinese(more: Designation[], shifts: Control[]): Iso2022Variant {
  const designations = [
    designate('$)A', sevenBit('GB_2312-80'), 1),
    designate('$)G', eucPlane('EUC-TW'), 1),
    designate('$*H', eucPlane('EUC-TW', 0x8e, 0xa2), 2),
  ];
  return { ...shifted([...designations, ...more], shifts), forgetsAtLineEnd: true };
}

/** Between JIS X 0201's two halves, Microsoft's form also takes SO and SI. */
function microsoftJapanese(): Iso2022Variant {
  const [left, right] = [roman(), katakana()];
  const jisX0208 = designate('$B', sevenBit('CP50221 JIS X 0208'));
  return japanese(
    [ascii(), right, jisX0208, designate('$(D', sevenBit('CP50221 JIS X 0212'))],
    [
      left,
      { ...right, sequence: SO, onlyIn: left.set },
      { ...left, sequence: SI, onlyIn: right.set },
      { kind: 'text', sequence: SO, text: '' },
      { kind: 'text', sequence: SI, text: '' },
    ],
  );
}

/** GNU libiconv writes a tilde bare, where RFC 1843 doubles it. */
export function hz(doublesTilde: boolean): Iso2022Variant {
  const latin1 = singleByteSet(singleByteTable(NAMED_TABLES['ISO-8859-1']), 0, 256);
  const gb2312 = sevenBit('GB_2312-80');
  const enter: Designation = { kind: 'designation', sequence: '~{', slot: 0, set: gb2312 };
  const leave: Designation = { ...ascii(), sequence: '~}' };
  return {
    initial: latin1,
    controls: [
      { ...enter, onlyIn: latin1 },
      { ...leave, set: latin1, onlyIn: gb2312 },
      { kind: 'text', sequence: '~~', text: '~', onlyIn: latin1 },
      { kind: 'text', sequence: '~\n', text: '', onlyIn: latin1 },
    ],
    preferred: [leave, enter],
    quoted: doublesTilde ? { 0x7e: '~~' } : {},
    escapeLength: 0,
  };
}

export function webJapanese(): Iso2022Variant {
  const faults = [SO, SI].map((sequence): Control => ({ kind: 'fault', sequence }));
  const preferred = [ascii(), roman(), designate('$B', eucPlane('WHATWG EUC-JP'))];
  return { ...japanese(preferred, [katakana(), ...faults]), escapeLength: 0, isForWeb: true };
}

export const GNU_ISO_2022: Readonly<Record<string, () => Iso2022Variant>> = {
  'ISO-2022-JP': () => japanese(basicJapanese()),
  'ISO-2022-JP-1': () => japanese([...basicJapanese(), jisX0212()]),
  'ISO-2022-JP-2': () =>
    japanese(
      [
        ...basicJapanese(),
        jisX0212(),
        designate('.A', upperHalf('ISO-8859-1'), 2),
        designate('.F', upperHalf('ISO-8859-7'), 2),
        designate('$A', sevenBit('GB_2312-80')),
        designate('$(C', sevenBit('KSC_5601')),
        katakana(),
      ],
      [SINGLE_SHIFT_2],
    ),
  'ISO-2022-JP-3': () => {
    const firstPlane = eucPlane('EUC-JISX0213');
    const planes = [designate('$(Q', firstPlane), designate('$(P', eucPlane('EUC-JISX0213', 0x8f))];
    return japanese([...basicJapanese(), ...planes, katakana()], [designate('$(O', firstPlane)]);
  },
  'ISO-2022-JP-MS': microsoftJapanese,
  'ISO-2022-KR': () => shifted([designate('$)C', sevenBit('KSC_5601'), 1)]),
  'ISO-2022-CN': () => chinese([], [SINGLE_SHIFT_2]),
  'ISO-2022-CN-EXT': () =>
    chinese(
      [
        ...Array.from('IJKLM', (letter, i) =>
          designate(`$+${letter}`, eucPlane('EUC-TW', 0x8e, 0xa3 + i), 3),
        ),
        designate('$)E', sevenBit('ISO-IR-165'), 1),
      ],
      [SINGLE_SHIFT_2, SINGLE_SHIFT_3],
    ),
  HZ: () => hz(false),
};
