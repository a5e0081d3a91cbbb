import { execFileSync } from 'node:child_process';
import { tmpdir } from 'node:os';

/** The lines that a command prints for an input, without the empty ones. */
export function pipe([command, ...args]: readonly string[], input = ''): string[] {
  // A database's own user may be unable to enter the repository.
  return execFileSync(command, args, { input, cwd: tmpdir(), maxBuffer: Infinity, stdio: 'pipe' })
    .toString()
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}
