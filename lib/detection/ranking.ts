// From the costs of the readings to their confidence.

import type { Outcome } from './contest';
import { oddsOf } from './odds';
import type { Detection } from './question';
import { TRUST_WITH_STRAYS } from './strays';

/**
 * The input may be in none of our encodings and languages. Then it costs so many bits. Odd
 * text in a known encoding costs as much, so that is never taken to be far the likeliest.
 */
const UNKNOWN = { rarity: 16, perHighByte: 7.5, perAsciiByte: 5.5, mostLead: 3 };

/** So much of a sample, and so much worse than the unknown, and nothing fits. */
const HOPELESS = { highCount: 32, factor: 1.3 };

const MOST_CONFIDENCE = 0.99;
const LEAST_CONFIDENCE = 0.005;

export function leastCostIn({ readings }: Outcome): number {
  let least = Infinity;
  for (const { cost } of readings) if (cost < least) least = cost;
  return least;
}

/** Best first. */
export function rank(outcome: Outcome, mayGiveUp: boolean): Detection[] {
  const { readings, length, highCount } = outcome;
  const least = leastCostIn(outcome);
  const unknown =
    UNKNOWN.rarity + UNKNOWN.perHighByte * highCount + UNKNOWN.perAsciiByte * (length - highCount);
  if (mayGiveUp && highCount >= HOPELESS.highCount && least > unknown * HOPELESS.factor) return [];

  let total =
    unknown < least
      ? 1 / oddsOf(Math.min(least - unknown, UNKNOWN.mostLead))
      : oddsOf(unknown - least);
  for (const { cost, breadth } of readings) total += breadth * oddsOf(cost - least);

  const detections: Detection[] = [];
  for (const { label: encoding, language, cost, breadth, hasStrays } of readings) {
    const chance = Math.min((breadth * oddsOf(cost - least)) / total, MOST_CONFIDENCE);
    if (chance < LEAST_CONFIDENCE && cost > least) continue;
    const confidence = hasStrays ? chance * TRUST_WITH_STRAYS : chance;
    detections.push(
      language === undefined ? { encoding, confidence } : { encoding, confidence, language },
    );
  }
  return detections.length > 1
    ? detections.sort((one, other) => other.confidence - one.confidence)
    : detections;
}
