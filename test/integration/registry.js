// As much of an npm registry as package managers need to install from it.

const { createHash } = require('node:crypto');
const { once } = require('node:events');
const { readFileSync } = require('node:fs');
const { createServer } = require('node:http');
const { outputOf } = require('../support/processes');

/** Some package managers refuse a version that is too new. */
const PUBLISHED = '2020-01-01T00:00:00.000Z';

/** Serves these tarballs, and nothing else, on loopback. */
async function startRegistry(tarballs) {
  const documents = new Map();
  const files = new Map();
  const server = createServer(({ url }, response) => {
    const document = documents.get(url);
    if (document) response.setHeader('content-type', 'application/json');
    const body = document ? JSON.stringify(document) : files.get(url);
    response.writeHead(body ? 200 : 404).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;

  for (const tarball of tarballs) {
    const manifest = JSON.parse(outputOf('tar', ['-xzOf', tarball, 'package/package.json']));
    const { name, version } = manifest;
    const path = `/${name}/-/${name}-${version}.tgz`;
    const bytes = readFileSync(tarball);
    files.set(path, bytes);
    const dist = {
      tarball: url + path,
      shasum: createHash('sha1').update(bytes).digest('hex'),
      integrity: `sha512-${createHash('sha512').update(bytes).digest('base64')}`,
    };
    const { versions, time } = documents.get(`/${name}`) ?? {};
    documents.set(`/${name}`, {
      name,
      'dist-tags': { latest: version },
      versions: { ...versions, [version]: { ...manifest, dist } },
      time: { ...time, [version]: PUBLISHED, modified: PUBLISHED },
    });
  }
  return { url, close: () => server.close().closeAllConnections() };
}

module.exports = { startRegistry };
