// What must be true of a binary, checked without running it.

import { run } from '../downloads';
import { ENTRY_POINTS } from './targets';

const NEWEST_GLIBC = 28;
/** The kernel and the Universal C Runtime, which come with every Windows that Node runs on. */
const PART_OF_WINDOWS = /^(kernel32|api-ms-win-crt-[\w-]+)\.dll$/i;

function namesIn(listing: string, pattern: RegExp): string[] {
  return Array.from(listing.matchAll(pattern), ([, name]) => name);
}

function exportsOf(file: string): string[] {
  if (file.includes('win32'))
    return namesIn(run('llvm-readobj-19', ['--coff-exports', file]), /Name: (\S+)/g);
  if (file.includes('darwin')) {
    return namesIn(
      run('llvm-objdump-19', ['--macho', '--exports-trie', file]),
      /^0x\S+\s+_(\S+)/gm,
    );
  }
  return namesIn(run('llvm-nm-19', ['--dynamic', '--defined-only', file]), /(\S+)$/gm);
}

export function problemsWith(file: string): string[] {
  const problems: string[] = [];
  const exported = exportsOf(file).sort().join(' ');
  if (exported !== ENTRY_POINTS.join(' ')) problems.push(`exports ${exported}`);
  if (run('llvm-nm-19', ['--quiet', file]).includes('iconv_native'))
    problems.push('is not stripped');

  if (file.includes('glibc')) {
    const versions = namesIn(run('llvm-readelf-19', ['--version-info', file]), /GLIBC_2\.(\d+)/g);
    if (Math.max(...versions.map(Number)) > NEWEST_GLIBC) problems.push('needs too new a glibc');
  }
  if (file.includes('darwin')) {
    // What no library provides is looked for in the host, which has only Node-API to offer.
    const loose = namesIn(
      run('llvm-nm-19', ['-m', '--undefined-only', file]),
      /_(\S+) \(dynamically looked up/g,
    );
    const missing = loose.filter((name) => !/^(napi|node_api)_/.test(name));
    if (missing.length > 0) problems.push(`leaves ${missing.join(' ')} undefined`);
  }
  if (file.includes('win32')) {
    const imports = run('llvm-readobj-19', ['--coff-imports', file]);
    const eager = namesIn(imports, /^Import \{\s+Name: (\S+)/gm);
    if (!/DelayImport \{\s+Name: node\.exe/.test(imports))
      problems.push('does not delay-load node.exe');
    if (eager.some((name) => !PART_OF_WINDOWS.test(name)))
      problems.push(`imports ${eager.join(' ')}`);
  }
  return problems;
}
