import { digest, own, type Dictionary } from '../base/data';
import type { Problem } from '../base/findings';
import { ANNOTATION, LABEL, type ObjectMeta } from '../base/manifest';
import { didYouMean } from '../base/suggest';
import { SPARK_API_VERSION, type ScheduledSparkApplication, type SparkApplication } from '../spark/application';
import { COORDINATES } from '../spark/maven';
import { checkAddresses } from './addresses';
import type { JobDefinition, Schedule, ServerDefinition, StreamDefinition, TemplateDefinition } from './definition';
import { withFastStart } from './fast-start';
import { patched, type PatchOperation } from './json-patch';
import { leavingTolerationsToKueue } from './kueue';
import { stackJobs, withoutNulls } from './merge';
import { pythonNeeds } from './python';
import { queued } from './queue';
import { asServer } from './server';
import type { JobContext, NamespaceSettings } from './settings';
import { onSpotNodes } from './spot';
import { streamDefaults, streamLocations } from './stream';
import { substitute } from './substitute';
import { applyPlatformDefaults } from './platform-defaults';

export interface JobLayer {
  /** The template's name. Absent for the job or stream itself. */
  readonly template?: string;
  readonly definition: TemplateDefinition;
}

export interface Rendered {
  /** Named after the job. For a stream it is what gets deployed. */
  readonly application: SparkApplication;
  readonly scheduled?: ScheduledSparkApplication;
  /** What the user wrote, lowest first. Whatever else the application holds came from the platform. */
  readonly layers: readonly JobLayer[];
  /** All coordinates that the job needs, those that we add included. */
  readonly maven: readonly string[];
  /** Paths start at the definition. The application is not to be used if any of them is an error. */
  readonly problems: readonly Problem[];
}

/** Merges a job over its templates and its namespace. It gives the same at synthesis and at submission. */
export function renderJob(
  name: string,
  definition: JobDefinition,
  context: JobContext,
  patches: readonly PatchOperation[] = [],
): Rendered {
  const { templates, schedule, runOnDeploy, ...written } = definition;
  const problems: Problem[] = [];
  const layers = layersOf(templates, written, context, problems);
  const rendered = render({ name, layers, patches, labels: { [LABEL.job]: name } }, context, problems);
  if (!schedule) return rendered;
  return {
    ...rendered,
    scheduled: scheduledFrom(rendered.application, substitute({ schedule }, context, problems).schedule, problems),
  };
}

export function renderStream(
  name: string,
  definition: StreamDefinition,
  context: JobContext,
  patches: readonly PatchOperation[] = [],
): Rendered {
  const { templates, sink, checkpoint, kafka, ...written } = definition;
  const problems: Problem[] = [];
  const layers = layersOf(templates, written, context, problems);
  const stream = streamLocations(name, definition, context, problems);
  const rendered = render(
    {
      name,
      layers,
      patches,
      stream: { name, ...stream },
      kafka,
      below: streamDefaults(
        layers.map((layer) => layer.definition),
        stream.checkpoint,
        context.settings,
        problems,
      ),
      labels: { [LABEL.stream]: name },
      annotations: { [ANNOTATION.sink]: stream.sink, [ANNOTATION.checkpoint]: stream.checkpoint },
    },
    context,
    problems,
  );
  return { ...rendered, application: reconciled(rendered.application) };
}

/** A Spark Connect server, as an application with no main file. It is never deployed in this form. */
export function renderServer(name: string, definition: ServerDefinition, context: JobContext): Rendered {
  const { templates, expose, ...written } = definition;
  const problems: Problem[] = [];
  const layers = layersOf(templates, written, context, problems);
  const filledIn = substitute(written, context, []);
  const adapt = (merged: TemplateDefinition): TemplateDefinition => asServer(merged, filledIn, context.settings);
  return render({ name, layers, patches: [], adapt, labels: { [LABEL.connectServer]: name } }, context, problems);
}

/** The form for a deployer to own. With a time-to-live it would be deleted, created again, and run again. */
export function reconciled(application: SparkApplication): SparkApplication {
  const { timeToLiveSeconds, ...spec } = application.spec;
  return { ...application, spec: leavingTolerationsToKueue(spec) };
}

interface RenderSubject extends Pick<ObjectMeta, 'name' | 'labels' | 'annotations'> {
  readonly layers: readonly JobLayer[];
  readonly patches: readonly PatchOperation[];
  readonly stream?: Dictionary;
  readonly kafka?: boolean;
  /** A layer between the namespace's and the templates. */
  readonly below?: TemplateDefinition;
  /** A server's: it changes the merged layers, before the platform goes beneath them. */
  readonly adapt?: (merged: TemplateDefinition) => TemplateDefinition;
}

