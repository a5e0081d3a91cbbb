// The Encoding Standard's stand-in for encodings that are unsafe on the web: any input at all is a
// single fault. Its output encoding is UTF-8.

import { setReport, Status } from '../../backend/report';
import type { DecodeEngine, Engines } from '../engine';
import { KernelEngine } from '../kernel-engine';
import { formKernel } from '../unicode-forms';

class ReplacementDecoder implements DecodeEngine {
  constructor(private hasFailed = false) {}

  decode(bytes: Uint8Array): string {
    if (this.hasFailed || bytes.length === 0) {
      setReport(Status.Done, bytes.length, 0);
    } else {
      this.hasFailed = true;
      setReport(Status.InvalidSequence, 0, 0, 1);
    }
    return '';
  }

  clone(): DecodeEngine {
    return new ReplacementDecoder(this.hasFailed);
  }
}

export function replacementEngines(): Engines {
  return {
    createDecodeEngine: () => new ReplacementDecoder(),
    createEncodeEngine: () => new KernelEngine(formKernel('utf-8')),
  };
}
