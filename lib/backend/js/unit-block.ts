export const HOST_IS_BIG_ENDIAN: boolean = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;

/** Up to this length, a loop copies a string sooner than a call into the runtime. */
const LONGEST_LOOPED_COPY = 24;

/** The first `length` units, in the host's byte order. */
export function bytesOfUnits(units: Uint16Array, length: number): Buffer {
  return Buffer.from(units.buffer, units.byteOffset, length * 2);
}

/** Room for UTF-16 units on their way into or out of a string. */
export class UnitBlock {
  readonly units: Uint16Array;
  private readonly bytes: Buffer;

  constructor(length: number) {
    this.bytes = Buffer.allocUnsafeSlow(length * 2);
    this.units = new Uint16Array(this.bytes.buffer, this.bytes.byteOffset, length);
  }

  /** Takes `text` from `start` to `end`, which must fit. */
  load(text: string, start: number, end: number): void {
    if (end - start <= LONGEST_LOOPED_COPY) {
      for (let i = start; i < end; i++) this.units[i - start] = text.charCodeAt(i);
      return;
    }
    this.bytes.write(text.slice(start, end), 'utf16le');
    if (HOST_IS_BIG_ENDIAN) this.bytes.subarray(0, (end - start) * 2).swap16();
  }

  /** The first `length` units. They cannot be relied on afterwards. */
  takeText(length: number): string {
    if (HOST_IS_BIG_ENDIAN) this.bytes.subarray(0, length * 2).swap16();
    return this.bytes.toString('utf16le', 0, length * 2);
  }
}
