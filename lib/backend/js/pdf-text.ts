// Text strings: ISO 32000-2, section 7.9.2.2.

import { Bom } from '../contract';
import { Flag, REPLACEMENT_CHARACTER, replacingWith } from '../policy';
import { report, Status } from '../report';
import { BOM_LENGTHS, detectBom } from './bom';
import type { Format } from './format';
import { decodeToString } from './text';
import { Utf16 } from './utf16';
import { Utf8 } from './utf8';

const ESCAPE = '\x1b';

/** PDF has no UTF-32, and three bytes are too few to be taken for it. */
export function detectPdfBom(bytes: Uint8Array): Bom {
  return detectBom(bytes.subarray(0, 3));
}

/** The letters are single bytes in every form, so UTF-16 has two to a unit. */
function lettersOf(units: string, bom: Bom): string {
  if (bom === Bom.Utf8) return units;
  const bytes = Buffer.from(units, 'utf16le');
  return (bom === Bom.Utf16be ? bytes.swap16() : bytes).toString('latin1');
}

/**
 * Removes each ESC, two letters of language, perhaps two of country, and ESC. `visit` gets the
 * letters, and the position in the result from which they apply.
 */
export function dropLanguageEscapes(
  text: string,
  bom: Bom,
  visit?: (letters: string, position: number) => void,
): string {
  let kept = '';
  let copied = 0;
  for (let open = text.indexOf(ESCAPE); open >= 0;) {
    const close = text.indexOf(ESCAPE, open + 1);
    const letters =
      close > 0 && close - open <= 5 ? lettersOf(text.slice(open + 1, close), bom) : '';
    if (/^([a-z]{2}){1,2}$/i.test(letters)) {
      kept += text.slice(copied, open);
      copied = close + 1;
      visit?.(letters, kept.length);
      open = text.indexOf(ESCAPE, copied);
    } else {
      open = close;
    }
  }
  return kept + text.slice(copied);
}

export function decodePdfText(pdfDoc: Format, bytes: Uint8Array): string {
  const policy = replacingWith(REPLACEMENT_CHARACTER) | Flag.Final;
  const bom = detectPdfBom(bytes);
  if (bom === Bom.None) return decodeToString(pdfDoc, bytes, policy);

  const form = bom === Bom.Utf8 ? new Utf8(false) : new Utf16(bom === Bom.Utf16be);
  const text = dropLanguageEscapes(
    decodeToString(form, bytes.subarray(BOM_LENGTHS[bom]), policy),
    bom,
  );
  if (report.status === Status.Done) report.read = bytes.length;
  report.written = text.length;
  return text;
}
