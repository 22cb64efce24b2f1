import { plural } from '../../../base/text';
import { formatJvmSize, MIB, parseJvmSize } from '../../../spark/memory';
import { metricOf } from '../history-api';
import type { MeasuredRun, MeasuredStage } from '../measured-run';
import { formatSize, largest } from '../measures';
import { advise, describeStage, memorySetting, type Advice, type Change, type Runs } from './advice';
import { isSkewed } from './skew';

const LEAST_SPILL = 100 * MIB;
const PARTITIONS_KEY = 'spark.sql.shuffle.partitions';
const ADVISORY_KEY = 'spark.sql.adaptive.advisoryPartitionSizeInBytes';
const SPLIT_KEY = 'spark.sql.files.maxPartitionBytes';

export function hasSpilled({ stages }: MeasuredRun): boolean {
  return stages.some(spills);
}

/** More partitions do nothing for one that is skewed, so that is left to the advice on skew. */
export function spill({ alike }: Runs): Advice | undefined {
  const candidates = alike.flatMap((run) =>
    run.stages.filter((stage) => spills(stage) && !isSkewed(stage)).map((stage) => ({ run, stage })),
  );
  const worst = largest(candidates, ({ stage }) => stage.memoryBytesSpilled);
  if (!worst) return undefined;
  const { run, stage } = worst;
  const problem = `The ${plural(stage.numTasks, 'task')} of ${describeStage(stage)} spilled ${formatSize(stage.memoryBytesSpilled)} of memory, as ${formatSize(stage.diskBytesSpilled)} on disk.`;

  const room = run.managedMemoryOf(run.requests.executor.heap);
  const spillPerTask = stage.memoryBytesSpilled / stage.numTasks;
  const roomPerTask = room / run.slotsPerExecutor;
  // A task needs what it spilled, and up to all of its room again for what it did not.
  const factor = 2 ** Math.ceil(Math.log2(1 + spillPerTask / roomPerTask));
  const sparkConf = smallerTasks(stage, run, factor);
  if (sparkConf) return advise('spill', problem, { sparkConf });
  const memory = memorySetting(run.heapFor(room + spillPerTask * run.slotsPerExecutor));
  const instead = `Or, at less cost, have the program give that stage ${factor * stage.numTasks} partitions.`;
  return advise('spill', problem, { executor: { memory } }, instead);
}

function spills({ memoryBytesSpilled }: MeasuredStage): boolean {
  return memoryBytesSpilled > LEAST_SPILL;
}

/** The settings that make the stage's tasks smaller by `factor`, unless the program has fixed their number. */
function smallerTasks(stage: MeasuredStage, { conf }: MeasuredRun, factor: number): Change[string] | undefined {
  const { plan, numTasks, shuffleReadBytes, inputBytes } = stage;
  const has = (pattern: RegExp): boolean => plan?.some(({ nodeName }) => pattern.test(nodeName)) ?? false;
  const sizeOf = (key: string, usual: number): number => parseJvmSize(conf.get(key)?.value ?? '', 1) ?? usual;
  if (!plan || has(/^Coalesce$/)) return undefined;

  if (shuffleReadBytes === 0) {
    const split = sizeOf(SPLIT_KEY, 128 * MIB);
    const perTask = inputBytes / numTasks;
    const isSplittable = has(/^Scan (parquet|orc)/i) && perTask > factor * MIB && perTask <= 1.1 * split;
    return isSplittable ? { [SPLIT_KEY]: formatJvmSize(split / factor) } : undefined;
  }
  const partitions = conf.number(PARTITIONS_KEY)?.value ?? 200;
  const isCoalesced = plan.some(
    (node) => node.nodeName === 'AQEShuffleRead' && metricOf(node, 'number of partitions') === numTasks,
  );
  if (numTasks !== partitions && !isCoalesced) return undefined;
  // Adaptive execution joins small partitions again, up to the advisory size.
  const target = shuffleReadBytes / numTasks / factor;
  const rejoins = !conf.isOff('spark.sql.adaptive.enabled') && 2 * target <= sizeOf(ADVISORY_KEY, 64 * MIB);
  return {
    ...(factor * numTasks > partitions && { [PARTITIONS_KEY]: factor * numTasks }),
    ...((rejoins || isCoalesced) && { [ADVISORY_KEY]: formatJvmSize(target) }),
  };
}
