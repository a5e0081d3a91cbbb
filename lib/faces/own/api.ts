// The object that the main entry point exports. What iconv-lite does not have loads on first use.

import { CodecError } from '../../errors/codec-error';
import { part } from '../../host/lazy';
import { liteApiWith } from '../iconv-lite/api';
import { edition } from '../iconv-lite/settings';
import { withLateMembers } from '../late-members';

const converting = part(() => require('./converting') as typeof import('./converting'));
const inspection = part(() => require('./inspection') as typeof import('./inspection'));
const listing = part(() => require('./listing') as typeof import('./listing'));
const defining = part(() => require('./define-encoding') as typeof import('./define-encoding'));
const nodeIconv = part(
  () => require('../node-iconv/iconv') as typeof import('../node-iconv/iconv'),
);

edition.moreLabels = part(
  () => require('../../dialects/combined') as typeof import('../../dialects/combined'),
);
edition.readsBytesOfWideArrays = true;

const functions: ReturnType<typeof converting> &
  ReturnType<typeof inspection> &
  ReturnType<typeof listing> &
  ReturnType<typeof defining> = {
  convert: (buffer, from, to, options) => converting().convert(buffer, from, to, options),
  convertAsync: (buffer, from, to, options) => converting().convertAsync(buffer, from, to, options),
  convertStream: (from, to, options) => converting().convertStream(from, to, options),
  encodeInto: (text, target, encoding, options) =>
    converting().encodeInto(text, target, encoding, options),

  byteLength: (text, encoding, options) => inspection().byteLength(text, encoding, options),
  canEncode: (text, encoding) => inspection().canEncode(text, encoding),
  isValid: (buffer, encoding) => inspection().isValid(buffer, encoding),
  findInvalid: (buffer, encoding) => inspection().findInvalid(buffer, encoding),
  detectBOM: (buffer) => inspection().detectBOM(buffer),
  stripBOM: (buffer) => inspection().stripBOM(buffer),
  sniff: (buffer) => inspection().sniff(buffer),

  listEncodings: () => listing().listEncodings(),
  defineEncoding: (name, definition) => defining().defineEncoding(name, definition),
};

export const api = withLateMembers(liteApiWith({ ...functions, CodecError }), {
  Iconv: () => nodeIconv().Iconv,
});
