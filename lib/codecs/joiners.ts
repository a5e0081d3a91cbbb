// Results that arrive in pieces. One piece is passed on as it is. Millions, as input that is all
// faults makes, take no more room than their contents.

import { MAX_BUFFER_LENGTH, MAX_STRING_LENGTH } from '../backend/limits';
import { allocate } from './result-memory';

const PIECES_PER_BATCH = 1024;

export function joinBuffers(pieces: readonly Uint8Array[]): Buffer {
  const whole = allocate(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

abstract class Joiner<Piece extends string | Buffer> {
  private length = 0;
  private batched = 0;
  private readonly pieces: Piece[] = [];

  /** `tooLong` makes the error for a result that would pass `maxLength`. */
  constructor(
    private readonly maxLength: number,
    private readonly tooLong: () => Error,
  ) {}

  add(piece: Piece): void {
    if (piece.length === 0) return;
    this.length += piece.length;
    if (this.length > this.maxLength) throw this.tooLong();
    if (this.pieces.push(piece) - this.batched < PIECES_PER_BATCH) return;
    this.pieces.push(this.join(this.pieces.splice(this.batched)));
    this.batched++;
  }

  result(): Piece {
    return this.pieces.length === 1 ? this.pieces[0] : this.join(this.pieces);
  }

  protected abstract join(pieces: Piece[]): Piece;
}

export class TextJoiner extends Joiner<string> {
  constructor(tooLong: () => Error) {
    super(MAX_STRING_LENGTH, tooLong);
  }

  protected join(pieces: string[]): string {
    return pieces.join('');
  }
}

export class ByteJoiner extends Joiner<Buffer> {
  constructor(tooLong: () => Error) {
    super(MAX_BUFFER_LENGTH, tooLong);
  }

  protected join(pieces: Buffer[]): Buffer {
    return joinBuffers(pieces);
  }
}
