// `npm run test:core`: the C++ core under the sanitizers, and its NEON kernels under qemu.

import { runAll } from './native-project';
import { buildArmTest, buildSanitizedTest } from './native-tests';

async function main(): Promise<void> {
  await runAll([await buildSanitizedTest(), await buildArmTest()]);
}

void main();
