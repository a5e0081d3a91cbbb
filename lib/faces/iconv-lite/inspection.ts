// Questions about text and bytes, answered without keeping any output.

import { Family } from '../../backend/description';
import { activeBackend } from '../../backend/loader';
import { report, Status } from '../../backend/report';
import { CodecError } from '../../codecs/codec-error';
import { Decoder } from '../../codecs/decoder';
import { Encoder } from '../../codecs/encoder';
import { STRICT } from '../../codecs/recovery';
import { findBom, sniffForm } from '../../codecs/sniff';
import type { DetectedBom } from '../../codecs/sniff';
import type { FormName } from '../../codecs/unicode-forms';
import { asBuffer, requireBytes } from '../bytes';
import type { Bytes } from '../bytes';
import { codecFor, encoderOptions, textOf } from './options';
import type { EncodeOptions, Encoding } from './options';

/** Small enough that what is made of it is garbage of the cheapest kind. */
const SLICE_LENGTH = 8192;

/** The offset of the fault that `attempt` throws, or -1. */
function offsetOfFault(attempt: () => unknown): number {
  try {
    attempt();
    return -1;
  } catch (error) {
    if (error instanceof CodecError) return error.offset;
    throw error;
  }
}

/** The length of `encode(text, encoding, options)`. */
export function byteLength(text: string, encoding: Encoding, options?: EncodeOptions): number {
  const codec = codecFor(encoding);
  const encoder = new Encoder(codec, encoderOptions(codec, options));
  const whole = textOf(text);
  let length = 0;
  for (let start = 0; start <= whole.length; start += SLICE_LENGTH) {
    const end = start + SLICE_LENGTH;
    encoder.writeTo(
      whole.slice(start, end),
      end > whole.length,
      (bytes) => (length += bytes.length),
    );
  }
  return length;
}

/** Whether the encoding has every character of the text. */
export function canEncode(text: string, encoding: Encoding): boolean {
  return offsetOfFault(() => byteLength(text, encoding, { errors: 'strict' })) < 0;
}

/** The offset of the first byte that is invalid or cut short, or -1. */
export function findInvalid(buffer: Bytes, encoding: Encoding): number {
  const codec = codecFor(encoding);
  const bytes = requireBytes(buffer);
  if (codec.kernel && codec.kernel.description.family <= Family.Utf32) {
    activeBackend.survey(codec.kernel, bytes, Infinity);
    return report.status === Status.Done ? -1 : report.read;
  }
  const decoder = new Decoder(codec, { recovery: STRICT, stripBom: false });
  return offsetOfFault(() => {
    for (let start = 0; start <= bytes.length; start += SLICE_LENGTH) {
      const end = start + SLICE_LENGTH;
      decoder.write(bytes.subarray(start, end), end > bytes.length);
    }
  });
}

export function isValid(buffer: Bytes, encoding: Encoding): boolean {
  return findInvalid(buffer, encoding) < 0;
}

/** The BOM of UTF-8, UTF-16 or UTF-32 that the bytes start with. */
export function detectBOM(buffer: Bytes): DetectedBom | undefined {
  return findBom(requireBytes(buffer));
}

/** A view of the bytes after any BOM. */
export function stripBOM(buffer: Bytes): Buffer {
  const bytes = requireBytes(buffer);
  return asBuffer(bytes).subarray(findBom(bytes)?.length ?? 0);
}

/** The Unicode form by its BOM, its zero bytes or its validity. It never guesses a code page. */
export function sniff(buffer: Bytes): FormName | undefined {
  return sniffForm(requireBytes(buffer), true);
}
