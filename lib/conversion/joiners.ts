// Results that arrive in pieces. One piece, which is the usual case, is passed on as it is. Millions,
// as input that is all faults makes, take no more room than their contents.

import { joinBuffers, own } from '../engines/results';
import { MAX_BUFFER_LENGTH, MAX_STRING_LENGTH, zeroed } from '../host/buffers';

export interface Sink<Piece> {
  add(piece: Piece): void;
  /** A sink that is soon done with its pieces may lend memory for the next, which spares new pages. */
  lend?(): Buffer | undefined;
}

/** Makes the error for a result that would be too long. */
interface Owner {
  tooLong(): Error;
}

const PIECES_PER_BATCH = 1024;

class Pieces<Piece extends string | Buffer> {
  private length: number;
  private batched = 0;
  private readonly pieces: Piece[];

  constructor(
    first: Piece,
    private readonly join: (pieces: Piece[]) => Piece,
    private readonly maxLength: number,
    private readonly owner: Owner,
  ) {
    this.pieces = [first];
    this.length = first.length;
  }

  add(piece: Piece): void {
    this.length += piece.length;
    if (this.length > this.maxLength) throw this.owner.tooLong();
    if (this.pieces.push(piece) - this.batched < PIECES_PER_BATCH) return;
    this.pieces.push(this.join(this.pieces.splice(this.batched)));
    this.batched++;
  }

  result(): Piece {
    return this.join(this.pieces);
  }
}

const joinText = (pieces: string[]): string => pieces.join('');

export class TextJoiner implements Sink<string> {
  private first = '';
  private all: Pieces<string> | undefined = undefined;

  constructor(private readonly owner: Owner) {}

  add(piece: string): void {
    if (this.first === '') this.first = piece;
    else if (piece !== '')
      (this.all ??= new Pieces(this.first, joinText, MAX_STRING_LENGTH, this.owner)).add(piece);
  }

  result(): string {
    return this.all ? this.all.result() : this.first;
  }
}

export class ByteJoiner implements Sink<Buffer> {
  private first: Buffer | undefined = undefined;
  private all: Pieces<Buffer> | undefined = undefined;

  constructor(private readonly owner: Owner) {}

  add(piece: Buffer): void {
    if (!this.first?.length) this.first = piece;
    else if (piece.length > 0)
      (this.all ??= new Pieces<Buffer>(this.first, joinBuffers, MAX_BUFFER_LENGTH, this.owner)).add(
        piece,
      );
  }

  result(): Buffer {
    return this.all ? this.all.result() : own(this.first ?? zeroed(0));
  }
}
