// Other encodings so seldom make valid UTF-8 that validity is the whole test.

import { surveyUtf8 } from './codecs';
import { mostStraysIn } from './strays';

export const enum Utf8Verdict {
  Invalid,
  Ascii,
  Valid,
  ValidButForStrays,
}

/** Double-byte text makes far fewer valid sequences than this by chance. */
const CONTINUATIONS_PER_STRAY = 2;

/** So many faults may come before the valid characters that outweigh them. */
const EARLY_STRAYS = 4;

export function judgeUtf8(bytes: Uint8Array, partial: boolean): Utf8Verdict {
  const most = mostStraysIn(bytes);
  let continuations = 0;
  let strays = 0;
  for (let rest = bytes; ;) {
    const prefix = surveyUtf8(rest);
    continuations += prefix.continuations;
    const isValid = prefix.length === rest.length;
    if (isValid && strays === 0 && continuations === 0) return Utf8Verdict.Ascii;
    if (isValid || (partial && prefix.isCutShort)) break;
    strays++;
    if (strays > Math.min(most, EARLY_STRAYS + continuations / CONTINUATIONS_PER_STRAY))
      return Utf8Verdict.Invalid;
    if (prefix.isCutShort) break;
    rest = rest.subarray(prefix.length + 1);
  }
  if (strays === 0) return Utf8Verdict.Valid;
  return continuations >= strays * CONTINUATIONS_PER_STRAY
    ? Utf8Verdict.ValidButForStrays
    : Utf8Verdict.Invalid;
}
