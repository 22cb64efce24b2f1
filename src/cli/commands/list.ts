import { table } from '../../base/text';
import type { Command } from 'commander';
import { hasStatus } from '../../kube/errors';
import type { RunStatus } from '../../runtime';
import { newestFirst } from '../../runtime/submitter';
import { formatFlag, withExamples } from '../flags';
import { formatDuration, formatExecutors, formatState } from '../jobs/progress';
import { onCluster, withJobFlags, type JobFlags, type Target } from '../jobs/target';
import { print, printJson, say } from '../output';

export function define(command: Command): void {
  withJobFlags(command.argument('[job]', "only this job's runs").addOption(formatFlag())).action(
    (job: string | undefined, flags: JobFlags & { readonly format: string }) =>
      onCluster(flags, async (target) => {
        const runs = await runsOf(target, job);
        if (flags.format === 'json') printJson({ runs });
        else if (runs.length === 0) say(`No runs in ${target.namespaces.join(', ')}.`);
        else print(formatRuns(runs));
      }),
  );
  withExamples(command, 'sparkyard list', 'sparkyard list totals -n etl --format json');
}

/** A team may share the platform file with others, whose namespaces it cannot read. */
async function runsOf({ namespaces, submitter }: Target, job?: string): Promise<RunStatus[]> {
  const results = await Promise.allSettled(namespaces.map((namespace) => submitter.list({ namespace, job })));
  const isAnyRead = results.some(({ status }) => status === 'fulfilled');
  return results
    .flatMap((result, index) => {
      if (result.status === 'fulfilled') return result.value;
      if (!isAnyRead || !hasStatus(result.reason, 403)) throw result.reason;
      say(`Left out ${namespaces[index]}, which you may not read.`);
      return [];
    })
    .sort(newestFirst);
}

function formatRuns(runs: readonly RunStatus[]): string {
  const headings = ['NAMESPACE', 'NAME', 'JOB', 'STATE', 'EXECUTORS', 'AGE', 'TOOK'];
  if (!runs.some(({ waiting }) => waiting)) return table([headings, ...runs.map(rowOf)]);
  return table([[...headings, 'WAITS FOR'], ...runs.map((run) => [...rowOf(run), run.waiting?.reason ?? '-'])]);
}

function rowOf(run: RunStatus): string[] {
  const created = Date.parse(run.createdAt ?? '');
  const took = run.endedAt ? formatDuration(Date.parse(run.endedAt) - created) : '-';
  const job = run.stream === undefined ? (run.job ?? '-') : '(stream)';
  return [
    run.namespace,
    run.name,
    job,
    formatState(run),
    formatExecutors(run) || '-',
    formatDuration(Date.now() - created),
    took,
  ];
}
