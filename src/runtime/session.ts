import { ClusterError, UsageError } from '../base/errors';
import type { Cluster } from '../kube/client';
import { ApiError, hasStatus } from '../kube/errors';
import type { SparkApplication } from '../spark/application';
import { Definitions } from './definitions';
import { KeptLogs } from './kept-logs';
import type { Limits } from './limits';
import { NamespaceObserver } from './observer';
import { Queues } from './queueing/queues';
import type { Birth, RunId } from './status';

/** Not the deployer's, which prunes what it manages. */
const FIELD_MANAGER = 'sparkyard-submit';

export interface Creation {
  /** Whether this call created it. */
  readonly isNew: boolean;
  readonly birth?: Birth;
}

/** What a submitter and its runs share. */
export class RunSession {
  private readonly observers = new Map<string, NamespaceObserver>();

  constructor(
    readonly cluster: Cluster,
    readonly limits: Limits,
    readonly pollSeconds = 5,
    private readonly mayReadSettings = true,
  ) {}

  definitionsIn(namespace: string): Definitions {
    return new Definitions(this.cluster, namespace, this.mayReadSettings);
  }

  /** Absent for a submitter that may read nothing but applications. */
  queuesIn(namespace: string): Queues | undefined {
    return this.pollSeconds < Infinity ? new Queues(this.cluster, namespace) : undefined;
  }

  /** The caller closes them. */
  async keptLogsOf(namespace: string): Promise<KeptLogs | undefined> {
    return this.mayReadSettings ? KeptLogs.open(this.cluster, namespace) : undefined;
  }

  observerOf(namespace: string): NamespaceObserver {
    const observer = this.observers.get(namespace) ?? new NamespaceObserver(this.cluster, namespace, this.pollSeconds);
    this.observers.set(namespace, observer);
    return observer;
  }

  async create({ name, namespace }: RunId, application: SparkApplication, key?: string): Promise<Creation> {
    try {
      const metadata = { ...application.metadata, name, namespace };
      const created = await this.cluster.create({ ...application, metadata }, { fieldManager: FIELD_MANAGER });
      const { uid, creationTimestamp } = created.metadata;
      return { isNew: true, birth: { uid, creationTimestamp } };
    } catch (error) {
      // Nobody else has a random name, so there it was our own first attempt, whose answer was lost.
      if (hasStatus(error, 409) && error.reason === 'AlreadyExists') return { isNew: key === undefined };
      throw explained(error, namespace);
    }
  }

  close(): void {
    const error = new UsageError(
      'The submitter was closed during the wait.',
      'The run goes on. Attach to it by its name.',
    );
    for (const observer of this.observers.values()) observer.failAll(error);
    this.cluster.close();
  }
}

function explained(cause: unknown, namespace: string): unknown {
  if (!(cause instanceof ApiError)) return cause;
  if (cause.status === 404) {
    return cause.detail.includes(`"${namespace}"`)
      ? new ClusterError(`Namespace ${namespace} does not exist.`, 'Check the namespace and the context.', { cause })
      : new ClusterError(
          'The cluster has no Spark operator: it does not know SparkApplications.',
          'Install one with `sparkyard deploy`.',
          { cause },
        );
  }
  if (!cause.detail.includes('failed calling webhook')) return cause;
  return new ClusterError(
    `The operator's webhook does not answer: ${cause.detail}`,
    'Find out why with `sparkyard doctor`.',
    { cause },
  );
}
