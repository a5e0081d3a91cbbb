// Buffers for the caller to keep, with nothing uninitialised behind `.buffer`.

import { activeBackend } from '../backend/loader';
import { allocate, copyOf, zeroed } from '../host/buffers';
import { LARGEST_IN_HEAP, stage, staged } from '../host/scratch';
import { writeAs } from '../host/strings';
import type { BuiltInEncoding } from '../host/strings';

/** Less is likely to be memory that has been used before, and has no page faults to spare. */
const SMALLEST_ANNOUNCED = 128 * 1024;

/** The caller fills all of it. */
export function allocateResult(size: number): Buffer {
  const bytes = allocate(size);
  if (size >= SMALLEST_ANNOUNCED) activeBackend.expectToFill?.(bytes);
  return bytes;
}

/** The first `length` bytes. */
export function resultFrom(source: Uint8Array, length: number): Buffer {
  if (length <= LARGEST_IN_HEAP) {
    const copy = zeroed(length);
    for (let i = 0; i < length; i++) copy[i] = source[i];
    return copy;
  }
  const copy = allocateResult(length);
  copy.set(source.subarray(0, length));
  return copy;
}

const SLAB_SIZE = 32 * 1024;
let slab: Buffer | undefined;
let slabUsed = 0;

/**
 * The same for output that ends at a fault, and is nearly always joined to more. Pieces share their
 * memory, which spares each a microsecond. One that turns out to be a result must go through `own`.
 */
export function pieceFrom(source: Uint8Array, length: number): Buffer {
  if (length <= LARGEST_IN_HEAP || length > SLAB_SIZE / 8) return resultFrom(source, length);
  if (!slab || slabUsed + length > SLAB_SIZE) {
    slab = zeroed(SLAB_SIZE);
    // No piece starts at 0, where every result does.
    slabUsed = 1;
  }
  const piece = slab.subarray(slabUsed, (slabUsed += length));
  piece.set(source.subarray(0, length));
  return piece;
}

/** For a piece from here, or a result. It cannot tell memory that a sink has lent. */
export function own(piece: Buffer): Buffer {
  return piece.byteOffset === 0 ? piece : resultFrom(piece, piece.length);
}

/** What the runtime makes of the text, if that is `size` bytes. It must not be more. */
export function writtenExactly(
  text: string,
  encoding: BuiltInEncoding,
  size: number,
): Buffer | undefined {
  const target = size <= LARGEST_IN_HEAP ? stage : allocateResult(size);
  if (writeAs(text, encoding, target) !== size) return undefined;
  return target === stage ? copyOf(staged(size)) : target;
}

export function joinBuffers(pieces: readonly Uint8Array[]): Buffer {
  let size = 0;
  for (const piece of pieces) size += piece.length;
  const whole = size <= LARGEST_IN_HEAP ? zeroed(size) : allocateResult(size);
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}
