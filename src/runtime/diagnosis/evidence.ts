import { mapValues, type Dictionary } from '../../base/data';
import { ClusterError } from '../../base/errors';
import { pathOf, type CallOptions, type Cluster } from '../../kube/client';
import { troubleOf } from '../../pods/trouble';
import { eventsOf, POD, type KubeEvent, type LivePod } from '../../kube/pods';
import type { SparkApplication } from '../../spark/application';
import { APP_NAME_LABEL, currentPods, roleOf, sparkContainerOf } from '../run-pods';

/** All that a diagnosis rests on. It is plain data, so that a real failure can be recorded for a test. */
export interface Evidence {
  readonly application: SparkApplication;
  /** Absent when they may not be read. */
  readonly pods?: readonly LivePod[];
  readonly events: readonly KubeEvent[];
  /** The ends of logs, by `logKey`. */
  readonly logs: Dictionary;
}

export const logKey = (pod: LivePod, container = sparkContainerOf(pod)): string => `${pod.metadata.name}/${container}`;

export const LOG_LINES = 2000;
export const EXECUTORS_EXAMINED = 3;
const BRIEFLY = { retrySeconds: 3, requestTimeoutSeconds: 10 };

/** Reads what it may, and what it can: missing evidence makes a poorer diagnosis, never an error of its own. */
export async function gatherEvidence(
  cluster: Cluster,
  application: SparkApplication,
  signal?: AbortSignal,
): Promise<Evidence> {
  const { name, namespace = '' } = application.metadata;
  const options: CallOptions = { ...BRIEFLY, signal };
  const all = await cluster
    .list<LivePod>({ ...POD, namespace, labels: { [APP_NAME_LABEL]: name } }, options)
    .catch(unavailable);
  if (!all) return { application, events: [], logs: {} };

  const pods = currentPods(all, application);
  const troubled = pods.filter((pod) => roleOf(pod) === 'executor' && pod.status?.phase !== 'Running');
  const examined = [...pods.filter((pod) => roleOf(pod) === 'driver'), ...troubled.slice(0, EXECUTORS_EXAMINED)];
  // A driver that is gone has left its reason in an event.
  const driverName = application.status?.driverInfo?.podName;
  const podNames = new Set([...(driverName ? [driverName] : []), ...examined.map((pod) => pod.metadata.name)]);
  const subjects = [{ kind: 'SparkApplication', name }, ...Array.from(podNames, (name) => ({ kind: 'Pod', name }))];

  const logOf = async (pod: LivePod): Promise<[string, string]> => {
    const container = troubleOf(pod)?.container ?? sparkContainerOf(pod);
    return [logKey(pod, container), (await readLog(cluster, pod, { container, tailLines: LOG_LINES }, signal)) ?? ''];
  };
  const [events, logs] = await Promise.all([
    Promise.all(subjects.map((subject) => eventsOf(cluster, { ...subject, namespace }, options).catch(unavailable))),
    Promise.all(examined.filter((pod) => pod.status?.phase !== 'Pending').map(logOf)),
  ]);
  return {
    application,
    pods,
    events: events.flatMap((each) => each ?? []),
    logs: mapValues(Object.fromEntries(logs), withoutKubeletExcuse),
  };
}

/** `undefined`: it may not be read. */
export function readLog(
  cluster: Cluster,
  pod: LivePod,
  query: { readonly container?: string; readonly tailLines: number; readonly sinceSeconds?: number },
  signal?: AbortSignal,
): Promise<string | undefined> {
  const path = `${pathOf({ ...POD, metadata: pod.metadata })}/log`;
  return cluster
    .text({ ...BRIEFLY, signal, path, query: { container: sparkContainerOf(pod), ...query } })
    .catch(unavailable);
}

/** For `.catch()`, where doing without is better than failing. */
export function unavailable(error: unknown): undefined {
  if (error instanceof ClusterError) return undefined;
  throw error;
}

/** The kubelet answers 200, and this sentence, for a container that it has already removed. */
function withoutKubeletExcuse(log: string): string {
  return log.startsWith('unable to retrieve container logs') ? '' : log;
}
