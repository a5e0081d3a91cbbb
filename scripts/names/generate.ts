// Writes lib/tables/foreign-names.ts, docs/names.md and the fixture of their test. Run it on Debian
// 12 with `npm run names`. It installs the runtimes that it asks, and takes a few minutes.

import { CATALOGUE } from './catalogue';
import type { Source } from './catalogue';
import type { Findings } from './findings';
import { observe } from './observe';
import { writeOutputs } from './outputs';
import { Register } from './register';

async function examine(source: Source, register: Register): Promise<Findings> {
  const isReal = (name: string): boolean => !source.pseudo?.test(name);
  const system = await source.open();
  try {
    const codecs = system.codecs
      .filter(([name]) => isReal(name))
      .map((names) => names.filter(isReal));
    const verdicts = observe(system, codecs)
      // Any encoding would agree with a codec that converts nothing.
      .filter(({ writes }) => writes.size > 0)
      .map((observation) => register.judge(observation));
    return { source, version: system.version, verdicts };
  } finally {
    system.close?.();
  }
}

async function generate(): Promise<void> {
  const register = new Register();
  const findings: Findings[] = [];
  for (const source of CATALOGUE) {
    console.log(source.title);
    findings.push(await examine(source, register));
  }
  await writeOutputs(findings);
}

void generate();
