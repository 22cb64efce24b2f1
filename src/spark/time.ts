import { own, type Dictionary } from '../base/data';

const SECONDS_IN: Dictionary<number> = { us: 1e-6, ms: 1e-3, s: 1, m: 60, min: 60, h: 3600, d: 86_400 };

/** The seconds in a time as Spark writes it (`90s`, `7d`), or NaN. A bare number counts in `bareUnit`. */
export function secondsIn(time: string, bareUnit = 's'): number {
  const [, amount, unit = bareUnit] = /^(\d+)([a-z]+)?$/.exec(time.trim().toLowerCase()) ?? [];
  return Number(amount) * (own(SECONDS_IN, unit) ?? NaN);
}
