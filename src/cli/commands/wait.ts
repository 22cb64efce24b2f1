import type { Command } from 'commander';
import { withExamples } from '../flags';
import { follow, withFollowFlags, type FollowFlags } from '../jobs/follow';
import { onCluster, withJobFlags, type JobFlags } from '../jobs/target';

export function define(command: Command): void {
  withJobFlags(withFollowFlags(command.argument('<run>', "the run's name")))
    .addHelpText('after', '\nIt only watches: whatever ends the wait, the run is left as it is.')
    .action((name: string, flags: JobFlags & FollowFlags) =>
      onCluster(flags, async (target) => follow(target, await target.attach(name), flags)),
    );
  withExamples(command, 'sparkyard wait pi-3k9x2m7q1f --timeout 30m');
}
