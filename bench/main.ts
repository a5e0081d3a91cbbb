// Measures one runtime with one backend.

import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { ours } from './libraries';
import { measure } from './measure';
import { describeResult, sizeName } from './results';
import type { Run } from './results';
import { ROWS } from './rows';
import { SCENARIOS } from './scenarios';

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { json: { type: 'string' } },
    allowPositionals: true,
  });
  const isChosen = (name: string): boolean =>
    positionals.every((pattern) => new RegExp(pattern, 'i').test(name));
  const run: Run = {
    node: process.version,
    backend: ours.backend.simd ?? 'js',
    processor: cpus()[0].model,
    results: [],
    figures: [],
  };
  console.log(`Node ${run.node}, ${run.backend}, ${run.processor}`);

  for (const row of ROWS.filter(({ work, style, size }) =>
    isChosen(`${work} ${style} ${sizeName(size)}`),
  )) {
    const result = measure(row);
    run.results.push(result);
    console.log(describeResult(result));
  }
  for (const [name, scenario] of Object.entries(SCENARIOS)) {
    if (!isChosen(`scenario ${name}`)) continue;
    for (const figure of await scenario()) {
      run.figures.push(figure);
      console.log(`${figure.name}: ${figure.value} (goal: ${figure.goal})`);
    }
  }
  if (values.json) writeFileSync(values.json, JSON.stringify(run));
}

void main();
