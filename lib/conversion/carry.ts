// The few bytes at the end of one chunk that cannot be read without the next.

import { joinBuffers } from '../engines/results';

export type Carry = Uint8Array | undefined;

export function withCarry(carry: Carry, chunk: Uint8Array): Uint8Array {
  return carry ? joinBuffers([carry, chunk]) : chunk;
}

/** Copies what follows `read`, since callers reuse their chunks. */
export function carryOf(bytes: Uint8Array, read: number): Carry {
  if (read >= bytes.length) return undefined;
  const carry = new Uint8Array(bytes.length - read);
  for (let i = 0; i < carry.length; i++) carry[i] = bytes[read + i];
  return carry;
}
