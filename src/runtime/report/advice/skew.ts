import { formatJvmSize, MIB } from '../../../spark/memory';
import type { Spread } from '../history-api';
import type { MeasuredRun, MeasuredStage } from '../measured-run';
import { formatAmount, largest } from '../measures';
import { advise, describeStage, type Advice, type Runs } from './advice';

const LEAST_RATIO = 5;
const LEAST_DELAY = 10_000;
const THRESHOLD_KEY = 'spark.sql.adaptive.skewJoin.skewedPartitionThresholdInBytes';
const IN_THE_PROGRAM = 'Filter out or salt the most frequent keys, of which null is often one.';

export function skew({ alike }: Runs): Advice | undefined {
  const candidates = alike.flatMap((run) =>
    run.stages.filter((stage) => isSkewed(stage) && delays(stage, run)).map((stage) => ({ run, stage })),
  );
  const worst = largest(candidates, ({ stage }) => delayOf(stage));
  if (!worst) return undefined;
  const { run, stage } = worst;
  const { executorRunTime, shuffleReadMetrics } = stage.taskMetricsDistributions!;
  const [medianTime, mostTime] = executorRunTime.map((time) => formatAmount(time / 1000));
  const [medianRows, mostRows] = recordsOf(stage).map(formatAmount);
  const problem = `In ${describeStage(stage)} the longest task took ${mostTime} s, and the median ${medianTime} s. The largest read ${mostRows} records, and the median ${medianRows}.`;

  if (!isUneven(shuffleReadMetrics.readRecords)) {
    const fix =
      'No setting helps a file that cannot be split. Write the input as files of like size, in a format such as Parquet.';
    return { kind: 'skew', problem, fix };
  }
  const joins = stage.plan?.some(({ nodeName }) => /^(SortMerge|ShuffledHash)Join$/.test(nodeName));
  const [medianBytes, mostBytes] = shuffleReadMetrics.readBytes;
  const isTried = run.conf.isOn('spark.sql.adaptive.forceOptimizeSkewedJoin');
  if (!joins || isTried || mostBytes < 4 * MIB)
    return { kind: 'skew', problem, fix: `No setting splits one key here. ${IN_THE_PROGRAM}` };

  const size = formatJvmSize(Math.min(64 * MIB, Math.max(MIB, medianBytes, mostBytes / 16)));
  const switches = ['spark.sql.adaptive.enabled', 'spark.sql.adaptive.skewJoin.enabled'].filter((key) =>
    run.conf.isOff(key),
  );
  const sparkConf = {
    ...Object.fromEntries(switches.map((key) => [key, true])),
    'spark.sql.adaptive.forceOptimizeSkewedJoin': true,
    ...(mostBytes < 256 * MIB && { [THRESHOLD_KEY]: size, 'spark.sql.adaptive.advisoryPartitionSizeInBytes': size }),
  };
  return advise(
    'skew',
    problem,
    { sparkConf },
    `That splits the large partitions of its query's joins. If the stage is none of those: ${IN_THE_PROGRAM}`,
  );
}

/** A task that is slow with no more data than the others has a slow node or a cold JVM, and that is not skew. */
export function isSkewed(stage: MeasuredStage): boolean {
  const time = stage.taskMetricsDistributions?.executorRunTime;
  return time !== undefined && isUneven(time) && isUneven(recordsOf(stage));
}

function delays(stage: MeasuredStage, { driver }: MeasuredRun): boolean {
  return delayOf(stage) >= Math.max(LEAST_DELAY, 0.05 * (driver.to - driver.readyAt));
}

function delayOf(stage: MeasuredStage): number {
  const [median, longest] = stage.taskMetricsDistributions!.executorRunTime;
  return longest - median;
}

function recordsOf(stage: MeasuredStage): Spread {
  const { shuffleReadMetrics, inputMetrics } = stage.taskMetricsDistributions!;
  return stage.shuffleReadBytes > 0 ? shuffleReadMetrics.readRecords : inputMetrics.recordsRead;
}

function isUneven([median, most]: Spread): boolean {
  return most > LEAST_RATIO * Math.max(median, 1);
}
