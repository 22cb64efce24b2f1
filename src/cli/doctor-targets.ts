import { LABEL } from '../base/manifest';
import type { Cluster } from '../kube/client';
import { workloadOf, type DoctorTarget, type Workload } from '../doctor/target';
import { ignoring } from '../kube/errors';
import type { NamespacePlan } from '../platform/plan';
import { withPlannedStardog } from '../features/stardog/doctor';
import { renderJob } from '../job/render';
import type { JobContext, NamespaceSettings } from '../job/settings';
import { Definitions } from '../runtime/definitions';
import { SPARK_API_VERSION, type ScheduledSparkApplication, type SparkApplication } from '../spark/application';

function standInFor(settings: NamespaceSettings): Workload {
  const { application } = renderJob(
    'any',
    { mainApplicationFile: 'local:///any.jar' },
    { settings, templates: {}, vars: {} },
  );
  return { ...workloadOf('a job with no settings of its own', application.spec), standIn: true };
}

export function targetFromPlan({
  config,
  context: { settings },
  jobs,
  streams,
  connect,
  stardog,
}: NamespacePlan): DoctorTarget {
  const workloads = Object.entries({ job: jobs, stream: streams, 'Connect server': connect }).flatMap(([kind, all]) =>
    Object.entries(all).map(([name, { application }]) => workloadOf(`${kind} ${name}`, application.spec)),
  );
  const target = {
    namespace: settings.namespace,
    settings,
    workloads: [standInFor(settings), ...workloads],
    submitters: config.submitters ?? [],
  };
  return stardog ? withPlannedStardog(target, stardog) : target;
}

/** With no file: a namespace of ours says what it holds, and in any other the applications show what jobs need. */
export async function targetFromNamespace(cluster: Cluster, namespace: string): Promise<DoctorTarget> {
  const all = async <T>(kind: string): Promise<T[]> =>
    (await cluster.list<T>({ apiVersion: SPARK_API_VERSION, kind, namespace }).catch(ignoring(403, 404))) ?? [];
  const definitions = new Definitions(cluster, namespace);
  const isOurs = await definitions.exist().catch(ignoring(403));
  const context = isOurs ? await definitions.context() : undefined;
  const defined = context
    ? await storedJobs(definitions, context)
    : (await all<ScheduledSparkApplication>('ScheduledSparkApplication')).map(({ metadata, spec }) =>
        workloadOf(`schedule ${metadata.name}`, spec.template),
      );
  // Where the definitions are at hand, past runs would only show how things used to be.
  const live = (await all<SparkApplication>('SparkApplication'))
    .filter(({ metadata }) => !context || metadata.labels?.[LABEL.stream])
    .map(({ metadata, spec }) => workloadOf(`application ${metadata.name}`, spec));
  return {
    namespace,
    settings: context?.settings,
    workloads: [...defined, ...live],
    submitters: [{ self: cluster, title: `Context ${cluster.context}` }],
  };
}

async function storedJobs(definitions: Definitions, context: JobContext): Promise<Workload[]> {
  const jobs = Object.entries(await definitions.jobs());
  return [
    standInFor(context.settings),
    ...jobs.map(([name, { definition, patches }]) =>
      workloadOf(`job ${name}`, renderJob(name, definition, context, patches).application.spec),
    ),
  ];
}

/** Absent in a namespace that is not ours. */
export async function settingsIn(cluster: Cluster, namespace: string): Promise<NamespaceSettings | undefined> {
  const definitions = new Definitions(cluster, namespace);
  return (await definitions.exist().catch(ignoring(403))) ? definitions.settings() : undefined;
}
