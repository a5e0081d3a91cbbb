// The calls of iconv-lite's interface, as rows against iconv-lite.

import { asBytes, asText } from '../harness/row';
import type { Row } from '../harness/row';
import { nameOf } from '../text/corpus';
import type { Text } from '../text/corpus';

export const DECODING = ['decode', 'decode with options', 'getDecoder', 'kept decoder'] as const;
export const ENCODING = ['encode', 'encode with options', 'getEncoder', 'kept encoder'] as const;

export type Shape = (typeof DECODING | typeof ENCODING)[number] | 'decodeStream' | 'encodeStream';

export function liteRow(shape: Shape, text: Text, kind: string, goal: number): Row {
  return {
    name: `${text.encoding} ${shape}, ${nameOf(text)}`,
    kind,
    goal,
    text,
    input: /decode/i.test(shape) ? asBytes : asText,
    ours: [shape, 'ours', text.encoding],
    peers: { 'iconv-lite': [shape, 'iconv-lite', text.encoding] },
  };
}
