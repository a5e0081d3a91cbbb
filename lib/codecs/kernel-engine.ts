// The active backend's kernels as engines.

import type { Kernel, Route } from '../backend/contract';
import { Family } from '../backend/description';
import { MAX_STRING_LENGTH } from '../backend/limits';
import { activeBackend } from '../backend/loader';
import { Action, actionOf, isFinal, isLenient } from '../backend/policy';
import type { Policy } from '../backend/policy';
import { report, setReport, Status } from '../backend/report';
import { convertWithBuiltIn, decodeWithBuiltIn, encodeWithBuiltIn } from './built-ins';
import type { DecodeEngine, EncodeEngine } from './engine';
import { encodeShortText } from './short-text';
import { estimatedOutput, scratch, sizedOutput } from './sized-output';
import type { Fill } from './sized-output';

/** By `Family`: the most bytes that make one UTF-16 unit. */
const MOST_BYTES_PER_UNIT = [3, 2, 4, 1, 4];

/** Shorter output is still in the cache when it is copied, which then costs less than sampling. */
const SHORTEST_ESTIMATED = 192 * 1024;
const SAMPLE_LENGTH = 1024;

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
  return (
    decodeWithBuiltIn(kernel.description, bytes, policy) ??
    activeBackend.decode(kernel, bytes, policy)
  );
}

export function encodeWithKernel(kernel: Kernel, text: string, policy: Policy): Buffer {
  return (
    encodeWithBuiltIn(kernel.description, text, policy) ??
    encodeShortText(kernel.description, text) ??
    encodeLongText(kernel, text, policy)
  );
}

function encodeLongText(kernel: Kernel, text: string, policy: Policy): Buffer {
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

/** From short samples at even distances. One that starts inside a character hardly matters. */
function estimateSize(route: Route, bytes: Uint8Array): number {
  const tolerant = (policy: Policy): Policy =>
    actionOf(policy) === Action.Stop ? Action.Skip : policy;
  const trial = {
    ...route,
    sourcePolicy: tolerant(route.sourcePolicy),
    targetPolicy: tolerant(route.targetPolicy),
  };
  const count = Math.min(8 + (bytes.length >>> 17), 256);
  const distance = Math.floor(bytes.length / count / 4) * 4;
  let written = 0;
  for (let i = 0; i < count; i++) {
    activeBackend.convertInto(
      trial,
      bytes.subarray(i * distance, i * distance + SAMPLE_LENGTH),
      scratch(),
      0,
    );
    written += report.written;
  }
  return (written * bytes.length) / (count * SAMPLE_LENGTH);
}

/** For a rest that may soon stop again: it costs only what it reads. */
export function resumeWithKernels(route: Route, bytes: Uint8Array): Buffer {
  return sizedOutput(converting(route, bytes));
}

/** The result starts with `head`. */
export function convertWithKernels(route: Route, bytes: Uint8Array, head?: Buffer): Buffer {
  const output = head?.length ? undefined : convertWithBuiltIn(route, bytes);
  if (output) return output;

  const fill = converting(route, bytes);
  const isOneToOne =
    route.source.description.family === Family.SingleByte && isLenient(route.sourcePolicy);
  const size = isOneToOne ? fixedUnitSize(route.target, route.targetPolicy) * bytes.length : 0;
  if (size > 0) return sizedOutput(fill, size + (head?.length ?? 0), head);
  if (bytes.length < SHORTEST_ESTIMATED) return sizedOutput(fill, undefined, head);
  return estimatedOutput(fill, estimateSize(route, bytes), head);
}

function converting(route: Route, bytes: Uint8Array): Fill {
  return (start, target, offset) => {
    activeBackend.convertInto(route, start === 0 ? bytes : bytes.subarray(start), target, offset);
  };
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
