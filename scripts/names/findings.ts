import type { Source } from './catalogue';
import type { Verdict } from './register';

/** What was found in one system. */
export interface Findings {
  readonly source: Source;
  readonly version: string;
  readonly verdicts: readonly Verdict[];
}

/** The names that are taken, by our label for their encoding. */
export function namesByLabel(verdicts: readonly Verdict[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const { match, newNames } of verdicts) {
    if (match && newNames.length > 0)
      groups.set(match.label, [...(groups.get(match.label) ?? []), ...newNames]);
  }
  return groups;
}
