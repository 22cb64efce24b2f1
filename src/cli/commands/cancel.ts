import type { Command } from 'commander';
import { formatFlag, withExamples } from '../flags';
import { runJson } from '../jobs/follow';
import { onCluster, withJobFlags, type JobFlags } from '../jobs/target';
import { print, printJson, say } from '../output';

export function define(command: Command): void {
  withJobFlags(command.argument('<run>', "the run's name").addOption(formatFlag()))
    .addHelpText(
      'after',
      '\nIts pods and their logs go with it. Its event log stays. A stream is refused: suspend it in the platform file.',
    )
    .action((name: string, flags: JobFlags & { readonly format: string }) =>
      onCluster(flags, async (target) => {
        const run = await target.attach(name);
        const status = await run.status();
        await run.cancel();
        if (flags.format === 'json') printJson({ ...runJson(status), cancelled: true });
        else print(`Deleted run ${run.name} in ${run.namespace}, which was ${status.state}.`);
        if (status.job === run.name) say('It runs on deploy, so the next deploy starts it again.');
      }),
    );
  withExamples(command, 'sparkyard cancel totals-3k9x2m7q1f');
}
