// Where results live. An ArrayBuffer of its own costs about a microsecond, so small ones share one,
// as with `Buffer.allocUnsafe`. Node's own pool is not used, since it is uninitialised, and anyone
// can read it through a result's `.buffer`.

import { activeBackend } from '../backend/loader';

/** V8 keeps typed arrays up to this size in its own heap, where they are cheap to make. */
export const LARGEST_IN_HEAP = 64;
export const LARGEST_POOLED = 4096;
const POOL_SIZE = 16384;
/** Less is likely to be memory that has been used before, and has no page faults to spare. */
const SMALLEST_ANNOUNCED = 128 * 1024;

interface BufferClass {
  new (length: number): Buffer;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Buffer;
}

/** The class behind `subarray`, without the checks that double the cost of `Buffer.from`. */
const FastBuffer = (Buffer as unknown as Record<symbol, BufferClass>)[Symbol.species];

/** Transferring one result to another thread must not empty the others. Returns if that is sure. */
function protect(memory: ArrayBufferLike): boolean {
  const isNode = !('bun' in process.versions || 'deno' in process.versions);
  if (!isNode || !('getBuiltinModule' in process)) return false;
  process.getBuiltinModule('node:worker_threads').markAsUntransferable(memory);
  return true;
}

class Pool {
  bytes = new FastBuffer(0);
  /** Where the next result starts. */
  offset = 0;
  private memory = this.bytes.buffer;
  private isShared = false;

  /** Makes room for `length` bytes at `offset`. */
  reserve(length: number): void {
    if (this.offset + length <= this.bytes.length) return;
    this.bytes = new FastBuffer(POOL_SIZE);
    this.memory = this.bytes.buffer;
    this.offset = 0;
    this.isShared = protect(this.memory);
  }

  /** The bytes from `offset` to `end`, as the caller's to keep. */
  take(end: number): Buffer {
    const view = new FastBuffer(this.memory, this.offset, end - this.offset);
    if (!this.isShared) return ownCopy(view);
    // Aligned for whatever typed array is laid over the next.
    this.offset = (end + 7) & ~7;
    return view;
  }
}

export const pool = new Pool();

/** Uninitialised: the caller fills all of it. */
export function allocate(size: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(size);
  if (size >= SMALLEST_ANNOUNCED) activeBackend.expectToFill?.(bytes);
  return bytes;
}

function ownCopy(bytes: Uint8Array): Buffer {
  const copy = allocate(bytes.length);
  copy.set(bytes);
  return copy;
}

export function zeroed(length: number): Buffer {
  return new FastBuffer(length);
}

/** The first `length` bytes. */
export function copyOf(source: Buffer, length: number): Buffer {
  if (length <= LARGEST_IN_HEAP) {
    const copy = zeroed(length);
    for (let i = 0; i < length; i++) copy[i] = source[i];
    return copy;
  }
  const bytes = new Uint8Array(source.buffer, source.byteOffset, length);
  if (length > LARGEST_POOLED) return ownCopy(bytes);
  pool.reserve(length);
  pool.bytes.set(bytes, pool.offset);
  return pool.take(pool.offset + length);
}
