// Usage: npm run bench:web -- [--speed | --accuracy] [--tuning]
//
// --tuning takes the sources that the weights were chosen on, in place of those held out. It needs
// Debian's apt-get for the text.

import { fetchPackage } from '../../scripts/downloads';
import { compile, run } from '../programs';

/** The newest that runs on Node 20. */
const PEER = 'html-encoding-sniffer@6.0.0';

compile({ web: 'web/main.ts' });
run('web', { BENCH_SNIFFER: fetchPackage(PEER) });
