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

/** A form without a byte order allows both. */
const BYTE_ORDERS: Partial<Record<string, string[]>> = {
  'utf-16': ['utf-16le', 'utf-16be'],
  'utf-32': ['utf-32le', 'utf-32be'],
};

/** Tags whose language the model has under another. */
const SAME_LANGUAGES: Partial<Record<string, string[]>> = {
  nb: ['no'],
  nn: ['no'],
  iw: ['he'],
  ms: ['id'],
  bs: ['hr'],
  sr: ['sr', 'hr'],
  zh: ['zh-Hans', 'zh-Hant'],
};

function modelTagsFor(tag: string): string[] {
  const [primary, ...rest] = tag.toLowerCase().split(/[-_]/);
  const has = (...subtags: string[]): boolean => subtags.some((each) => rest.includes(each));
  if (primary === 'zh' && has('hans', 'cn', 'sg') && !has('hant')) return ['zh-Hans'];
  if (primary === 'zh' && has('hant', 'tw', 'hk', 'mo')) return ['zh-Hant'];
  return Object.hasOwn(SAME_LANGUAGES, primary) ? (SAME_LANGUAGES[primary] ?? []) : [primary];
}

function languagesFor(tags: readonly string[]): Set<Language> {
  const wanted = tags.flatMap(modelTagsFor);
  return new Set(LANGUAGES.filter(({ tag }) => wanted.includes(tag)));
}

/** Labels and tags that are not known are passed over. */
export function hintsFrom(
  encodings: readonly string[] | undefined,
  languages: readonly string[] | undefined,
  declaredLabel: string | undefined,
): Hints {
  const names = encodings?.flatMap((label) => nameOf(label) ?? []);
  const allowed = names && new Set(names.flatMap((name) => BYTE_ORDERS[name] ?? name));
  const name = declaredLabel === undefined ? undefined : nameOf(declaredLabel);
  const isUsable =
    name !== undefined && !NOTATIONS.includes(name) && (names?.includes(name) ?? true);
  const declared = isUsable ? name : undefined;

  const declaredCandidate = isUsable ? candidateFor(declaredLabel ?? '') : undefined;

  const listed = encodings?.flatMap((label) => candidateFor(label) ?? []) ?? LISTED_CANDIDATES;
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
