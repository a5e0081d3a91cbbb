import type * as contract from './backend/contract';
import type * as errors from './codecs/codec-error';
import type * as faults from './codecs/fault';
import type * as bytes from './faces/bytes';
import type * as errorOptions from './faces/error-options';
import type * as incremental from './faces/iconv-lite/incremental';
import type * as labels from './faces/iconv-lite/labels';
import type * as options from './faces/iconv-lite/options';
import { api } from './faces/main';
import type * as nodeIconv from './faces/node-iconv/iconv';

const iconv = api;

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
  export type BackendInfo = contract.BackendInfo;
  export type CodecError = errors.CodecError;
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
