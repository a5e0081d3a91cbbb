export { formatString, parseString } from './faces/pdf/string-token';
export type { FormatStringOptions, ParsedString } from './faces/pdf/string-token';
export { decodeTextString, encodeTextString, readTextString } from './faces/pdf/text-string';
export type {
  DecodeTextStringOptions,
  EncodeTextStringOptions,
  LanguageSpan,
  TextString,
} from './faces/pdf/text-string';
