import { activeBackend } from '../backend/loader';
import { Converter } from './converter';
import type { Conversion } from './converter';
import { ByteJoiner } from './joiners';

/** The slowest engines convert this much in a few milliseconds. */
const SLICE_LENGTH = 128 * 1024;
/** Anything shorter is converted sooner than a thread is woken. */
const SHORTEST_IN_BACKGROUND = 16 * 1024;

/**
 * Converts on the thread pool if kernels can do it all, and otherwise in slices between which the
 * event loop turns. Either way it has copied `bytes` by the time it returns.
 */
export async function convertWithoutBlocking(
  conversion: Conversion,
  bytes: Uint8Array,
): Promise<Buffer> {
  const converter = new Converter(conversion);
  if (bytes.length < SHORTEST_IN_BACKGROUND) return converter.write(bytes, true);

  const output = new ByteJoiner(() => converter.tooLong());
  const start = converter.open(bytes, (piece) => output.add(piece));
  const route = converter.routeFor(bytes.subarray(start), true);
  const background =
    route && activeBackend.convertInBackground?.(route, bytes, start, output.result());
  const [finished, result] = background ? await background : [false, Buffer.from(bytes)];
  if (finished) return result;

  for (let offset = start; offset < result.length; offset += SLICE_LENGTH) {
    await new Promise((resolve) => setImmediate(resolve));
    output.add(converter.write(result.subarray(offset, offset + SLICE_LENGTH), false));
  }
  output.add(converter.write(new Uint8Array(0), true));
  return output.result();
}
