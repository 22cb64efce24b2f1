import type { Command } from 'commander';
import { withExamples } from '../flags';
import { followStarted, withStartFlags, type StartFlags } from '../jobs/follow';
import { onCluster, withJobFlags, type JobFlags } from '../jobs/target';

export function define(command: Command): void {
  withJobFlags(withStartFlags(command.argument('<run>', "the run's name")))
    .addHelpText(
      'after',
      "\nThe new run has the old one's spec. To take in edits of the job or its templates, submit the job.",
    )
    .action((name: string, flags: JobFlags & StartFlags) =>
      onCluster(flags, async (target) => {
        const run = await target.attach(name);
        await followStarted(target, await run.rerun({ key: flags.key }), flags);
      }),
    );
  withExamples(command, 'sparkyard rerun totals-3k9x2m7q1f');
}
