// Node's `binary`: Latin-1, except that by default any other character loses all but its low byte.

import type { Kernel } from '../../backend/contract';
import { isLenient } from '../../backend/policy';
import type { Policy } from '../../backend/policy';
import { setReport, Status } from '../../backend/report';
import type { EncodeEngine, Engines } from '../engine';
import { encodeWithKernel, KernelEngine } from '../kernel-engine';

export function binaryEngines(latin1: Kernel): Engines {
  const encoder: EncodeEngine = {
    encode(text: string, policy: Policy): Buffer {
      if (!isLenient(policy)) return encodeWithKernel(latin1, text, policy);
      const bytes = Buffer.allocUnsafeSlow(text.length);
      setReport(Status.Done, text.length, bytes.write(text, 'latin1'));
      return bytes;
    },
    clone: () => encoder,
  };
  return { createDecodeEngine: () => new KernelEngine(latin1), createEncodeEngine: () => encoder };
}
