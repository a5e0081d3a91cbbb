// Unmodified dependants of iconv-lite, with and without the override.

import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { run } from '../../scripts/downloads';
import type { Recipe } from '../harness/calls';
import { projectOf } from '../harness/dependant-calls';
import { measureGroups } from '../harness/measure';
import { asBytes, asText } from '../harness/row';
import type { Choice, Row } from '../harness/row';
import { printSummary } from '../harness/tables';
import { PACKAGE } from '../libraries';
import type { Lite } from '../libraries';
import { FIELDS, KB, nameOf } from '../text/corpus';
import type { Text } from '../text/corpus';
import type { Language } from '../text/languages';

const MANIFEST = JSON.stringify({
  // raw-body 3 is the one under express 5, and the last to use iconv-lite.
  dependencies: { 'iconv-lite': '0.7.3', libmime: '5.6.5', mysql2: '3.27.0', 'raw-body': '3.0.2' },
});

/** Makes two projects that differ only in what `iconv-lite` is. */
function install(): void {
  const [original, overridden] = [projectOf('iconv-lite'), projectOf('ours')];
  // The copy is made last, so an install that was cut short starts again.
  const stamp = join(overridden, 'package.json');
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== MANIFEST) {
    for (const project of [original, overridden]) rmSync(project, { recursive: true, force: true });
    mkdirSync(original, { recursive: true });
    writeFileSync(join(original, 'package.json'), MANIFEST);
    run('npm', ['install', '--silent', '--ignore-scripts'], original);
    cpSync(join(original, 'node_modules'), join(overridden, 'node_modules'), { recursive: true });
    writeFileSync(stamp, MANIFEST);
  }
  const link = join(overridden, 'node_modules', 'iconv-lite');
  rmSync(link, { recursive: true, force: true });
  symlinkSync(PACKAGE, link, 'junction');
}

function texts(sizes: readonly number[], languages: Readonly<Record<string, Language>>): Text[] {
  return sizes.flatMap((size) =>
    Object.entries(languages).map(([encoding, language]) => ({ encoding, language, size })),
  );
}

function row(text: Text, input: Row['input'], recipe: (who: Lite) => Recipe): Row {
  const [call] = recipe('ours');
  return {
    name: `${call} ${text.encoding}, ${nameOf(text)}`,
    kind: `${call}, ${nameOf(text)}`,
    goal: 1,
    text,
    input,
    ours: recipe('ours'),
    peers: { 'iconv-lite': recipe('iconv-lite') },
  };
}

// mysql2 gives utf8mb4 and latin1 to Node. Its name for MySQL's utf8 is cesu8.
const COLUMNS = texts([FIELDS, 100 * KB], {
  cesu8: 'Russian',
  cp1251: 'Russian',
  gbk: 'Chinese',
  sjis: 'Japanese',
});
const BODIES = texts([KB, 100 * KB], {
  'utf-8': 'Russian',
  'iso-8859-1': 'French',
  gbk: 'Chinese',
});
// libmime gives UTF-8 to Node, and ISO-2022-JP to another package.
const SUBJECTS = texts([FIELDS], {
  'windows-1252': 'French',
  'koi8-r': 'Russian',
  gb2312: 'Chinese',
  shift_jis: 'Japanese',
});

const ROWS = [
  ...COLUMNS.map((text) => row(text, asBytes, (who) => ['mysql2 decode', who, text.encoding])),
  ...COLUMNS.map((text) => row(text, asText, (who) => ['mysql2 encode', who, text.encoding])),
  ...BODIES.map((text) => row(text, asBytes, (who) => ['raw-body', who, text.encoding])),
  ...SUBJECTS.map((text) =>
    row(
      text,
      ({ bytes }) => `=?${text.encoding}?B?${bytes.toString('base64')}?=`,
      (who) => ['libmime decodeWords', who],
    ),
  ),
];

export async function dependants(choice: Choice): Promise<void> {
  install();
  printSummary(
    await measureGroups(
      ROWS.map((each) => [each]),
      choice,
    ),
  );
}
