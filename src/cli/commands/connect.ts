import { once } from 'node:events';
import type { Command } from 'commander';
import { findServer, readyPod, tokenSecretOf } from '../../features/connect/locate';
import { CONNECT_PORT, TOKEN } from '../../features/connect/names';
import { forwardPort } from '../../kube/tunnel';
import { formatFlag, wholeNumber, withExamples } from '../flags';
import { onCluster, withJobFlags, type JobFlags, type Target } from '../jobs/target';
import { print, printJson, say, sayingEachOnce } from '../output';

interface ConnectFlags extends JobFlags {
  readonly port?: number;
  readonly format: string;
}

export function define(command: Command): void {
  command
    .description(
      'Forward a local port to a Spark Connect server, and print its sc:// address. ' +
        'The address outlives a restart of the server, though the sessions do not.',
    )
    .argument('[server]', 'its name (default: the only one)')
    .option('-p, --port <number>', 'the local port (default: a free one)', wholeNumber(1, 65535))
    .addOption(formatFlag());
  withJobFlags(command).action((name: string | undefined, flags: ConnectFlags) =>
    onCluster(flags, (target) => forward(target, name, flags)),
  );
  withExamples(command, 'sparkyard connect', 'sparkyard connect notebooks -n etl --port 15002');
}

async function forward(target: Target, name: string | undefined, flags: ConnectFlags): Promise<void> {
  const { cluster, namespaces } = target;
  const server = await findServer(cluster, namespaces, target.declaredServers, name);
  const tokenSecret = tokenSecretOf(await readyPod(cluster, server, { onWait: say }));

  const closing = new AbortController();
  const sayOnce = sayingEachOnce();
  const tunnel = await forwardPort(cluster, {
    namespace: server.namespace,
    pod: async () => (await readyPod(cluster, server, { onWait: sayOnce, signal: closing.signal })).metadata.name,
    port: CONNECT_PORT.number,
    localPort: flags.port,
    onError: ({ message }) => sayOnce(message),
  });
  // Spark's client sends a token without TLS only to this name.
  const url = `sc://localhost:${tunnel.port}`;
  const interrupted = once(process, 'SIGINT');
  if (flags.format === 'json') printJson({ url, ...server, tokenSecret });
  else print(url);
  say(`Connect server ${server.namespace}/${server.name} is at that address until you press Ctrl-C.`);
  if (tokenSecret)
    say(
      `It wants the key "${TOKEN.key}" of Secret ${tokenSecret}. Add this to the address: /;authorization=Bearer%20TOKEN`,
    );
  await interrupted;
  tunnel.close();
  closing.abort();
}
