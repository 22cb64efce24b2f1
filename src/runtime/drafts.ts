import { basename, extname } from 'node:path';
import { dropNulls, isRecord, type Dictionary } from '../base/data';
import { ConfigError } from '../base/errors';
import { isError, toFinding, under, type Finding, type Location, type Problem } from '../base/findings';
import { ANNOTATION, LABEL } from '../base/manifest';
import type { Path } from '../base/path';
import { unexpanded } from '../base/text';
import { checkJob, surroundingsOf } from '../checks/job';
import type { Rule } from '../checks/rule';
import { checkObject } from '../checks/run';
import { policyIn } from '../features/policy/policy';
import { POLICY_RULE, policyRules } from '../features/policy/rules';
import { readObjects } from '../files/manifests';
import { unreadable } from '../files/text';
import type { JobDefinition } from '../job/definition';
import { pointerTo, type PatchOperation } from '../job/json-patch';
import { isOurLocalQueue, withoutAdmission } from '../job/kueue';
import { stackJobs } from '../job/merge';
import { queued } from '../job/queue';
import { renderJob } from '../job/render';
import { checkDefinition } from '../job/schema';
import type { NamespaceSettings } from '../job/settings';
import { SPARK_API_GROUP, SPARK_API_VERSION, type SparkApplication } from '../spark/application';
import { KUEUE_LABEL } from '../spark/kueue';
import { EXTENSIONS_KEY } from '../spark/model/catalogs';
import { refuseStream, type Definitions, type StoredJob } from './definitions';
import { nameFrom } from './names';
import type { SubmitOptions } from './options';
import { olderPlatform, readScript, withoutFolder } from './script';
import { templatesNamedIn } from './template-annotations';

const ONE_DAY = 24 * 60 * 60;

/** Something to submit. Its name is known at once, since a run that exists under its key need not be built again. */
export interface Draft {
  readonly name: string;
  readonly namespace?: string;
  /** @throws ConfigError with every mistake */
  build(runName: string, definitions: Definitions, options: SubmitOptions): Promise<Built>;
}

export interface Built {
  readonly application: SparkApplication;
  readonly warnings: readonly Finding[];
}

export function draftOf(job: string | JobDefinition | SparkApplication): Draft {
  if (typeof job === 'string') {
    return {
      name: job,
      build: async (_, definitions, options) =>
        checked(await asJob(job, await definitions.job(job), definitions, options)),
    };
  }
  if (isRecord(job) && 'kind' in job) return applicationDraft(job);
  const name = 'job';
  return {
    name,
    build: async (_, definitions, options) =>
      checked(await asJob(nameFrom(options.name ?? name), { definition: job }, definitions, options)),
  };
}

/** A Python script, or a SparkApplication in YAML or JSON. */
export function draftFrom(file: string): Draft {
  const extension = extname(file).toLowerCase();
  if (extension === '.py') return scriptDraft(file);
  if (['.jar', '.r', '.zip'].includes(extension)) {
    const fix = 'Put it in a bucket with `sparkyard upload`, and make that the mainApplicationFile of a job.';
    throw unreadable({ file }, 'Only a Python script can travel inside a run', fix);
  }
  const [document, ...others] = readObjects(file);
  if (!document || others.length > 0) {
    const problem = document ? `The file holds ${others.length + 1} objects` : 'The file is empty';
    throw unreadable({ file }, problem, 'Give one that holds a single SparkApplication.');
  }
  return applicationDraft(document.value as SparkApplication, document.locate, document.warnings, document.isBareAt);
}

/** A run as it was, for another to be made of it. */
export function copyOf(application: SparkApplication): SparkApplication {
  const { apiVersion, kind, metadata } = application;
  const { suspend, ...spec } = withoutAdmission(application.spec);
  // These would make the copy a deployer's to prune, or a schedule's to count.
  const dropped: string[] = [LABEL.half, `${SPARK_API_GROUP}/scheduled-app-name`];
  // It joins the queue that the namespace has now.
  if (isOurLocalQueue(metadata.labels?.[KUEUE_LABEL.queue])) dropped.push(KUEUE_LABEL.queue);
  const labels = without(metadata.labels, (key) => dropped.includes(key));
  const annotations = without(
    metadata.annotations,
    (key) =>
      key === ANNOTATION.keep ||
      /^(argocd\.argoproj\.io|kubectl\.kubernetes\.io|pulumi\.com|meta\.helm\.sh)\//.test(key),
  );
  const copy = { apiVersion, kind, metadata: { name: metadata.name, labels, annotations }, spec };
  return labels[LABEL.job] === undefined ? copy : expiring(copy);
}

