// Control bytes tell text from binary data, and ASCII from EBCDIC.

/** Longer input is judged by its start, its middle and its end. */
const WINDOW_LENGTH = 512;

/** Text has at most one odd control in so many bytes. Random data has one in twelve. */
const BYTES_PER_CONTROL = 50;

/** Fixed records may hold many numbers with nothing between them. */
const LONGEST_EBCDIC_WORD = 256;

const enum Oddity {
  InAscii = 1,
  InEbcdic = 0x10000,
}

/** Bell, backspace, tab, the line and page ends, the end of a DOS file, escape, and the separators. */
const USUAL_IN_ASCII = [
  0x07, 0x08, 0x09, 0x0a, 0x0b, 0x0c, 0x0d, 0x1a, 0x1b, 0x1c, 0x1d, 0x1e, 0x1f,
];
/** Tab, the line and page ends, and the line feed that a transfer may have left in ASCII. */
const USUAL_IN_EBCDIC = [0x05, 0x0a, 0x0c, 0x0d, 0x15, 0x25];

/** The counts for both add up in one integer. */
const ODDITIES = Int32Array.from(
  { length: 256 },
  (_, byte) =>
    (byte < 0x20 && !USUAL_IN_ASCII.includes(byte) ? Oddity.InAscii : 0) |
    (byte < 0x40 && !USUAL_IN_EBCDIC.includes(byte) ? Oddity.InEbcdic : 0),
);

/** Formats that can go on for long without a control byte. */
const SIGNATURES = ['%PDF-', '!<arch>\n'].map((text) =>
  Array.from(text, (sign) => sign.charCodeAt(0)),
);

export interface Plausibility {
  /** Whether it can be text in an encoding that extends ASCII. */
  readonly asAscii: boolean;
  readonly asEbcdic: boolean;
}

function odditiesIn(bytes: Uint8Array, start: number, end: number): number {
  let sum = 0;
  for (let i = start; i < end; i++) sum += ODDITIES[bytes[i]];
  return sum;
}

/** Tags and fixed fields are ended or padded with zeros, but are not mostly zeros. */
function lengthWithoutPadding(bytes: Uint8Array): number {
  const floor = Math.max(bytes.length - WINDOW_LENGTH, 0);
  let length = bytes.length;
  while (length > floor && bytes[length - 1] === 0) length--;
  return length < 2 ? bytes.length : length;
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[], start = 0): boolean {
  if (start + prefix.length > bytes.length) return false;
  for (let i = 0; i < prefix.length; i++) if (bytes[start + i] !== prefix[i]) return false;
  return true;
}

/** Chinese may have no ASCII at all, but EBCDIC has its space and punctuation in that range. */
function lacksEbcdicPunctuation(bytes: Uint8Array): boolean {
  if (bytes.length <= LONGEST_EBCDIC_WORD) return false;
  return !bytes.subarray(0, LONGEST_EBCDIC_WORD).some((byte) => byte >= 0x40 && byte < 0x80);
}

export function judgeControls(bytes: Uint8Array): Plausibility {
  if (SIGNATURES.some((signature) => startsWith(bytes, signature)))
    return { asAscii: false, asEbcdic: false };
  const length = lengthWithoutPadding(bytes);
  const middle = Math.floor(length / 2);
  const sum =
    length <= 4 * WINDOW_LENGTH
      ? odditiesIn(bytes, 0, length)
      : odditiesIn(bytes, 0, 2 * WINDOW_LENGTH) +
        odditiesIn(bytes, middle, middle + WINDOW_LENGTH) +
        odditiesIn(bytes, length - WINDOW_LENGTH, length);
  const most = Math.min(length, 4 * WINDOW_LENGTH) / BYTES_PER_CONTROL;
  return {
    asAscii: (sum & 0xffff) <= most,
    asEbcdic: sum >> 16 <= most && !lacksEbcdicPunctuation(bytes),
  };
}
