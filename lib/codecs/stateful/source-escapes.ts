// ASCII with \uXXXX escapes, as in source code: C99 (section 6.4.3) and Java (JLS section 3.3).

import { cutShort, decoded, fault, unitsIn } from '../../backend/js/character';
import {
  isLeadSurrogate,
  isSurrogate,
  isTrailSurrogate,
  MAX_CODE_POINT,
  packUtf16,
} from '../../backend/js/unicode';
import type { Policy } from '../../backend/policy';
import { Status } from '../../backend/report';
import type { Engines } from '../engine';
import { codePointIn, consumed, SteppingDecoder, SteppingEncoder } from './stepping';
import type { ByteWriter } from './stepping';

const BACKSLASH = 0x5c;
const NO_ESCAPE = -1;
const UNFINISHED = -2;

/** The value of a backslash, `letter` and `digits` hexadecimal digits at `at`. */
function readEscape(bytes: Uint8Array, at: number, letter: string, digits: number): number {
  let value = 0;
  for (let i = 0; i < digits + 2; i++) {
    if (at + i === bytes.length) return UNFINISHED;
    const character = String.fromCharCode(bytes[at + i]);
    if (i >= 2) value = value * 16 + parseInt(character, 16);
    if (i < 2 ? character !== `\\${letter}`[i] : Number.isNaN(value)) return NO_ESCAPE;
  }
  return value;
}

class C99Decoder extends SteppingDecoder {
  protected read(bytes: Uint8Array, at: number, policy: Policy): void {
    const byte = bytes[at];
    if (byte >= 0xa0) return fault(Status.InvalidSequence, 1);
    if (byte !== BACKSLASH) return decoded(byte, 1);

    const [letter, digits] = bytes[at + 1] === 0x55 ? ['U', 8] : ['u', 4];
    const value = readEscape(bytes, at, letter, digits);
    if (value === UNFINISHED) return cutShort(1, policy);
    if (value === NO_ESCAPE) return decoded(byte, 1);
    if (value > MAX_CODE_POINT) return fault(Status.InvalidCodePoint, digits + 2);
    const isNameable =
      value >= 0xa0 ? !isSurrogate(value) : '$@`'.includes(String.fromCharCode(value));
    return isNameable ? decoded(packUtf16(value), digits + 2) : fault(Status.InvalidSequence, 1);
  }
}

class JavaDecoder extends SteppingDecoder {
  protected read(bytes: Uint8Array, at: number, policy: Policy): void {
    if (bytes[at] !== BACKSLASH) return decoded(bytes[at], 1);
    const first = readEscape(bytes, at, 'u', 4);
    const second = isLeadSurrogate(first) ? readEscape(bytes, at + 6, 'u', 4) : NO_ESCAPE;
    if (first === UNFINISHED || second === UNFINISHED) return cutShort(1, policy);
    if (isTrailSurrogate(second)) return decoded(first | (second << 16), 12);
    return first === NO_ESCAPE || isSurrogate(first) ? decoded(BACKSLASH, 1) : decoded(first, 6);
  }
}

class EscapeEncoder extends SteppingEncoder {
  constructor(private readonly language: 'c99' | 'java') {
    super();
  }

  protected write(text: string, at: number, _policy: Policy, output: ByteWriter): void {
    const codePoint = codePointIn(text, at);
    if (isSurrogate(codePoint)) return fault(Status.UnpairedSurrogate, 1);
    const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');

    if (codePoint < (this.language === 'c99' ? 0xa0 : 0x80)) {
      output.byte(codePoint);
    } else if (codePoint > 0xffff && this.language === 'c99') {
      output.ascii(`\\U${hex(codePoint, 8)}`);
    } else {
      for (let i = 0; i < unitsIn(codePoint); i++)
        output.ascii(`\\u${hex(text.charCodeAt(at + i), 4)}`);
    }
    consumed(unitsIn(codePoint));
  }
}

export function sourceEscapeEngines(language: 'c99' | 'java'): Engines {
  return {
    createDecodeEngine: () => (language === 'c99' ? new C99Decoder() : new JavaDecoder()),
    createEncodeEngine: () => new EscapeEncoder(language),
  };
}