/**
 * For a copy of a run, which the other rules have judged already. The policy and the queue may have changed since.
 *
 * @throws ConfigError with each breach of the namespace's policy
 */
export async function admitted(application: SparkApplication, definitions: Definitions): Promise<SparkApplication> {
  const settings = await definitions.settingsIfReadable();
  const breaches = checkObject(application, undefined, rulesOf(settings)).filter(({ rule }) => rule === POLICY_RULE);
  return checked(inQueue({ application, problems: breaches }, settings)).application;
}

function rulesOf(settings: NamespaceSettings | undefined): Rule[] {
  return settings ? policyRules(policyIn(settings)) : [];
}

/** For an application that is taken as it is. One with errors may be of any shape, and goes no further. */
function inQueue({ application, problems }: Unchecked, settings: NamespaceSettings | undefined): Unchecked {
  if (!settings || problems.some(isError)) return { application, problems };
  const found: Problem[] = [];
  const joined = queued(application, settings, found);
  return { application: joined, problems: [...problems, ...under(['spec'], found)] };
}

interface Unchecked {
  readonly application: SparkApplication;
  readonly problems: readonly Problem[];
}

async function asJob(
  name: string,
  { definition: job, patches = [] }: StoredJob,
  definitions: Definitions,
  options: SubmitOptions,
): Promise<Unchecked> {
  const { templates = [], sparkConf, mainClass, pip } = options;
  const malformed = [
    ...checkDefinition('job', job),
    ...checkDefinition('job', { templates, sparkConf, mainClass, pip }),
  ];
  if (malformed.length > 0) throw new ConfigError(malformed.map((problem) => toFinding(problem)));

  const { schedule, ...unscheduled } = job;
  const given = {
    templates: [...(job.templates ?? []), ...templates],
    sparkConf,
    mainClass,
    pip,
    arguments: options.arguments && [],
  };
  const context = await definitions.context();
  const rendered = renderJob(name, stackJobs<JobDefinition>([unscheduled, given]), context, beneath(options, patches));
  const found = checkJob(rendered, {
    surroundings: surroundingsOf(context.settings),
    rules: policyRules(policyIn(context.settings)),
  });
  return {
    application: expiring(withArguments(rendered.application, options)),
    problems: [...rendered.problems, ...found],
  };
}

/** What is given with a submission wins over the job's patches, as it does over the rest of the job. */
function beneath(
  { sparkConf = {}, mainClass, arguments: args }: SubmitOptions,
  patches: readonly PatchOperation[],
): PatchOperation[] {
  if (patches.length === 0) return [];
  const isPatched = (key: string): boolean =>
    patches.some(({ path }) => pointerTo(['spec', 'sparkConf', key]).startsWith(path));
  // The extensions have been joined with those of the catalogs, and would lose them here.
  const settings = Object.entries(sparkConf).filter(([key]) => key !== EXTENSIONS_KEY || isPatched(key));
  const given = [
    ...settings.map(([key, value]) => ({ path: pointerTo(['spec', 'sparkConf', key]), value })),
    ...(mainClass ? [{ path: '/spec/mainClass', value: mainClass }] : []),
  ];
  return [
    ...patches.filter(({ path }) => !args || !path.startsWith('/spec/arguments')),
    ...given.map((operation) => ({ op: 'add', ...operation })),
  ];
}

function scriptDraft(file: string): Draft {
  const read = readScript(file);
  const name = basename(file, extname(file));
  return {
    name,
    async build(_, definitions, options) {
      const isTooOld = read.job.code && (await definitions.predatePython());
      const script = isTooOld ? withoutFolder(file, olderPlatform(file, definitions.namespace)) : read;
      const { application, problems } = await asJob(nameFrom(name), { definition: script.job }, definitions, options);
      const built = checked({ application: script.enclose?.(application) ?? application, problems });
      return { ...built, warnings: [...script.warnings, ...built.warnings] };
    },
  };
}

