import { own } from '../base/data';
import type { Rendered } from '../job/render';
import type { BucketAccess, CatalogSettings } from '../job/settings';
import { bucketsOf } from '../job/settings';
import { nextRuns, zoneInSchedule } from '../spark/cron';
import { parseQuantity } from '../spark/memory';
import { jobOf } from '../spark/model/job';
import type { JobRequests, Totals } from '../spark/model/requests';
import { DEPLOYER_ACCOUNT } from '../features/namespace/plan';
import type { NamespacePlan, Plan } from '../platform/plan';
import type { BucketConfig } from '../features/buckets/props';
import type { Subject } from '../features/namespace/props';
import { OUTSIDE_ACCOUNT } from '../features/stardog/files';

const RUNS_SHOWN = 3;

export interface JobOverview {
  readonly name: string;
  readonly kind: 'job' | 'stream' | 'server';
  readonly templates: readonly string[];
  readonly runOnDeploy: boolean;
  readonly suspended: boolean;
  readonly schedule?: { readonly cron: string; readonly timeZone: string; readonly nextRuns: readonly string[] };
  readonly requests: JobRequests;
}

export interface BucketOverview {
  readonly key: string;
  readonly name: string;
  readonly endpoint?: string;
  /** Where its keys come from, in words. */
  readonly credentials: string;
  readonly eventLog: boolean;
}

export interface CatalogOverview extends Pick<CatalogSettings, 'name' | 'type' | 'warehouse'> {
  /** The Secret with its login. */
  readonly secret?: string;
}

export interface NamespaceOverview {
  readonly name: string;
  readonly podSecurity: string;
  readonly submitters: readonly string[];
  readonly viewers: readonly string[];
  readonly deployer?: string;
  readonly buckets: readonly BucketOverview[];
  readonly catalogs?: readonly CatalogOverview[];
  /** The namespace of the server that shows its jobs. */
  readonly history?: string;
  readonly jobs: readonly JobOverview[];
  /** The most runs at once, and whether the quota gave that number. */
  readonly maxRunning?: { readonly runs: number; readonly fromQuota: boolean };
  /** The ClusterQueue in which its runs wait. */
  readonly kueue?: string;
  /** CPUs, bytes and pods. */
  readonly quota: Partial<Totals>;
  /** `streams` counts Connect servers too. */
  readonly requests: { readonly streams: Totals; readonly withLargestJob: Totals; readonly all: Totals };
}

export interface Overview {
  readonly name: string;
  readonly namespaces: readonly NamespaceOverview[];
}

/** The platform at a glance. It names Secrets, and has no value of one. */
export function overviewOf(plan: Plan, now: Date): Overview {
  return {
    name: plan.config.name,
    namespaces: Object.entries(plan.namespaces).map(([name, namespace]) => ofNamespace(name, namespace, now)),
  };
}

