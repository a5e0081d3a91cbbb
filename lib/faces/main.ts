// The object that the main entry point exports.

import { activeBackend } from '../backend/loader';
import { CodecError } from '../codecs/codec-error';
import * as incremental from './iconv-lite/incremental';
import * as inspection from './iconv-lite/inspection';
import * as labels from './iconv-lite/labels';
import * as oneShot from './iconv-lite/one-shot';
import { settings } from './iconv-lite/settings';
import * as streams from './iconv-lite/streams';
import { Iconv } from './node-iconv/iconv';

let encodings: labels.EncodingTable | null = null;

const members = {
  decode: oneShot.decode,
  encode: oneShot.encode,
  fromEncoding: oneShot.decode,
  toEncoding: oneShot.encode,
  convert: oneShot.convert,
  convertAsync: oneShot.convertAsync,
  encodeInto: oneShot.encodeInto,

  getDecoder: incremental.getDecoder,
  getEncoder: incremental.getEncoder,
  getCodec: incremental.getCodec,
  _codecDataCache: incremental.codecCache,

  decodeStream: streams.decodeStream,
  encodeStream: streams.encodeStream,
  convertStream: streams.convertStream,
  IconvLiteDecoderStream: streams.IconvLiteDecoderStream,
  IconvLiteEncoderStream: streams.IconvLiteEncoderStream,
  supportsStreams: true,
  /** Has nothing to do: streams are always there. */
  enableStreamingAPI: ((): void => undefined) as (streamModule: { Transform: unknown }) => void,

  byteLength: inspection.byteLength,
  canEncode: inspection.canEncode,
  isValid: inspection.isValid,
  findInvalid: inspection.findInvalid,
  detectBOM: inspection.detectBOM,
  stripBOM: inspection.stripBOM,
  sniff: inspection.sniff,

  encodingExists: labels.encodingExists,
  listEncodings: labels.listEncodings,
  _canonicalizeEncoding: labels.canonicalizeEncoding,

  Iconv,
  CodecError,
  backend: activeBackend.info,
};

const assignable = {
  /** Every canonical label, to enumerate. Changing the table adds no encoding. */
  get encodings(): labels.EncodingTable | null {
    return (encodings ??= labels.buildEncodingTable());
  },
  set encodings(table) {
    encodings = table;
  },

  /** What bad bytes of a multi-byte encoding, UTF-32 or CESU-8 decode to. @default '\ufffd' */
  get defaultCharUnicode(): string {
    return settings.defaultCharUnicode;
  },
  set defaultCharUnicode(text) {
    settings.defaultCharUnicode = text;
  },

  /** What a legacy encoding writes for a character that it lacks. @default '?' */
  get defaultCharSingleByte(): string {
    return settings.defaultCharSingleByte;
  },
  set defaultCharSingleByte(text) {
    settings.defaultCharSingleByte = text;
  },

  /** Silences the warning that `decode` prints once when it is given a string. */
  get skipDecodeWarning(): boolean {
    return settings.skipDecodeWarning;
  },
  set skipDecodeWarning(skips) {
    settings.skipDecodeWarning = skips;
  },
};

// In one literal with the rest, the accessors would make V8 look up every member in a dictionary.
export const api = Object.defineProperties(
  members,
  Object.getOwnPropertyDescriptors(assignable),
) as typeof members & typeof assignable;
