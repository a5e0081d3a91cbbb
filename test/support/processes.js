const { spawnSync } = require('node:child_process');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const ROOT = join(__dirname, '..', '..');

/** A folder that lasts for the tests of one file. */
function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'iconv-native-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The child has this test's backend, unless `env` says otherwise. */
function run(program, args, { env, ...options } = {}) {
  const result = spawnSync(program, args, {
    cwd: ROOT,
    maxBuffer: 1 << 28,
    ...options,
    env: { ...process.env, ...env },
  });
  if (result.error) throw result.error;
  return {
    status: result.status ?? result.signal,
    stdout: result.stdout,
    stderr: String(result.stderr),
  };
}

/** What a program that must succeed prints. */
function outputOf(program, args, options) {
  const { status, stdout, stderr } = run(program, args, options);
  if (status !== 0)
    throw new Error(`${program} ${args.join(' ')} ended with ${status}\n${stdout}${stderr}`);
  return String(stdout).trim();
}

/** Runs a function that closes over nothing in a new process, and returns what that prints. */
function inNewProcess(main, ...values) {
  return outputOf(process.execPath, [
    '--expose-gc',
    '-e',
    `(${main})(...${JSON.stringify(values)})`,
  ]);
}

module.exports = { ROOT, temporaryFolder, run, outputOf, inNewProcess };
