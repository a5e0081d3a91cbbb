// Telling the Unicode forms apart.

import { Bom } from '../backend/contract';
import { BOM_LENGTHS } from '../backend/js/bom';
import { activeBackend } from '../backend/loader';
import { report, Status } from '../backend/report';
import { formKernel } from './unicode-forms';
import type { FormName } from './unicode-forms';

export interface DetectedBom {
  encoding: FormName;
  length: number;
}

/** By `Bom`, less one. */
const MARKED_FORMS: readonly FormName[] = ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];

/** Zero bytes are counted in this much. */
const SAMPLE_LENGTH = 64 * 1024;

export function findBom(bytes: Uint8Array): DetectedBom | undefined {
  const bom = activeBackend.detectBom(bytes);
  return bom === Bom.None
    ? undefined
    : { encoding: MARKED_FORMS[bom - 1], length: BOM_LENGTHS[bom] };
}

function isWellFormed(form: FormName, bytes: Uint8Array, isWhole: boolean): boolean {
  activeBackend.survey(formKernel(form), bytes, Infinity);
  return report.status === Status.Done || (!isWhole && report.status === Status.Truncated);
}

/** Text has few controls but white space; its bytes in a wider form, read one by one, have many. */
function isControl(byte: number): boolean {
  return byte < 0x09 || (byte > 0x0d && byte < 0x20 && byte !== 0x1b);
}

function isSeparator(byte: number): boolean {
  return byte === 0x20 || byte === 0x0a;
}

interface Evidence {
  /** Characters below U+0100, whose high byte is zero. */
  narrow: number;
  /** Spaces and line ends among those, and the same low bytes under any other high byte. */
  separators: number;
  straySeparators: number;
}

/** `high` is the place in each pair that is taken for its high byte. */
function evidenceFor(sample: Uint8Array, high: 0 | 1): Evidence {
  const evidence = { narrow: 0, separators: 0, straySeparators: 0 };
  for (let at = 0; at + 1 < sample.length; at += 2) {
    const low = sample[at + 1 - high];
    const isNarrow = sample[at + high] === 0;
    if (isNarrow && !isControl(low)) evidence.narrow++;
    if (isSeparator(low)) evidence[isNarrow ? 'separators' : 'straySeparators']++;
  }
  return evidence;
}

function findUtf16Form(sample: Uint8Array): FormName | undefined {
  const [little, big] = [evidenceFor(sample, 1), evidenceFor(sample, 0)];
  // A low byte can be zero too, as in U+4E00, but hardly ever next to a space or a line end.
  const lead = little.narrow - big.narrow + (little.separators - big.separators) * 7;
  const { narrow, separators, straySeparators } = lead > 0 ? little : big;
  const isNarrowTextWithNuls =
    narrow * 4 < sample.length &&
    separators <= straySeparators &&
    !sample.some((byte) => byte !== 0 && isControl(byte));
  if (lead === 0 || isNarrowTextWithNuls) return undefined;
  return lead > 0 ? 'utf-16le' : 'utf-16be';
}

function findWideForm(bytes: Uint8Array, isWhole: boolean): FormName | undefined {
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  if (!sample.includes(0) || !sample.some((byte) => byte !== 0)) return undefined;
  const fits = (form: FormName | undefined): boolean =>
    form !== undefined &&
    sample.length >= (form.includes('32') ? 4 : 2) &&
    isWellFormed(form, bytes, isWhole);
  return (['utf-32le', 'utf-32be', findUtf16Form(sample)] as const).find(fits);
}

/** Unless `isWhole`, the bytes are the start of something longer, and may end inside a character. */
export function sniffForm(bytes: Uint8Array, isWhole: boolean): FormName | undefined {
  return (
    findBom(bytes)?.encoding ??
    findWideForm(bytes, isWhole) ??
    (isWellFormed('utf-8', bytes, isWhole) ? 'utf-8' : undefined)
  );
}
