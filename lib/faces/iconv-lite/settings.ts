// iconv-lite's assignable defaults, and what they make of a fault.

import { Family } from '../../backend/description';
import { Flag, REPLACEMENT_CHARACTER, replacingWith } from '../../backend/policy';
import type { Policy } from '../../backend/policy';
import type { Codec } from '../../codecs/codec';
import { canEncodeWith } from '../../codecs/encoder';
import type { Recovery } from '../../codecs/recovery';

export const settings = {
  defaultCharUnicode: '\ufffd',
  defaultCharSingleByte: '?',
  skipDecodeWarning: false,
};

function decodingUnit(codec: Codec): number {
  return codec.usesDefaultChar
    ? settings.defaultCharUnicode.charCodeAt(0) | 0
    : REPLACEMENT_CHARACTER;
}

function encodingUnit(codec: Codec): number {
  if (codec.isUnicode) return REPLACEMENT_CHARACTER;
  const unit = settings.defaultCharSingleByte.charCodeAt(0) | 0;
  if (unit < 0x80 || unit > 0xff) return unit;
  // To a single-byte encoding it is a byte, not a character.
  const description = codec.kernel?.description;
  return description?.family === Family.SingleByte ? description.decode[unit] : unit;
}

export function defaultDecodingPolicy(codec: Codec): Policy {
  return replacingWith(decodingUnit(codec)) | Flag.Lenient;
}

export function defaultEncodingPolicy(codec: Codec): Policy {
  return replacingWith(encodingUnit(codec)) | Flag.Lenient;
}

export function defaultDecodingRecovery(codec: Codec): Recovery {
  const replacement = String.fromCharCode(decodingUnit(codec));
  return { policy: defaultDecodingPolicy(codec), substitute: () => replacement };
}

/** The sets that have only double-byte characters lack `?`, and one has only its Spanish form. */
export function defaultEncodingRecovery(codec: Codec): Recovery {
  const preferred = String.fromCharCode(encodingUnit(codec));
  let replacement: string | undefined;
  return {
    policy: defaultEncodingPolicy(codec),
    substitute: () =>
      (replacement ??=
        [preferred, '?', '？', '¿'].find((each) => canEncodeWith(codec, each)) ?? preferred),
  };
}
