export { TextDecoderStream, TextEncoderStream } from './faces/whatwg/streams';
export { TextDecoder } from './faces/whatwg/text-decoder';
export type { TextDecodeOptions, TextDecoderOptions } from './faces/whatwg/text-decoder';
export { TextEncoder } from './faces/whatwg/text-encoder';
