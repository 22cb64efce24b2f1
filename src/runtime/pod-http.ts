import { once } from 'node:events';
import { Agent, get, type IncomingMessage } from 'node:http';
import { json } from 'node:stream/consumers';
import { ClusterError } from '../base/errors';
import { printable } from '../base/text';
import type { Cluster } from '../kube/client';
import { forwardPort, type Forward } from '../kube/tunnel';
import type { UiAddress } from './ui';

/** A history server answers its first question about a run only once it has replayed the whole event log. */
const SILENCE_SECONDS = 600;

export type HttpSource = Pick<PodHttp, 'stream' | 'json' | 'close'>;

/** Reads from an HTTP server in a pod, by a port-forward. */
export class PodHttp {
  /** `title` starts a sentence, as in "The history server". */
  static async open(cluster: Cluster, address: UiAddress, title: string): Promise<PodHttp> {
    const failures: ClusterError[] = [];
    const forward = await forwardPort(cluster, { ...address, onError: (error) => failures.push(error) });
    return new PodHttp(forward, address, title, failures);
  }

  private readonly agent = new Agent({ keepAlive: true, maxSockets: 4 });

  private constructor(
    private readonly forward: Forward,
    private readonly address: UiAddress,
    private readonly title: string,
    private readonly failures: readonly ClusterError[],
  ) {}

  /** `undefined` if the server has no such page. */
  async stream(path: string, signal?: AbortSignal): Promise<IncomingMessage | undefined> {
    const timeout = SILENCE_SECONDS * 1000;
    const request = get({ host: '127.0.0.1', port: this.forward.port, path, agent: this.agent, timeout, signal });
    request.on('timeout', () => request.destroy(new Error(`it was silent for ${SILENCE_SECONDS} s`)));
    const [response] = (await once(request, 'response').catch((cause: Error) => {
      signal?.throwIfAborted();
      throw this.unreachable(cause);
    })) as [IncomingMessage];
    if (response.statusCode === 200) return response;
    response.resume();
    if (response.statusCode === 404) return undefined;
    throw new ClusterError(`${this.title} answered ${path} with status ${response.statusCode}.`, this.readItsLog);
  }

  async json<T>(path: string): Promise<T | undefined> {
    const response = await this.stream(path);
    if (!response) return undefined;
    return (await json(response).catch((cause: unknown) => {
      throw new ClusterError(`${this.title} did not answer ${path} with whole JSON.`, this.readItsLog, { cause });
    })) as T;
  }

  close(): void {
    this.agent.destroy();
    this.forward.close();
  }

  private get readItsLog(): string {
    return `Read its log: kubectl logs -n ${this.address.namespace} ${this.address.pod}`;
  }

  private unreachable(cause: Error): ClusterError {
    const why = this.failures.at(-1)?.message ?? printable(cause.message);
    const fix = /\b403\b/.test(why)
      ? `That takes get and create on pods/portforward in ${this.address.namespace}.`
      : this.readItsLog;
    return new ClusterError(`${this.title} does not answer. ${why}`, fix, { cause });
  }
}
