/** A measurement that is not a ratio to a peer on a row. */
export interface Figure {
  readonly name: string;
  readonly value: string;
  readonly goal?: string;
}

export type Figures = AsyncIterable<Figure>;
