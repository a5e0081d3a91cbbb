import { parseArgs } from 'node:util';
import { printAccuracy, printCalibration } from './accuracy';
import { casesFor } from './cases';
import { CONTENDERS } from './contenders';
import { PAIRINGS, UNICODE_PAIRINGS } from './pairings';
import { printSpeed } from './speed';

const flag = { type: 'boolean' } as const;
const { values } = parseArgs({
  options: { speed: flag, accuracy: flag, tuning: flag, alone: flag },
});

const part = values.tuning ? 'tuning' : 'held-out';
const pairings = Object.entries({ ...PAIRINGS, ...UNICODE_PAIRINGS });
const cases = pairings.flatMap(([encoding, locales]) => casesFor(part, encoding, locales));
const names = Object.keys(CONTENDERS).slice(0, values.alone ? 1 : undefined);

const tried = new Set(cases.map(({ encoding }) => encoding));
const missing = pairings.map(([encoding]) => encoding).filter((encoding) => !tried.has(encoding));
console.log(
  `${String(cases.length)} cases in ${String(tried.size)} encodings, from the ${part} sources`,
);
if (missing.length > 0) console.log(`They have no text for ${missing.join(', ')}`);

if (!values.accuracy) printSpeed(cases, names);
if (!values.speed) {
  printAccuracy(cases, names);
  printCalibration(cases);
}
