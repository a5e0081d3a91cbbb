// From the caller's labels and language tags to candidates and languages.

import { candidateFor, LISTED_CANDIDATES } from './candidates';
import { nameOf } from './codecs';
import { LANGUAGES } from './language';
import type { Language } from './language';
import type { Hints } from './question';

export const NO_HINTS: Hints = {
  candidates: LISTED_CANDIDATES,
  allowed: undefined,
  languages: undefined,
  declared: undefined,
  declaredCandidate: undefined,
};

/** These are ways to write bytes as text, and any bytes at all fit them. */
const NOTATIONS = ['base64', 'hex', 'binary'];

/** Tags whose language the model has under another. */
const SAME_LANGUAGES = new Map([
  ['nb', ['no']],
  ['nn', ['no']],
  ['iw', ['he']],
  ['ms', ['id']],
  ['bs', ['hr']],
  ['sr', ['sr', 'hr']],
  ['zh', ['zh-Hans', 'zh-Hant']],
]);

function modelTagsFor(tag: string): string[] {
  const [primary, ...rest] = tag.toLowerCase().split(/[-_]/);
  const has = (...subtags: string[]): boolean => subtags.some((each) => rest.includes(each));
  if (primary === 'zh' && has('hans', 'cn', 'sg') && !has('hant')) return ['zh-Hans'];
  if (primary === 'zh' && has('hant', 'tw', 'hk', 'mo')) return ['zh-Hant'];
  return SAME_LANGUAGES.get(primary) ?? [primary];
}

function languagesFor(tags: readonly string[]): Set<Language> {
  const wanted = tags.flatMap(modelTagsFor);
  return new Set(LANGUAGES.filter(({ tag }) => tag !== undefined && wanted.includes(tag)));
}

/** A form without a byte order stands for both. */
export function byteOrdersOf(name: string): string[] {
  return name === 'utf-16' || name === 'utf-32' ? [`${name}le`, `${name}be`] : [name];
}

/** Labels and tags that are not known are passed over. */
export function hintsFrom(
  encodings: readonly string[] | undefined,
  languages: readonly string[] | undefined,
  declaredLabel: string | undefined,
): Hints {
  const names = encodings?.flatMap((label) => nameOf(label) ?? []);
  const allowed = names && new Set(names.flatMap(byteOrdersOf));
  const name = declaredLabel === undefined ? undefined : nameOf(declaredLabel);
  const isUsable =
    name !== undefined &&
    !NOTATIONS.includes(name) &&
    byteOrdersOf(name).some((each) => allowed?.has(each) ?? true);
  const declared = isUsable ? name : undefined;
  const declaredCandidate = isUsable ? candidateFor(name) : undefined;

  const listed = names?.flatMap((each) => candidateFor(each) ?? []) ?? LISTED_CANDIDATES;
  const candidates = [...new Set(listed.concat(declaredCandidate ?? []))];
  return {
    candidates,
    allowed,
    languages: languages && languagesFor(languages),
    declared,
    declaredCandidate,
  };
}

export function allows({ allowed }: Hints, name: string): boolean {
  return allowed?.has(name) ?? true;
}
