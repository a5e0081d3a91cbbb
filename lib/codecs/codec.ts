import type { Kernel } from '../backend/contract';
import type { Engines } from './engine';
import { KernelEngine } from './kernel-engine';

export const enum BomRule {
  /** U+FEFF is a character like any other. */
  None,
  /** Stripped unless the caller keeps it; written if the caller asks. */
  Optional,
  /** Stripped unless the caller keeps it; written unless the caller declines. */
  Written,
}

export interface CodecTraits {
  readonly bom?: BomRule;
  /** Whether bad bytes decode to the assignable `defaultCharUnicode`, or always to U+FFFD. */
  readonly usesDefaultChar?: boolean;
  /** Whether what cannot be encoded becomes U+FFFD, or the assignable `defaultCharSingleByte`. */
  readonly isUnicode?: boolean;
}

/** One encoding as one dialect understands it. Dialects make each once, on first use. */
export interface Codec extends Required<CodecTraits> {
  /** As error messages give it. */
  readonly name: string;
  /** Present if the encoding has no state, so that a one-shot call needs no engine. */
  readonly kernel: Kernel | undefined;
  readonly engines: Engines;
}

export function kernelCodec(name: string, kernel: Kernel, traits: CodecTraits = {}): Codec {
  const engine = new KernelEngine(kernel);
  const engines = { createDecodeEngine: () => engine, createEncodeEngine: () => engine };
  return { ...engineCodec(name, engines, traits), kernel };
}

export function engineCodec(name: string, engines: Engines, traits: CodecTraits = {}): Codec {
  const { bom = BomRule.None, usesDefaultChar = false, isUnicode = false } = traits;
  return { name, bom, usesDefaultChar, isUnicode, kernel: undefined, engines };
}
