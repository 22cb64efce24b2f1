import { own, valueAt } from '../../base/data';
import type { Problem } from '../../base/findings';
import { LABEL } from '../../base/manifest';
import { oneNodeNotice, SHARED_NODE, withSharedNode } from '../../job/access';
import type { TemplateDefinition } from '../../job/definition';
import { jobImage } from '../../job/images';
import { mergeJobs, stackJobs } from '../../job/merge';
import { renderJob, type Rendered } from '../../job/render';
import type { JobContext } from '../../job/settings';
import type { SparkApplication, SparkApplicationSpec } from '../../spark/application';
import { STARDOG_SPARK_VERSION } from './facts';
import type { StardogConfig } from './props';
import { connectorLayer, uploadCommand } from './connector';

export const RUNNER_ACCOUNT = 'stardog-spark-runner';
const PLACEHOLDER_NAME = 'stardog-spark-template-placeholder';

/** Stardog polls, and takes a run that has vanished for a failure. Yet the run holds a user's token, so it should not stay for days. */
const TIME_TO_LIVE = { usual: 3600, least: 300 };

const REDACTION = 'spark.redaction.regex';
const SPARK_REDACTS = '(?i)secret|password|token|access[.]?key';
/** The JVM's command line, which holds the user's token, is among the system properties in the event log. */
const COMMAND_LINE = 'sun[.]java[.]command';

export interface StardogPlan {
  readonly config: StardogConfig;
  /** Where its jobs run. */
  readonly namespace: string;
  /** Without `mainClass` and `arguments`, which Stardog adds. */
  readonly template: SparkApplication;
  /** The template as a whole job, for the rules. */
  readonly rendered: Rendered;
  /** Paths start at the `stardog` block. */
  readonly problems: readonly Problem[];
}

/** Renders the template as any job of the namespace would be. */
export function planTemplate(config: StardogConfig, context: JobContext): StardogPlan {
  const { templates, spec = {}, connector } = config;
  const written = mergeJobs([...templates.map((name) => own(context.templates, name) ?? {}), spec]);
  // The connector reads no tables.
  const settings = {
    ...context.settings,
    catalogs: undefined,
    defaults: stackJobs([context.settings.defaults, defaultsFor(written)]),
  };
  const image = written.image ?? settings.spark.image ?? jobImage(settings, STARDOG_SPARK_VERSION);
  const job = stackJobs([spec, connectorLayer(config, settings, image), contractLayer(written)]);
  const rendered = renderJob('stardog', { ...job, templates }, { ...context, settings });
  const { application, problems } = rendered;

  const { mainClass, ...open } = application.spec;
  const onOneNode = 'volume' in connector && connector.volume.storageClass === undefined;
  const template = {
    ...application,
    metadata: { ...application.metadata, name: PLACEHOLDER_NAME },
    spec: onOneNode ? keptOnOneNode(open) : open,
  };
  return {
    config,
    namespace: settings.namespace,
    template,
    rendered,
    problems: [
      ...refusals(config, template.spec),
      ...checkRunsOnce(written),
      ...problems.map(inBlock),
      ...notices(config, settings.namespace),
    ],
  };
}

function defaultsFor({ sparkConf }: TemplateDefinition): TemplateDefinition {
  return {
    timeToLiveSeconds: TIME_TO_LIVE.usual,
    driver: { memory: sparkConf?.['spark.driver.memory'] ? undefined : '2g' },
    executor: { memory: sparkConf?.['spark.executor.memory'] ? undefined : '4g' },
  };
}

/** What holds whatever the templates say. */
function contractLayer({ sparkConf }: TemplateDefinition): TemplateDefinition {
  return {
    type: 'Java',
    // Only so that the rules see a whole job.
    mainClass: 'SetByStardog',
    arguments: null,
    driver: { serviceAccount: RUNNER_ACCOUNT },
    sparkConf: { [REDACTION]: `${sparkConf?.[REDACTION] ?? SPARK_REDACTS}|${COMMAND_LINE}` },
  };
}

