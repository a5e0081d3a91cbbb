// An engine is a kernel that may have state. It keeps the backend contract: it converts a span,
// fills `report`, and leaves unread what it cannot decide yet. It may ignore the policy's action and
// stop at every fault; the caller then steps over the fault and calls again with the rest.

import type { Kernel } from '../backend/contract';
import type { Policy } from '../backend/policy';

export interface DecodeEngine {
  /** The kernel that can do all remaining work in the engine's place, if there is one by now. */
  readonly kernel?: Kernel | undefined;
  /** Leaves at most a few hundred bytes unread with `NeedsInput`, whatever the input. */
  decode(bytes: Uint8Array, policy: Policy): string;
  /** An independent engine in the same state. */
  clone(): DecodeEngine;
}

export interface EncodeEngine {
  /** The kernel that can do all the work in the engine's place, if there is one. */
  readonly kernel?: Kernel | undefined;
  /**
   * It is never given half of a surrogate pair whose other half may follow. Its cost is that of what
   * it reads, however much it is given. The result is the caller's to keep.
   */
  encode(text: string, policy: Policy): Buffer;
  /** The bytes that end the output in the initial shift state. */
  finish?(): Buffer;
  /** An independent engine in the same state. */
  clone(): EncodeEngine;
}

export interface EngineOptions {
  /** The byte order of `utf-16` or `utf-32` where nothing else settles it. */
  readonly bigEndianByDefault?: boolean;
}

export interface Engines {
  createDecodeEngine(options: EngineOptions): DecodeEngine;
  createEncodeEngine(options: EngineOptions): EncodeEngine;
}
