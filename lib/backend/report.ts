export const enum Status {
  /** All input was read. */
  Done,
  /** What is left may go on in the next chunk. Never with `Flag.Final`. */
  NeedsInput,
  /** The next character does not fit. */
  TargetFull,
  /** The result would pass the runtime's longest string or buffer. */
  TooLong,

  // The rest are faults. Each spans `faultLength` input units from `read`.
  InvalidSequence,
  /** In UTF-16, in a string, or as a UTF-32 unit. (In UTF-8 it is an invalid sequence.) */
  UnpairedSurrogate,
  /** A UTF-32 unit above U+10FFFF. */
  InvalidCodePoint,
  /** The input ends inside a sequence. A string never does: its last lead surrogate is unpaired. */
  Truncated,
  /** The target encoding lacks the character. */
  Unmappable,
}

/** The outcome of the latest call to a kernel or engine. Read it before making another. */
export const report: { status: Status; read: number; written: number; faultLength: number } = {
  status: Status.Done,
  read: 0,
  written: 0,
  faultLength: 0,
};

/** The size in each form of the text that the latest survey passed. */
export const tally = { codePoints: 0, utf8Length: 0, utf16Length: 0 };

export function setReport(status: Status, read: number, written: number, faultLength = 0): void {
  report.status = status;
  report.read = read;
  report.written = written;
  report.faultLength = faultLength;
}

export function isFault(status: Status): boolean {
  return status >= Status.InvalidSequence;
}
