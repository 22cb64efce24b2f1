import { setTimeout as sleep } from 'node:timers/promises';
import { ClusterError } from '../base/errors';
import { pathOf, type Cluster } from '../kube/client';
import { hasStatus } from '../kube/errors';
import { linesIn } from '../kube/lines';
import { POD, type LivePod } from '../kube/pods';
import { sparkContainerOf } from './run-pods';

export interface LogOptions {
  /**
   * Waits for the pod to start, and goes on until it ends.
   *
   * @default false
   */
  readonly follow?: boolean;
  /**
   * An executor's number, from 1.
   *
   * @default - the driver
   */
  readonly executor?: number;
  /**
   * Starts this many lines from the end.
   *
   * @default - the whole log
   */
  readonly tail?: number;
  /**
   * Stops the reading.
   *
   * @default - none
   */
  readonly signal?: AbortSignal;
}

const STAMPED = /^(\d{4}-\d\d-\d\dT[\d:]{8}\.\d{9}(?:Z|[+-]\d\d:\d\d)) (.*)$/s;

export function withoutStamp(line: string): string {
  return STAMPED.exec(line)?.[2] ?? line;
}

/** The lines of a pod that has started. A connection that breaks is taken up where it broke. */
export async function* logLines(
  cluster: Cluster,
  first: LivePod,
  { follow, tail, signal }: LogOptions,
): AsyncGenerator<string, void> {
  const ref = { ...POD, metadata: first.metadata };
  const container = failedInitOf(first) ?? sparkContainerOf(first);
  const request = { path: `${pathOf(ref)}/log`, action: `read the log of pod ${first.metadata.name}`, signal };
  let latest: string | undefined;

  for (
    let pod: LivePod | undefined = first;
    pod && pod.metadata.uid === first.metadata.uid;
    pod = await cluster.get<LivePod>(ref, { signal })
  ) {
    const isLast = !follow || hasStopped(pod, container);
    const seen = latest;
    const from = seen ? { sinceTime: seen } : { tailLines: tail };
    const query = { container, follow: !isLast, timestamps: true, ...from };
    const stream = await cluster.stream({ ...request, query }).catch((error: unknown) => {
      // A pod that is being deleted loses its log a moment before it goes.
      if (pod === first || !hasStatus(error, 400, 404)) throw error;
    });
    if (!stream) return;

    const onBreak = (cause: unknown): void => {
      signal?.throwIfAborted();
      if (isLast)
        throw new ClusterError(`The log of pod ${first.metadata.name} was cut short.`, 'Ask for it again.', { cause });
    };
    for await (const line of linesIn(stream, onBreak)) {
      const [, stamp = '', text = line] = STAMPED.exec(line) ?? [];
      // The server starts at the whole second.
      if (seen && stamp <= seen) continue;
      if (stamp > (latest ?? '')) latest = stamp;
      yield text;
    }
    if (isLast) return;
    await sleep(250, undefined, { signal });
  }
}

function hasStopped({ status }: LivePod, container: string): boolean {
  const state = status?.containerStatuses?.find(({ name }) => name === container)?.state;
  return status?.phase === 'Succeeded' || status?.phase === 'Failed' || state?.terminated !== undefined;
}

/** If Spark never started, the log to read is that of whatever stopped it. */
function failedInitOf({ spec, status }: LivePod): string | undefined {
  const isSidecar = (name: string): boolean =>
    spec.initContainers?.find((each) => each.name === name)?.restartPolicy === 'Always';
  return status?.initContainerStatuses?.find(({ name, state }) => state?.terminated?.exitCode && !isSidecar(name))
    ?.name;
}
