import type { Backend, Kernel } from '../contract';
import { detectBom } from './bom';
import { formatOf } from './codec';
import { convertBytes } from './convert';
import type { Format } from './format';
import { surveyLoop } from './loops';
import { decodePdfText } from './pdf-text';
import { decodeToString, encodeString } from './text';

export function createJsBackend(reason: string): Backend {
  const formats: Format[] = [];
  const formatFor = (kernel: Kernel): Format => formats[kernel.handle];

  return {
    info: Object.freeze({ name: 'js', reason }),
    prepare: (description) => ({ description, handle: formats.push(formatOf(description)) - 1 }),
    decode: (kernel, bytes, policy) => decodeToString(formatFor(kernel), bytes, policy),
    encodeInto(kernel, text, target, offset, policy) {
      encodeString(formatFor(kernel), text, target, offset, policy);
    },
    convertInto(route, bytes, target, offset) {
      const from = formatFor(route.source);
      const to = formatFor(route.target);
      convertBytes(from, route.sourcePolicy, to, route.targetPolicy, bytes, target, offset);
    },
    survey(kernel, bytes, maxCodePoints) {
      surveyLoop(formatFor(kernel), bytes, maxCodePoints);
    },
    detectBom,
    decodePdfText: (pdfDoc, bytes) => decodePdfText(formatFor(pdfDoc), bytes),
  };
}
