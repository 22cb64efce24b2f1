import { canonicalJson, stringsIn, type Dictionary } from '../base/data';
import type { ConnectionInput } from '../features/buckets/props';
import { ROLES } from '../spark/application';
import { ANY_BUCKET, JobDraft } from './draft';
import { freeName, toName } from './names';
import { BUCKET_ADDRESS, bucketsNamedBy, connectionOf, connectionSettings, variableIn } from './s3-settings';
import { changeTexts } from './tidy';

/** A bucket that its source declares, and does not merely use. */
export interface DeclaredBucket {
  readonly name: string;
  readonly namespace: string;
  readonly connection: ConnectionInput;
  readonly connectionName?: string;
}

const same = (a: unknown, b: unknown): boolean => canonicalJson(a) === canonicalJson(b);

/** The `connections` and `buckets` of the platform file. Whatever is added twice is there once. */
export class Catalogue {
  private readonly connections = new Map<string, ConnectionInput>();
  private readonly buckets = new Map<string, { name: string; connection: string }>();

  addConnection(connection: ConnectionInput, name?: string): string {
    const { endpoint, credentials } = connection;
    const host =
      endpoint === undefined || endpoint.includes('.amazonaws.') ? 'aws' : /\/\/([a-z][\w-]*)/.exec(endpoint)?.[1];
    const known = [...this.connections].find(([, other]) => same(other, connection))?.[0];
    const wanted = toName(
      name ?? `${host ?? 's3'}${credentials && 'anonymous' in credentials ? '-public' : ''}`,
      40,
      's3',
    );
    const key = known ?? freeName(wanted, (taken) => this.connections.has(taken));
    this.connections.set(key, connection);
    return key;
  }

  addBucket({ name, connection, connectionName }: Omit<DeclaredBucket, 'namespace'>): string {
    const bucket = { name, connection: this.addConnection(connection, connectionName) };
    const known = [...this.buckets].find(([, other]) => same(other, bucket))?.[0];
    const key = known ?? freeName(toName(name, 40, 'bucket'), (taken) => this.buckets.has(taken), 40);
    this.buckets.set(key, bucket);
    return key;
  }

  sections(): Dictionary<unknown> {
    return {
      connections: Object.fromEntries(this.connections),
      buckets: Object.fromEntries(
        Array.from(this.buckets, ([key, { name, connection }]) => [key, { ...(name !== key && { name }), connection }]),
      ),
    };
  }
}

/**
 * Turns the jobs' S3 settings into buckets, and gives the keys of those that each namespace needs.
 * A bucket's settings reach every job of a namespace, so it is declared only where those that name it agree on them.
 */
export function declareBuckets(
  jobs: readonly JobDraft[],
  logBuckets: readonly DeclaredBucket[],
  catalogue: Catalogue,
): Map<string, Set<string>> {
  const uses = jobs.flatMap((job) =>
    Array.from(bucketsNamedBy(job), ([name, path]) => ({ job, name, path, connection: connectionOf(job, name) })),
  );
  const lastIn = new Map(uses.map(({ job, name, connection }) => [`${job.namespace}/${name}`, connection]));
  const disputed = new Set(
    uses
      .filter(({ job, name, connection }) => !connection || !same(connection, lastIn.get(`${job.namespace}/${name}`)))
      .map(({ name }) => name),
  );
  const granted = new Map<string, Set<string>>();

  for (const { job, name, path, connection } of uses) {
    const logs =
      logBuckets.find((bucket) => bucket.name === name && bucket.namespace === job.namespace) ??
      logBuckets.find((bucket) => bucket.name === name);
    if (!logs && disputed.has(name)) {
      const why = connection
        ? 'other jobs reach it another way'
        : 'the files do not show an endpoint and credentials that a bucket can have';
      const fix = 'The job reaches it as before. Declare it under `buckets` if the platform should set that up.';
      job.notify(path, 'needs', `names bucket ${name}, which is not declared, since ${why}`, fix);
      continue;
    }

    const connectionName = (job.stores.get(name) ?? job.stores.get(ANY_BUCKET))?.name;
    const key = catalogue.addBucket(logs ?? { name, connection: connection!, connectionName });
    granted.set(job.namespace, (granted.get(job.namespace) ?? new Set<string>()).add(key));
    if (logs && !same(logs.connection, connection)) {
      job.notify(
        path,
        'changed',
        `names bucket ${name}, which now has the history server's connection, under any settings of the job's own for it`,
        "Check that the server's credentials allow what the job does there.",
      );
    } else {
      for (const draft of [job, ...job.templates]) dropSettings(draft, name, key);
    }
    for (const draft of [job, ...job.templates]) {
      changeTexts(draft, (text) =>
        text.replace(BUCKET_ADDRESS, (address, named: string, at: number) =>
          named === name && text[at - 1] !== '$' ? `\${buckets.${key}}` : address,
        ),
      );
    }
  }
  for (const job of jobs)
    keepForOtherBuckets(
      job,
      catalogue,
      uses.some((use) => use.job === job),
    );
  return granted;
}

function dropSettings(draft: JobDraft, bucket: string, key: string): void {
  for (const path of connectionSettings(draft, bucket)) {
    const variable = variableIn(draft.get(path));
    // Stackable's objects say nothing of S3A's settings, so only those that the user wrote are worth a word.
    if (draft.originOf(path).key === path.at(-1))
      draft.notify(path, 'changed', `is now part of buckets.${key}`, 'None is needed.');
    draft.remove(path);
    if (
      !variable?.startsWith('FS_S3A_') ||
      [...stringsIn(draft.definition)].some(([text]) => variableIn(text) === variable)
    )
      continue;
    for (const role of ROLES)
      draft.remove([role, 'env', draft.definition[role]?.env?.findIndex(({ name }) => name === variable) ?? -1]);
  }
}

/** A program may open buckets that no manifest names. The settings for any bucket stay in force for those, in a template. */
function keepForOtherBuckets(job: JobDraft, catalogue: Catalogue, namesBuckets: boolean): void {
  const settings = connectionSettings(job, ANY_BUCKET);
  const connection = connectionOf(job, ANY_BUCKET);
  const hint = job.stores.get(ANY_BUCKET);
  if (settings.length === 0) return;
  if (hint?.ca && !(connection && namesBuckets)) {
    const problem = 'has a private CA, which is trusted only in a namespace that lists a bucket with that `ca`';
    job.notify(settings[0]!, 'needs', problem, "Declare the job's buckets, and list them in its namespace.");
  }
  if (!connection) return;

  const name = catalogue.addConnection(connection, hint?.name);
  const template = new JobDraft('template', `${name}-other-buckets`, job.namespace, job.source);
  template.comment = `Reaches the buckets that only a program's code names. Declare those with connection ${name}, and this can go.`;
  for (const path of settings) {
    template.set(path, job.get(path));
    for (const role of ROLES) {
      const variable = job.definition[role]?.env?.find((each) => each.name === variableIn(job.get(path)));
      if (variable) template.setEnv(role, structuredClone(variable));
    }
  }
  job.templates.unshift(template);
}
