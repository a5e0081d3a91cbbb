// jest and hot reloaders empty the module cache under a running program. A part that loaded after
// that would get a second core, with other settings, classes and kernels. So each shared file is a
// function, which the core that asks for it runs once with itself.

import { basename } from 'node:path';
import type { Plugin } from 'rollup';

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

const SHARED_FILE = /require\(['"]\.\/(?:shared\/)?([\w-]+\.js)['"]\)/g;

export function linking(): Plugin {
  return {
    name: 'linking',
    renderChunk(code, { fileName }) {
      const name = basename(fileName);
      if (name === CORE) return code.replace(SHARED_FILE, 'link($&)') + LINK;
      const linked = code.replace(SHARED_FILE, (call, file) => (file === CORE ? '$core' : `$core.link(${call})`));
      return name === fileName
        ? `'use strict';\nconst $core = require('./shared/${CORE}');\n${linked}`
        : `exports.name = '${name}';\nexports.run = function (exports, $core) {\n${linked}\n};`;
    },
  };
}
