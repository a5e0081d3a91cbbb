import { Action, Flag } from '../backend/policy';
import { canEncodeWith } from '../engines/codec';
import type { Codec } from '../engines/codec';
import type { EncodeEngine } from '../engines/engine';
import { KernelEncoder } from '../engines/kernel-engine';
import { respellingEncoder } from '../engines/respelling';
import type { Recovery } from '../errors/recovery';
import { transliterate } from '../errors/transliteration';

const MOST_REMEMBERED = 4096;

/** Near spellings that one target has. Each is worked out once. */
export class Transliterator {
  private readonly spellings = new Map<number, string | undefined>();
  private respelling: KernelEncoder | undefined;

  constructor(private readonly target: Codec) {}

  /** An engine that stops less often than `plain`, and comes to the same. */
  speedUp(plain: EncodeEngine): EncodeEngine {
    if (this.target.isUnicode || !(plain instanceof KernelEncoder)) return plain;
    return (this.respelling ??= respellingEncoder(plain, (codePoint) => this.spell(codePoint)));
  }

  /** Tries a near spelling before it falls back. */
  before(fallback: Recovery): Recovery {
    return {
      // Elsewhere the lenient rule would cut a character in two, or down to a byte, before it is seen.
      policy: Action.Stop | (this.target.isUnicode ? fallback.policy & Flag.Lenient : 0),
      substitute: (fault) =>
        (fault.codePoint === undefined ? undefined : this.spell(fault.codePoint)) ??
        fallback.substitute(fault),
    };
  }

  private spell(codePoint: number): string | undefined {
    const { spellings, target } = this;
    if (!spellings.has(codePoint)) {
      if (spellings.size === MOST_REMEMBERED) spellings.clear();
      spellings.set(
        codePoint,
        transliterate(codePoint, (text) => canEncodeWith(target, text)),
      );
    }
    return spellings.get(codePoint);
  }
}

const transliterators = new WeakMap<Codec['engines'], Transliterator>();

export function transliteratorFor(target: Codec): Transliterator {
  let transliterator = transliterators.get(target.engines);
  if (!transliterator)
    transliterators.set(target.engines, (transliterator = new Transliterator(target)));
  return transliterator;
}
