import { parseArgs } from 'node:util';
import { ExitCode, Failure } from './failure';

export const HELP = `Usage: iconv-native [OPTION...] [FILE...]
Convert the encoding of files. With no FILE, or when FILE is -, read standard input.

  -f, --from-code=NAME  encoding of the input; without it, each file must be UTF-8,
                        UTF-16 or UTF-32, and its byte order mark is dropped
  -t, --to-code=NAME    encoding of the output (default: UTF-8); it may end in
                        //IGNORE to leave out what cannot be converted, and in
                        //TRANSLIT to spell it some other way
  -c, --discard         the same as //IGNORE
  -o, --output=FILE     write to FILE, which is replaced only on success
  -s, --silent          show no progress, and no message about bad characters
      --add-bom         start the output with a byte order mark
      --strip-bom       drop a byte order mark from the start of each input
      --verbose         name the backend, and each file with its encoding
  -l, --list            list the encodings
  -h, --help            show this help
  -V, --version         show the version and the backend

Exit status: 0 on success, 1 if a file could not be converted, 64 for bad usage.
`;

export interface Arguments {
  readonly action: 'help' | 'version' | 'list' | 'convert';
  readonly from: string | undefined;
  readonly to: string;
  readonly output: string;
  readonly files: readonly string[];
  readonly discard: boolean;
  readonly silent: boolean;
  readonly verbose: boolean;
  readonly addBom: boolean;
  readonly stripBom: boolean;
}

const OPTIONS = {
  'from-code': { type: 'string', short: 'f' },
  'to-code': { type: 'string', short: 't' },
  output: { type: 'string', short: 'o' },
  discard: { type: 'boolean', short: 'c' },
  silent: { type: 'boolean', short: 's' },
  'add-bom': { type: 'boolean' },
  'strip-bom': { type: 'boolean' },
  verbose: { type: 'boolean' },
  list: { type: 'boolean', short: 'l' },
  help: { type: 'boolean', short: 'h' },
  usage: { type: 'boolean', short: '?' },
  version: { type: 'boolean', short: 'V' },
} as const;

/** Like getopt, takes any start of a long option that only one has: `--from=latin1` is common. */
function withFullNames(argv: readonly string[]): string[] {
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  return argv.map((argument, i) =>
    argument.replace(/^--([^=]+)/, (given, start: string) => {
      const names = Object.keys(OPTIONS).filter((name) => name.startsWith(start));
      return i < end && names.length === 1 ? `--${names[0]}` : given;
    }),
  );
}

export function parseArguments(argv: readonly string[]): Arguments {
  try {
    const { values, positionals } = parseArgs({
      args: withFullNames(argv),
      options: OPTIONS,
      allowPositionals: true,
    });
    const request = (['help', 'version', 'list'] as const).find((name) => values[name]);
    return {
      action: values.usage ? 'help' : (request ?? 'convert'),
      from: values['from-code'] || undefined,
      to: values['to-code'] || 'UTF-8',
      output: values.output ?? '-',
      files: positionals.length > 0 ? positionals : ['-'],
      discard: values.discard === true,
      silent: values.silent === true,
      verbose: values.verbose === true,
      addBom: values['add-bom'] === true,
      stripBom: values['strip-bom'] === true,
    };
  } catch (error) {
    const [problem] = (error as Error).message.split(/\.\s/);
    throw new Failure(
      `${problem}\nTry 'iconv-native --help' for more information.`,
      ExitCode.Usage,
    );
  }
}
