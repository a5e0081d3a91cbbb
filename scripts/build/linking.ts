// jest and hot reloaders empty the module cache under a running program. A part that loaded after
// that would get a second core, with other settings, classes and kernels. So each shared file is a
// function, which the core that asks for it runs once with itself.

import { posix } from 'node:path';
import type { Plugin } from 'rollup';

const SHARED = 'dist/shared';
const CORE = 'core.js';

const LINK = `
const linkedParts = new Map();
function link({ name, run }) {
  if (!linkedParts.has(name)) {
    const part = {};
    run(part, exports);
    linkedParts.set(name, part);
  }
  return linkedParts.get(name);
}
exports.link = link;
`;

const SHARED_FILE = /require\(['"]\.[\w./]*\/([\w-]+\.js)['"]\)/g;

export function linking(): Plugin {
  return {
    name: 'linking',
    renderChunk(code, { fileName }) {
      const { base: name, dir: folder } = posix.parse(fileName);
      if (name === CORE) return code.replace(SHARED_FILE, 'link($&)') + LINK;
      const linked = code.replace(SHARED_FILE, (call, file) =>
        file === CORE ? '$core' : `$core.link(${call})`,
      );
      return folder !== SHARED
        ? `'use strict';\nconst $core = require('./${posix.relative(folder, SHARED)}/${CORE}');\n${linked}`
        : `exports.name = '${name}';\nexports.run = function (exports, $core) {\n${linked}\n};`;
    },
  };
}
