import { mapValues, own, type Dictionary } from '../../base/data';
import { under, type Problem } from '../../base/findings';
import type { RequiredSecret } from '../../base/manifest';
import { checkJob, surroundingsOf } from '../../checks/job';
import { secretsWrittenIn } from '../../checks/plain-text';
import { writerOf } from '../../job/provenance';
import { SECTIONS, type DefinitionKind } from '../../job/schema';
import { checkVars } from '../../job/substitute';
import { inheritedBy } from '../../planner/description';
import type { AppView, Feature, NamespaceAdditions, Plans } from '../../planner/feature';
import { checkRenderedSize } from '../../planner/object-size';
import { planOperator } from '../operator/plan';
import { jobKeys, jobNamespaceKeys } from './props';
import { planJob, type JobAddress, type JobsDescription, type PlannedJob } from './render';
import { secretsNamedBy } from './secrets';
import { StreamFolders } from './stream-folders';

export interface NamespaceJobs {
  readonly jobs: Dictionary<PlannedJob>;
  readonly streams: Dictionary<PlannedJob>;
}

export const jobsFeature = {
  keys: jobKeys,
  namespaceKeys: jobNamespaceKeys,
  plan: planJobs,
  forNamespace,
  check,
  secrets,
} satisfies Feature<JobsDescription>;

function forNamespace(name: string, description: JobsDescription): NamespaceAdditions {
  return { templates: { ...inheritedBy(description, name).templates, ...description.namespaces[name]!.templates } };
}

/** Renders every job and stream. They come by namespace. */
export function planJobs(description: JobsDescription, planner: Plans, problems: Problem[]): Dictionary<NamespaceJobs> {
  const plan = mapValues(description.namespaces, ({ jobs = {}, streams = {} }, namespace) => ({
    jobs: mapValues(jobs, (_, name) => planJob({ namespace, kind: 'job', name }, description, planner)),
    streams: mapValues(streams, (_, name) => planJob({ namespace, kind: 'stream', name }, description, planner)),
  }));

  for (const [address, job] of eachJob(plan)) {
    const tooLarge = checkRenderedSize(job, pathOf(address), isDeployed(address, description));
    problems.push(...traced(job.problems, job, address, description), ...tooLarge);
  }

  const folders = new StreamFolders();
  for (const [address, job] of streamsByName(plan)) {
    const path = pathOf(address);
    problems.push(...under(path, folders.claim(job)));
    if (own(plan[address.namespace]!.jobs, address.name))
      problems.push({ path, problem: 'has the name of a job in this namespace', fix: 'Rename one of the two.' });
  }
  problems.push(...checkPlainText(description, plan));
  return plan;
}

function check(description: JobsDescription, planner: Plans, app: AppView): Problem[] {
  const applications = eachJob(planner.of(planJobs)).map(([, job]) => job.application);
  return Object.entries(planner.of(planJobs)).flatMap(([namespace, jobs]) => {
    const planned = planner.namespace(namespace);
    const surroundings = surroundingsOf(
      planned.context.settings,
      [...app.objects, ...applications],
      planner.of(planOperator).batchSchedulers,
    );
    const rules = [...planned.rules, ...app.rulesIn(namespace)];
    return eachJob({ [namespace]: jobs }).flatMap(([address, job]) => {
      const altered = app.altered(namespace, address.name);
      // A job can also be submitted, and such a run gets nothing from the chart.
      const objects = altered && address.kind === 'job' ? [...altered, job.application] : altered;
      return traced(checkJob(job, { surroundings, rules, objects }), job, address, description);
    });
  });
}

function secrets(_: JobsDescription, planner: Plans): RequiredSecret[] {
  return eachJob(planner.of(planJobs)).flatMap(([{ namespace, kind, name }, { application }]) =>
    secretsNamedBy(application, `${kind} ${name}`, planner.namespace(namespace).context.settings),
  );
}

function eachJob(plan: Dictionary<NamespaceJobs>): [JobAddress, PlannedJob][] {
  return Object.entries(plan).flatMap(([namespace, all]) =>
    (['job', 'stream'] as const).flatMap((kind) =>
      Object.entries(all[`${kind}s`]).map(([name, job]): [JobAddress, PlannedJob] => [{ namespace, kind, name }, job]),
    ),
  );
}

/** So that of two that clash, the same one is blamed however they were added. */
function streamsByName(plan: Dictionary<NamespaceJobs>): [JobAddress, PlannedJob][] {
  const streams = eachJob(plan).filter(([{ kind }]) => kind === 'stream');
  return streams.sort(([a], [b]) => (pathOf(a).join(' ') < pathOf(b).join(' ') ? -1 : 1));
}

/** Whether it becomes an application of its own, and is not only stored for submitters. */
function isDeployed({ namespace, kind, name }: JobAddress, { namespaces }: JobsDescription): boolean {
  const job = own(namespaces[namespace]!.jobs, name);
  return kind === 'stream' || Boolean(job?.schedule ?? job?.runOnDeploy);
}

export function pathOf({ namespace, kind, name }: JobAddress<DefinitionKind>): string[] {
  return ['namespaces', namespace, SECTIONS[kind], name];
}

/** Points each of a job's problems at the place that wrote the value, which may be a template. */
export function traced(
  problems: readonly Problem[],
  job: PlannedJob,
  address: JobAddress<DefinitionKind>,
  description: JobsDescription,
): Problem[] {
  const namespace = description.namespaces[address.namespace]!;
  return problems.flatMap((problem) => {
    const writer = writerOf(problem.path, job);
    // The namespace's own version has been reported once, for all of its jobs.
    if (!writer && problem.rule === 'unknown-spark-version' && namespace.buckets?.length) return [];
    const template = problem.path.length > 0 ? writer?.layer.template : undefined;
    if (template === undefined) return { ...problem, path: [...pathOf(address), ...(writer?.path ?? problem.path)] };
    const owner = own(namespace.templates, template) ? ['namespaces', address.namespace] : [];
    return { ...problem, path: [...owner, 'templates', template, ...writer!.path] };
  });
}

/** Vars, and the templates that no job uses. The others are checked as part of their jobs. */
function checkPlainText(description: JobsDescription, plan: Dictionary<NamespaceJobs>): Problem[] {
  const used = new Set(eachJob(plan).flatMap(([, { layers }]) => layers.map(({ definition }) => definition)));
  const ofOwner = ({ vars = {}, templates = {} }: Pick<JobsDescription, 'vars' | 'templates'>): Problem[] => {
    const unused = Object.fromEntries(Object.entries(templates).filter(([, template]) => !used.has(template)));
    return [...checkVars(vars), ...secretsWrittenIn({ vars, templates: unused })];
  };
  return [
    ...ofOwner(description),
    ...Object.entries(description.namespaces).flatMap(([name, namespace]) =>
      under(['namespaces', name], ofOwner(namespace)),
    ),
  ];
}
