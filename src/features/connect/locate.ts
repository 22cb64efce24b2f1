import { setTimeout as pause } from 'node:timers/promises';
import { ClusterError, UsageError } from '../../base/errors';
import { LABEL } from '../../base/manifest';
import { didYouMean } from '../../base/suggest';
import { printable } from '../../base/text';
import type { Cluster } from '../../kube/client';
import { ignoring } from '../../kube/errors';
import { eventsOf, isReady, POD, type LivePod } from '../../kube/pods';
import { troubleOf } from '../../pods/trouble';
import { SERVER_POD, TOKEN } from './names';

const POLL_MS = 1000;

export interface ServerAddress {
  readonly namespace: string;
  readonly name: string;
}

/**
 * The one server that is meant. They are known by their pods, which is all that a submitter may list, and by `declared`,
 * where a platform file is at hand.
 */
export async function findServer(
  cluster: Cluster,
  namespaces: readonly string[],
  declared: readonly ServerAddress[],
  name: string | undefined,
): Promise<ServerAddress> {
  const isMeant = (server: ServerAddress): boolean => server.name === (name ?? server.name);
  const known = declared.some(isMeant) ? declared : [...declared, ...(await runningIn(cluster, namespaces))];
  const servers = [...new Map(known.map((server) => [`${server.namespace}/${server.name}`, server])).values()];
  const [found, ...others] = servers.filter(isMeant);
  if (!found) {
    const declare = "Declare one under a namespace's `connect`, and deploy.";
    throw new UsageError(
      printable(`There is no Connect server ${name === undefined ? '' : `"${name}" `}in ${namespaces.join(', ')}.`),
      didYouMean(name ?? '', [...new Set(servers.map((server) => server.name))], declare),
    );
  }
  if (others.length === 0) return found;
  const all = [found, ...others].map((server) => `${server.namespace}/${server.name}`);
  throw new UsageError(
    `More than one Connect server could be meant: ${all.join(', ')}.`,
    name === undefined ? 'Name one.' : 'Choose with --namespace.',
  );
}

async function runningIn(cluster: Cluster, namespaces: readonly string[]): Promise<ServerAddress[]> {
  const lists = namespaces.map(async (namespace) => {
    const listing = cluster.list<LivePod>({ ...POD, namespace, labels: SERVER_POD });
    // A submitter may have rights in only some of a platform's namespaces.
    const pods = await (namespaces.length > 1 ? listing.catch(ignoring(403)) : listing);
    return (pods ?? []).map(({ metadata }) => ({ namespace, name: metadata.labels![LABEL.connectServer]! }));
  });
  return (await Promise.all(lists)).flat();
}

/** The server's pod. While that starts or is replaced, it tells `onWait` so once, and waits for it. */
export async function readyPod(
  cluster: Cluster,
  { namespace, name }: ServerAddress,
  { onWait, signal }: { readonly onWait: (news: string) => void; readonly signal?: AbortSignal },
): Promise<LivePod> {
  const what = `Connect server ${namespace}/${name}`;
  const labels = { ...SERVER_POD, [LABEL.connectServer]: name };
  let hadPods = false;
  for (let polls = 0; ; polls++) {
    const all = await cluster.list<LivePod>({ ...POD, namespace, labels });
    // An evicted pod stays behind.
    const pods = all.filter(({ status }) => status?.phase !== 'Failed');
    const ready = pods.find(isReady);
    if (ready) return ready;
    // Between the old pod and the new one there is a moment with none.
    if (pods.length === 0 && !hadPods)
      throw new ClusterError(`${what} has no pod.`, 'Remove its `suspend` if it has one, and run `sparkyard deploy`.');
    hadPods = pods.length > 0;

    const events = await eventsOf(cluster, { kind: 'Pod', namespace });
    const coming = pods.filter(({ metadata }) => !metadata.deletionTimestamp);
    const trouble = coming.map((pod) => troubleOf(pod, events)).find(Boolean);
    if (trouble?.canHeal === false) throw new ClusterError(`${what} is not ready. ${trouble.problem}`, trouble.fix);
    if (polls === 0)
      onWait(`Waiting for ${what} to start. ${trouble?.kind === 'not-ready' ? '' : (trouble?.problem ?? '')}`.trim());
    await pause(POLL_MS, undefined, { signal });
  }
}

/** The Secret with the token that this server's pod asks of every client, if it does. */
export function tokenSecretOf({ spec }: LivePod): string | undefined {
  return spec.containers[0]?.env?.find(({ name }) => name === TOKEN.variable)?.valueFrom?.secretKeyRef?.name;
}
