// The backend contract on top of the addon.

import type { Addon } from './addon';
import type { Backend, SimdTier } from './contract';
import { Family } from './description';
import type { KernelDescription } from './description';
import { MAX_BUFFER_LENGTH, MAX_STRING_LENGTH } from './limits';
import { Action, actionOf, isFinal } from './policy';
import { report, setReport, Status, tally } from './report';

const outcome = new Float64Array(7);

function readOutcome(): void {
  setReport(outcome[0] | 0, outcome[1], outcome[2], outcome[3] | 0);
}

/** The fields of a description, in the order that native code reads them. */
export function detailsOf(description: KernelDescription): (number | ArrayBufferView)[] {
  switch (description.family) {
    case Family.SingleByte:
      return [description.decode, description.encode];
    case Family.MultiByte: {
      const { decode, encode, pairs, fourByte, reach } = description;
      return [decode, encode, pairs, fourByte, reach];
    }
    default:
      return [description.bigEndian ? 1 : 0, description.waitsForLength ? 1 : 0];
  }
}

export function createNativeBackend(addon: Addon, simd: SimdTier): Backend {
  const tier = addon.tiers.indexOf(simd);

  return {
    info: Object.freeze({ name: 'native', simd }),

    prepare(description) {
      return {
        description,
        handle: addon.prepare(tier, description.family, ...detailsOf(description)),
      };
    },

    decode({ handle }, bytes, policy) {
      // Where the outcome is certain, not asking for it saves a fifth of a short call.
      if (
        isFinal(policy) &&
        actionOf(policy) === Action.Replace &&
        bytes.length <= MAX_STRING_LENGTH
      ) {
        const text = addon.decode(handle, bytes, policy);
        setReport(Status.Done, bytes.length, text.length);
        return text;
      }
      const text = addon.decode(handle, bytes, policy, MAX_STRING_LENGTH, outcome);
      readOutcome();
      return text;
    },

    encodeInto({ handle }, text, target, offset, policy) {
      let read = 0;
      let written = 0;
      for (let goesOn = true; goesOn;) {
        const rest = read === 0 ? text : text.slice(read);
        const hasMore = addon.encodeInto(handle, rest, target, offset + written, policy, outcome);
        readOutcome();
        read += report.read;
        written += report.written;
        goesOn = hasMore && report.status <= Status.NeedsInput;
      }
      report.read = read;
      report.written = written;
    },

    convertInto({ source, sourcePolicy, target, targetPolicy }, bytes, output, offset) {
      addon.convertInto(
        source.handle,
        sourcePolicy,
        target.handle,
        targetPolicy,
        bytes,
        output,
        offset,
        outcome,
      );
      readOutcome();
    },

    convertInBackground: ({ source, sourcePolicy, target, targetPolicy }, bytes, start, head) =>
      addon.convertInBackground(
        source.handle,
        sourcePolicy,
        target.handle,
        targetPolicy,
        bytes,
        start,
        head,
        MAX_BUFFER_LENGTH,
      ),

    survey({ handle }, bytes, maxCodePoints) {
      addon.survey(handle, bytes, Math.min(maxCodePoints, bytes.length), outcome);
      readOutcome();
      tally.codePoints = outcome[4];
      tally.utf8Length = outcome[5];
      tally.utf16Length = outcome[6];
    },

    expectToFill: (target) => addon.expectToFill(target),

    detectBom: (bytes) => addon.detectBom(bytes),

    decodePdfText({ handle }, bytes) {
      const text = addon.decodePdfText(handle, bytes, MAX_STRING_LENGTH, outcome);
      readOutcome();
      return text;
    },
  };
}
