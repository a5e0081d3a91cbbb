// What binding.gyp says, for the builds that do not go through node-gyp.

import { spawn } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { version } from '../package.json';
import { ROOT } from './downloads';

interface Gyp {
  targets: [{ sources: string[]; defines: string[]; cflags_cc: string[] }];
}

const [target] = (JSON.parse(readFileSync(join(ROOT, 'binding.gyp'), 'utf8')) as Gyp).targets;

export const SOURCES: readonly string[] = target.sources;
export const CORE_SOURCES: readonly string[] = SOURCES.filter(
  (file) => !file.includes('/binding/'),
);

/** The one command that the file runs for a definition gives the version. */
export const FLAGS: readonly string[] = [
  ...target.cflags_cc,
  ...target.defines.map((define) => `-D${define.replace(/<!\(.*\)/, version)}`),
  ...['-fno-exceptions', '-fno-rtti', '-Inative'],
  ...[
    '-isystem',
    'node_modules/node-addon-api',
    '-isystem',
    'node_modules/node-api-headers/include',
  ],
];

/** Runs commands a few at a time, and fails if any does. */
export async function runAll(commands: readonly (readonly string[])[]): Promise<void> {
  const queue = [...commands];
  const work = async (): Promise<void> => {
    for (let command = queue.shift(); command; command = queue.shift()) {
      const child = spawn(command[0], command.slice(1), { cwd: ROOT, stdio: 'inherit' });
      const code = await new Promise((resolve, reject) =>
        child.on('exit', resolve).on('error', reject),
      );
      if (code !== 0) throw new Error(`Failed: ${command.join(' ')}`);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}

/** Returns the object files. */
export async function compile(
  compiler: readonly string[],
  sources: readonly string[],
  folder: string,
): Promise<string[]> {
  mkdirSync(folder, { recursive: true });
  const objects = sources.map((source) => join(folder, `${source.replaceAll('/', '-')}.o`));
  await runAll(sources.map((source, i) => [...compiler, '-c', source, '-o', objects[i]]));
  return objects;
}
