import { UsageError } from '../base/errors';
import type { Finding } from '../base/findings';
import { LABEL } from '../base/manifest';
import { printable } from '../base/text';
import type { Cluster } from '../kube/client';
import { connect, type ConnectOptions } from '../kube/connect';
import { Semaphore } from '../kube/semaphore';
import { readCompute, type Compute } from '../features/stardog/compute';
import type { JobDefinition } from '../job/definition';
import type { SparkApplication } from '../spark/application';
import { isDnsLabel, isLabelValue } from '../spark/names';
import { draftFrom, draftOf, type Draft } from './drafts';
import { limitsIn, type Limits } from './limits';
import { runName } from './names';
import { checkOptions, type SubmitOptions } from './options';
import { Run } from './run';
import { RunSession } from './session';
import { APPLICATION, refOf, statusOf, type RunStatus } from './status';

/** The limits are the defaults of every wait. */
export interface SubmitterSettings extends Limits {
  /**
   * Where runs are started and looked for, unless a call names another.
   *
   * @default - the context's, or the pod's own
   */
  readonly namespace?: string;
  /** @internal How often pending pods are polled. */
  readonly pollSeconds?: number;
}

export type SubmitterOptions = ConnectOptions & SubmitterSettings;

export interface TemplateOptions extends Pick<SubmitOptions, 'name' | 'key' | 'arguments'> {
  /** The class of the connector to run. */
  readonly mainClass: string;
}

export interface ListOptions {
  /**
   * Whose runs to list.
   *
   * @default - the submitter's
   */
  readonly namespace?: string;
  /**
   * Only the runs of this job.
   *
   * @default - all runs
   */
  readonly job?: string;
}

/** Starts and follows runs. Keep one for the life of a service: all its waits in a namespace share one watch. */
export class Submitter {
  /** Finds the cluster, and sends nothing to it yet. */
  static async connect(options: SubmitterOptions = {}): Promise<Submitter> {
    return new Submitter(await connect(options), options);
  }

  /**
   * Connects and waits as Stardog would, by its compute properties file. `submitTemplate` then starts a job as it does.
   *
   * @throws ConfigError that names each missing or contradictory property
   */
  static async fromProperties(file: string): Promise<Submitter> {
    const compute = readCompute(file);
    return new Submitter(
      await connect(compute.connection),
      { ...compute, namespace: compute.template.metadata.namespace },
      compute,
    );
  }

  /** After `fromProperties`: the address at which jobs reach Stardog, and what is doubtful in the file. */
  readonly compute?: { readonly hostUrl: string; readonly templateFile: string; readonly warnings: readonly Finding[] };

  private readonly session: RunSession;
  /** In a burst, each run is created before many more are built. Else all of them would be in memory at once. */
  private readonly semaphore = new Semaphore(16);
  private readonly namespace?: string;

  /** @internal */
  constructor(cluster: Cluster, settings: SubmitterSettings = {}, compute?: Compute) {
    this.compute = compute && {
      hostUrl: compute.hostUrl,
      templateFile: compute.templateFile,
      warnings: compute.warnings,
    };
    // Stardog may not see pods or ConfigMaps, and each refusal would stand in the cluster's audit log.
    this.session = new RunSession(cluster, limitsIn(settings), compute ? Infinity : settings.pollSeconds, !compute);
    this.namespace = settings.namespace ?? cluster.namespace;
  }

  /**
   * Checks a job and starts a run of it: one that the namespace has, by its name; a definition, as the platform file
   * would hold it; or a whole SparkApplication, which is taken as `submitFile` takes one.
   *
   * @throws ConfigError with every mistake, and then nothing was created
   */
  async submit(job: string | JobDefinition | SparkApplication, options: SubmitOptions = {}): Promise<Run> {
    return this.submitDraft(draftOf(job), options);
  }

  /**
   * Starts a run of a Python script with its folder, or of a SparkApplication file. Unless that names templates, it
   * gets a unique name and what `options` give, and its place in the namespace's queue. It must obey the namespace's policy.
   */
  async submitFile(file: string, options: SubmitOptions = {}): Promise<Run> {
    return this.submitDraft(draftFrom(file), options);
  }

  /** After `fromProperties`: starts a run of Stardog's template, to which it adds only a name, the class and the arguments. */
  async submitTemplate({ name = 'stardog', ...options }: TemplateOptions): Promise<Run> {
    if (!this.compute)
      throw new UsageError(
        'This submitter has no template.',
        'Make it with Submitter.fromProperties, or use submitFile.',
      );
    return this.submitFile(this.compute.templateFile, { ...options, name });
  }

  /** A run that exists, whoever started it, or a deleted one whose logs are kept. */
  async attach(name: string, { namespace }: Pick<ListOptions, 'namespace'> = {}): Promise<Run> {
    const run = this.runNamed(name, namespace);
    await run.read().catch((absence: unknown) => run.recall(absence));
    return run;
  }

  /** @internal Whether or not there is one. */
  runNamed(name: string, namespace: string | undefined): Run {
    return new Run(this.session, { name, namespace: this.namespaceFor(namespace) });
  }

  /** Newest first, and with no diagnosis: `Run.status` gives that. */
  async list({ namespace: wanted, job }: ListOptions = {}): Promise<RunStatus[]> {
    const namespace = this.namespaceFor(wanted);
    if (job !== undefined && !isLabelValue(job)) return [];
    const labels = job === undefined ? undefined : { [LABEL.job]: job };
    const queues = this.session.queuesIn(namespace);
    const runs: RunStatus[] = [];
    for await (const { items } of this.session.cluster.pages<SparkApplication>({ ...APPLICATION, namespace, labels })) {
      const statuses = items.map(async (application) => ({
        ...statusOf({ name: application.metadata.name, namespace }, application),
        waiting: (await queues?.holdOf(application))?.waiting,
      }));
      runs.push(...(await Promise.all(statuses)));
    }
    return runs.sort(newestFirst);
  }

  /** Ends every wait and connection. The runs go on. */
  close(): void {
    this.session.close();
  }

  /** @internal */
  submitDraft(draft: Draft, options: SubmitOptions): Promise<Run> {
    return this.semaphore.run(() => this.start(draft, options));
  }

  private async start(draft: Draft, options: SubmitOptions): Promise<Run> {
    checkOptions(options);
    const { session } = this;
    const { key, namespace = draft.namespace } = options;
    if (draft.namespace !== undefined && draft.namespace !== namespace) {
      const problem = `The application is for namespace ${draft.namespace}, and ${namespace} was asked for.`;
      throw new UsageError(printable(problem), 'Leave one of the two out.');
    }
    const id = { name: runName(options.name ?? draft.name, key), namespace: this.namespaceFor(namespace) };
    if (key !== undefined && (await session.cluster.get(refOf(id)))) return new Run(session, id);

    const { application, warnings } = await draft.build(id.name, session.definitionsIn(id.namespace), options);
    return new Run(session, id, await session.create(id, application, key), warnings);
  }

  private namespaceFor(namespace = this.namespace): string {
    if (namespace === undefined)
      throw new UsageError('No namespace is given, and the context has none.', "Name the jobs' namespace.");
    if (isDnsLabel(namespace)) return namespace;
    throw new UsageError(
      `"${printable(namespace)}" cannot be a namespace.`,
      'Use lower-case letters, digits and hyphens.',
    );
  }
}

export function newestFirst(a: RunStatus, b: RunStatus): number {
  return (b.createdAt ?? '').localeCompare(a.createdAt ?? '') || a.name.localeCompare(b.name);
}
