import { isRecord, valueAt } from '../base/data';
import { ConfigError } from '../base/errors';
import type { Finding } from '../base/findings';
import type { Path } from '../base/path';
import type { SecretFinder } from '../base/secrets';
import { outlineJinja } from '../files/jinja';
import { parseManifests, parseTemplatedManifests } from '../files/manifests';
import type { YamlDocument } from '../files/yaml';
import { SPARK_API_GROUP, SPARK_API_VERSION } from '../spark/application';
import type { Inventory } from './assemble';
import { fromChart, isChartValues, streamsOf } from './chart';
import type { JobDraft } from './draft';
import { Field } from './field';
import type { ImportedHistoryServer } from './history';
import type { Expressions } from './jinja';
import { fromKubeflow, scheduleOf } from './kubeflow';
import { nameOf, namespaceOf } from './metadata';
import { freeName } from './names';
import { fromOperatorValues, isOperatorValues, type ImportedOperator } from './operator';
import { bucketsNamedBy } from './s3-settings';
import { isScript, readScript } from './script';
import { learnSecrets } from './secrets';
import { fromSparkConnect } from './spark-connect';
import { fromSparkDefaults, isSparkDefaults, readSparkDefaults } from './spark-defaults';
import { fromSparkSubmit } from './spark-submit';
import { fromStackable, fromStackableTemplate } from './stackable/application';
import { fromStackableHistory } from './stackable/history';
import { Objects } from './stackable/objects';
import { bucketOf, storeOf, toConnection } from './stackable/s3';
import { fromSubmitter, isSubmitter, ownerOf } from './submitter';

export interface InputFile {
  readonly file: string;
  readonly text: string;
}

const groupOf = (object: Field): string => String(object.at('apiVersion').value).split('/')[0]!;
const isStackable = (object: Field): boolean => groupOf(object).endsWith('.stackable.tech');

/** Reads the input files, and hands each thing in them to its importer. A mistake in one thing never stops the rest. */
export class Reader implements Omit<Inventory, 'name' | 'vars'> {
  readonly jobs: JobDraft[] = [];
  readonly servers: ImportedHistoryServer[] = [];
  readonly templates: JobDraft[] = [];
  readonly buckets: Inventory['buckets'][number][] = [];
  readonly connections: Inventory['connections'][number][] = [];
  operator?: ImportedOperator;
  readonly findings: Finding[] = [];
  /** Documents that were read, and whose leftovers are therefore worth reporting. */
  readonly documents = new Set<Field>();
  private readonly objects: Field[] = [];
  private readonly defaults: Field[] = [];

  constructor(
    files: readonly InputFile[],
    private readonly namespace: string,
    private readonly finder: SecretFinder,
    private readonly expressions: Expressions,
  ) {
    for (const file of files) this.attempt(() => this.readFile(file));
    const referred = new Objects(
      this.objects.filter((object) => isStackable(object) || object.at('kind').value === 'Secret'),
    );
    for (const object of this.objects.filter(isWorkload)) this.attempt(() => this.readWorkload(object, referred));
    // A bucket may be all that refers to a connection, and a connection to a class.
    const others = this.objects.filter((object) => !isWorkload(object));
    const rank = (object: Field): number =>
      ['SecretClass', 'S3Connection', 'S3Bucket'].indexOf(String(object.at('kind').value));
    for (const object of others.sort((a, b) => rank(b) - rank(a))) this.attempt(() => this.readOther(object, referred));
    for (const settings of this.defaults) this.attempt(() => this.addDefaults(settings));
  }

