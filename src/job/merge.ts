import { canonicalJson, isRecord, own, type Dictionary } from '../base/data';
import type { Path } from '../base/path';
import { artifactOf } from '../spark/maven';
import type { TemplateDefinition } from './definition';
import { requirementIdentity } from './requirements';
import { kindIn } from './schema';

interface ListRule {
  /** Items with the same identity are one item. */
  readonly identity: (item: unknown) => unknown;
  /** Whether such items blend. Otherwise the upper one replaces the lower whole, as a volume has only one source. */
  readonly blend?: boolean;
}

const byField = (field: string) => (item: unknown) => (isRecord(item) ? item[field] : undefined);
const byName: ListRule = { identity: byField('name') };
const containers: ListRule = { ...byName, blend: true };
const byArtifact: ListRule = { identity: (item) => (typeof item === 'string' ? artifactOf(item) : undefined) };
const appended: ListRule = { identity: (item) => canonicalJson(item) };

const KEYED_LISTS: Dictionary<ListRule> = {
  env: byName,
  volumes: byName,
  containers,
  initContainers: containers,
  sidecars: containers,
  volumeMounts: { identity: byField('mountPath') },
  maven: byArtifact,
  pip: { identity: (item) => (typeof item === 'string' ? requirementIdentity(item) : undefined) },
};

interface Policy {
  /** `undefined`: the upper list replaces the lower. */
  listRule(path: Path): ListRule | undefined;
  /** Whether a `null` stays, to remove the value from layers further down too. */
  keepsNull(path: Path): boolean;
  replaces?(path: Path, lower: Dictionary<unknown>, upper: Dictionary<unknown>): boolean;
}

const keyedList = (path: Path): ListRule | undefined => own(KEYED_LISTS, String(path.at(-1)));

const BETWEEN_JOB_LAYERS: Policy = {
  listRule(path) {
    if (path.at(-2) === 'deps') return path.at(-1) === 'packages' ? byArtifact : appended;
    return path.at(-1) === 'tolerations' ? appended : keyedList(path);
  },
  keepsNull: () => true,
};

/** Keys that each pick one form of a setting, so that a different one starts it afresh. */
const FORMS: Dictionary<readonly string[]> = {
  credentials: ['secret', 'fromEnv', 'fromPulumi', 'externalSecret', 'role', 'anonymous'],
  iceberg: ['rest', 'jdbc', 'hive', 'glue'],
  ca: ['secret', 'file'],
  eventLog: ['bucket', 'volume'],
  connector: ['volume', 'download', 'image', 's3'],
  deployer: ['serviceAccount', 'user', 'group'],
};

/** Whether a path of the platform leads to a field of a template, job or stream, which has further layers beneath it. */
export function isInsideDefinition(path: Path): boolean {
  const [section, ...inside] = path[0] === 'namespaces' ? path.slice(2) : path;
  return inside.length > 1 && kindIn(section) !== undefined;
}

const ENVIRONMENT_OVER_PLATFORM: Policy = {
  listRule: keyedList,
  keepsNull: isInsideDefinition,
  replaces: (path, lower, upper) =>
    own(FORMS, String(path.at(-1)))?.some((form) => own(upper, form) != null && own(lower, form) === undefined) ??
    false,
};

/** Merges templates and a job, lowest first. No layer is altered. */
export function mergeJobs<T extends TemplateDefinition>(layers: readonly T[]): T {
  return withoutNulls(stackJobs(layers));
}

/** The same, but each `null` stays, for a merge over further layers. */
export function stackJobs<T extends TemplateDefinition>(layers: readonly T[]): T {
  return layers.reduce<unknown>((lower, upper) => merge(lower, upper, [], BETWEEN_JOB_LAYERS), {}) as T;
}

/** Merges an environment over the rest of a platform file. Neither is altered. */
export function mergeEnvironment(base: unknown, overlay: unknown): unknown {
  return merge(base, overlay ?? undefined, [], ENVIRONMENT_OVER_PLATFORM);
}

export function withoutNulls<T>(value: T): T {
  if (Array.isArray(value)) return value.map(withoutNulls) as T;
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).filter(([, item]) => item != null);
  return Object.fromEntries(entries.map(([key, item]) => [key, withoutNulls(item)])) as T;
}

function merge(lower: unknown, upper: unknown, path: Path, policy: Policy): unknown {
  if (upper === undefined) return lower;
  if (Array.isArray(upper)) {
    const rule = policy.listRule(path);
    return rule && Array.isArray(lower) ? mergeLists(lower, upper, rule, path, policy) : upper;
  }
  if (!isRecord(upper)) return upper;

  // A Map, because `__proto__` is only a key.
  const merged = new Map(isRecord(lower) && !policy.replaces?.(path, lower, upper) ? Object.entries(lower) : []);
  for (const [key, value] of Object.entries(upper)) {
    if (value === null && !policy.keepsNull([...path, key])) merged.delete(key);
    else if (value !== undefined) merged.set(key, merge(merged.get(key), value, [...path, key], policy));
  }
  return Object.fromEntries(merged);
}

function mergeLists(
  lower: readonly unknown[],
  upper: readonly unknown[],
  rule: ListRule,
  path: Path,
  policy: Policy,
): unknown[] {
  const merged = [...lower];
  const identities = lower.map(rule.identity);
  for (const item of upper) {
    const identity = rule.identity(item);
    const index = identity === undefined ? -1 : identities.lastIndexOf(identity);
    if (index < 0) merged.push(item);
    else merged[index] = rule.blend ? merge(merged[index], item, [...path, index], policy) : item;
  }
  return merged;
}
