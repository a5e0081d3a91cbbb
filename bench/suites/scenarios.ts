// What is not a row of conversions. Each scenario gets a process of its own.

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { Choice } from '../harness/row';
import { SCENARIOS } from '../scenarios/list';

export function scenarios({ includes }: Choice): void {
  for (const name of Object.keys(SCENARIOS)) {
    if (!includes({ name, kind: 'scenario' })) continue;
    execFileSync(process.execPath, [join(__dirname, 'scenario.js'), name], { stdio: 'inherit' });
  }
}
