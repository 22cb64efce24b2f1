import type { Problem } from '../../base/findings';
import { namespaceOf, type Description } from '../../planner/description';
import type { Feature, Plans } from '../../planner/feature';
import type { Totals } from '../../spark/model/requests';
import { serverOf, type HistoryDescription } from '../history/plan';
import { KEEPER_REQUESTS } from './keeper';
import { logsNamespaceKeys } from './props';

export type LogsDescription = Description<{ readonly keepLogs?: boolean }>;

export const logsFeature = {
  namespaceKeys: logsNamespaceKeys,
  plan: planKeepers,
} satisfies Feature<LogsDescription & HistoryDescription>;

/** Whether it keeps them, given an event log in a bucket. */
export function wantsKeptLogs(name: string, description: LogsDescription): boolean {
  return namespaceOf(description, name).keepLogs === true;
}

/** What its keeper requests, if it has one. */
export function keepersIn(name: string, planner: Plans): Totals[] {
  return planner.of(planKeepers).has(name) ? [{ ...KEEPER_REQUESTS, pods: 1 }] : [];
}

/** The namespaces that have a keeper. */
function planKeepers(
  description: LogsDescription & HistoryDescription,
  planner: Plans,
  problems: Problem[],
): Set<string> {
  const keeping = new Set<string>();
  for (const [name, { keepLogs }] of Object.entries((description as LogsDescription).namespaces)) {
    if (serverOf(name, description, planner)?.bucket) {
      if (wantsKeptLogs(name, description)) keeping.add(name);
    } else if (keepLogs) {
      problems.push({
        path: ['namespaces', name, 'keepLogs'],
        problem: 'is on, but the namespace has no event log in a bucket, beside which to keep them',
        fix: 'Give its history server `eventLog: { bucket: … }`, or remove this.',
      });
    }
  }
  return keeping;
}
