import { loadAddon } from './addon';
import type { Backend, SimdTier } from './contract';
import { createJsBackend } from './js/backend';
import { createNativeBackend } from './native';

const TIER_RANKS: Readonly<Record<SimdTier, number>> = { scalar: 0, neon: 1, avx2: 1, avx512: 2 };

function readSetting<Value extends string>(
  name: string,
  values: readonly Value[],
): Value | undefined {
  let value: string | undefined;
  try {
    value = process.env[name]?.toLowerCase();
  } catch {
    // Deno refuses without --allow-env.
    return undefined;
  }
  if (!value) return undefined;
  const known = values.find((candidate) => candidate === value);
  if (known === undefined)
    throw new Error(`${name} must be one of ${values.join(', ')}, not '${value}'`);
  return known;
}

function chooseBackend(): Backend {
  const forced = readSetting('ICONV_NATIVE_BACKEND', ['native', 'js']);
  const cap = readSetting('ICONV_NATIVE_SIMD', Object.keys(TIER_RANKS) as SimdTier[]) ?? 'avx512';
  if (forced === 'js') return createJsBackend('ICONV_NATIVE_BACKEND is js');
  try {
    const addon = loadAddon();
    const tier = addon.tiers.find((candidate) => TIER_RANKS[candidate] <= TIER_RANKS[cap]);
    return createNativeBackend(addon, tier ?? 'scalar');
  } catch (cause) {
    const reason = String((cause as Partial<Error>).message ?? cause)
      .trim()
      .replace(/\s+/g, ' ');
    if (forced !== 'native') return createJsBackend(reason);
    throw new Error(`ICONV_NATIVE_BACKEND is native, but the addon did not load: ${reason}`, {
      cause,
    });
  }
}

export const activeBackend: Backend = chooseBackend();
