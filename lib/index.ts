import type { BackendInfo as BackendInfoType } from './backend/contract';
import { activeBackend } from './backend/loader';
import { CodecError as CodecErrorClass } from './codecs/codec-error';
import type * as faults from './codecs/fault';
import type * as bytes from './faces/bytes';
import type * as errorOptions from './faces/error-options';
import * as incremental from './faces/iconv-lite/incremental';
import * as inspection from './faces/iconv-lite/inspection';
import * as labels from './faces/iconv-lite/labels';
import * as oneShot from './faces/iconv-lite/one-shot';
import type * as options from './faces/iconv-lite/options';
import { settings } from './faces/iconv-lite/settings';
import * as streams from './faces/iconv-lite/streams';
import * as nodeIconv from './faces/node-iconv/iconv';

let encodings: labels.EncodingTable | null = null;

const iconv = {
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

  Iconv: nodeIconv.Iconv,
  CodecError: CodecErrorClass,
  backend: activeBackend.info,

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

// `export =` keeps the defaults assignable, and then types can only be exported from a namespace.
declare namespace iconv {
  export type Encoding = options.Encoding;
  export type DecodeOptions = options.DecodeOptions;
  export type EncodeOptions = options.EncodeOptions;
  export type ConvertOptions = options.ConvertOptions;
  export type ErrorOptions = errorOptions.ErrorOptions;
  export type ErrorHandler = errorOptions.ErrorHandler;
  export type DecoderStream = incremental.DecoderStream;
  export type EncoderStream = incremental.EncoderStream;
  export type Codec = incremental.Codec;
  export type EncodingInfo = labels.EncodingInfo;
  export type Bytes = bytes.Bytes;
  export type BackendInfo = BackendInfoType;
  export type CodecError = CodecErrorClass;
  export type ErrorCode = faults.ErrorCode;
  export type FaultKind = faults.FaultKind;
  export type Iconv = nodeIconv.Iconv;

  // In iconv-lite's typings, `Iconv` is another name for the module.
  export namespace Iconv {
    export type Encoding = options.Encoding;
    export type DecodeOptions = options.DecodeOptions;
    export type EncodeOptions = options.EncodeOptions;
    export type DecoderStream = incremental.DecoderStream;
    export type EncoderStream = incremental.EncoderStream;
    export type Codec = incremental.Codec;
  }
}

export = iconv;
