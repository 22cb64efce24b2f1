import type { Dictionary } from '../base/data';
import { operatorSchema } from '../features/operator/props';
import { DRIVER_ACCOUNT } from '../job/defaults';
import { ROLES } from '../spark/application';
import { DO_NOT_EVICT } from '../spark/autoscalers';
import { DEFAULT_SPARK_VERSION, sparkLine } from '../spark/versions';
import type { JobDraft } from './draft';
import { podSecurityNeeds } from './pod-security';

interface ImportedPlatform {
  /** Of the platform's stock image. */
  readonly version: string | undefined;
  /** Whether the namespace has a bucket, the event log's included. */
  readonly reachesS3: boolean;
  readonly hasServer: boolean;
}

/** Namespaces that are Kubernetes' own, and never ours to label or delete. */
export function isBuiltIn(namespace: string): boolean {
  return namespace === 'default' || namespace.startsWith('kube-');
}

/** The settings that a namespace needs for its jobs to run as they did. */
export function namespaceFor(name: string, jobs: readonly JobDraft[], platform: ImportedPlatform): Dictionary<unknown> {
  notifyOfAccounts(jobs);
  return {
    existing: isBuiltIn(name) || undefined,
    podSecurity: podSecurityOf(jobs),
    jars: jarsOf(jobs, platform),
    metrics: jobs.some(({ metrics }) => metrics) || undefined,
    protectDrivers: jobs.some(decidesEviction) ? false : undefined,
  };
}

/** Our annotations would beat those in a job's conf or pod template, and one of the pair could contradict its own. */
function decidesEviction({ definition }: JobDraft): boolean {
  const text = JSON.stringify(definition);
  return Object.keys(DO_NOT_EVICT).some((annotation) => text.includes(annotation));
}

function podSecurityOf(jobs: readonly JobDraft[]): string | undefined {
  const needs = jobs.flatMap((job) =>
    podSecurityNeeds(job)
      .slice(0, 1)
      .map((need) => ({ job, ...need })),
  );
  const gravest = needs.find(({ level }) => level === 'privileged') ?? needs[0];
  if (!gravest) return undefined;
  const { job, level, path } = gravest;
  const why =
    path.at(-1) === 'image' ? 'is not known to run under Pod Security restricted' : `needs Pod Security ${level}`;
  job.notify(
    path,
    'changed',
    `${why}, so namespace ${job.namespace} gets podSecurity: ${level}`,
    'Tighten it once no job there needs that.',
  );
  if (job.namespace === operatorSchema.parse({}).namespace) {
    job.notify(
      path,
      'needs',
      `relaxes the Pod Security of the operator's own namespace, ${job.namespace}, from restricted to ${level}`,
      'Move the job to another namespace, or the operator with operator.namespace.',
    );
  }
  return level;
}

export function hasOwnImage({ definition }: JobDraft): boolean {
  return (definition.image ?? definition.driver?.image) !== undefined;
}

/** An image of the team's own has its jars, and ours on top could be of another version. Its neighbours then fetch their own. */
function jarsOf(
  jobs: readonly JobDraft[],
  { version, reachesS3, hasServer }: ImportedPlatform,
): Dictionary | undefined {
  const first = jobs.find(hasOwnImage);
  if (!first) return undefined;
  const fix =
    'Give that namespace a spark.image with the jars, which `sparkyard dockerfile` helps to build; or move one of the two.';
  if (hasServer)
    first.notify(
      ['image'],
      'needs',
      "is the job's own, so nothing is staged in its namespace, and the history server there lacks the S3 jars",
      fix,
    );

  for (const job of jobs.filter((each) => !hasOwnImage(each))) {
    const { sparkVersion = version ?? DEFAULT_SPARK_VERSION, deps } = job.definition;
    const hadoop = sparkLine(sparkVersion)?.hadoop;
    const usesS3 = reachesS3 || JSON.stringify(job.definition).includes('s3a');
    if (!hadoop || !usesS3 || deps?.packages?.some((coordinates) => coordinates.includes(':hadoop-aws:'))) continue;
    job.append(['deps', 'packages'], `org.apache.hadoop:hadoop-aws:${hadoop}`);
    const problem = `This job gets the S3 jars as a package, which is slow: nothing is staged beside job ${first.name}, which has its own image`;
    job.notify(job.source, 'changed', problem, fix);
  }
  return { delivery: 'image' };
}

function notifyOfAccounts(jobs: readonly JobDraft[]): void {
  const seen = new Set<string | undefined>([undefined, DRIVER_ACCOUNT]);
  for (const [job, role] of jobs.flatMap((each) => ROLES.map((name) => [each, name] as const))) {
    const account = job.definition[role]?.serviceAccount;
    if (seen.has(account)) continue;
    seen.add(account);
    const fix = "Keep that account and its rights in the cluster, or remove serviceAccount to use the platform's.";
    job.notify(
      [role, 'serviceAccount'],
      'needs',
      `is kept, but the platform does not create the account ${job.namespace}/${account}`,
      fix,
    );
  }
}
