import { once } from 'node:events';
import type { Command } from 'commander';
import { printable } from '../../base/text';
import type { LogOptions } from '../../runtime';
import { wholeNumber, withExamples } from '../flags';
import { onCluster, withJobFlags, type JobFlags } from '../jobs/target';

export function define(command: Command): void {
  command
    .argument('<run>', "the run's name")
    .option('--follow', 'wait for the pod to start, and go on until it ends')
    .option('--executor <number>', "an executor's log, in place of the driver's", wholeNumber(1))
    .option('--tail <lines>', 'start this many lines from the end', wholeNumber(0));
  withJobFlags(command).action((name: string, flags: JobFlags & LogOptions) =>
    onCluster(flags, async (target) => {
      const run = await target.attachOrRecall(name);
      for await (const line of run.logs(flags)) {
        // A job's output must not steer a terminal. A file or a pipe gets it as it is.
        const text = process.stdout.isTTY ? line.split('\t').map(printable).join('\t') : line;
        if (!process.stdout.write(`${text}\n`)) await once(process.stdout, 'drain');
      }
    }),
  );
  withExamples(command, 'sparkyard logs pi-3k9x2m7q1f --follow', 'sparkyard logs pi-3k9x2m7q1f --executor 1 --tail 50');
}