function ofNamespace(
  name: string,
  { config, context: { settings }, buckets, jobs, streams, connect, bound }: NamespacePlan,
  now: Date,
): NamespaceOverview {
  const { submitters = [], viewers = [], deployer, quota = {}, podSecurity, stardog } = config;
  const account = stardog?.serviceAccount ?? { name: OUTSIDE_ACCOUNT, namespace: name };
  const named = (subject: Subject): string =>
    'user' in subject
      ? `user ${subject.user}`
      : 'group' in subject
        ? `group ${subject.group}`
        : `account ${subject.namespace ?? name}/${subject.serviceAccount}`;
  const all = [
    ...Object.entries(jobs).map(([key, job]) =>
      ofJob(key, 'job', job, own(config.jobs, key)?.runOnDeploy === true, now),
    ),
    ...Object.entries(streams).map(([key, stream]) => ofJob(key, 'stream', stream, true, now)),
    ...Object.entries(connect).map(([key, server]) => ofJob(key, 'server', server, true, now)),
  ];
  const totalsOf = (kind: JobOverview['kind']): Totals[] =>
    all.filter((job) => job.kind === kind && !(kind !== 'job' && job.suspended)).map(({ requests }) => requests.total);
  const residents = [...totalsOf('stream'), ...totalsOf('server')];
  const logs = settings.eventLog && 'bucket' in settings.eventLog ? settings.eventLog.bucket.key : undefined;
  return {
    name,
    podSecurity,
    submitters: [
      ...submitters.map(named),
      ...(stardog ? [`${named({ serviceAccount: account.name, namespace: account.namespace })} (Stardog)`] : []),
    ],
    viewers: viewers.map(named),
    deployer: deployer ? named(deployer === true ? { serviceAccount: DEPLOYER_ACCOUNT } : deployer) : undefined,
    buckets: bucketsOf(settings).map((access) => ({
      key: access.key,
      name: access.name,
      endpoint: access.endpoint,
      credentials: credentialsOf(buckets[access.key]!.config, access),
      eventLog: access.key === logs,
    })),
    catalogs: settings.catalogs?.map(ofCatalog),
    history: settings.history?.namespace,
    jobs: all,
    maxRunning: bound && { runs: bound.maxRunning, fromQuota: bound.isDerived },
    kueue: config.queue?.kueue,
    quota: { cpu: parseQuantity(quota.cpu ?? ''), memory: parseQuantity(quota.memory ?? ''), pods: quota.pods },
    requests: {
      streams: combine(residents, sum),
      withLargestJob: combine([...residents, combine(totalsOf('job'), Math.max)], sum),
      all: combine([...residents, ...totalsOf('job')], sum),
    },
  };
}

function ofCatalog({ name, type, warehouse, credentials }: CatalogSettings): CatalogOverview {
  return { name, type, warehouse, secret: credentials?.secret };
}

const sum = (a: number, b: number): number => a + b;

function combine(totals: readonly Totals[], join: (a: number, b: number) => number): Totals {
  return totals.reduce(
    (a, b) => ({ cpu: join(a.cpu, b.cpu), memory: join(a.memory, b.memory), pods: join(a.pods, b.pods) }),
    { cpu: 0, memory: 0, pods: 0 },
  );
}

function ofJob(
  name: string,
  kind: JobOverview['kind'],
  { application, scheduled, layers }: Rendered,
  runOnDeploy: boolean,
  now: Date,
): JobOverview {
  const { schedule: cron, timeZone, suspend } = scheduled?.spec ?? {};
  const suspended = (scheduled ? suspend : application.spec.suspend) === true;
  const times = cron === undefined || suspended ? [] : nextRuns(cron, { timeZone, from: now, count: RUNS_SHOWN });
  return {
    name,
    kind,
    templates: layers.flatMap(({ template }) => template ?? []),
    runOnDeploy,
    suspended,
    schedule:
      cron === undefined
        ? undefined
        : {
            cron,
            timeZone: zoneInSchedule(cron) ?? timeZone ?? 'UTC',
            nextRuns: times.map((time) => time.toISOString()),
          },
    requests: jobOf(application.spec).requests,
  };
}

function credentialsOf({ credentials }: BucketConfig, { auth }: BucketAccess): string {
  if (auth.kind === 'anonymous') return 'anonymous';
  if (auth.kind === 'webIdentity') return `role ${auth.roleArn}`;
  if (auth.kind === 'instanceRole')
    return auth.roleArn ? `role ${auth.roleArn}, by Pod Identity` : 'the role of the node or pod';
  const from = !credentials
    ? 'made in the cluster'
    : 'fromEnv' in credentials
      ? 'from the environment'
      : 'fromPulumi' in credentials
        ? 'from Pulumi'
        : 'externalSecret' in credentials && `from store ${credentials.externalSecret.store}`;
  return `Secret ${auth.secret}${from ? `, ${from}` : ''}`;
}
