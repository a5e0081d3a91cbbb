/**
 * Checks `modules`, the entry points of one package, against the output of vectors.js. Returns how
 * many vectors applied. It closes over nothing and uses only what every runtime has, so that its
 * source can be sent to a browser.
 */
async function checkVectors(json, { iconv, pdf, unicode, whatwg }, resultClass) {
  const inPieces = (coder, input) => {
    const middle = input.length >> 1;
    return [coder.write(input.slice(0, middle)), coder.write(input.slice(middle)), coder.end()];
  };
  const ofIconvLite = {
    decode: iconv.decode,
    encode: iconv.encode,
    getDecoder: (bytes, label) => inPieces(iconv.getDecoder(label), bytes).join(''),
    getEncoder: (text, label) => iconv.getEncoder(label).write(text),
  };
  const ofOurs = {
    convert: iconv.convert,
    convertAsync: iconv.convertAsync,
    byteLength: iconv.byteLength,
    decodeTextString: (bytes) => pdf.decodeTextString(bytes),
    count: (bytes) => unicode.utf8.count(bytes),
    TextDecoder: (bytes, label) => new whatwg.TextDecoder(label).decode(bytes),
    TextEncoder: (text) => new whatwg.TextEncoder().encode(text).length,
    Iconv: (text, from, to) => new iconv.Iconv(from, to).convert(text),
  };
  const calls = whatwg ? { ...ofIconvLite, ...ofOurs } : ofIconvLite;

  const revive = (value) => {
    if (value.latin1 === undefined) return value;
    const bytes = new Uint8Array(value.latin1.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = value.latin1.charCodeAt(i);
    return bytes;
  };
  // A minifier renames the class, and a test runner's sandbox has a Uint8Array of its own.
  const classOf = (bytes) =>
    bytes.readUInt8 ? 'Buffer' : Object.prototype.toString.call(bytes).slice(8, -1);
  const isRight = (actual, expected) =>
    typeof expected === 'object'
      ? classOf(actual) === resultClass &&
        actual.length === expected.length &&
        expected.every((byte, i) => actual[i] === byte)
      : actual === expected;

  const vectors = JSON.parse(json).filter(({ call }) => whatwg || call in calls);
  for (const [n, { call, args, expected }] of vectors.entries()) {
    if (!isRight(await calls[call](...args.map(revive)), revive(expected)))
      throw new Error(`Vector ${n} is wrong: ${call} ${args.slice(1).join(' ')}`);
  }
  return vectors.length;
}

module.exports = { checkVectors };
