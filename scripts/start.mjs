// `npm start`: the command, from a clone.

import { ensureBinaryIfPossible, ensureDependencies, ensureJavaScript } from './workspace.mjs';

ensureDependencies();
ensureJavaScript();
ensureBinaryIfPossible();

// npm has moved to the project's root, but the user's paths start from where they were.
process.chdir(process.env.INIT_CWD ?? '.');
await import(new URL('../dist/cli.js', import.meta.url).href);
