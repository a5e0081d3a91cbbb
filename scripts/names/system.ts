// What the generator needs from another system.

export type Direction = 'decode' | 'encode';

/** Each input is converted by itself. Bytes are in hex, and text is the hex of its UTF-8. */
export interface Request {
  readonly codec: string;
  readonly inputs: readonly string[];
}

/** In place of an output, where the system refuses the input. */
export const REFUSED = '-';

export interface System {
  readonly version: string;
  /** The names of each codec. Requests use the first. */
  readonly codecs: readonly (readonly string[])[];
  /** For each request, an output for each input. */
  convert(direction: Direction, requests: readonly Request[]): string[][];
  /** Stops its server, if it has one. */
  close?(): void;
}

export const hexOf = (text: string): string => Buffer.from(text).toString('hex');
export const textOf = (hex: string): string => Buffer.from(hex, 'hex').toString();
