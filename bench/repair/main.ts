import { parseArgs } from 'node:util';
import { printAccuracy } from './accuracy';
import { OURS, PEER } from './contenders';
import { rowsFor } from './damage';
import { printGrowth } from './growth';
import { printHarm, printHarmWithReadAs } from './harm';
import { framedWordsOf, shortNames, textsOf } from './lines';
import type { Text } from './lines';
import { printSpeed } from './speed';

const LINES_PER_ROW = 3000;

const flag = { type: 'boolean' } as const;
const { values } = parseArgs({
  options: { speed: flag, accuracy: flag, tuning: flag, alone: flag },
});

const part = values.tuning ? 'tuning' : 'held-out';
const contenders = values.alone ? [OURS] : [OURS, PEER];
const texts = textsOf(part);
const rows = rowsFor(texts, LINES_PER_ROW);
const locales = new Set(texts.map(({ locale }) => locale));
console.log(`Text in ${String(locales.size)} locales, from the ${part} sources`);

function* soundTexts(): Generator<Text> {
  yield* texts;
  for (const text of texts) yield framedWordsOf(text);
  if (part === 'held-out') yield* shortNames();
}

if (!values.accuracy) {
  printSpeed(rows, contenders);
  printGrowth();
}
if (!values.speed) {
  printAccuracy(rows, contenders);
  printHarm(soundTexts(), contenders);
  printHarmWithReadAs(texts);
}
