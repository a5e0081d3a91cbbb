import { activeBackend } from '../../backend/loader';
import { CodecError } from '../../errors/codec-error';
import { VERSION } from '../../text/package';
import { HELP, parseArguments } from './arguments';
import type { Arguments } from './arguments';
import { commandDialect } from './dialects';
import { encodingList } from './encodings';
import { ExitCode, Failure } from './failure';
import { Input, UnreadableInput } from './input';
import { BadCharacter, Job } from './job';
import type { Observer } from './job';
import { Output, OutputClosed } from './output';
import { isTerminal, Progress } from './progress';
import { detection } from './source';

function tell(message: string): void {
  process.stderr.write(`iconv-native: ${message}\n`);
}

function describeBackend(): string {
  const { name, simd, reason } = activeBackend.info;
  return `backend ${name} (${simd ?? reason ?? ''})`;
}

async function convertFiles(options: Arguments): Promise<ExitCode> {
  const job = new Job(options);
  const output = new Output(options.output);
  const progress = new Progress(
    !options.silent && isTerminal(2) && !(options.output === '-' && isTerminal(1)),
  );
  const observer: Observer = {
    started: (input, source) => options.verbose && tell(`${input.name}: ${source.name}`),
    advanced: (input, done) => progress.update(input.name, done, input.size),
  };
  if (options.verbose) tell(describeBackend());

  let exitCode = ExitCode.Success;
  let isComplete = false;
  try {
    for (const file of options.files) {
      try {
        await job
          .convert(new Input(file, output.status), output, observer)
          .finally(() => progress.clear());
      } catch (error) {
        if (!(error instanceof UnreadableInput)) throw error;
        tell(error.message);
        exitCode = ExitCode.Failure;
      }
    }
    job.finish(output);
    isComplete = exitCode === ExitCode.Success;
  } catch (error) {
    // Only a format that the target cannot take comes here as the library's error.
    if (error instanceof CodecError) throw new Failure(error.message);
    if (!(error instanceof BadCharacter)) throw error;
    job.abandon(output);
    if (!options.silent) throw error;
    exitCode = ExitCode.Failure;
  } finally {
    await output.close(isComplete);
  }
  return exitCode;
}

async function detectFiles({ files }: Arguments): Promise<ExitCode> {
  const output = new Output('-');
  let exitCode = ExitCode.Success;
  for (const file of files) {
    try {
      const input = new Input(file, output.status);
      const found = await detection().detectIn(input);
      const answer = found && `${found.encoding} (confidence ${found.confidence.toFixed(2)})`;
      output.add(Buffer.from(`${input.name}: ${answer ?? 'unknown'}\n`));
      await output.send();
      if (!found) exitCode = ExitCode.Failure;
    } catch (error) {
      if (!(error instanceof UnreadableInput)) throw error;
      tell(error.message);
      exitCode = ExitCode.Failure;
    }
  }
  await output.close(true);
  return exitCode;
}

const ANSWERS = {
  help: (): string => HELP,
  version: (): string => `iconv-native ${VERSION}, ${describeBackend()}\n`,
  list: ({ dialect }: Arguments): string => encodingList(commandDialect(dialect)),
};

/** Resolves to the exit code. */
export async function runCommand(argv: readonly string[]): Promise<number> {
  try {
    const options = parseArguments(argv);
    if (options.action === 'convert') return await convertFiles(options);
    if (options.action === 'detect') return await detectFiles(options);
    const output = new Output('-');
    output.add(Buffer.from(ANSWERS[options.action](options)));
    await output.close(true);
    return ExitCode.Success;
  } catch (error) {
    if (error instanceof OutputClosed) return ExitCode.Success;
    if (!(error instanceof Failure)) throw error;
    tell(error.message);
    return error.exitCode;
  }
}
