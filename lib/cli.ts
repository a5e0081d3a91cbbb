import { runCommand } from './faces/cli/command';
import { withRawNames } from './faces/cli/file-names';

void runCommand(withRawNames(process.argv.slice(2))).then((exitCode) => {
  process.exitCode = exitCode;
});
