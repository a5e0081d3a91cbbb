import { types } from 'node:util';

/** From any realm. */
export type Bytes = ArrayBufferView | ArrayBuffer | SharedArrayBuffer;

const NO_BYTES = new Uint8Array(0);

/** A view of the same memory, which is empty if that is detached. */
export function viewOf(value: unknown): Uint8Array | undefined {
  if (value instanceof Uint8Array) return value.length === 0 ? NO_BYTES : value;
  if (ArrayBuffer.isView(value)) {
    // A DataView throws when asked for the length of a detached buffer.
    if (value.buffer.byteLength === 0 || value.byteLength === 0) return NO_BYTES;
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  if (!types.isAnyArrayBuffer(value)) return undefined;
  return value.byteLength === 0 ? NO_BYTES : new Uint8Array(value, 0, value.byteLength);
}

export function invalidArgument(name: string, expected: string, value: unknown): TypeError {
  const received = value === null ? 'null' : typeof value;
  const error = new TypeError(`The "${name}" argument must be ${expected}, not ${received}`);
  return Object.assign(error, { code: 'ERR_INVALID_ARG_TYPE' });
}

export function requireBytes(value: unknown, name = 'bytes'): Uint8Array {
  const bytes = viewOf(value);
  if (bytes) return bytes;
  throw invalidArgument(name, 'a Buffer, typed array, DataView or ArrayBuffer', value);
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
