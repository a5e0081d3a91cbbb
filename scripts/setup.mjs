// Usage: node scripts/setup.mjs build | prepare | prebuilds | oracles | test

import * as workspace from './workspace.mjs';

const { ensureDependencies, ensureOracles, ensureJavaScript, ensureBinary } = workspace;

/** @type {Record<string, (() => void)[]>} */
const GOALS = {
  build: [ensureDependencies, ensureJavaScript, ensureBinary],
  // npm runs this after an install, where there may be no compiler, and before packing.
  prepare: [workspace.ensureToolsForPrepare, ensureJavaScript, workspace.ensureBinaryIfPossible],
  prebuilds: [ensureDependencies, ensureJavaScript, workspace.dropStaleBinaries],
  oracles: [ensureDependencies, ensureOracles],
  test: [ensureDependencies, ensureOracles, ensureJavaScript, ensureBinary],
};

try {
  for (const step of GOALS[process.argv[2]]) step();
} catch (error) {
  console.error(String(error));
  process.exitCode = 1;
}
