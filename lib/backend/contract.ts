// What every backend does. native/core/contract.h states the same contract in C++.
//
// A kernel is stateless. It converts one span between bytes and UTF-16, deals with faults as its
// policy says, and tells in `report` where and why it stopped. It always stops between two
// characters, so a caller resumes by passing what is left.

import type { KernelDescription } from './description';
import type { Policy } from './policy';

export type SimdTier = 'avx512' | 'avx2' | 'neon' | 'scalar';

export interface BackendInfo {
  readonly name: 'native' | 'js';
  /** The vector instructions in use. Native backend only. */
  readonly simd?: SimdTier;
  /** Why native code did not load. JS backend only. */
  readonly reason?: string;
}

/** A description made ready for the backend that prepared it. */
export interface Kernel {
  readonly description: KernelDescription;
  readonly handle: number;
}

/** A conversion from bytes to bytes. */
export interface Route {
  readonly source: Kernel;
  readonly sourcePolicy: Policy;
  readonly target: Kernel;
  readonly targetPolicy: Policy;
}

export const enum Bom {
  None,
  Utf8,
  Utf16le,
  Utf16be,
  Utf32le,
  Utf32be,
}

export interface Backend {
  readonly info: BackendInfo;

  /** A kernel lives as long as the process, so prepare each description once. */
  prepare(description: KernelDescription): Kernel;

  /** Reports `TooLong` and returns '' if the text would not fit in a string. */
  decode(kernel: Kernel, bytes: Uint8Array, policy: Policy): string;

  /** Writes whole characters from `offset` on. Bytes of `target` past `written` may be clobbered. */
  encodeInto(
    kernel: Kernel,
    text: string,
    target: Uint8Array,
    offset: number,
    policy: Policy,
  ): void;

  /**
   * Decodes and encodes with no string between, clobbering as `encodeInto` does. `read` counts
   * source bytes, also when the target is what stopped it; `faultLength` is then meaningless.
   */
  convertInto(route: Route, bytes: Uint8Array, target: Uint8Array, offset: number): void;

  /**
   * Copies `bytes`, converts them from `start` on in the thread pool, and appends them to `head`. If
   * the kernels stop before the end, it gives the copy back instead. Absent where there are no threads.
   */
  readonly convertInBackground?: (
    route: Route,
    bytes: Uint8Array,
    start: number,
    head: Uint8Array,
  ) => Promise<[finished: boolean, outputOrInput: Buffer]>;

  /**
   * Validates complete text in a Unicode form, up to its first fault, and counts the valid part
   * into `tally`. Reports `TargetFull` if more input follows `maxCodePoints` code points.
   */
  survey(kernel: Kernel, bytes: Uint8Array, maxCodePoints: number): void;

  /** A hint that a large, fresh buffer is about to be written from end to end. */
  readonly expectToFill?: (target: Uint8Array) => void;

  /** FF FE 00 00 is UTF-32LE. */
  detectBom(bytes: Uint8Array): Bom;

  /**
   * A whole PDF text string without its BOM and language escapes, with U+FFFD for each fault.
   * `pdfDoc` reads those that have no BOM. Reports `TooLong` as `decode` does, else `Done`.
   */
  decodePdfText(pdfDoc: Kernel, bytes: Uint8Array): string;
}
