// Each language has a program in ../probes, which takes one argument:
//
//   list            prints the version, then a line of names for each codec
//   decode, encode  reads lines of a codec and its inputs, and prints a line of outputs for each
//
// Tabs separate the fields.

import { join } from 'node:path';
import { ensureDebianPackages } from '../../downloads';
import { pipe } from '../pipe';
import type { System } from '../system';

function probed(packages: readonly string[], runtime: string, probe: string): System {
  ensureDebianPackages(packages);
  // By its whole path, since a version manager may have put another first.
  const command = [join('/usr/bin', runtime), join(__dirname, '..', 'probes', probe)];
  const [version, ...codecs] = pipe([...command, 'list']);
  return {
    version,
    codecs: codecs.map((line) => line.split('\t')),
    convert: (direction, requests) =>
      pipe(
        [...command, direction],
        requests.map(({ codec, inputs }) => `${codec}\t${inputs.join('\t')}\n`).join(''),
      ).map((line) => line.split('\t')),
  };
}

export const openJava = (): System => probed(['openjdk-17-jdk-headless'], 'java', 'Probe.java');
export const openPython = (): System => probed(['python3'], 'python3', 'probe.py');
export const openPhp = (): System => probed(['php-cli', 'php-mbstring'], 'php', 'probe.php');
export const openRuby = (): System => probed(['ruby'], 'ruby', 'probe.rb');
