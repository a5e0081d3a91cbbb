// What to do about faults.

import { Action, Flag, replacingWith } from '../backend/policy';
import type { Policy } from '../backend/policy';
import { isSurrogate } from '../backend/js/unicode';
import type { Codec } from './codec';
import { CodecError } from './codec-error';
import { canEncodeWith } from './encoder';
import type { Fault } from './fault';
import { transliterate } from './transliteration';

export interface Recovery {
  /** What kernels may do without asking. It must come to the same as `substitute`. */
  readonly policy: Policy;
  /** The text to put in place of a fault that an engine stopped at. It may throw instead. */
  substitute(fault: Fault): string;
}

export const STRICT: Recovery = {
  policy: Action.Stop,
  substitute(fault) {
    throw new CodecError(fault);
  },
};

export const IGNORE: Recovery = { policy: Action.Skip, substitute: () => '' };

export const HTML_REFERENCES: Recovery = {
  policy: Action.Stop,
  substitute: ({ codePoint = 0xfffd }) =>
    `&#${String(isSurrogate(codePoint) ? 0xfffd : codePoint)};`,
};

export function replacing(text: string): Recovery {
  if (text === '') return IGNORE;
  const policy = text.length === 1 ? replacingWith(text.charCodeAt(0)) : Action.Stop;
  return { policy, substitute: () => text };
}

export function asking(handler: (error: CodecError) => unknown): Recovery {
  return {
    policy: Action.Stop,
    substitute(fault) {
      const text = handler(new CodecError(fault));
      if (typeof text === 'string') return text;
      throw new TypeError(`The errors function must return a string, not ${typeof text}`);
    },
  };
}

/** Tries a near spelling that `target` has before it falls back. */
export function transliterating(target: Codec, fallback: Recovery): Recovery {
  const canEncode = (text: string): boolean => canEncodeWith(target, text);
  return {
    // Elsewhere the lenient rule would cut a character in two, or down to a byte, before it is seen.
    policy: Action.Stop | (target.isUnicode ? fallback.policy & Flag.Lenient : 0),
    substitute(fault) {
      const { codePoint } = fault;
      const spelling = codePoint === undefined ? undefined : transliterate(codePoint, canEncode);
      return spelling ?? fallback.substitute(fault);
    },
  };
}
