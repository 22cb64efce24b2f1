import type { Command } from 'commander';
import { UsageError } from '../../base/errors';
import { reportOn, RUNS_OF_A_JOB, RUNS_OF_A_NAMESPACE } from '../../runtime/report/reporter';
import { formatFlag, withExamples } from '../flags';
import { onCluster, withJobFlags, type JobFlags, type Target } from '../jobs/target';
import { print, printJson } from '../output';
import { reportPage } from '../views/report/page';
import { reportText } from '../views/report/text';

export function define(command: Command): void {
  command
    .argument(
      '[run-or-job]',
      `a run, or a job's last ${RUNS_OF_A_JOB} runs (default: the namespace's last ${RUNS_OF_A_NAMESPACE})`,
    )
    .addOption(formatFlag(['text', 'json', 'html']));
  withJobFlags(command).action((name: string | undefined, flags: JobFlags & { readonly format: string }) =>
    onCluster(flags, async (target) => {
      const reported = await reportOn(target.cluster, await namespaceOf(target, name), name);
      if (flags.format === 'json') printJson(reported.report);
      else print(flags.format === 'html' ? reportPage(reported) : reportText(reported.report));
    }),
  );
  withExamples(
    command,
    'sparkyard report totals',
    'sparkyard report totals-3k9x2m7q1f --format html > report.html',
    'sparkyard report -n etl',
  );
}

async function namespaceOf(target: Target, name: string | undefined): Promise<string> {
  if (name === undefined || target.namespaces.length === 1) return target.namespaceFor();
  try {
    return (await target.attachOrRecall(name)).namespace;
  } catch (error) {
    if (error instanceof UsageError) return target.namespaceFor(name);
    throw error;
  }
}
