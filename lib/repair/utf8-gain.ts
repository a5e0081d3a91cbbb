// How many bits likelier a line is as text once some runs of UTF-8 in it are mended.

import { roughCost } from '../plausibility/rough-cost';
import { CLEAR_LEAD, gainOf } from './mend';
import { WESTERN } from './misreadings';
import type { CodePage } from './misreadings';
import type { Settings } from './settings';
import type { Run } from './utf8-runs';
import { endOfWord, startOfWord } from './words';

/** A span is judged by about so many units at first, and by more only if those leave a doubt. */
const SAMPLE_LENGTHS = [16, 160];
const CLEAR_GAIN = 32;

/** Most damage is so plain that the languages need not be asked. */
const ROUGH = { perGarbledLetter: 7, perMendedLetter: 7, fewestElsewhere: 4 };

/** A line, and the page that it may have been read in. */
export interface Line {
  readonly text: string;
  readonly page: CodePage;
  readonly settings: Settings;
  /** Whether the page explains all of it, so that no gain need be exact enough to beat another. */
  readonly isExplained: boolean;
}

/** The gain of the first runs, in their words, scaled to all of them. */
function gainOfSample({ text, settings }: Line, runs: readonly Run[], length: number): number {
  let [garbled, mended, judged, total, at] = ['', '', 0, 0, 0];
  for (let i = 0; i < runs.length; i++) {
    const run = runs[i];
    total += run.end - run.start;
    if (judged >= length) continue;
    const start = startOfWord(text, run.start, at);
    const before = (start > at && i > 0 ? ' ' : '') + text.slice(start, run.start);
    const share = Math.min((2 * length) / (run.end - run.start), 1);
    const kept = Math.ceil(run.text.length * share);
    const end = run.start + Math.floor(((run.end - run.start) * kept) / run.text.length);
    at = endOfWord(text, run.end, i + 1 < runs.length ? runs[i + 1].start : text.length);
    const after = text.slice(run.end, at);
    garbled += before + text.slice(run.start, end) + after;
    mended += before + run.text.slice(0, kept) + after;
    judged += end - run.start;
  }
  return (gainOf(garbled, mended.replace(/\ufeff|\0/g, ''), settings) * total) / judged;
}

/** Less than the gain, by the shape of the runs alone. 0 where that could mislead. */
export function roughGain({ text, page }: Line, runs: readonly Run[]): number {
  let gain = 0;
  let count = 0;
  for (const { start, end, text: mended, whole, damaged } of runs) {
    if (damaged > 0) return 0;
    const before = start > 0 ? text[start - 1] : '';
    const after = text.charAt(end);
    const word = before + mended + after;
    gain += roughCost(text, start - before.length, end + after.length, ROUGH.perGarbledLetter);
    gain -= roughCost(word, 0, word.length, ROUGH.perMendedLetter);
    count += whole;
  }
  return page.label === WESTERN || count >= ROUGH.fewestElsewhere ? gain : 0;
}

/** In bits. It asks the languages only as far as there is a doubt. */
export function gainOfRuns(line: Line, runs: readonly Run[]): number {
  const rough = line.isExplained ? roughGain(line, runs) : 0;
  if (rough >= line.page.costForUtf8 + CLEAR_LEAD) return rough;
  const [short, long] = SAMPLE_LENGTHS;
  const gain = gainOfSample(line, runs, short);
  const isAllJudged = runs[runs.length - 1].end - runs[0].start <= short;
  return gain >= CLEAR_GAIN || isAllJudged ? gain : gainOfSample(line, runs, long);
}