  private attempt(read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      this.findings.push(...error.findings);
    }
  }

  private readFile({ file, text }: InputFile): void {
    if (isSparkDefaults(text, file)) return this.readDefaults(text, file);
    if (isScript(text)) return this.readCommands(this.withoutJinja(text, file), file);
    for (const document of parseManifests(this.withoutJinja(text, file), file)) {
      this.findings.push(...document.warnings);
      for (const item of itemsOf(document)) this.attempt(() => this.readDocument(item));
    }
  }

  /** Airflow fills in the operator's objects and spark-submit commands. In other files, braces are only text. */
  private withoutJinja(text: string, file: string): string {
    const isAirflows = text.includes(`${SPARK_API_GROUP}/`) || text.includes('spark-submit');
    if (!isAirflows || text.includes('.stackable.tech') || !outlineJinja(text)) return text;
    const outline = isScript(text) ? outlineJinja(text) : parseTemplatedManifests(text, file).outline;
    return outline ? this.expressions.add(outline, text, file) : text;
  }

  private readDefaults(text: string, file: string): void {
    const { settings, notices } = readSparkDefaults(text, file);
    learnSecrets(this.finder, settings);
    this.findings.push(...notices);
    this.defaults.push(settings);
  }

  private addDefaults(settings: Field): void {
    const name = freeName('spark-defaults', (taken) => this.templates.some((other) => other.name === taken));
    this.templates.push(fromSparkDefaults(settings, name));
    this.documents.add(settings);
  }

  private readSubmitter(object: Field): void {
    const owner = ownerOf(object);
    if (owner) {
      const problem = `This is one run of ${owner}, and no job of its own`;
      this.findings.push(object.notice('not-carried', problem, 'Import that, if it is not among the files.'));
      return;
    }
    object.at('spec').refuseOversized();
    for (const job of fromSubmitter(object, this.namespace, this.findings)) this.add(job.source, job);
    this.documents.add(object);
  }

  private readCommands(text: string, file: string): void {
    const { commands, notices } = readScript(text, file);
    this.finder.learn(text);
    this.findings.push(...notices);
    for (const command of commands) {
      this.attempt(() => {
        command.refuseOversized();
        this.add(command, fromSparkSubmit(command, this.namespace));
      });
    }
  }

  private readDocument(document: Field): void {
    if (isWorkload(document)) document.at('spec').refuseOversized();
    learnSecrets(this.finder, document);
    if (isChartValues(document)) {
      const streams = streamsOf(document);
      if (streams.length === 0)
        document.refuse(
          'These values list no streams',
          'Give the values file that has them, or merge the two files first.',
        );
      for (const stream of streams) this.attempt(() => this.add(document, fromChart(document, stream, this.namespace)));
    } else if (isOperatorValues(document)) {
      if (this.operator)
        document.refuse('These are values for a second operator, and a platform has one', 'Merge the two files first.');
      this.operator = fromOperatorValues(document, this.finder);
    } else if (isSubmitter(document)) {
      this.readSubmitter(document);
    } else if (isRecord(document.value) && typeof document.at('kind').value === 'string') {
      this.objects.push(document);
    } else {
      for (const key of ['kind', 'streams']) document.at(key).refuseOtherCase();
      const problem =
        "This is neither a Kubernetes object, a chart's values, Spark settings nor a spark-submit command";
      document.refuse(
        problem,
        "An object needs apiVersion and kind, and values need streams or the operator's keys. Render a Helm chart or a kustomization first.",
      );
    }
  }

  private add(document: Field, job: JobDraft): void {
    learnSecrets(this.finder, document);
    this.jobs.push(job);
    this.documents.add(document);
  }

  private readWorkload(object: Field, referred: Objects): void {
    const schedule = scheduleOf(object);
    if (object.at('kind').value === 'SparkHistoryServer') {
      const server = fromStackableHistory(object, referred, this.namespace);
      if (this.servers.some(({ namespace }) => namespace === server.namespace)) {
        object.refuse(
          `This is a second history server in namespace ${server.namespace}, which can have one`,
          'Add its groups to the first.',
        );
      }
      this.servers.push(server);
      this.documents.add(object);
    } else if (object.at('kind').value === 'SparkConnect') {
      this.add(object, fromSparkConnect(object, this.namespace));
    } else if (isStackable(object)) {
      this.add(object, fromStackable(object, referred, this.namespace));
    } else if (schedule !== undefined) {
      this.findings.push(
        object.notice(
          'not-carried',
          `This is one run of schedule ${schedule}, and no job of its own`,
          'Import the ScheduledSparkApplication, if it is not among the files.',
        ),
      );
    } else {
      const version = object.at('apiVersion');
      version.refuseOtherCase();
      if (groupOf(object) !== SPARK_API_GROUP)
        version.refuse(
          "is neither the Kubeflow operator's nor Stackable's",
          `If it is the former's, write ${SPARK_API_VERSION}.`,
        );
      if (version.value !== SPARK_API_VERSION)
        this.findings.push(version.notice('changed', `is read as ${SPARK_API_VERSION}`, 'None is needed.'));
      this.add(object, fromKubeflow(object, this.namespace));
    }
  }

  /** What nothing refers to is still declared, so that new jobs can use it. */
  private readOther(object: Field, objects: Objects): void {
    const kind = object.at('kind').requiredText();
    const skip = (problem: string, fix: string): void =>
      void this.findings.push(object.notice('not-carried', problem, fix));
    if (objects.used.has(object)) return void this.documents.add(object);
    if (kind === 'Secret')
      return skip('This Secret is never copied', 'Keep it in the cluster, for the jobs that read it.');
    if (!isStackable(object) || !['SparkApplicationTemplate', 'S3Bucket', 'S3Connection'].includes(kind)) {
      return skip(
        `This ${kind} is not imported${kind === 'SecretClass' ? ', since no connection among the files uses it' : ''}`,
        'Go on applying it as you do now, if it is still needed.',
      );
    }

    const name = nameOf(object);
    const namespace = namespaceOf(object);
    const scope = { objects, namespace: namespace ?? this.namespace, notices: this.findings };
    if (objects.isReplaced(object))
      return skip(`This ${kind} gives way to another of the name ${name}`, 'Remove the one that is out of date.');
    if (kind === 'SparkApplicationTemplate') {
      this.templates.push(fromStackableTemplate(object, namespace ?? ''));
    } else if (kind === 'S3Connection') {
      this.connections.push({ name, connection: toConnection(storeOf(object.at('spec'), scope)) });
    } else {
      const { name: bucket, store } = bucketOf(object.at('spec'), scope);
      const isInUse = [
        ...this.servers.map((server) => server.bucket.name),
        ...this.buckets.map((other) => other.name),
      ].includes(bucket);
      if (isInUse || this.jobs.some((job) => bucketsNamedBy(job).has(bucket))) {
        return skip(
          `Nothing refers to this S3Bucket, and bucket ${bucket} keeps the connection that its users had`,
          'None is needed.',
        );
      }
      this.buckets.push({
        name: bucket,
        namespace: scope.namespace,
        connection: toConnection(store),
        connectionName: store.name,
      });
    }
    this.documents.add(object);
  }
}

/** The items of a List or of a plain list, or else the document itself. Each is reported as a document of its own. */
function itemsOf({ value, locate, typedAt }: YamlDocument): Field[] {
  const list = String(valueAt(value, ['kind'])).endsWith('List') ? ['items'] : [];
  const items = valueAt(value, list);
  const places: Path[] = Array.isArray(items) ? items.map((_, index) => [...list, index]) : [[]];
  return places.map(
    (place) =>
      new Field({
        value: valueAt(value, place),
        locate: (path) => locate([...place, ...path]),
        typedAt: (path) => typedAt([...place, ...path]),
      }),
  );
}

function isWorkload(object: Field): boolean {
  const kind = String(object.at('kind').value);
  if (kind === 'SparkConnect') return groupOf(object) === SPARK_API_GROUP;
  return /^((Scheduled)?SparkApplication|SparkHistoryServer)$/.test(kind);
}