function applicationDraft(
  written: SparkApplication,
  locate: (path: Path) => Location = () => ({}),
  remarks: readonly Finding[] = [],
  isBareAt: (path: Path) => boolean = () => false,
): Draft {
  if (!isRecord(written) || written.kind !== 'SparkApplication' || !isRecord(written.spec)) {
    const fix =
      'Give an object with `kind: SparkApplication` and a spec. A job of the platform is submitted by its name.';
    throw unreadable(locate(['kind']), 'This is not a SparkApplication', fix);
  }
  if (written.apiVersion !== SPARK_API_VERSION) {
    const fix = `Write apiVersion: ${SPARK_API_VERSION}. \`sparkyard import\` converts an application of Stackable's.`;
    throw unreadable(locate(['apiVersion']), "This is not the Kubeflow operator's SparkApplication", fix);
  }
  const { status, ...object } = written;
  const metadata = without(isRecord(object.metadata) ? object.metadata : {}, (key) =>
    SERVERS_OWN.includes(key),
  ) as Partial<SparkApplication['metadata']>;
  const name = typeof metadata.name === 'string' ? metadata.name : 'job';
  refuseStream({ ...object, metadata: { ...metadata, name } }, 'submitted');

  async function build(runName: string, definitions: Definitions, options: SubmitOptions): Promise<Unchecked> {
    const problems: Problem[] = [];
    const named = templatesNamedIn(metadata.annotations ?? {}, problems);
    if (named.length === 0 && !options.templates?.length && !options.pip?.length) {
      const { mainClass, sparkConf } = options;
      const spec = {
        ...object.spec,
        ...(mainClass && { mainClass }),
        ...(sparkConf && { sparkConf: { ...object.spec.sparkConf, ...sparkConf } }),
      };
      const application = {
        ...object,
        metadata: { ...metadata, name: runName, namespace: definitions.namespace },
        spec,
      };
      // Arguments given now are data, in which the rules must see no placeholder or secret.
      const judged = options.arguments ? { ...application, spec: { ...spec, arguments: [] } } : application;
      const settings = await definitions.settingsIfReadable();
      const found = checkObject(judged, undefined, rulesOf(settings));
      return inQueue({ application: withArguments(application, options), problems: [...problems, ...found] }, settings);
    }

    // Templates speak of the namespace's buckets and jars, so with them it becomes a job like any other.
    // There a `null` removes what a template gives, which a bare key must not.
    const { labels, annotations } = dropNulls(metadata, isBareAt, ['metadata']);
    const job = { ...dropNulls(object.spec, isBareAt, ['spec']), metadata: { labels, annotations } };
    const malformed = under(['spec'], checkDefinition('template', object.spec));
    if (malformed.length > 0) return { application: object, problems: [...problems, ...malformed] };
    const merged = await asJob(
      nameFrom(name),
      { definition: { ...job, templates: named.map((template) => template.name) } },
      definitions,
      options,
    );
    const inFile = ([first, ...rest]: Path): Path => {
      const annotation = first === 'templates' ? named[Number(rest[0])]?.annotation : undefined;
      if (annotation) return ['metadata', 'annotations', annotation];
      return first === undefined
        ? []
        : [...(first === 'metadata' || first === 'templates' ? [] : ['spec']), first, ...rest];
    };
    return {
      ...merged,
      problems: [...problems, ...merged.problems.map((problem) => ({ ...problem, path: inFile(problem.path) }))],
    };
  }

  return {
    name,
    namespace: typeof metadata.namespace === 'string' ? metadata.namespace : undefined,
    async build(...args) {
      const { application, warnings } = checked(await build(...args), locate);
      return { application, warnings: [...remarks, ...warnings] };
    },
  };
}

/** What `kubectl get` prints, and a new object must not have. */
const SERVERS_OWN = ['uid', 'resourceVersion', 'generation', 'generateName', 'creationTimestamp', 'managedFields'];

function checked({ application, problems }: Unchecked, locate?: (path: Path) => Location): Built {
  const findings = problems.map((problem) => toFinding(problem, locate?.(problem.path)));
  if (findings.some(isError)) throw new ConfigError(findings.filter(isError));
  return { application, warnings: findings };
}

function withArguments(application: SparkApplication, options: SubmitOptions): SparkApplication {
  if (!options.arguments) return application;
  return { ...application, spec: { ...application.spec, arguments: options.arguments.map(unexpanded) } };
}

/** Runs that are left behind slow a namespace down. */
function expiring(application: SparkApplication): SparkApplication {
  return {
    ...application,
    spec: { ...application.spec, timeToLiveSeconds: application.spec.timeToLiveSeconds ?? ONE_DAY },
  };
}

function without<T>(record: Dictionary<T> | undefined, drops: (key: string) => boolean): Dictionary<T> {
  return Object.fromEntries(Object.entries(record ?? {}).filter(([key]) => !drops(key)));
}
