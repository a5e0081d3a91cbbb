import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ensureDebianPackages } from '../../downloads';
import { pipe } from '../pipe';
import { REFUSED } from '../system';
import type { Direction, Request, System } from '../system';

const MAJOR = '15';

/** No query lists these. They are from the manual, and the server says what each one means. */
const ALIASES = `ABC ALT KOI8 Mskanji ShiftJIS TCVN TCVN5712 Unicode VSCII WIN
  WIN932 WIN936 WIN949 WIN950 Windows932 Windows936 Windows949 Windows950`.split(/\s+/);

const LIST = `
  SELECT concat_ws(',', pg_encoding_to_char(id), (
    SELECT string_agg(alias, ',' ORDER BY alias) FROM unnest('{${ALIASES.join()}}'::text[]) AS alias
    WHERE pg_char_to_encoding(alias) = id))
  FROM generate_series(0, 255) AS id WHERE pg_encoding_to_char(id) <> '' ORDER BY id`;

const ATTEMPT = `
  CREATE FUNCTION pg_temp.attempt(input text, source name, target name) RETURNS text AS $$
  BEGIN
    RETURN encode(convert(decode(input, 'hex'), source, target), 'hex');
  EXCEPTION WHEN data_exception OR undefined_function THEN
    RETURN '${REFUSED}';
  END $$ LANGUAGE plpgsql;`;

function statementFor(direction: Direction, { codec, inputs }: Request): string {
  const ends = direction === 'decode' ? `'${codec}', 'UTF8'` : `'UTF8', '${codec}'`;
  return `
    SELECT string_agg(pg_temp.attempt(input, ${ends}), ',' ORDER BY place)
    FROM unnest('{${inputs.join()}}'::text[]) WITH ORDINALITY AS inputs (input, place);`;
}

export function openPostgreSql(): System {
  ensureDebianPackages([`postgresql-${MAJOR}`]);
  // The server will not run as root.
  const asOwner = process.getuid?.() === 0 ? ['runuser', '-u', 'postgres', '--'] : [];
  const tool = (name: string, args: readonly string[], input?: string): string[] =>
    pipe([...asOwner, `/usr/lib/postgresql/${MAJOR}/bin/${name}`, ...args], input);
  const [folder] = pipe([...asOwner, 'mktemp', '-d', '-t', 'names-postgresql-XXXXXX']);
  const query = (sql: string): string[] =>
    tool('psql', ['-XAtq', '-v', 'ON_ERROR_STOP=1', '-h', folder, 'postgres'], sql);

  tool('initdb', ['-D', folder, '-E', 'UTF8', '--no-locale', '--no-sync']);
  const options = `-k ${folder} -c listen_addresses=`;
  tool('pg_ctl', ['start', '-D', folder, '-l', join(folder, 'log'), '-o', options]);
  return {
    get version(): string {
      return `PostgreSQL ${query('SHOW server_version')[0].split(' ')[0]}`;
    },
    get codecs(): string[][] {
      return query(LIST).map((line) => line.split(','));
    },
    convert: (direction, requests) =>
      query(ATTEMPT + requests.map((request) => statementFor(direction, request)).join('')).map(
        (line) => line.split(','),
      ),
    close: () => {
      tool('pg_ctl', ['stop', '-D', folder, '-m', 'immediate']);
      rmSync(folder, { recursive: true });
    },
  };
}