function render(subject: RenderSubject, context: JobContext, problems: Problem[]): Rendered {
  const { name, layers, stream, kafka, below = {}, adapt } = subject;
  const merged = substitute(stackJobs(layers.map(({ definition }) => definition)), context, problems, stream);
  const { metadata, maven, pip, code, spot, priority, ...written } = adapt?.(merged) ?? merged;
  const settings = { ...context.settings, defaults: stackJobs([context.settings.defaults, below]) };
  const python = pythonNeeds({ pip, code, mainApplicationFile: written.mainApplicationFile }, problems);
  const withDefaults = applyPlatformDefaults(
    written,
    { maven: maven ?? [], kafka: kafka === true, python },
    settings,
    problems,
  );
  problems.push(...refusals({ ...written, maven }, settings));
  const spec = settings.fastStart ? withFastStart(withDefaults.spec) : withDefaults.spec;

  const { labels, annotations } = withoutNulls(metadata ?? {}) as Partial<ObjectMeta>;
  const used = layers.flatMap(({ template, definition }) =>
    template === undefined ? [] : [{ name: template, digest: digest(definition) }],
  );
  const unqueued: SparkApplication = {
    apiVersion: SPARK_API_VERSION,
    kind: 'SparkApplication',
    metadata: {
      name,
      namespace: settings.namespace,
      labels: { ...labels, ...subject.labels, [LABEL.platform]: settings.platform },
      annotations: {
        ...annotations,
        ...subject.annotations,
        ...(used.length > 0 && { [ANNOTATION.templates]: JSON.stringify(used) }),
      },
    },
    spec: spot ? onSpotNodes(spec, settings.spot, problems) : spec,
  };
  // Streams and servers never wait: their places are kept for them.
  const application = stream || adapt ? unqueued : queued(unqueued, settings, problems, priority ?? undefined);
  return { application: patched(application, subject.patches, problems), layers, maven: withDefaults.maven, problems };
}

function layersOf(
  names: readonly string[] | undefined,
  written: TemplateDefinition,
  { templates, settings }: JobContext,
  problems: Problem[],
): JobLayer[] {
  const found = (names ?? []).flatMap((template, index) => {
    const definition = own(templates, template);
    if (definition) return [{ template, definition }];
    problems.push({
      rule: 'unknown-template',
      path: ['templates', index],
      problem: `is "${template}", which is not a template of namespace ${settings.namespace}`,
      fix: didYouMean(template, Object.keys(templates).sort(), 'Declare it under `templates`.'),
    });
    return [];
  });
  return [...found, { definition: written }];
}

/** What only a platform can know to be wrong. The rules in checks/ judge the rest. */
function* refusals(job: TemplateDefinition, settings: NamespaceSettings): Generator<Problem> {
  if (job.mode === 'client') {
    yield {
      rule: 'client-mode',
      path: ['mode'],
      problem: "is client, so the driver would run inside the operator's controller",
      fix: 'Remove it: jobs run in cluster mode.',
    };
  }
  for (const [index, coordinates] of (job.maven ?? []).entries()) {
    if (!COORDINATES.test(coordinates)) {
      yield {
        path: ['maven', index],
        problem: 'is not Maven coordinates',
        fix: 'Write it as group:artifact:version, such as org.postgresql:postgresql:42.7.15.',
      };
    }
  }
  yield* checkAddresses(job, settings);
}

function scheduledFrom(
  { apiVersion, metadata, spec }: SparkApplication,
  schedule: string | Schedule,
  problems: Problem[],
): ScheduledSparkApplication {
  const { cron, ...options } = typeof schedule === 'string' ? { cron: schedule } : withoutNulls(schedule);
  if (!cron)
    problems.push({
      path: ['schedule', 'cron'],
      problem: 'is missing',
      fix: 'Give five cron fields, such as "0 2 * * *".',
    });
  // The operator gives its runs none of the schedule's annotations, so their driver carries the record of templates.
  const templates = metadata.annotations?.[ANNOTATION.templates];
  const recorded = templates && { annotations: { ...spec.driver.annotations, [ANNOTATION.templates]: templates } };
  return {
    apiVersion,
    kind: 'ScheduledSparkApplication',
    metadata,
    // Without a concurrency policy the operator runs the job once, and never again.
    spec: {
      schedule: cron,
      concurrencyPolicy: 'Forbid',
      successfulRunHistoryLimit: 3,
      failedRunHistoryLimit: 3,
      ...options,
      template: { ...spec, driver: { ...spec.driver, ...recorded } },
    },
  };
}
