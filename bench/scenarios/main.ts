// Runs the scenario that its argument names.

import { checkedTier } from '../libraries';
import { SCENARIOS } from './list';

async function main(): Promise<void> {
  checkedTier();
  for await (const { name, value, goal } of SCENARIOS[process.argv[2]]())
    console.log(`${name.padEnd(70)} ${value}${goal ? `; goal ${goal}` : ''}`);
}

void main();
