import { inKeyOrder, type Dictionary } from '../../base/data';
import type { Problem } from '../../base/findings';
import { countsAsDriver } from '../../job/bound';
import { renderJob, type Rendered } from '../../job/render';
import type { QueueSettings } from '../../job/settings';
import { namespaceOf, type Description } from '../../planner/description';
import type { Feature, NamespaceAdditions, Plans } from '../../planner/feature';
import type { SparkApplication } from '../../spark/application';
import { parseQuantity } from '../../spark/memory';
import { jobOf, type Job } from '../../spark/model/job';
import type { Totals } from '../../spark/model/requests';
import { planConnect } from '../connect/plan';
import { LOGIN_REQUESTS } from '../history/login';
import { planHistory } from '../history/plan';
import { historyGroups, historyResources } from '../history/server';
import { planJobs } from '../jobs/plan';
import { keepersIn } from '../logs/plan';
import type { NamespaceFields } from '../namespace/props';
import { planStardog } from '../stardog/plan';
import { FORMAT, limitsOf, placeOf, roomBeside, safeBound, shortageAt, type Room } from './bound';
import { queueNamespaceKeys, type QueueFields } from './props';

export type QueueDescription = Description<QueueFields & Pick<NamespaceFields, 'quota'>>;

export interface Bound {
  readonly maxRunning: number;
  /** Whether it was worked out from the quota. */
  readonly isDerived: boolean;
  readonly room: Room;
}

export const queueFeature = {
  namespaceKeys: queueNamespaceKeys,
  plan: planBounds,
  forNamespace,
} satisfies Feature<QueueDescription>;

function forNamespace(name: string, description: QueueDescription): NamespaceAdditions {
  const bounded = isBounded(name, description);
  const kueue = description.namespaces[name]!.queue?.kueue;
  // The number stays out of it, so that a new bound changes no job's spec.
  return bounded || kueue ? { settings: { queue: { bounded, kueue } satisfies QueueSettings } } : {};
}

export function isBounded(name: string, description: QueueDescription): boolean {
  const { maxRunning } = namespaceOf(description, name);
  return typeof maxRunning === 'number' || (maxRunning === true && hasQuota(name, description));
}

/** A quota on storage alone cannot deadlock. */
export function hasQuota(name: string, { namespaces }: QueueDescription): boolean {
  const { cpu, memory, pods } = namespaces[name]!.quota ?? {};
  return (cpu ?? memory ?? pods) !== undefined;
}

/** By the name of each namespace that has one. */
export function planBounds(
  description: QueueDescription,
  planner: Plans,
  problems: Problem[],
): ReadonlyMap<string, Bound> {
  const bounds = new Map<string, Bound>();
  for (const [name, { maxRunning, quota = {} }] of Object.entries(description.namespaces)) {
    if (!isBounded(name, description)) {
      const fix = 'Give it a number, or give the namespace a `quota` of CPU, memory or pods.';
      const path = ['namespaces', name, 'maxRunning'];
      if (maxRunning === true) problems.push({ path, problem: 'is true, but there is no quota to go by', fix });
      continue;
    }
    const streams = modelsOf(planner.of(planJobs)[name]!.streams);
    const limits = { cpu: parseQuantity(quota.cpu ?? ''), memory: parseQuantity(quota.memory ?? ''), pods: quota.pods };
    const room = roomBeside(limits, [...streams.map(placeOf), ...serversIn(name, planner)]);
    const jobs = batchJobsIn(name, planner);
    const sized = jobs.length > 0 ? jobs : [defaultJobIn(name, planner)];
    const isDerived = typeof maxRunning !== 'number';
    const bound = { maxRunning: isDerived ? safeBound(room, sized) : maxRunning, isDerived, room };
    bounds.set(name, bound);
    const residents = [...streams, ...connectServersIn(name, planner)];
    problems.push(...checkDeadlock(name, bound, jobs), ...checkScopes(name, jobs, residents));
  }
  return bounds;
}

