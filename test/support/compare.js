const { inspect } = require('node:util');

const isSame = (a, b) =>
  ArrayBuffer.isView(a) && ArrayBuffer.isView(b) ? Buffer.compare(a, b) === 0 : a === b;

function show(value) {
  if (ArrayBuffer.isView(value)) return `<${Buffer.from(value).toString('hex')}>`;
  return inspect(value, { breakLength: Infinity }).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Like `expect().toEqual()`, but quick enough for millions of calls and for megabytes of text. */
function expectSame(actual, expected, ...context) {
  if (isSame(actual, expected)) return;
  let at = 0;
  while (at < actual?.length && actual[at] === expected?.[at]) at++;
  const excerpt = (value) =>
    show(value?.length > 80 ? value.slice(Math.max(0, at - 12), at + 12) : value);
  const about = context.map((value) => show(value).slice(0, 400)).join(' ');
  throw new Error(
    `Differs at ${at} for ${about}\n  actual:   ${excerpt(actual)}\n  expected: ${excerpt(expected)}`,
  );
}

/** The result, or the code of the error. */
function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    if (error.code === undefined) throw error;
    return `threw ${error.code}`;
  }
}

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

/** Stack traces are most of the cost of a test that provokes millions of errors. */
function withoutStackTraces() {
  const { stackTraceLimit } = Error;
  beforeAll(() => void (Error.stackTraceLimit = 0));
  afterAll(() => void (Error.stackTraceLimit = stackTraceLimit));
}

module.exports = { expectSame, outcomeOf, errorOf, withoutStackTraces };
