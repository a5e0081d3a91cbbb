// iconv-lite's `utf-16` and `utf-32`: a BOM gives the byte order, or else the first characters do.

import type { Kernel } from '../../backend/contract';
import { MAX_CODE_POINT } from '../../backend/js/unicode';
import { isFinal } from '../../backend/policy';
import type { Policy } from '../../backend/policy';
import { setReport, Status } from '../../backend/report';
import type { DecodeEngine, Engines } from '../engine';
import { decodeWithKernel, KernelEngine } from '../kernel-engine';
import { formKernel, unitAt, wideForm } from '../unicode-forms';

type UnitSize = 2 | 4;

const UNITS_EXAMINED = 100;

/** Units that fill only their low half count for an order, and impossible ones against it. */
function plausibility(sample: Uint8Array, size: UnitSize, bigEndian: boolean): number {
  let score = 0;
  for (let at = 0; at + size <= sample.length; at += size) {
    const unit = unitAt(sample, at, size, bigEndian);
    if (at === 0 && unit === 0xfeff) return Infinity;
    if (unit > MAX_CODE_POINT) score--;
    if (unit > 0 && unit < 16 ** size) score++;
  }
  return score;
}

class GuessingDecoder implements DecodeEngine {
  constructor(
    private readonly size: UnitSize,
    private readonly bigEndianByDefault: boolean,
    public kernel?: Kernel,
  ) {}

  decode(bytes: Uint8Array, policy: Policy): string {
    this.kernel ??= this.guess(bytes, isFinal(policy));
    if (this.kernel) return decodeWithKernel(this.kernel, bytes, policy);
    setReport(Status.NeedsInput, 0, 0);
    return '';
  }

  clone(): DecodeEngine {
    return new GuessingDecoder(this.size, this.bigEndianByDefault, this.kernel);
  }

  private guess(bytes: Uint8Array, final: boolean): Kernel | undefined {
    const { size } = this;
    const sample = bytes.subarray(0, UNITS_EXAMINED * size);
    const lead = plausibility(sample, size, true) - plausibility(sample, size, false);
    const isSettled = final || sample.length === UNITS_EXAMINED * size || !Number.isFinite(lead);
    if (!isSettled) return undefined;
    return formKernel(wideForm(size, lead === 0 ? this.bigEndianByDefault : lead > 0));
  }
}

export function guessedOrderEngines(size: UnitSize): Engines {
  return {
    createDecodeEngine: ({ bigEndianByDefault = false }) =>
      new GuessingDecoder(size, bigEndianByDefault),
    // Only `utf-32` lets the default order change what is written.
    createEncodeEngine: ({ bigEndianByDefault = false }) =>
      new KernelEngine(formKernel(wideForm(size, size === 4 && bigEndianByDefault))),
  };
}
