import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { ensureDebianPackages } from '../../downloads';
import { pipe } from '../pipe';
import { hexOf, REFUSED } from '../system';
import type { Direction, Request, System } from '../system';

const ATTEMPTS_TO_CONNECT = 150;

/** MariaDB writes a question mark for whatever it cannot convert. */
function statementFor(direction: Direction, { codec, inputs }: Request): string {
  const [from, to] = direction === 'decode' ? [codec, 'utf8mb4'] : ['utf8mb4', codec];
  const output = `CONVERT(CONVERT(UNHEX(input) USING ${from}) USING ${to})`;
  const hasMark = `LOCATE(0x${hexOf('?')}, BINARY CONVERT(${output} USING utf8mb4)) > 0`;
  const isMark = `input = HEX(CONVERT('?' USING ${from}))`;
  return `
    SELECT GROUP_CONCAT(
      COALESCE(IF(${hasMark} AND NOT ${isMark}, NULL, NULLIF(LOWER(HEX(${output})), '')), '${REFUSED}')
      ORDER BY place)
    FROM JSON_TABLE('${JSON.stringify(inputs).toUpperCase()}', '$[*]'
      COLUMNS (place FOR ORDINALITY, input VARCHAR(32) PATH '$')) AS inputs;`;
}

export async function openMariaDb(): Promise<System> {
  ensureDebianPackages(['mariadb-server-core', 'mariadb-client-core']);
  const folder = mkdtempSync(join(tmpdir(), 'names-mariadb-'));
  const shared = ['--no-defaults', `--socket=${join(folder, 'socket')}`];
  const server = spawn(
    '/usr/sbin/mariadbd',
    [
      ...shared,
      `--datadir=${folder}`,
      `--user=${userInfo().username}`,
      '--skip-networking',
      '--skip-grant-tables',
      '--group-concat-max-len=16M',
    ],
    { stdio: 'ignore' },
  );
  server.on('exit', () => rmSync(folder, { recursive: true }));
  const query = (sql: string): string[] =>
    pipe(['mariadb', ...shared, '--batch', '--skip-column-names', 'information_schema'], sql);

  for (let attempt = 1; ; attempt++) {
    try {
      return {
        version: `MariaDB ${query('SELECT VERSION()')[0].split('-')[0]}`,
        codecs: query('SELECT character_set_name FROM character_sets ORDER BY 1').map((name) => [
          name,
        ]),
        convert: (direction, requests) =>
          query(requests.map((request) => statementFor(direction, request)).join('')).map((line) =>
            line.split(','),
          ),
        close: () => server.kill(),
      };
    } catch (error) {
      if (attempt === ATTEMPTS_TO_CONNECT) {
        server.kill();
        throw error;
      }
      await setTimeout(200);
    }
  }
}
