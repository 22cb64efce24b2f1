import { table } from '../../base/text';
import type { Command } from 'commander';
import type { RunStatus } from '../../runtime';
import { formatDiagnosis } from '../../runtime/diagnosis/kinds';
import { exitCodeOf } from '../../runtime/errors';
import { formatFlag, withExamples } from '../flags';
import { runJson } from '../jobs/follow';
import { formatExecutors, formatState } from '../jobs/progress';
import { onCluster, withJobFlags, type JobFlags } from '../jobs/target';
import { print, printJson } from '../output';

export function define(command: Command): void {
  withJobFlags(command.argument('<run>', "the run's name").addOption(formatFlag()))
    .addHelpText(
      'after',
      '\nFor a run that has failed or is stuck, it exits with 1 if the job is at fault, and 3 if the cluster is.',
    )
    .action((name: string, flags: JobFlags & { readonly format: string }) =>
      onCluster(flags, async (target) => {
        const status = await (await target.attachOrRecall(name)).status();
        if (flags.format === 'json') printJson(runJson(status));
        else print(formatStatus(status));
        if (status.failure) process.exitCode = exitCodeOf(status.failure);
      }),
    );
  withExamples(command, 'sparkyard status totals-3k9x2m7q1f', 'sparkyard status totals-3k9x2m7q1f --format json');
}

function formatStatus(status: RunStatus): string {
  const facts = Object.entries({
    Run: status.name,
    Namespace: status.namespace,
    Job: status.job,
    Stream: status.stream,
    State: status.isDeleted ? `${status.state} (deleted)` : formatState(status),
    'Waits for': status.waiting?.reason,
    Attempts: status.attempts > 1 && String(status.attempts),
    Executors: formatExecutors(status),
    Created: status.createdAt,
    Ended: status.endedAt,
    'Spark id': status.sparkApplicationId,
    Templates: status.templates.map(({ name, digest }) => `${name} (${digest})`).join(', '),
  });
  const text = table(facts.flatMap(([label, value]) => (value ? [[`${label}:`, value]] : [])));
  return status.failure ? `${text}\n\n${formatDiagnosis(status.failure)}` : text;
}
