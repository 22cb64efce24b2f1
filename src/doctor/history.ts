import { pathOf, type Cluster } from '../kube/client';
import { ApiError, ignoring, isDenied } from '../kube/errors';
import { isReady, POD, type LivePod } from '../kube/pods';
import { SERVICE, type Service } from '../kube/services';
import { isolating, listPolicies } from './network';
import type { DoctorTarget } from './target';
import { failed, passed, unchecked, type Outcome } from './result';

const HISTORY_PORT = 18080;

export async function checkHistory(cluster: Cluster, { namespace, settings }: DoctorTarget): Promise<Outcome> {
  const history = settings?.history ?? (await findHistory(cluster, namespace));
  if (!history)
    return unchecked(
      `Jobs log their events, but no Service in ${namespace} has port ${HISTORY_PORT}.`,
      'If a history server runs elsewhere, open it by hand.',
    );
  const login = settings?.history?.login;
  const title = `The history server ${history.namespace}/${history.service}`;
  const service = pathOf({ ...SERVICE, metadata: { namespace: history.namespace, name: history.service } });
  const fix = `See the state and the log of its pods in ${history.namespace}.`;
  if (await isReadyBehindPolicy(cluster, history).catch(ignoring(403)))
    return passed(`${title} is ready. A NetworkPolicy guards it, so it was not asked for its applications.`);
  try {
    // A login lets nothing by. It answers a ping itself, and the Service leads to it only while Spark is ready too.
    const request = {
      path: `${service}:${history.port}/proxy/${login ? 'ping' : 'api/v1/applications'}`,
      query: login ? undefined : { limit: 1 },
      action: 'reach the history server',
      retrySeconds: 0,
    };
    const answer = await cluster.text(request);
    if (login) return passed(`${title} is ready, and its login answers.`);
    return answer.trimStart().startsWith('[')
      ? passed(`${title} answers.`)
      : failed(`${title} answers, but not with a list of applications.`, fix);
  } catch (error) {
    if (!(error instanceof ApiError) || isDenied(error)) throw error;
    return failed(`${title} does not answer: ${error.detail}`, error.status === 404 ? 'Deploy the platform.' : fix);
  }
}

/** A policy shuts out the API server's proxy too. The kubelet gets by, and its probe asks the server's own API. */
async function isReadyBehindPolicy(
  cluster: Cluster,
  { namespace, service: name }: { namespace: string; service: string },
): Promise<boolean> {
  const policies = await listPolicies(cluster, namespace);
  if (policies.length === 0) return false;
  const service = await cluster.get<Service>({ ...SERVICE, metadata: { namespace, name } });
  if (!service?.spec.selector) return false;
  const pods = await cluster.list<LivePod>({ ...POD, namespace, labels: service.spec.selector });
  return pods.some((pod) => isReady(pod) && isolating(policies, pod.metadata.labels ?? {}, 'ingress').length > 0);
}

async function findHistory(
  cluster: Cluster,
  namespace: string,
): Promise<{ namespace: string; service: string; port: number } | undefined> {
  const services = await cluster.list<Service>({ ...SERVICE, namespace });
  const found = services.find(({ spec }) => spec.ports?.some(({ port }) => port === HISTORY_PORT));
  return found && { namespace, service: found.metadata.name, port: HISTORY_PORT };
}
