const iconv = require('../../lib');

function decodeChunks(chunks, encoding, options) {
  const decoder = iconv.getDecoder(encoding, options);
  return chunks.map((chunk) => decoder.write(chunk)).join('') + decoder.end();
}

function encodeChunks(chunks, encoding, options) {
  const encoder = iconv.getEncoder(encoding, options);
  return Buffer.concat([
    ...chunks.map((chunk) => encoder.write(chunk)),
    encoder.end() ?? Buffer.alloc(0),
  ]);
}

/** Through an `Iconv` stream, which emits at once. Throws its first error. */
function iconvChunks(chunks, from, to, Iconv = iconv.Iconv) {
  const pieces = [];
  const stream = new Iconv(from, to).on('data', (piece) => pieces.push(piece));
  stream.on('error', (error) => {
    throw error;
  });
  for (const chunk of chunks) stream.write(chunk);
  stream.end();
  return Buffer.concat(pieces);
}

module.exports = { decodeChunks, encodeChunks, iconvChunks };
