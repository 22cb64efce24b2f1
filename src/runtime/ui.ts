import { ClusterError, UsageError } from '../base/errors';
import type { Cluster } from '../kube/client';
import { troubleOf } from '../pods/trouble';
import { isReady, POD, type LivePod } from '../kube/pods';
import { SERVICE, type Service } from '../kube/services';
import type { PodAddress } from '../kube/tunnel';
import type { NamespaceSettings } from '../job/settings';
import type { SparkApplication } from '../spark/application';
import { Definitions } from './definitions';
import { unavailable } from './diagnosis/evidence';
import type { RunStatus } from './status';

type History = NonNullable<NamespaceSettings['history']>;

export interface UiAddress extends PodAddress {
  readonly port: number;
}

/** The history server that a namespace logs to, if it has one and we may know. */
export async function historyOf(cluster: Cluster, namespace: string): Promise<History | undefined> {
  return (await new Definitions(cluster, namespace).settings().catch(unavailable))?.history;
}

export function requiredHistory({ namespace, history }: NamespaceSettings): History {
  if (history) return history;
  throw new UsageError(`Namespace ${namespace} has no history server.`, 'Add `history` to the platform, and deploy.');
}

export function historyPath({ sparkApplicationId }: Pick<RunStatus, 'sparkApplicationId'>): string {
  return sparkApplicationId ? `/history/${encodeURIComponent(sparkApplicationId)}/jobs/` : '/';
}

export function driverUi({ metadata: { namespace = '', name }, spec, status }: SparkApplication): UiAddress {
  if (spec.sparkConf?.['spark.ui.enabled'] === 'false') {
    throw new ClusterError(`Run ${name} has no UI.`, 'Remove spark.ui.enabled from its sparkConf.');
  }
  return {
    namespace,
    pod: status?.driverInfo.podName ?? `${name}-driver`,
    port: Number(spec.sparkConf?.['spark.ui.port'] ?? 4040),
  };
}

/** A port is forwarded to a pod, so this finds a ready one behind the server's Service. */
export async function historyUi(cluster: Cluster, history: History): Promise<UiAddress> {
  const { namespace, service: name, port, login } = history;
  const what = `The history server ${namespace}/${name}`;
  const service = await cluster.get<Service>({ ...SERVICE, metadata: { namespace, name } });
  if (!service?.spec.selector) throw new ClusterError(`${what} does not exist.`, 'Run `sparkyard deploy`.');

  const ready = readyAmong(await cluster.list<LivePod>({ ...POD, namespace, labels: service.spec.selector }), what);
  if (login) return { namespace, pod: ready.metadata.name, port };
  const target = service.spec.ports?.find((each) => each.port === port)?.targetPort ?? port;
  const named = ready.spec.containers.flatMap(({ ports = [] }) => ports).find((each) => each.name === target);
  return { namespace, pod: ready.metadata.name, port: named?.containerPort ?? Number(target) };
}

/** `what` names the server that the pods make up. */
export function readyAmong(pods: readonly LivePod[], what: string): LivePod {
  const ready = pods.find(isReady);
  if (ready) return ready;
  const trouble = pods.map((pod) => troubleOf(pod)).find(Boolean);
  throw new ClusterError(
    `${what} is not ready. ${trouble?.problem ?? ''}`.trim(),
    trouble?.fix ?? 'Run `sparkyard doctor`.',
  );
}
