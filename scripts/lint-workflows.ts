// actionlint on the GitHub workflows.

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fetchProgram, ROOT } from './downloads';

const actionlint = join(fetchProgram('actionlint', '1.7.12'), 'bin', 'actionlint');
process.exitCode = spawnSync(actionlint, { cwd: ROOT, stdio: 'inherit' }).status ?? 1;
