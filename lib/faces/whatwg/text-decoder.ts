// The Encoding Standard, sections 7.1 and 7.2.

import { Action, Flag } from '../../backend/policy';
import { report, Status } from '../../backend/report';
import type { Codec } from '../../codecs/codec';
import { CodecError } from '../../codecs/codec-error';
import { Decoder, mayStartWithBom } from '../../codecs/decoder';
import { decodeWithKernel } from '../../codecs/kernel-engine';
import { replacing } from '../../codecs/recovery';
import type { Recovery } from '../../codecs/recovery';
import { whatwgDialect } from '../../dialects/whatwg';
import { requireBytes } from '../bytes';
import type { Bytes } from '../bytes';
import { exposeInterface, toDictionary, toDomString } from './web-idl';

export interface TextDecoderOptions {
  fatal?: boolean | undefined;
  ignoreBOM?: boolean | undefined;
}

export interface TextDecodeOptions {
  stream?: boolean | undefined;
}

const NO_BYTES = new Uint8Array(0);
const REPLACE = replacing('\ufffd');

/** The standard wants a TypeError. Its `code` is Node's, and its `cause` has the details. */
const FATAL: Recovery = {
  policy: Action.Stop,
  substitute(fault) {
    const cause = new CodecError(fault);
    const code = 'ERR_ENCODING_INVALID_ENCODED_DATA';
    throw Object.assign(new TypeError(cause.message, { cause }), { code, offset: cause.offset });
  },
};

export class TextDecoder {
  readonly #codec: Codec;
  readonly #recovery: Recovery;
  readonly #ignoreBOM: boolean;
  /** Present while a stream is under way. */
  #decoder: Decoder | undefined;

  constructor(label: string = 'utf-8', options: TextDecoderOptions = {}) {
    const name = toDomString(label);
    const { fatal, ignoreBOM } = toDictionary(options);
    const codec = whatwgDialect.find(name);
    if (!codec || codec.name === 'replacement') {
      const error = new RangeError(`The "${name}" encoding is not supported`);
      throw Object.assign(error, { code: 'ERR_ENCODING_NOT_SUPPORTED' });
    }
    this.#codec = codec;
    this.#recovery = fatal ? FATAL : REPLACE;
    this.#ignoreBOM = Boolean(ignoreBOM);
  }

  get encoding(): string {
    return this.#codec.name;
  }

  get fatal(): boolean {
    return this.#recovery === FATAL;
  }

  get ignoreBOM(): boolean {
    return this.#ignoreBOM;
  }

  decode(input: Bytes = NO_BYTES, options: TextDecodeOptions | null = null): string {
    // Reading the options may run code that detaches the input.
    const final = options === null || !toDictionary(options).stream;
    const bytes = requireBytes(input, 'input');
    const { kernel } = this.#codec;
    if (final && kernel && !this.#decoder && !mayStartWithBom(bytes)) {
      const text = decodeWithKernel(kernel, bytes, this.#recovery.policy | Flag.Final);
      if (report.status === Status.Done) return text;
    }
    const decoder =
      this.#decoder ??
      new Decoder(this.#codec, { recovery: this.#recovery, stripBom: !this.#ignoreBOM });
    this.#decoder = final ? undefined : decoder;
    return decoder.write(bytes, final);
  }
}

exposeInterface(TextDecoder, 'TextDecoder');
