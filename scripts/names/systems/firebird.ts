// Given a file and no host, isql runs the engine in its own process, so there is no server.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureDebianPackages } from '../../downloads';
import { pipe } from '../pipe';
import { REFUSED } from '../system';
import type { Direction, Request, System } from '../system';

const VERSION = `SELECT rdb$get_context('SYSTEM', 'ENGINE_VERSION') FROM rdb$database!`;

const LIST = `
  SELECT TRIM(rdb$character_set_name), TRIM(rdb$type_name)
  FROM rdb$character_sets JOIN rdb$types ON rdb$type = rdb$character_set_id
  WHERE rdb$field_name = 'RDB$CHARACTER_SET_NAME' ORDER BY 1, 2!`;

/** Keeps a statement's literal well under the limit of 32 KB. */
const INPUTS_PER_BLOCK = 1000;

/** The inputs go in one literal, each after a byte with its length. isql prints octets in hex. */
function blockFor(direction: Direction, { codec, inputs }: Request): string {
  const [from, to] = direction === 'decode' ? [codec, 'UTF8'] : ['UTF8', codec];
  const packed = inputs.map((hex) => (hex.length / 2).toString(16).padStart(2, '0') + hex).join('');
  return `
    EXECUTE BLOCK RETURNS (output VARCHAR(16) CHARACTER SET OCTETS) AS
      DECLARE packed VARCHAR(16000) CHARACTER SET OCTETS = x'${packed}';
      DECLARE place INTEGER = 1;
      DECLARE width INTEGER;
    BEGIN
      WHILE (place < OCTET_LENGTH(packed)) DO BEGIN
        width = ASCII_VAL(SUBSTRING(packed FROM place FOR 1));
        BEGIN
          output = CAST(
            CAST(SUBSTRING(packed FROM place + 1 FOR width) AS VARCHAR(8) CHARACTER SET ${from})
            AS VARCHAR(8) CHARACTER SET ${to});
          IF (OCTET_LENGTH(output) = 0) THEN output = NULL;
          WHEN ANY DO output = NULL;
        END
        place = place + 1 + width;
        SUSPEND;
      END
    END!`;
}

/** Some tables give U+0000 for an unassigned byte, and EUCJ_0208 passes over a byte 80. */
function isAccident(codec: string, input: string, output: string): boolean {
  return (output === '00' && input !== '00') || (codec === 'EUCJ_0208' && input.startsWith('80'));
}

export function openFirebird(): System {
  ensureDebianPackages(['firebird3.0-server-core', 'firebird3.0-utils']);
  const folder = mkdtempSync(join(tmpdir(), 'names-firebird-'));
  const file = join(folder, 'names.fdb');
  const isql = ['env', `FIREBIRD_LOCK=${folder}`, 'isql-fb', '-quiet', '-bail', '-user', 'SYSDBA'];
  function query(sql: string): string[] {
    // From standard input, isql would mix its prompts with the rows.
    const script = join(folder, 'query.sql');
    writeFileSync(script, `SET HEADING OFF; SET TERM !;\n${sql}\n`);
    return pipe([...isql, '-input', script, file]);
  }
  pipe(isql, `CREATE DATABASE '${file}';\n`);

  const codecs = new Map<string, string[]>();
  for (const [name, alias] of query(LIST).map((line) => line.split(/\s+/)))
    codecs.set(name, [...(codecs.get(name) ?? [name]), alias]);

  function outputsOf(direction: Direction, { codec, inputs }: Request): string[] {
    const blocks: string[] = [];
    for (let i = 0; i < inputs.length; i += INPUTS_PER_BLOCK)
      blocks.push(blockFor(direction, { codec, inputs: inputs.slice(i, i + INPUTS_PER_BLOCK) }));
    return query(blocks.join('\n')).map((output, i) =>
      output === '<null>' || isAccident(codec, inputs[i], output) ? REFUSED : output.toLowerCase(),
    );
  }

  return {
    version: `Firebird ${query(VERSION)[0]}`,
    codecs: [...codecs.values()],
    convert: (direction, requests) => requests.map((request) => outputsOf(direction, request)),
    close: () => rmSync(folder, { recursive: true }),
  };
}