function batchJobsIn(name: string, planner: Plans): Job[] {
  const stardog = planner.of(planStardog).get(name)?.rendered;
  return [...modelsOf(planner.of(planJobs)[name]!.jobs), ...(stardog ? [modelOf(stardog.application)] : [])];
}

/** Stands for what is submitted to a namespace that declares no job. */
function defaultJobIn(name: string, planner: Plans): Job {
  const { context } = planner.namespace(name);
  return modelOf(renderJob('any', { mainApplicationFile: 'local:///any.py' }, context).application);
}

/** By name, so that a finding blames the same one however they were added. */
function modelsOf(jobs: Dictionary<Rendered>): Job[] {
  return inKeyOrder(jobs).map(([, { application }]) => modelOf(application));
}

function modelOf({ kind, metadata, spec }: SparkApplication): Job {
  return jobOf({ kind, metadata, spec });
}

/** What each server in a namespace requests. Every kind of server that can run there belongs in this list. */
function serversIn(name: string, planner: Plans): Totals[] {
  return [
    ...historyServersIn(name, planner),
    ...keepersIn(name, planner),
    ...connectServersIn(name, planner).map(placeOf),
  ];
}

function connectServersIn(name: string, planner: Plans): Job[] {
  return modelsOf(planner.of(planConnect)[name]!);
}

function historyServersIn(name: string, planner: Plans): Totals[] {
  const server = planner.of(planHistory).get(name);
  return (server ? historyGroups(server.config) : []).map((group) => {
    const { requests, limits } = historyResources(group);
    const own = (resource: string): number => parseQuantity(requests?.[resource] ?? limits?.[resource] ?? 0) ?? 0;
    const total = (resource: 'cpu' | 'memory'): number =>
      group.replicas * (own(resource) + (server?.config.login ? parseQuantity(LOGIN_REQUESTS[resource])! : 0));
    return { cpu: total('cpu'), memory: total('memory'), pods: group.replicas };
  });
}

function* checkDeadlock(
  name: string,
  { maxRunning, isDerived, room }: Bound,
  jobs: readonly Job[],
): Generator<Problem> {
  const shortage = jobs.length > 0 && limitsOf(room).length > 0 ? shortageAt(maxRunning, room, jobs) : undefined;
  if (!shortage) return;
  const { job, resource, needed, limit } = shortage;
  const format = FORMAT[resource];
  const figures = `${format(needed)} of ${resource}, and the quota leaves ${format(limit)} beside streams and servers`;
  const safe = safeBound(room, jobs);
  const isCurable = !shortageAt(safe, room, jobs);
  yield {
    rule: 'quota-deadlock',
    severity: 'warning',
    path: ['namespaces', name, isDerived || !isCurable ? 'quota' : 'maxRunning'],
    problem: isCurable
      ? `is ${maxRunning}, which can deadlock: that many drivers and one executor of ${job.metadata.name} need ${figures}`
      : `can deadlock: ${maxRunning === 1 ? 'the driver' : `${maxRunning} drivers`} and one executor of ${job.metadata.name} need ${figures}`,
    fix: isCurable ? `Lower it to ${safe}, or raise the quota.` : 'Raise the quota, or make the pods smaller.',
  };
}

/** Pods whose own settings would put them in a quota that is not meant for them. */
function* checkScopes(name: string, jobs: readonly Job[], residents: readonly Job[]): Generator<Problem> {
  for (const job of [...jobs, ...residents]) {
    const isResident = residents.includes(job);
    for (const { role, spec, template } of isResident ? job.pods : [job.executor]) {
      if (!countsAsDriver(spec.affinity ?? template?.value.affinity)) continue;
      yield {
        rule: 'counted-as-driver',
        path: ['namespaces', name, 'maxRunning'],
        problem: `would count the ${role} of ${job.metadata.name} as a run, since its pod affinity names namespaces`,
        fix: 'Remove `namespaces` and `namespaceSelector` from that affinity, or set `maxRunning: false`.',
      };
    }
  }
}
