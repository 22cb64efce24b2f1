import { plural, printable } from '../../../base/text';
import { MIB } from '../../../spark/memory';
import { metricOf, type PlanNode } from '../history-api';
import type { MeasuredRun } from '../measured-run';
import { formatAmount, formatSize, largest, most } from '../measures';
import type { Advice, Runs } from './advice';

const LEAST_FILES = 100;
const SMALL = 3 * MIB;
const GOOD = 128 * MIB;

/** What one node of a query's plan read or wrote. */
interface Files {
  readonly run: MeasuredRun;
  readonly node: PlanNode;
  readonly count: number;
  readonly bytes: number;
}

/** Files that the job writes come first, since it can do something about those. */
export function smallFiles({ alike }: Runs): Advice | undefined {
  return amongWritten(alike) ?? amongRead(alike);
}

function amongWritten(runs: readonly MeasuredRun[]): Advice | undefined {
  // A table needs a file in each of its partitions.
  const foldersOf = ({ node }: Files): number => Math.max(1, metricOf(node, 'number of dynamic part'));
  const small = smallIn(runs, 'number of written files', 'written output');
  const files = largest(
    small.filter((each) => each.count > 2 * foldersOf(each)),
    ({ count }) => count,
  );
  if (!files) return undefined;

  const stages = files.run.stages.filter(({ plan }) => plan?.includes(files.node));
  const isCutByRecords = stages.length > 0 && files.count > foldersOf(files) * most(stages, ({ numTasks }) => numTasks);
  const remedy = isCutByRecords
    ? 'Each task wrote several, so raise `maxRecordsPerFile`, or use fewer buckets.'
    : 'Call `.hint("rebalance")` before the write, with the partition columns if there are any.';
  const enough = Math.max(foldersOf(files), Math.ceil(files.bytes / GOOD));
  return {
    kind: 'small-files',
    problem: `A query wrote ${describe(files)}, where ${plural(enough, 'file')} would do.`,
    fix: remedy,
  };
}

function amongRead(runs: readonly MeasuredRun[]): Advice | undefined {
  const files = largest(smallIn(runs, 'number of files read', 'size of files read'), ({ count }) => count);
  if (!files) return undefined;
  return {
    kind: 'small-files',
    problem: `${printable(files.node.nodeName).trim()} read ${describe(files)}.`,
    fix: `Compact them where they are written, into files of about ${formatSize(GOOD)}.`,
  };
}

function smallIn(runs: readonly MeasuredRun[], countMetric: string, sizeMetric: string): Files[] {
  const all = runs.flatMap((run) =>
    run.history.queries
      .flatMap(({ nodes }) => nodes)
      .map((node) => ({ run, node, count: metricOf(node, countMetric), bytes: metricOf(node, sizeMetric) })),
  );
  return all.filter(({ count, bytes }) => count > LEAST_FILES && bytes > 0 && bytes / count < SMALL);
}

function describe({ count, bytes }: Files): string {
  return `${formatAmount(count)} files of ${formatSize(bytes / count)} on average`;
}
