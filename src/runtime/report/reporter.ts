import { UsageError } from '../../base/errors';
import { printable } from '../../base/text';
import { pricesIn } from '../../features/usage/plan';
import type { Prices } from '../../features/usage/props';
import type { Cluster, Live } from '../../kube/client';
import type { SparkApplication } from '../../spark/application';
import { Definitions } from '../definitions';
import { KeptLogs } from '../kept-logs';
import { PodHttp, type HttpSource } from '../pod-http';
import { statusOf } from '../status';
import { historyUi, requiredHistory } from '../ui';
import { readHistory } from './history-api';
import { MeasuredRun } from './measured-run';
import { RecentRuns } from './recent-runs';
import { jobReport, namespaceReport, type Measurements, type Report } from './report';

/** The server replays the event log of each. */
export const RUNS_OF_A_JOB = 10;
export const RUNS_OF_A_NAMESPACE = 100;

export interface Reported {
  readonly report: Report;
  /** Newest first. */
  readonly runs: readonly MeasuredRun[];
}

/** Reports on a run, or else on the job of that name. With no name, on the namespace. */
export async function reportOn(cluster: Cluster, namespace: string, name?: string): Promise<Reported> {
  const settings = await new Definitions(cluster, namespace).settings();
  const server = await PodHttp.open(cluster, await historyUi(cluster, requiredHistory(settings)), 'The history server');
  const recent = new RecentRuns(cluster, namespace, () => KeptLogs.open(cluster, namespace));
  try {
    return await new Reporter(namespace, server, recent, pricesIn(settings)).on(name);
  } finally {
    server.close();
    recent.close();
  }
}

export class Reporter {
  constructor(
    private readonly namespace: string,
    private readonly server: HttpSource,
    private readonly recent: RecentRuns,
    private readonly prices: Prices | undefined,
  ) {}

  async on(name: string | undefined): Promise<Reported> {
    const { namespace, recent } = this;
    if (name === undefined) {
      const measured = await this.measure(
        await recent.ended(RUNS_OF_A_NAMESPACE),
        `Namespace ${namespace} has no run that has ended.`,
      );
      return { report: namespaceReport(namespace, measured), runs: measured.runs };
    }
    const run = await recent.named(name);
    const ofJob = await recent.ended(RUNS_OF_A_JOB, name);
    // The run of a `runOnDeploy` job has the job's name.
    const kind = run && ofJob.every(({ metadata }) => metadata.name === name) ? 'run' : 'job';
    const ifNone = `Namespace ${namespace} has no run "${printable(name)}", and no run of such a job has ended.`;
    const measured = await this.measure(kind === 'run' ? [run!] : ofJob, ifNone);
    return { report: jobReport(kind, name, measured), runs: measured.runs };
  }

  private get whyNoDeleted(): string | undefined {
    const { keeperFailure } = this.recent;
    return keeperFailure && `Deleted runs are left out. ${keeperFailure.problem} ${keeperFailure.fix ?? ''}`.trim();
  }

  private async measure(applications: readonly Live<SparkApplication>[], ifNone: string): Promise<Measurements> {
    const { namespace } = this;
    const [newest] = applications;
    if (!newest) {
      const deleted = this.whyNoDeleted ?? 'Deleted runs are known only with `keepLogs`.';
      throw new UsageError(ifNone, `See the runs with \`sparkyard list\`. ${deleted}`);
    }
    const runs: MeasuredRun[] = [];
    for (const application of applications) {
      const status = statusOf({ name: application.metadata.name, namespace }, application);
      const history = status.sparkApplicationId && (await readHistory(this.server, status.sparkApplicationId));
      if (history) runs.push(new MeasuredRun(status, history, await this.recent.driverOf(application)));
    }
    const { prices, whyNoDeleted } = this;
    if (runs.length > 0) return { runs, unlogged: applications.length - runs.length, prices, whyNoDeleted };
    throw new UsageError(
      `The history server has no event log of ${newest.metadata.name}.`,
      'It finds a log some ten seconds after the run ends. A driver that never started Spark leaves none, nor does one that was killed, unless `history.rolling` is set.',
    );
  }
}
