import { once } from 'node:events';
import type { Command } from 'commander';
import { UsageError } from '../../base/errors';
import { forwardPort } from '../../kube/tunnel';
import { Definitions } from '../../runtime/definitions';
import { hasEnded } from '../../runtime/status';
import { driverUi, historyPath, historyUi, requiredHistory, type UiAddress } from '../../runtime/ui';
import { formatFlag, wholeNumber, withExamples } from '../flags';
import { onCluster, withJobFlags, type JobFlags, type Target } from '../jobs/target';
import { print, printJson, say, sayingEachOnce } from '../output';

interface UiFlags extends JobFlags {
  readonly port?: number;
  readonly format: string;
}

interface UiPage extends UiAddress {
  readonly title: string;
  readonly path: string;
}

export function define(command: Command): void {
  command
    .argument('[run]', "a running driver's UI, or an ended run in the history server (default: the history server)")
    .option('-p, --port <number>', 'the local port (default: a free one)', wholeNumber(1, 65535))
    .addOption(formatFlag());
  withJobFlags(command).action((name: string | undefined, flags: UiFlags) =>
    onCluster(flags, async (target) => {
      const page =
        name === undefined ? await historyPage(target, target.namespaceOfHistory(), '/') : await pageOf(target, name);
      const sayOnce = sayingEachOnce();
      const onError = ({ message }: Error): void => sayOnce(message);
      const forward = await forwardPort(target.cluster, { ...page, localPort: flags.port, onError });
      const url = `http://127.0.0.1:${forward.port}${page.path}`;
      const interrupted = once(process, 'SIGINT');
      say(`${page.title} is at this address until you press Ctrl-C:`);
      if (flags.format === 'json') printJson({ url });
      else print(url);
      await interrupted;
      forward.close();
    }),
  );
  withExamples(command, 'sparkyard ui', 'sparkyard ui pi-3k9x2m7q1f --port 4040');
}

async function pageOf(target: Target, name: string): Promise<UiPage> {
  const run = await target.attachOrRecall(name);
  const status = await run.status();
  if (status.state === 'RUNNING')
    return { ...driverUi(await run.read()), title: `The driver of ${name}`, path: '/jobs/' };
  if ((hasEnded(status.state) || status.isDeleted) && status.sparkApplicationId)
    return historyPage(target, run.namespace, historyPath(status));
  throw new UsageError(
    `Run ${name} is ${status.state}, and has no UI.`,
    `See why with: ${target.commandFor('status', run)}`,
  );
}

async function historyPage({ cluster }: Target, namespace: string, path: string): Promise<UiPage> {
  const history = requiredHistory(await new Definitions(cluster, namespace).settings());
  if (history.url) say(`It is also at ${history.url.replace(/\/$/, '')}${path}`);
  return { ...(await historyUi(cluster, history)), title: 'The history server', path };
}
