import { BomRule, engineCodec, kernelCodec } from '../codecs/codec';
import type { Codec } from '../codecs/codec';
import { iso2022Engines } from '../codecs/stateful/iso2022';
import { replacementEngines } from '../codecs/stateful/replacement';
import { formKernel } from '../codecs/unicode-forms';
import type { FormName } from '../codecs/unicode-forms';
import { WHATWG_LABELS } from '../tables/labels';
import { asciiLowerCase, Dialect } from './dialect';
import { webJapanese } from './iso2022-variants';

function form(name: string): Codec {
  return kernelCodec(name, formKernel(name as FormName), {
    bom: BomRule.Optional,
    isUnicode: true,
  });
}

const WHITE_SPACE = '\t\n\f\r ';

function keyOf(label: string): string {
  let start = 0;
  let end = label.length;
  while (start < end && WHITE_SPACE.includes(label[start])) start++;
  while (start < end && WHITE_SPACE.includes(label[end - 1])) end--;
  return asciiLowerCase(label.slice(start, end));
}

export const whatwgDialect: Dialect = new Dialect(
  WHATWG_LABELS,
  {
    'utf-8': form,
    'utf-16le': form,
    'utf-16be': form,
    'iso-2022-jp': (name) => engineCodec(name, iso2022Engines(webJapanese())),
    replacement: (name) => engineCodec(name, replacementEngines(), { isUnicode: true }),
  },
  keyOf,
);
