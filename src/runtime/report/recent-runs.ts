import { ClusterError } from '../../base/errors';
import { LABEL } from '../../base/manifest';
import type { Cluster, Live } from '../../kube/client';
import { ignoring } from '../../kube/errors';
import { POD, type LivePod } from '../../kube/pods';
import type { SparkApplication } from '../../spark/application';
import { isDnsSubdomain, isLabelValue } from '../../spark/names';
import type { KeptLogs } from '../kept-logs';
import { nameFrom } from '../names';
import { currentPods } from '../run-pods';
import { APPLICATION, hasEnded, refOf, stateOf } from '../status';

type Application = Live<SparkApplication>;

/** Each costs a request to the log keeper. */
const MOST_RECALLED = 500;
/** A long job's name is cut short in those of its runs. */
const SURE_PREFIX = 20;

/** The runs of a namespace: those in the cluster, and the deleted ones that its log keeper remembers. */
export class RecentRuns {
  /** Why the keeper could not be asked. The runs in the cluster do not need it. */
  keeperFailure?: ClusterError;
  private kept?: KeptLogs;

  constructor(
    private readonly cluster: Cluster,
    private readonly namespace: string,
    private readonly openKept: () => Promise<KeptLogs | undefined>,
  ) {}

  async named(name: string): Promise<Application | undefined> {
    if (!isDnsSubdomain(name)) return undefined;
    const live = await this.cluster.get<SparkApplication>(refOf({ name, namespace: this.namespace }));
    return live ?? (await this.askKeeper((kept) => kept.run(name)))?.application;
  }

  /** The last `count` that have ended, of one job or of all, newest first. */
  async ended(count: number, job?: string): Promise<Application[]> {
    if (job !== undefined && !isLabelValue(job)) return [];
    const labels = job === undefined ? undefined : { [LABEL.job]: job };
    const live = await this.cluster.list<SparkApplication>({ ...APPLICATION, namespace: this.namespace, labels });
    const isWanted = (run: Application): boolean =>
      hasEnded(stateOf(run)) && (job === undefined || run.metadata.labels?.[LABEL.job] === job);

    const known = new Set(live.map(({ metadata }) => metadata.name));
    const prefixes = job === undefined ? [''] : [job, nameFrom(job, SURE_PREFIX)];
    const names = (await this.askKeeper((kept) => kept.runNames())) ?? [];
    const candidates = names.filter((name) => !known.has(name) && prefixes.some((prefix) => name.startsWith(prefix)));
    const recalled: Application[] = [];
    for (const name of candidates.slice(0, MOST_RECALLED)) {
      const run = (await this.askKeeper((kept) => kept.run(name)))?.application;
      if (run && isWanted(run)) recalled.push(run);
      if (recalled.length === count) break;
    }
    const all = [...live.filter(isWanted), ...recalled];
    return all.sort((a, b) => b.metadata.creationTimestamp.localeCompare(a.metadata.creationTimestamp)).slice(0, count);
  }

  async driverOf(application: Application): Promise<LivePod | undefined> {
    const name = application.status?.driverInfo?.podName;
    const ref = name && { ...POD, metadata: { name, namespace: this.namespace } };
    const pod = ref && (await this.cluster.get<LivePod>(ref).catch(ignoring(403)));
    return currentPods(pod ? [pod] : [], application)[0] ?? this.askKeeper((kept) => kept.driverOf(application));
  }

  close(): void {
    this.kept?.close();
  }

  private async askKeeper<T>(ask: (kept: KeptLogs) => Promise<T>): Promise<T | undefined> {
    if (this.keeperFailure) return undefined;
    try {
      this.kept ??= await this.openKept();
      return this.kept && (await ask(this.kept));
    } catch (error) {
      if (!(error instanceof ClusterError)) throw error;
      this.keeperFailure = error;
      return undefined;
    }
  }
}
