import { setTimeout as sleep } from 'node:timers/promises';
import { ClusterError, UsageError } from '../base/errors';
import type { Finding } from '../base/findings';
import { LABEL } from '../base/manifest';
import { didYouMean } from '../base/suggest';
import { printable } from '../base/text';
import type { Live } from '../kube/client';
import { POD, type LivePod } from '../kube/pods';
import type { SparkApplication } from '../spark/application';
import { refuseStream } from './definitions';
import { whyFailed, whyStuck } from './diagnosis/diagnose';
import { gatherEvidence, unavailable } from './diagnosis/evidence';
import type { Diagnosis } from './diagnosis/kinds';
import { whyUnreconciled } from './diagnosis/operator';
import { whyStillRunning } from './diagnosis/unfinished';
import { admitted, copyOf } from './drafts';
import { keptStatus, noKeptLog } from './deleted-run';
import type { KeptLogs } from './kept-logs';
import { DEFAULT_LIMITS, limitsIn, phaseOf } from './limits';
import { logLines, type LogOptions } from './logs';
import { runName, stemOf } from './names';
import { checkOptions, type SubmitOptions } from './options';
import type { Hold } from './queueing/hold';
import { APP_NAME_LABEL, currentPods, roleOf } from './run-pods';
import type { Creation, RunSession } from './session';
import { APPLICATION, hasEnded, refOf, stateOf, statusOf, type Birth, type RunId, type RunStatus } from './status';
import { Waiting, type WaitOptions } from './waiting';

/** One SparkApplication. A `Submitter` gives it. */
export class Run {
  readonly name: string;
  readonly namespace: string;
  /** False if it was there already: it was attached to, or its key had been used. */
  readonly isNew: boolean;
  /** What the checks remarked on when it was submitted. */
  readonly warnings: readonly Finding[];
  private readonly birth?: Birth;

  /** @internal */
  constructor(
    private readonly session: RunSession,
    { name, namespace }: RunId,
    { isNew, birth }: Creation = { isNew: false },
    warnings: readonly Finding[] = [],
  ) {
    this.name = name;
    this.namespace = namespace;
    this.isNew = isNew;
    this.birth = birth;
    this.warnings = warnings;
  }

  /** Its state now, with a diagnosis if it has failed or is stuck. Once it is deleted, what `keepLogs` kept. */
  async status(): Promise<RunStatus> {
    const application = await this.session.cluster.get<SparkApplication>(refOf(this));
    if (application) return { ...statusOf(this, application), ...(await this.explain(application)) };
    return (await this.inKeptLogs((kept) => keptStatus(kept, this)).catch(unavailable)) ?? statusOf(this, undefined);
  }

  /**
   * Follows it until it is `COMPLETED`.
   *
   * @throws RunFailedError if it ends as `FAILED`
   * @throws GaveUpError at a limit, or once it is clear that it cannot start
   */
  async wait(options: WaitOptions = {}): Promise<RunStatus> {
    const { cluster, limits } = this.session;
    const waiting = new Waiting(cluster, this, { ...options, ...limitsIn(limits, options) }, this.birth);
    return waiting.on(this.session.observerOf(this.namespace));
  }

  /** The lines of the driver's log, or an executor's. Once the pod is gone, those that `keepLogs` kept. */
  async *logs(options: LogOptions = {}): AsyncGenerator<string, void> {
    const { executor, follow, signal } = options;
    const what = executor === undefined ? 'its driver' : `executor ${executor}`;
    for (;;) {
      const live = await this.session.cluster.get<SparkApplication>(refOf(this));
      if (!live && (yield* this.keptLines(undefined, options))) return;
      const application = live ?? (await this.read());
      const pods = await this.pods(application);
      const pod = pods.find((each) =>
        executor === undefined
          ? roleOf(each) === 'driver'
          : each.metadata.labels?.['spark-exec-id'] === String(executor),
      );
      if (pod && pod.status?.phase !== 'Pending') return yield* logLines(this.session.cluster, pod, options);

      const { failure } = await this.explain(application);
      const isOver = hasEnded(stateOf(application));
      const mayBeGone = !pod && (isOver || (executor !== undefined && !follow));
      if (mayBeGone && (yield* this.keptLines(application, options))) return;
      const headline = `Run ${this.name} has no log of ${what}`;
      if (executor !== undefined && !pod && (isOver || !follow)) {
        const others = pods.flatMap(({ metadata }) => metadata.labels?.['spark-exec-id'] ?? []);
        const kept = 'Spark deletes an executor when it ends, unless executor.deleteOnTermination is false.';
        throw new UsageError(
          `${headline}.`,
          others.length > 0 ? `It has executors ${others.join(', ')}. ${kept}` : kept,
        );
      }
      if (failure && (!follow || !failure.canHeal))
        throw new ClusterError(`${headline}: ${failure.problem}`, failure.fix);
      if (isOver)
        throw new ClusterError(`${headline}: the pod is gone.`, 'Its event log may be in the history server.');
      if (!follow) throw new ClusterError(`${headline} yet.`, 'Follow the log, to wait for it.');
      await sleep(Math.min(this.session.pollSeconds, 2) * 1000, undefined, { signal });
    }
  }

