import { viewOf } from '../host/views';

/** From any realm. */
export type Bytes = ArrayBufferView | ArrayBuffer | SharedArrayBuffer;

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
