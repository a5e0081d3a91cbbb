// What GNU libiconv does between two encodings, with `//IGNORE` and `//TRANSLIT`.

import { Action } from '../../backend/policy';
import type { Codec } from '../../engines/codec';
import type { Conversion } from '../../conversion/converter';
import type { DecoderOptions } from '../../conversion/decoder';
import { canEncodeWith } from '../../engines/codec';
import type { Fault } from '../../errors/fault';
import { IGNORE } from '../../errors/recovery';
import type { Recovery } from '../../errors/recovery';
import { gnuDialect, passesNonCharacters } from '../../dialects/gnu';

export interface Suffixes {
  readonly ignore: boolean;
  readonly transliterate: boolean;
}

/** Makes the error for a fault that ends a conversion. */
export type Fail = (fault: Fault) => Error;

export function splitSuffixes(label: string): Suffixes & { readonly name: string } {
  const parts = label.split('//');
  const suffixes = new Set<string>();
  while (parts.length > 1 && /^(ignore|translit)$/i.test(parts[parts.length - 1])) {
    suffixes.add(String(parts.pop()).toLowerCase());
  }
  return {
    name: parts.join('//'),
    ignore: suffixes.has('ignore'),
    transliterate: suffixes.has('translit'),
  };
}

function isLanguageTag(codePoint = 0): boolean {
  return codePoint >= 0xe0000 && codePoint <= 0xe007f;
}

/** What becomes of a value that the target lacks: U+FFFD, if the target has that. */
function standIn(target: Codec, fault: Fault, fail: Fail): string {
  if (canEncodeWith(target, '\ufffd')) return '\ufffd';
  throw fail(fault);
}

function gnuDecoding(
  source: Codec,
  target: Codec,
  { ignore }: Suffixes,
  fail: Fail,
): DecoderOptions {
  const substitute = (fault: Fault): string => {
    if (fault.kind === 'truncated') throw fail(fault);
    if (ignore) return '';
    if (fault.kind !== 'invalid-sequence' && passesNonCharacters(source))
      return standIn(target, fault, fail);
    throw fail(fault);
  };
  return {
    recovery: { policy: ignore ? Action.SkipUnlessTruncated : Action.Stop, substitute },
    stripBom: false,
  };
}

export function gnuConversion(
  source: Codec,
  target: Codec,
  suffixes: Suffixes,
  fail: Fail,
): Conversion {
  const strict: Recovery = {
    policy: Action.Stop,
    substitute: (fault) => (isLanguageTag(fault.codePoint) ? '' : standIn(target, fault, fail)),
  };
  return {
    source,
    decoding: gnuDecoding(source, target, suffixes, fail),
    target,
    encoding: {
      recovery: suffixes.ignore ? IGNORE : strict,
      transliterates: suffixes.transliterate,
    },
  };
}

/** node-iconv itself adds one name to libiconv's. */
function findCodec(name: string): Codec | undefined {
  return gnuDialect.find(name.replace(/^windows-31j$/i, 'CP932'));
}

export function conversionBetween(from: string, to: string, fail: Fail): Conversion | undefined {
  const suffixes = splitSuffixes(to);
  const [source, target] = [findCodec(splitSuffixes(from).name), findCodec(suffixes.name)];
  return source && target && gnuConversion(source, target, suffixes, fail);
}
