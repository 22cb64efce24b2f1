import { isRecord, stringsIn, valueAt } from '../base/data';
import type { Problem } from '../base/findings';
import { startsWith, type Path } from '../base/path';
import { nearest } from '../base/suggest';
import { platformSchema, type PlatformConfig } from '../platform/props';
import { validate } from '../schema/validate';

/** The sections whose entries others refer to by name. */
const NAMED = ['buckets', 'connections', 'templates', 'vars'];

/** The valid rest of a platform that has mistakes, so that its cross-checks can be reported in the same round. */
export interface Recovery {
  readonly config: PlatformConfig;
  /** Whether a problem of `config` may be due only to what was set aside. */
  readonly followsOn: (problem: Problem) => boolean;
}

export function recover(platform: unknown, problems: readonly Problem[]): Recovery | undefined {
  const rest = structuredClone(platform) as Record<string, unknown>;
  const aside: Path[] = [];
  for (let left = problems; ;) {
    // All are chosen before any is removed, or a second problem in a removed part would take its parent too.
    for (const path of left.map(({ path }) => removable(rest, path))) {
      if (path.length === 0 || path[0] === 'name') {
        if (rest.name === 'platform') return undefined;
        rest.name = 'platform';
      } else {
        const parent = valueAt(rest, path.slice(0, -1));
        if (isRecord(parent)) delete parent[path.at(-1)!];
        aside.push(path);
      }
    }
    const { value: config, problems: more } = validate(platformSchema, rest);
    if (config) return { config, followsOn: (problem) => followsOn(problem, platform, aside) };
    left = more;
  }
}

/** The part of `path` that exists. A list goes whole, so that no index shifts. */
function removable(root: unknown, path: Path): Path {
  const end = path.findIndex(
    (step, i) => typeof step === 'number' || valueAt(root, path.slice(0, i + 1)) === undefined,
  );
  return end < 0 ? path : path.slice(0, end);
}

function followsOn({ path, rule = '' }: Problem, platform: unknown, aside: readonly Path[]): boolean {
  if (aside.some((gone) => startsWith(path, gone))) return true;
  const entry = entryOf(path);
  const uses = usesOf(platform, entry);
  const written = valueAt(platform, path);
  const isWritten = written !== undefined && typeof written !== 'object';
  const isReference =
    /^(unknown-(reference|template)|bucket-not-granted)$/.test(rule) || String(written).includes('${');

  return aside.some((gone) => {
    const [section, name, ...inside] = withinNamespace(gone);
    const meant = nearest(String(section), NAMED);
    const isUsed = uses.some((use) => use.section === meant && (typeof name !== 'string' || use.name === name));
    if (isUsed && inside.length === 0 && isReference) return true;
    // What is wrong with a value that the user wrote stays wrong. What is missing may be what was set aside.
    return !isWritten && (isUsed || startsWith(gone, entry));
  });
}

function withinNamespace(path: Path): Path {
  return path[0] === 'namespaces' && path.length > 2 ? path.slice(2) : path;
}

/** The job, template, bucket or setting that `path` lies in. */
function entryOf(path: Path): Path {
  const inside = withinNamespace(path);
  const length = [...NAMED, 'jobs', 'streams', 'connect', 'namespaces'].includes(String(inside[0])) ? 2 : 1;
  return path.slice(0, path.length - inside.length + length);
}

interface Use {
  readonly section: string;
  readonly name: string;
}

/** The named entries that `entry` refers to, also through its templates and buckets. */
function usesOf(platform: unknown, entry: Path): Use[] {
  const uses = new Map<string, Use>();
  const scopes = entry[0] === 'namespaces' ? [[], entry.slice(0, 2)] : [[]];
  const visit = (at: Path): void => {
    for (const [text, path] of stringsIn(valueAt(platform, at), at)) {
      for (const use of referencesIn(text, path)) {
        if (uses.has(`${use.section}.${use.name}`)) continue;
        uses.set(`${use.section}.${use.name}`, use);
        for (const scope of scopes) visit([...scope, use.section, use.name]);
      }
    }
  };
  visit(entry);
  return [...uses.values()];
}

function* referencesIn(text: string, path: Path): Generator<Use> {
  for (const [, section, name] of text.matchAll(/\$\{(vars|buckets)\.([\w-]+)\}/g))
    yield { section: section!, name: name! };
  for (const [, name] of text.matchAll(/s3a:\/\/([\w.-]+)/g)) yield { section: 'buckets', name: name! };
  const section = typeof path.at(-1) === 'number' ? String(path.at(-2)) : `${path.at(-1)}s`;
  if (NAMED.includes(section)) yield { section, name: text };
}
