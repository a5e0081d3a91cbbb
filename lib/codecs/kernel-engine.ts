// The active backend's kernels as engines.

import type { Kernel, Route } from '../backend/contract';
import { Family } from '../backend/description';
import { MAX_STRING_LENGTH } from '../backend/limits';
import { activeBackend } from '../backend/loader';
import { Action, actionOf, isFinal, isLenient } from '../backend/policy';
import type { Policy } from '../backend/policy';
import { setReport, Status } from '../backend/report';
import type { DecodeEngine, EncodeEngine } from './engine';
import { sizedOutput } from './sized-output';

/** By `Family`: the most bytes that make one UTF-16 unit. */
const MOST_BYTES_PER_UNIT = [3, 2, 4, 1, 4];

/** The size of every UTF-16 unit in the output, or 0 if it varies or the encoder may stop. */
function fixedUnitSize(target: Kernel, policy: Policy): number {
  if (!isLenient(policy) || !isFinal(policy)) return 0;
  const { family } = target.description;
  if (family === Family.SingleByte) return 1;
  return family === Family.Utf16 ? 2 : 0;
}

export function decodeWithKernel(kernel: Kernel, bytes: Uint8Array, policy: Policy): string {
  if (bytes.length > MAX_STRING_LENGTH && actionOf(policy) === Action.Replace) {
    const fewestUnits = Math.floor(bytes.length / MOST_BYTES_PER_UNIT[kernel.description.family]);
    if (fewestUnits > MAX_STRING_LENGTH + 1) {
      setReport(Status.TooLong, 0, 0);
      return '';
    }
  }
  return activeBackend.decode(kernel, bytes, policy);
}

export function encodeWithKernel(kernel: Kernel, text: string, policy: Policy): Buffer {
  return sizedOutput(
    (start, target, offset) => {
      activeBackend.encodeInto(
        kernel,
        start === 0 ? text : text.slice(start),
        target,
        offset,
        policy,
      );
    },
    fixedUnitSize(kernel, policy) * text.length || undefined,
  );
}

/** The result starts with `head`. */
export function convertWithKernels(route: Route, bytes: Uint8Array, head?: Buffer): Buffer {
  const isOneToOne =
    route.source.description.family === Family.SingleByte && isLenient(route.sourcePolicy);
  const size = isOneToOne ? fixedUnitSize(route.target, route.targetPolicy) * bytes.length : 0;
  return sizedOutput(
    (start, target, offset) => {
      activeBackend.convertInto(route, start === 0 ? bytes : bytes.subarray(start), target, offset);
    },
    size > 0 ? size + (head?.length ?? 0) : undefined,
    head,
  );
}

export class KernelEngine implements DecodeEngine, EncodeEngine {
  constructor(readonly kernel: Kernel) {}

  decode(bytes: Uint8Array, policy: Policy): string {
    return decodeWithKernel(this.kernel, bytes, policy);
  }

  encode(text: string, policy: Policy): Buffer {
    return encodeWithKernel(this.kernel, text, policy);
  }

  clone(): this {
    return this;
  }
}
