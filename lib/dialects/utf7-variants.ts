import type { Utf7Variant } from '../codecs/stateful/utf7';

/** Set D of RFC 2152, and white space. */
const SAFE_IN_MAIL = /[A-Za-z0-9'(),\-./:? \t\r\n]/;
const ANY_ASCII = /[^]/;

export const LITE_UTF7: Utf7Variant = {
  shift: '+',
  lastDigits: '+/',
  writtenDirectly: SAFE_IN_MAIL,
  readDirectly: ANY_ASCII,
  escapesShift: 'alone',
  alwaysCloses: true,
  reader: 'iconv-lite',
};

export const IMAP_UTF7: Utf7Variant = {
  ...LITE_UTF7,
  shift: '&',
  lastDigits: '+,',
  writtenDirectly: /[ -%'-~]/,
  escapesShift: 'always',
  requiresMinus: true,
};

export const GNU_UTF7: Utf7Variant = {
  ...LITE_UTF7,
  readDirectly: /[\t\r\n -[\]-}]/,
  escapesShift: 'outside a run',
  alwaysCloses: false,
  reader: 'gnu',
};