function keptOnOneNode(spec: SparkApplicationSpec): SparkApplicationSpec {
  const kept = <Pod extends SparkApplicationSpec['driver' | 'executor']>(pod: Pod): Pod =>
    pod.labels?.[LABEL.sharesNode]
      ? pod
      : {
          ...pod,
          labels: { ...pod.labels, ...SHARED_NODE.labels },
          affinity: withSharedNode(pod.affinity ?? pod.template?.spec?.affinity),
        };
  return { ...spec, driver: kept(spec.driver), executor: kept(spec.executor) };
}

/** A problem of the job, as seen from the `stardog` block. */
export function inBlock(problem: Problem): Problem {
  const { path } = problem;
  if (path[0] === 'mainApplicationFile') return { ...problem, path: ['connector'] };
  return path[0] === 'templates' ? problem : { ...problem, path: ['spec', ...path] };
}

const NOT_THE_USERS: readonly [path: string[], fix: string][] = [
  [['mainClass'], 'Remove it: Stardog chooses the class for each operation.'],
  [['arguments'], 'Remove it: Stardog passes the arguments for each operation.'],
  [['mainApplicationFile'], 'Say where the jar is under `connector`.'],
  [['driver', 'serviceAccount'], `Remove it: the driver runs as ${RUNNER_ACCOUNT}.`],
];

function* refusals(
  config: StardogConfig,
  { sparkVersion, timeToLiveSeconds }: SparkApplicationSpec,
): Generator<Problem> {
  if (sparkVersion !== STARDOG_SPARK_VERSION) {
    yield {
      rule: 'stardog-spark-version',
      path: [],
      problem: `would run on Spark ${sparkVersion}, but Stardog supports ${STARDOG_SPARK_VERSION} and no other version, since its connector is built against it`,
      fix: `Set spark: { version: ${STARDOG_SPARK_VERSION} } in this namespace, and no other sparkVersion in its templates.`,
    };
  }
  if (timeToLiveSeconds !== undefined && timeToLiveSeconds < TIME_TO_LIVE.least) {
    yield {
      rule: 'stardog-time-to-live',
      path: ['spec', 'timeToLiveSeconds'],
      problem: `is ${timeToLiveSeconds}, so a finished job could vanish between two of Stardog's polls, and count as failed`,
      fix: `Set it to ${TIME_TO_LIVE.least} or more.`,
    };
  }
  for (const [path, fix] of NOT_THE_USERS) {
    if (valueAt(config.spec, path) != null)
      yield { path: ['spec', ...path], problem: "cannot be set in Stardog's template", fix };
  }
}

const POD_NAMES = [
  ['driver', 'podName'],
  ['sparkConf', 'spark.kubernetes.driver.pod.name'],
];

/** Stardog starts a run for each operation, and waits for its end. These settings may also come from a template. */
function* checkRunsOnce(written: TemplateDefinition): Generator<Problem> {
  const { restartPolicy, suspend } = written as Partial<SparkApplicationSpec>;
  const refusal = (path: string[], problem: string, fix: string): Problem => ({
    rule: 'stardog-runs-once',
    path: ['spec', ...path],
    problem,
    fix,
  });
  if (restartPolicy?.type === 'Always')
    yield refusal(
      ['restartPolicy', 'type'],
      'is Always, so each operation, such as an import, would be repeated for ever',
      'Set it to Never here.',
    );
  if (suspend) yield refusal(['suspend'], "is true, so none of Stardog's jobs would start", 'Set it to false here.');
  for (const path of POD_NAMES.filter((each) => valueAt(written, each) != null))
    yield refusal(
      path,
      "cannot be set in Stardog's template",
      'Remove it: Stardog runs several jobs at once, and they would collide.',
    );
}

function* notices({ connector }: StardogConfig, namespace: string): Generator<Problem> {
  if (!('volume' in connector)) return;
  const { claim, url, storageClass } = connector.volume;
  if (!storageClass) yield oneNodeNotice(['connector'], `claim ${claim}`);
  if (url) return;
  yield {
    rule: 'stardog-connector-by-upload',
    severity: 'warning',
    path: ['connector'],
    problem: `has no url, so claim ${claim} is made without the connector`,
    fix: `Get the jar from Stardog, and once the platform is deployed run: ${uploadCommand(claim, namespace)}`,
  };
}
