import { Family } from '../description';
import type { KernelDescription } from '../description';
import type { Format } from './format';
import { MultiByte } from './multi-byte';
import { SingleByte } from './single-byte';
import { Utf16 } from './utf16';
import { Utf32 } from './utf32';
import { Utf8 } from './utf8';

export function formatOf(description: KernelDescription): Format {
  switch (description.family) {
    case Family.Utf8:
      return new Utf8(description.waitsForLength === true);
    case Family.Utf16:
      return new Utf16(description.bigEndian === true);
    case Family.Utf32:
      return new Utf32(description.bigEndian === true);
    case Family.SingleByte:
      return new SingleByte(description);
    case Family.MultiByte:
      return new MultiByte(description);
  }
}
