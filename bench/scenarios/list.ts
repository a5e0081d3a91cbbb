import { command } from './command';
import { cursors } from './cursors';
import type { Figures } from './figure';
import { memory, soak } from './memory';
import { allErrors, scaling } from './scaling';
import { threads } from './threads';

export const SCENARIOS: Readonly<Record<string, () => Figures>> = {
  threads,
  scaling,
  'all errors': allErrors,
  cursors,
  soak,
  // These need glibc's iconv and /proc.
  ...(process.platform === 'linux' && { command, memory }),
};
