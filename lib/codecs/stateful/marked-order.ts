// GNU libiconv's wide forms that are more than a kernel: those in which a BOM, anywhere, is dropped
// and sets the byte order, and UCS-2, which has no surrogates.

import { isSurrogate } from '../../backend/js/unicode';
import { Flag } from '../../backend/policy';
import type { Policy } from '../../backend/policy';
import { report, setReport, Status } from '../../backend/report';
import { unitsIn } from '../../backend/js/character';
import type { DecodeEngine, EncodeEngine, Engines } from '../engine';
import { decodeWithKernel, encodeWithKernel } from '../kernel-engine';
import { formKernel, unitAt, wideForm } from '../unicode-forms';
import { codePointIn } from './stepping';

export interface WideVariant {
  readonly size: 2 | 4;
  readonly bigEndian: boolean;
  readonly readsBoms: boolean;
  readonly writesBom: boolean;
  readonly isBmpOnly: boolean;
}

/** A call ends after this many units, so that its cost is that of what it reads. */
const ENCODING_WINDOW = 16384;
const LARGEST_UCS4 = 0x7fffffff;

class WideDecoder implements DecodeEngine {
  constructor(
    private readonly variant: WideVariant,
    private bigEndian: boolean,
  ) {}

  decode(bytes: Uint8Array, policy: Policy): string {
    const { size } = this.variant;
    const pieces: string[] = [];
    for (let at = 0; ; at += size) {
      const end = this.findSpecialUnit(bytes, at);
      const isLast = end === bytes.length;
      const kernel = formKernel(wideForm(size, this.bigEndian));
      const text = decodeWithKernel(
        kernel,
        bytes.subarray(at, end),
        isLast ? policy : policy & ~Flag.Final,
      );
      if (text !== '') pieces.push(text);
      at += report.read;
      if (isLast || report.status > Status.NeedsInput) {
        report.read = at;
        return pieces.join('');
      }
      const unit = unitAt(bytes, at, size, this.bigEndian);
      if (!this.isBom(unit)) {
        setReport(
          isSurrogate(unit) ? Status.UnpairedSurrogate : Status.InvalidSequence,
          at,
          0,
          size,
        );
        return pieces.join('');
      }
      if (unit !== 0xfeff) this.bigEndian = !this.bigEndian;
    }
  }

  clone(): DecodeEngine {
    return new WideDecoder(this.variant, this.bigEndian);
  }

  /** In either byte order. */
  private isBom(unit: number): boolean {
    const { size, readsBoms } = this.variant;
    return readsBoms && (unit === 0xfeff || unit === (size === 2 ? 0xfffe : 0xfffe0000));
  }

  private findSpecialUnit(bytes: Uint8Array, start: number): number {
    const { size, isBmpOnly } = this.variant;
    for (let at = start; at + size <= bytes.length; at += size) {
      const unit = unitAt(bytes, at, size, this.bigEndian);
      if (this.isBom(unit) || unit > LARGEST_UCS4 || (isBmpOnly && isSurrogate(unit))) return at;
    }
    return bytes.length;
  }
}

class WideEncoder implements EncodeEngine {
  constructor(
    private readonly variant: WideVariant,
    private owesBom: boolean,
  ) {}

  encode(text: string, policy: Policy): Buffer {
    const end = this.findEnd(text);
    const bom = this.owesBom && end > 0 ? '\ufeff' : '';
    const kernel = formKernel(wideForm(this.variant.size, this.variant.bigEndian));
    const bytes = encodeWithKernel(kernel, bom + text.slice(0, end), policy | Flag.Final);
    if (bom !== '') this.owesBom = false;
    report.read -= bom.length;
    if (report.status !== Status.Done || end === text.length) return bytes;

    const codePoint = codePointIn(text, end);
    const status = isSurrogate(codePoint) ? Status.UnpairedSurrogate : Status.Unmappable;
    if (end >= ENCODING_WINDOW) setReport(Status.TargetFull, end, bytes.length);
    else setReport(status, end, bytes.length, unitsIn(codePoint));
    return bytes;
  }

  clone(): EncodeEngine {
    return new WideEncoder(this.variant, this.owesBom);
  }

  /** Where the first character is that the form lacks. U+FFFE would read as a swapped BOM. */
  private findEnd(text: string): number {
    const { size, readsBoms, isBmpOnly } = this.variant;
    let at = 0;
    while (at < text.length && at < ENCODING_WINDOW) {
      const codePoint = codePointIn(text, at);
      if (isSurrogate(codePoint) || (isBmpOnly && codePoint > 0xffff)) break;
      if (codePoint === 0xfffe && readsBoms && size === 2) break;
      at += unitsIn(codePoint);
    }
    return at;
  }
}

export function markedOrderEngines(variant: WideVariant): Engines {
  return {
    createDecodeEngine: () => new WideDecoder(variant, variant.bigEndian),
    createEncodeEngine: () => new WideEncoder(variant, variant.writesBom),
  };
}
