// Other encodings so seldom make valid UTF-8 that validity is the whole test.

import { surveyUtf8 } from './codecs';
import { mostStraysIn } from './strays';

export const enum Utf8Verdict {
  Invalid,
  Ascii,
  Valid,
  ValidButForStrays,
}

/** Double-byte text makes about one valid sequence by chance for every two faults. */
const CONTINUATIONS_PER_STRAY = 2;

/** So many faults may come before the valid characters that outweigh them. */
const EARLY_STRAYS = 4;

export function judgeUtf8(bytes: Uint8Array, partial: boolean): Utf8Verdict {
  const most = mostStraysIn(bytes);
  let continuations = 0;
  let strays = 0;
  for (let rest = bytes; ; strays++) {
    const prefix = surveyUtf8(rest);
    continuations += prefix.continuations;
    // A last byte that could start a character is as likely to be a letter of a code page.
    const mayEnd =
      partial && prefix.isCutShort && (continuations > 0 || rest.length - prefix.length > 1);
    if (prefix.length === rest.length || mayEnd) {
      if (strays === 0)
        return continuations === 0 && !mayEnd ? Utf8Verdict.Ascii : Utf8Verdict.Valid;
      return continuations >= strays * CONTINUATIONS_PER_STRAY
        ? Utf8Verdict.ValidButForStrays
        : Utf8Verdict.Invalid;
    }
    if (strays >= Math.min(most, EARLY_STRAYS + continuations / CONTINUATIONS_PER_STRAY))
      return Utf8Verdict.Invalid;
    rest = rest.subarray(prefix.length + 1);
  }
}
