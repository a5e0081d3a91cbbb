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

/**
 * Which byte of each pair is the high one, by the characters below U+0100, whose high byte is zero.
 * Those that text holds, such as spaces and line ends, count most: a low byte can be zero too (in
 * U+4E00, or the ideographic space), but next to those it would be a rare character.
 */
function findUtf16Form(sample: Uint8Array): FormName | undefined {
  let littleEndian = 0;
  let bigEndian = 0;
  let zeros = 0;
  let controls = 0;
  const weigh = (low: number): number =>
    low === 0x20 || low === 0x0a ? 8 : Number(!isControl(low));
  for (let i = 0; i + 1 < sample.length; i += 2) {
    const [first, second] = [sample[i], sample[i + 1]];
    if (second === 0) littleEndian += weigh(first);
    if (first === 0) bigEndian += weigh(second);
    zeros += Number(first === 0) + Number(second === 0);
    controls += Number(isControl(first)) + Number(isControl(second));
  }
  // A stray NUL does not make UTF-16 of what is otherwise plain UTF-8.
  const isMostlyPlain = controls === zeros && zeros * 4 < sample.length;
  if (littleEndian === bigEndian || (isMostlyPlain && isPlainText(sample))) return undefined;
  return littleEndian > bigEndian ? 'utf-16le' : 'utf-16be';
}

function isPlainText(sample: Uint8Array): boolean {
  return isWellFormed('utf-8', sample, false);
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
