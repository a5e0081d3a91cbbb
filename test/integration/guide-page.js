// The code of docs/guide.md, by heading.

const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { ROOT } = require('../support/processes');

function blocksOf(section) {
  const blocks = {};
  for (const [, , language, code] of section.matchAll(/^( *)```(\w+)\n([^]*?)^\1```/gm))
    (blocks[language] ??= []).push(code);
  return blocks;
}

/** For each heading, the blocks under it by language: `{ js: [code], sh: [code, code] }`. */
const RECIPES = new Map(
  readFileSync(join(ROOT, 'docs', 'guide.md'), 'utf8')
    .split(/^## /m)
    .slice(1)
    .map((section) => [section.slice(0, section.indexOf('\n')), blocksOf(section)]),
);

/** A recipe with each `[from, to]` replaced, as a reader would change it. */
function edited(code, ...changes) {
  return changes.reduce((before, [from, to]) => {
    const after = before.replace(from, () => to);
    if (after === before) throw new Error(`The recipe has no ${from}`);
    return after;
  }, code);
}

module.exports = { RECIPES, edited };
