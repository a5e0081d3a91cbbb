// Encoding into the caller's bytes: whole characters only, and nothing touched past them.

import type { Kernel } from '../backend/contract';
import { isLeadSurrogate, isTrailSurrogate } from '../backend/js/unicode';
import { activeBackend } from '../backend/loader';
import { Flag } from '../backend/policy';
import { isFault, report, Status } from '../backend/report';
import type { Codec } from './codec';
import { Encoder, encodeSubstitute, faultInText, writesBom } from './encoder';
import type { EncoderOptions } from './encoder';
import type { Fault } from './fault';
import { KernelEngine } from './kernel-engine';
import type { Recovery } from './recovery';
import { scratch } from './sized-output';

export interface EncodeIntoResult {
  /** UTF-16 units of the text. */
  read: number;
  /** Bytes of the target. */
  written: number;
}

/** Kernels clobber what lies past their output, so it goes through a block that the cache holds. */
const STAGE_SIZE = 32 * 1024;

function splitsPair(text: string, at: number): boolean {
  return isLeadSurrogate(text.charCodeAt(at - 1)) && isTrailSurrogate(text.charCodeAt(at));
}

function fillWithKernel(
  codec: Codec,
  kernel: Kernel,
  text: string,
  target: Uint8Array,
  { recovery, addBom }: EncoderOptions,
): EncodeIntoResult {
  const engine = new KernelEngine(kernel);
  const result = { read: 0, written: 0 };
  const append = (bytes: Uint8Array, read: number): boolean => {
    if (result.written + bytes.length > target.length) return false;
    target.set(bytes, result.written);
    result.written += bytes.length;
    result.read += read;
    return true;
  };

  let goesOn = !writesBom(codec, addBom) || append(engine.encode('\ufeff', Flag.Final), 0);
  while (goesOn) {
    const room = target.length - result.written;
    const stage = scratch().subarray(0, Math.min(room, STAGE_SIZE));
    activeBackend.encodeInto(
      kernel,
      text.slice(result.read),
      stage,
      0,
      recovery.policy | Flag.Final,
    );
    const { status, faultLength } = report;
    // The lenient rule gives each half of a pair a byte, and only the first may have fitted.
    const half = report.read > 0 && splitsPair(text, result.read + report.read) ? 1 : 0;
    append(stage.subarray(0, report.written - half), report.read - half);
    if (isFault(status)) {
      const fault = faultInText(codec, text, result.read, result.read);
      goesOn = append(encodeSubstitute(engine, recovery, fault), faultLength);
    } else {
      goesOn = status === Status.TargetFull && room > STAGE_SIZE;
    }
  }
  return result;
}

/** A trial ending meets again the fault of a character that is held back. */
function askingOnce(recovery: Recovery): Recovery {
  let offset = -1;
  let answer = '';
  const substitute = (fault: Fault): string => {
    if (fault.offset !== offset) answer = recovery.substitute(fault);
    offset = fault.offset;
    return answer;
  };
  return { policy: recovery.policy, substitute };
}

/** A character is taken only if the bytes that would then close the shift state fit too. */
function fillWithEngine(
  codec: Codec,
  text: string,
  target: Uint8Array,
  options: EncoderOptions,
): EncodeIntoResult {
  const encoder = new Encoder(codec, { ...options, recovery: askingOnce(options.recovery) });
  let ending: Uint8Array = new Uint8Array(0);
  let read = 0;
  let written = 0;
  const take = (character: string): boolean => {
    const bytes = encoder.write(character, false);
    const nextEnding = encoder.clone().write('', true);
    if (written + bytes.length + nextEnding.length > target.length) return false;
    target.set(bytes, written);
    written += bytes.length;
    read += character.length;
    ending = nextEnding;
    return true;
  };

  if (take('')) for (const character of text) if (!take(character)) break;
  target.set(ending, written);
  return { read, written: written + ending.length };
}

export function encodeIntoTarget(
  codec: Codec,
  text: string,
  target: Uint8Array,
  options: EncoderOptions,
): EncodeIntoResult {
  const kernel = codec.kernel ?? codec.engines.createEncodeEngine(options).kernel;
  return kernel
    ? fillWithKernel(codec, kernel, text, target, options)
    : fillWithEngine(codec, text, target, options);
}
