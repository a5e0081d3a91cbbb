// The entry point of iconv-native-lite.

import { finishLoading } from './backend/loader';
import type * as codecs from './faces/iconv-lite/codec-objects';
import { liteApiWith } from './faces/iconv-lite/api';
import type * as incremental from './faces/iconv-lite/incremental';
import type * as labels from './faces/iconv-lite/labels';
import type * as options from './faces/iconv-lite/options';

finishLoading();

const iconv = liteApiWith({});
// iconv-lite has it only once it is assigned.
Object.defineProperty(iconv, 'skipDecodeWarning', { enumerable: false });

// `export =` keeps the defaults assignable, and then types can only be exported from a namespace.
declare namespace iconv {
  export type Encoding = labels.Encoding;
  export type DecodeOptions = options.DecodeOptions;
  export type EncodeOptions = options.EncodeOptions;
  export type DecoderStream = incremental.DecoderStream;
  export type EncoderStream = incremental.EncoderStream;
  export type Codec = codecs.Codec;

  // In iconv-lite's typings, `Iconv` is another name for the module.
  export namespace Iconv {
    export type Encoding = labels.Encoding;
    export type DecodeOptions = options.DecodeOptions;
    export type EncodeOptions = options.EncodeOptions;
    export type DecoderStream = incremental.DecoderStream;
    export type EncoderStream = incremental.EncoderStream;
    export type Codec = codecs.Codec;
  }
}

export = iconv;
