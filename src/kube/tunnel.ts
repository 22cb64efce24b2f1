import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { PassThrough, Writable, type Readable } from 'node:stream';
import type { KubeConfig } from '@kubernetes/client-node' with { 'resolution-mode': 'import' };
import { ClusterError, UsageError } from '../base/errors';
import { printable } from '../base/text';
import type { Cluster } from './client';
import { libraryConfig, loadLibrary } from './library';
import { requestOptions } from './tls';

const HANDSHAKE_MS = 30_000;

/** What we use of the WebSocket that the client returns untyped. */
interface Link {
  readonly bufferedAmount: number;
  on(event: 'close', listener: () => void): void;
  ping(data: undefined, mask: undefined, sent: (error?: Error) => void): void;
  close(): void;
  terminate(): void;
}

export interface PodAddress {
  readonly namespace: string;
  readonly pod: string;
}

export interface ForwardOptions extends Pick<PodAddress, 'namespace'> {
  /** A function is asked for each connection, so that the port can outlive a pod. */
  readonly pod: string | (() => Promise<string>);
  readonly port: number;
  /** @default - any free one */
  readonly localPort?: number;
  /** Told when one connection fails. The others go on. */
  readonly onError?: (error: ClusterError) => void;
}

export interface Forward {
  /** On 127.0.0.1. */
  readonly port: number;
  close(): void;
}

/** Listens on a local port, and carries each connection to a pod's. */
export async function forwardPort(cluster: Cluster, options: ForwardOptions): Promise<Forward> {
  const { namespace, port, localPort = 0, onError } = options;
  const { PortForward } = await loadLibrary();
  const config = await configOf(cluster);
  const sockets = new Set<Socket>();

  async function carry(socket: Socket): Promise<void> {
    let pod: string | undefined;
    const fail = (why: string): void => {
      const failure = `Could not forward to port ${port} of pod ${namespace}/${pod}: ${printable(why)}`;
      onError?.(new ClusterError(pod === undefined ? why : failure));
      socket.destroy();
    };
    sockets.add(socket);
    socket.on('error', () => socket.destroy()).on('close', () => sockets.delete(socket));
    try {
      pod = typeof options.pod === 'string' ? options.pod : await options.pod();
      const forwarder = new PortForward(config);
      const input = new PassThrough();
      const link = (await forwarder.portForward(namespace, pod, [port], socket, collect(fail), input)) as Link;
      if (socket.destroyed) return link.close();
      link.on('close', () => socket.end());
      socket.on('close', () => link.close()).on('end', () => link.close());
      // The library sends whatever it is given at once, so a large upload is paced here.
      for await (const chunk of socket.iterator({ destroyOnReturn: false })) {
        input.write(chunk);
        if (link.bufferedAmount > 1 << 20) await new Promise((sent) => link.ping(undefined, undefined, sent));
      }
    } catch (error) {
      if (!socket.destroyed) fail((error as Error).message);
    }
  }

  const server = createServer({ noDelay: true }, (socket) => void carry(socket)).listen(localPort, '127.0.0.1');
  await once(server, 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw new UsageError(`Local port ${localPort} cannot be used (${code}).`, 'Choose another.');
  });
  return {
    port: (server.address() as AddressInfo).port,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

export interface ExecOptions extends PodAddress {
  readonly container: string;
  readonly command: readonly string[];
  /** Before Kubernetes 1.30 its end closes the connection, and the result is lost. */
  readonly stdin?: Readable;
}

export interface ExecResult {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

export class ExecError extends ClusterError {
  /** The HTTP status, if the API server refused the connection. It says no more than that. */
  readonly status?: number;

  constructor({ command, namespace, pod }: ExecOptions, why: string) {
    super(`Could not run ${command[0]} in pod ${namespace}/${pod}: ${printable(why)}`);
    const refusal = /^Unexpected server response: (\d+)$/.exec(why);
    if (refusal) this.status = Number(refusal[1]);
  }
}

/** Runs a command in a container to its end. */
export async function exec(cluster: Cluster, options: ExecOptions): Promise<ExecResult> {
  const { namespace, pod, container, command, stdin = null } = options;
  // A failure of the input while we connect must not go unheard.
  const broken = new Promise<Error>((resolve) => stdin?.on('error', resolve));
  const executor = new (await loadLibrary()).Exec(await configOf(cluster));
  const output = { stdout: '', stderr: '' };
  const stdout = collect((text) => (output.stdout += text));
  const stderr = collect((text) => (output.stderr += text));

  return new Promise((resolve, reject) => {
    const fail = (why: string): void => reject(new ExecError(options, why));
    executor
      .exec(namespace, pod, container, [...command], stdout, stderr, stdin, false, ({ status, message, details }) => {
        const code = status === 'Success' ? 0 : details?.causes?.find(({ reason }) => reason === 'ExitCode')?.message;
        if (code === undefined) fail(message ?? 'it gave no result');
        else resolve({ exitCode: Number(code), ...output });
      })
      .then((link: Link) => {
        link.on('close', () => fail('the connection closed before it ended'));
        void broken.then((error) => {
          reject(error);
          link.terminate();
        });
        stdin?.on('data', () => {
          if (link.bufferedAmount < 1 << 20) return;
          stdin.pause();
          link.ping(undefined, undefined, () => stdin.resume());
        });
      })
      .catch((error: Error) => fail(error.message));
  });
}

/** The client makes the WebSocket, with the credentials that all our requests have. */
async function configOf(cluster: Cluster): Promise<KubeConfig> {
  const config = await libraryConfig(cluster);
  config.applyToHTTPSOptions = async (options) => {
    Object.assign(options, requestOptions(cluster.server, await cluster.credentials()), {
      handshakeTimeout: HANDSHAKE_MS,
    });
  };
  return config;
}

function collect(take: (text: string) => void): Writable {
  const decoder = new TextDecoder();
  return new Writable({
    write(chunk: Buffer, _encoding, done) {
      if (chunk.length > 0) take(decoder.decode(chunk, { stream: true }));
      done();
    },
  });
}
