import { ClusterError, UsageError, type SparkyardError } from '../base/errors';
import type { SparkApplication } from '../spark/application';
import { whyFailed } from './diagnosis/diagnose';
import type { KeptLogs } from './kept-logs';
import type { LogOptions } from './logs';
import { hasEnded, statusOf, type RunId, type RunStatus } from './status';

/** A deleted run's last state, and its diagnosis. One that was deleted before its end is `UNKNOWN`. */
export async function keptStatus(kept: KeptLogs, id: RunId): Promise<RunStatus | undefined> {
  const run = await kept.run(id.name);
  if (!run) return undefined;
  const last = statusOf(id, run.application);
  const hasFailed = ['FAILED', 'FAILING', 'SUBMISSION_FAILED'].includes(last.state);
  return {
    ...last,
    state: hasEnded(last.state) ? last.state : 'UNKNOWN',
    executors: { pending: 0, running: 0, failed: 0 },
    failure: hasFailed ? whyFailed(await kept.evidence(run)) : undefined,
    isDeleted: true,
  };
}

export async function noKeptLog(
  kept: KeptLogs,
  application: SparkApplication,
  { executor }: LogOptions,
): Promise<SparkyardError> {
  const { name, namespace } = application.metadata;
  const headline = `Run ${name} is deleted, and no log of`;
  if (executor === undefined)
    return new ClusterError(
      `${headline} its driver was kept.`,
      `It may never have started. See: sparkyard status ${name} -n ${namespace}`,
    );
  const failed = await kept.executors(application);
  return new UsageError(
    `${headline} executor ${executor} was kept.`,
    `Only those of executors that failed are: ${failed.join(', ') || 'none did'}.`,
  );
}
