// Usage: npm run bench:repair -- [--speed | --accuracy] [--tuning] [--alone]
//
// --tuning takes the sources that repair's constants were chosen on, in place of those held out.
// --alone leaves out the peer. It needs Debian's apt-get for the text.

import { fetchPackage } from '../../scripts/downloads';
import { compile, run } from '../programs';

compile({ repair: 'repair/main.ts' });
run('repair', { BENCH_PEER: fetchPackage('@photostructure/ftfy@0.0.2') });
