import { joinBuffers } from './joiners';

/** The few bytes at the end of one chunk that cannot be read without the next. */
export class Carry {
  private bytes: Uint8Array | undefined;

  /** Hands over the carried bytes, followed by `chunk`. */
  takeWith(chunk: Uint8Array): Uint8Array {
    const { bytes } = this;
    this.bytes = undefined;
    return bytes ? joinBuffers([bytes, chunk]) : chunk;
  }

  /** Copies what follows `read`, since callers reuse their chunks. */
  keep(bytes: Uint8Array, read: number): void {
    if (read < bytes.length) this.bytes = new Uint8Array(bytes.subarray(read));
  }
}