  /** Starts a new run with exactly this one's spec, whatever has become of its job and templates since. */
  async rerun({ key }: Pick<SubmitOptions, 'key'> = {}): Promise<Run> {
    checkOptions({ key });
    const application = await this.read();
    refuseStream(application, 'run again');
    const id = {
      namespace: this.namespace,
      name: runName(application.metadata.labels?.[LABEL.job] ?? stemOf(this.name), key && `${this.name} ${key}`),
    };
    if (key !== undefined && (await this.session.cluster.get(refOf(id)))) return new Run(this.session, id);
    const copy = await admitted(copyOf(application), this.session.definitionsIn(id.namespace));
    return new Run(this.session, id, await this.session.create(id, copy, key));
  }

  /** Deletes the run, and with it its pods. Returns whether there was one. It refuses a stream. */
  async cancel(): Promise<boolean> {
    const { cluster } = this.session;
    const application = await cluster.get<SparkApplication>(refOf(this));
    if (!application) return false;
    refuseStream(application, 'cancelled');
    await cluster.delete(application, { preconditions: { uid: application.metadata.uid } });
    return true;
  }

  /** @internal For `.catch()` on a run that is not there. It throws that error again, unless the run's logs are kept. */
  async recall(absence: unknown): Promise<void> {
    if (!(absence instanceof UsageError)) throw absence;
    const run = await this.inKeptLogs((kept) => kept.run(this.name)).catch((cause: unknown) => {
      if (!(cause instanceof ClusterError)) throw cause;
      const fix = `${absence.fix} If it was deleted, its kept logs cannot be read: ${cause.problem} ${cause.fix ?? ''}`;
      throw new UsageError(absence.problem, fix.trim(), { cause });
    });
    if (!run) throw absence;
  }

  /** @internal */
  async read(): Promise<Live<SparkApplication>> {
    const { cluster } = this.session;
    const application = await cluster.get<SparkApplication>(refOf(this));
    if (application) return application;
    const others = (await cluster.list({ ...APPLICATION, namespace: this.namespace }).catch(unavailable)) ?? [];
    const newestFirst = others.sort((a, b) => b.metadata.creationTimestamp.localeCompare(a.metadata.creationTimestamp));
    const ofThatJob = newestFirst.find(({ metadata }) => metadata.labels?.[LABEL.job] === this.name);
    const names = newestFirst.map(({ metadata }) => metadata.name);
    throw new UsageError(
      `Namespace ${this.namespace} has no run "${printable(this.name)}".`,
      ofThatJob
        ? `That is a job. Its latest run is ${ofThatJob.metadata.name}.`
        : didYouMean(
            this.name,
            names,
            'It has none at all. A run is deleted when it is cancelled, and a day after it ends.',
          ),
    );
  }

  /** @internal */
  async pods(application: SparkApplication): Promise<LivePod[]> {
    const query = { ...POD, namespace: this.namespace, labels: { [APP_NAME_LABEL]: this.name } };
    return currentPods(await this.session.cluster.list<LivePod>(query), application);
  }

  private async explain(application: Live<SparkApplication>): Promise<Hold> {
    const hold = await this.session.queuesIn(this.namespace)?.holdOf(application);
    return hold ?? { failure: await this.diagnose(application) };
  }

  private async inKeptLogs<T>(read: (kept: KeptLogs) => Promise<T>): Promise<T | undefined> {
    const kept = await this.session.keptLogsOf(this.namespace);
    return kept && read(kept).finally(() => kept.close());
  }

  /** Returns whether there were any. `live` is the application, unless it is deleted. */
  private async *keptLines(live: SparkApplication | undefined, options: LogOptions): AsyncGenerator<string, boolean> {
    const kept = await this.session.keptLogsOf(this.namespace);
    if (!kept) return false;
    try {
      const application = live ?? (await kept.run(this.name))?.application;
      const lines = application && (await kept.log(application, options));
      if (application && !lines && !live) throw await noKeptLog(kept, application, options);
      yield* lines ?? [];
      return lines !== undefined;
    } finally {
      kept.close();
    }
  }

  private async diagnose(application: Live<SparkApplication>): Promise<Diagnosis | undefined> {
    const { cluster, limits } = this.session;
    const state = stateOf(application);
    if (state === 'FAILED') return whyFailed(await gatherEvidence(cluster, application));
    if (state === 'FAILING' || state === 'SUBMISSION_FAILED') {
      const mayRetry = (application.spec.restartPolicy?.type ?? 'Never') !== 'Never';
      return { ...whyFailed(await gatherEvidence(cluster, application)), canHeal: mayRetry };
    }
    const isStarting = phaseOf(application) === 'starting';
    const hasExecutors = Object.values(application.status?.executorState ?? {}).includes('RUNNING');
    if (isStarting || (state === 'RUNNING' && !hasExecutors)) {
      const evidence = await gatherEvidence(cluster, application);
      return (isStarting ? whyStuck(evidence) : undefined) ?? whyStillRunning(cluster, evidence);
    }
    const seconds = (Date.now() - Date.parse(application.metadata.creationTimestamp)) / 1000;
    const isOverdue =
      state === 'NEW' && seconds > (limits.reconcileTimeoutSeconds ?? DEFAULT_LIMITS.reconcileTimeoutSeconds);
    return isOverdue ? whyUnreconciled(cluster, this.namespace) : undefined;
  }
}
