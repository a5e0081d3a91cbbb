import { runCommand } from './faces/cli/command';

// With no export, the bundler would take this for CommonJS and wrap all that it imports.
export const finished: Promise<void> = runCommand(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
});
