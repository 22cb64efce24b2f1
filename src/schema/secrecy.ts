import { isRecord } from '../base/data';
import type { Path } from '../base/path';
import { isSecretName, looksRandom, mayHoldSecret } from '../base/secrets';

const USER_IN_URL = /^[\w:+.-]+\/\/[^\s/]*@/;

function isSecretPlace(path: Path): boolean {
  return path.includes('credentials') || isSecretName(String(path.at(-1)));
}

/** A value for a message: itself where that is safe, and else only its kind. */
export function describeValue(value: unknown, path: Path): string {
  if (value === null) return 'empty';
  if (Array.isArray(value)) return 'a list';
  if (isRecord(value)) return 'a map';
  if (typeof value === 'boolean') return String(value);
  if (typeof value === 'number') return isSecretPlace(path) ? 'a number' : String(value);
  if (typeof value !== 'string') return `a ${typeof value}`;
  const isHidden =
    isSecretPlace(path) || value.length > 100 || /[?\n]/.test(value) || mayHoldSecret(value) || looksRandom(value);
  return isHidden ? 'text (not shown, as it may be secret)' : JSON.stringify(value);
}

/** How to do it instead, where a secret was evidently written into the file. `meantKey`: a known key that is spelt alike. */
export function secretFix(value: unknown, path: Path, meantKey?: string): string | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  const text = String(value);
  if (USER_IN_URL.test(text)) {
    return 'Take the user and password out of the address: it is written to manifests in clear. Those of a bucket or a catalog go under `credentials`.';
  }
  if (text.includes('-----BEGIN')) return 'Save it as a file or a Secret, and give the name of that here.';
  if (path.at(-2) === 'fromEnv' && !meantKey)
    return 'Give the name of the variable, such as LAKE_ACCESS_KEY, and not its value.';
  const isAboutS3 = path.includes('credentials') || path[0] === 'buckets' || path[0] === 'connections';
  const isAboutCatalog = path[0] === 'catalogs';
  const key = String(path.at(-1));
  // `secret` and `externalSecret` take the name of one.
  const isPasted = key === 'credentials' || (isSecretName(key) && !/^(externalS|s)ecret$/.test(key) && !meantKey);
  if (!(isAboutS3 || isAboutCatalog) || !isPasted || ['keys', 'properties', 'fromPulumi'].includes(String(path.at(-2))))
    return undefined;
  if (isAboutCatalog)
    return 'A login never goes in this file. Write `credentials: { secret: NAME }` for a Secret that holds it.';
  return (
    'Keys never go in this file. Write `credentials: { secret: NAME }` for a Secret that holds them, ' +
    'or `credentials: { fromEnv: { accessKey: VARIABLE, secretKey: VARIABLE } }`.'
  );
}
