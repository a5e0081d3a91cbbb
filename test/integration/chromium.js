// Usage: chromium.js
// Starts headless Chromium, and answers each message { url, expression } with the expression's
// value in the page at that address. Playwright cannot be loaded inside jest.

const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { requireTool } = require('./tools');

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
if (!executablePath) throw new Error('Put chromium on the PATH, or set CHROMIUM');

const starting = requireTool('playwright-core').chromium.launch({
  executablePath,
  args: [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ],
});

// A new page would cost a new process.
const opening = starting.then((browser) => browser.newPage());

async function evaluate({ url, expression }) {
  const page = await opening;
  const errors = [];
  page.removeAllListeners('pageerror').on('pageerror', (error) => errors.push(error));
  await page.goto(url);
  if (errors.length > 0) throw errors[0];
  return page.evaluate(expression);
}

process.on('message', (request) =>
  evaluate(request).then(
    (value) => process.send({ value }),
    (error) => process.send({ error: error.stack }),
  ),
);
process.on('disconnect', async () => (await starting).close());
