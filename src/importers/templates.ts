import { canonicalJson, isRecord, stringsIn } from '../base/data';
import type { Path } from '../base/path';
import { mergeJobs } from '../job/merge';
import { difference, joinsLists, nest, type Settings } from './difference';
import type { JobDraft } from './draft';
import { freeName } from './names';

export interface Template {
  readonly name: string;
  /** Absent for one that every namespace gets. */
  readonly namespace?: string;
  readonly settings: Settings;
  readonly comment?: string;
}

/** A job as it is written: what it says itself, over its templates. */
export interface Layered {
  readonly draft: JobDraft;
  templates: Template[];
  own: Settings;
}

/** What a template cannot hold, or a reader looks for in the job. */
const NEVER_SHARED = ['runOnDeploy', 'schedule', 'sink', 'checkpoint', 'arguments'];
/** The values that a job's first, second and third new template must have. Less is harder to follow than the repetition. */
const MIN_SHARED_VALUES = [3, 6, 12];

/** Splits whole jobs into templates and the rest: first the templates that they had, then new ones for what several still share. */
export function layer(
  drafts: readonly JobDraft[],
  unused: readonly Template[],
): { jobs: Layered[]; templates: Template[] } {
  const templates = [...unused];
  const add = (wanted: Template): Template => {
    const beside = templates.filter(
      ({ namespace }) => namespace === undefined || wanted.namespace === undefined || namespace === wanted.namespace,
    );
    const isIt = (other: Template): boolean =>
      other.namespace === wanted.namespace && canonicalJson(other.settings) === canonicalJson(wanted.settings);
    const name = freeName(wanted.name, (taken) => beside.some((other) => other.name === taken && !isIt(other)), 200);
    return beside.find((other) => other.name === name) ?? templates[templates.push({ ...wanted, name }) - 1]!;
  };

  const jobs = drafts.map((draft) => {
    const job: Layered = { draft, templates: [], own: draft.definition };
    for (const { name, namespace, definition: settings, comment, source } of draft.templates) {
      const own =
        Object.keys(settings).length > 0 &&
        difference(draft.definition, [...job.templates.map((each) => each.settings), settings]);
      if (own) Object.assign(job, { own, templates: [...job.templates, add({ name, namespace, settings, comment })] });
      else if (source !== draft.source)
        draft.notify(
          source,
          'changed',
          `This template's settings are now part of job ${draft.name} and its buckets`,
          'None is needed.',
        );
    }
    return job;
  });

  const gained = new Map(jobs.map((job) => [job, 0]));
  const leastFor = (job: Layered): number => MIN_SHARED_VALUES[gained.get(job)!] ?? Infinity;
  for (;;) {
    // A server reads a template's executors in its own way.
    const open = jobs.filter((job) => leastFor(job) < Infinity && job.draft.kind !== 'server');
    const group = bestGroup(open, leastFor);
    if (!group) break;
    const { members, settings } = group;
    const rests = members.map(({ draft, templates: below }) =>
      difference(draft.definition, [...below.map((each) => each.settings), settings]),
    );
    if (!rests.every((rest) => rest !== undefined)) {
      gained.set(members[rests.indexOf(undefined)]!, Infinity);
      continue;
    }
    const namespaces = new Set(members.map(({ draft }) => draft.namespace));
    const template = add({
      name: nameFor(members, jobs),
      namespace: namespaces.size === 1 ? [...namespaces][0] : undefined,
      settings,
    });
    for (const [index, job] of members.entries()) {
      Object.assign(job, { own: rests[index], templates: [...job.templates, template] });
      gained.set(job, gained.get(job)! + 1);
    }
  }
  return { jobs, templates };
}

/** One value, or one list item, of a job. Two jobs share it if they have the same `identity`. */
interface Atom {
  readonly identity: string;
  readonly fragment: Settings;
}

function* atomsOf(value: unknown, path: Path, namespace: string): Generator<Atom> {
  // A bucket may be withheld from another namespace.
  const atom = (known: unknown, content: unknown): Atom => ({
    identity: canonicalJson([
      path,
      known,
      [...stringsIn(known)].some(([text]) => text.includes('${buckets.')) && namespace,
    ]),
    fragment: nest(path, content),
  });
  if (NEVER_SHARED.includes(String(path[0])) || value === null) return;
  if (isRecord(value) && Object.keys(value).length > 0) {
    for (const [key, item] of Object.entries(value)) yield* atomsOf(item, [...path, key], namespace);
  } else if (Array.isArray(value) && value.length > 0 && joinsLists(path, value[0])) {
    // A template's items come first, so an item can be shared only along with those before it.
    for (const [index, item] of value.entries()) yield atom(value.slice(0, index + 1), [item]);
  } else {
    yield atom(value, value);
  }
}

/** Of the sets of jobs that share some value, the one whose template saves the most. */
function bestGroup(
  jobs: readonly Layered[],
  leastFor: (job: Layered) => number,
): { members: Layered[]; settings: Settings } | undefined {
  const atoms = new Map(jobs.map((job) => [job, [...atomsOf(job.own, [], job.draft.namespace)]]));
  const holders = new Map<string, Set<Layered>>();
  for (const [job, ofJob] of atoms)
    for (const { identity } of ofJob) holders.set(identity, (holders.get(identity) ?? new Set<Layered>()).add(job));

  let best: { members: Layered[]; shared: Atom[]; saving: number } | undefined;
  for (const group of holders.values()) {
    const members = [...group];
    const ofFirst = atoms.get(members[0]!)!;
    if ((members.length - 1) * ofFirst.length <= (best?.saving ?? 0)) continue;
    const shared = ofFirst.filter(({ identity }) => members.every((member) => holders.get(identity)!.has(member)));
    const saving = (members.length - 1) * shared.length;
    if (members.every((member) => shared.length >= leastFor(member)) && saving > (best?.saving ?? 0))
      best = { members, shared, saving };
  }
  return best && { members: best.members, settings: mergeJobs(best.shared.map(({ fragment }) => fragment)) };
}

/** `common` if it serves every job of its namespaces, or else what its jobs' names start with. */
function nameFor(members: readonly Layered[], jobs: readonly Layered[]): string {
  const neighbours = jobs.filter((job) => members.some(({ draft }) => draft.namespace === job.draft.namespace));
  if (neighbours.length === members.length) return 'common';
  const [first = [], ...others] = members.map(({ draft }) => draft.name.split('-'));
  const end = first.findIndex((word, index) => others.some((words) => words[index] !== word));
  const start = first.slice(0, end < 0 ? undefined : end).join('-');
  return start === '' || start === 'spark' ? 'shared' : `${start}-base`;
}
