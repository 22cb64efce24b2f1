import { plural } from '../../../base/text';
import { formatCpu, MIB } from '../../../spark/memory';
import { executorCounts } from '../../../spark/model/requests';
import type { MeasuredRun } from '../measured-run';
import { formatAmount, formatShare, most, sum } from '../measures';
import { advise, type Advice, type Runs } from './advice';

const MOST_IDLE_SHARE = 0.5;
/** Spark gives an executor back after it has had no task for a minute, so only longer pauses save anything. */
const IDLE_TIMEOUT = 60_000;
const LEAST_TASK_TIME = 10_000;
/** Stored blocks beyond this are taken for a cache. */
const MOST_BROADCAST = 256 * MIB;
/** Less says too little about how much CPU tasks take. */
const LEAST_TIME_FOR_CPU = 120_000;

/** Executors that no stage had tasks for. */
export function tooManyExecutors(runs: Runs): Advice | undefined {
  const { latest, whole } = runs;
  if (!isJudgeable(runs) || latest.conf.isOn('spark.dynamicAllocation.enabled') || !isMostlyIdle(runs))
    return undefined;
  const count = executorCounts(latest.conf).atStart;
  const tasks = most(whole, tasksAtOnce);
  const enough = Math.ceil(tasks / latest.slotsPerExecutor);
  // Cached data needs the executors' memory, with or without tasks.
  if (enough >= count || whole.some(caches)) return undefined;
  const slots = count * latest.slotsPerExecutor;
  return advise(
    'too-many-executors',
    `Its ${count} executors can run ${slots} tasks at once, and there were no more than ${tasks} for nearly all of the work.`,
    { executor: { instances: enough } },
    `Or, to finish sooner, split the work into ${slots} or more partitions.`,
  );
}

export function idleCores(runs: Runs): Advice | undefined {
  return isJudgeable(runs) ? (betweenStages(runs) ?? beyondTasks(runs) ?? whileTasksWait(runs)) : undefined;
}

function betweenStages({ latest, whole }: Runs): Advice | undefined {
  const idle = sum(whole, longPauses);
  const total = sum(whole, ({ driver }) => driver.to - driver.readyAt);
  if (latest.conf.isOn('spark.dynamicAllocation.enabled') || idle < MOST_IDLE_SHARE * total) return undefined;
  const count = executorCounts(latest.conf).atStart;
  if (count < 2 || whole.some(caches)) return undefined;
  return advise(
    'idle-cores',
    `For ${formatShare(idle, total)} of the time no stage ran, and ${count} executors waited for the driver.`,
    {
      dynamicAllocation: {
        enabled: true,
        minExecutors: 1,
        maxExecutors: count,
        shuffleTrackingTimeout: 10 * IDLE_TIMEOUT,
      },
    },
  );
}

function beyondTasks(runs: Runs): Advice | undefined {
  const { latest, whole } = runs;
  const tasks = most(whole, tasksAtOnce);
  const slots = latest.slotsPerExecutor;
  if (tasks >= slots || !isMostlyIdle(runs)) return undefined;
  const cores = tasks * (latest.conf.number('spark.task.cpus')?.value ?? 1);
  const hasRequest = latest.conf.get('spark.kubernetes.executor.request.cores') !== undefined;
  const coreRequest = formatCpu((latest.requests.executor.cpu * tasks) / slots);
  return advise(
    'idle-cores',
    `An executor can run ${slots} tasks at once, and nearly all of the work had no more than ${plural(tasks, 'task')}.`,
    { executor: { cores, ...(hasRequest && { coreRequest }) } },
  );
}

/** Spark measures the JVM's CPU alone, so this cannot be known where Python or R may do the work. */
function whileTasksWait({ latest, whole }: Runs): Advice | undefined {
  if (whole.some(({ isInterpreted, taskTime }) => isInterpreted || taskTime < LEAST_TIME_FOR_CPU)) return undefined;
  // The busiest stage that matters decides, and not the mean.
  const perTask = most(whole, ({ stages, taskTime }) =>
    most(
      stages.filter(({ executorRunTime }) => executorRunTime > 0.05 * taskTime),
      (stage) => stage.executorCpuTime / 1e6 / stage.executorRunTime,
    ),
  );
  const used = perTask * latest.slotsPerExecutor;
  const { cpu } = latest.requests.executor;
  const enough = Math.ceil(2 * used * 4) / 4;
  if (perTask === 0 || enough > cpu / 2) return undefined;
  return advise(
    'idle-cores',
    `An executor requests ${plural(cpu, 'CPU')}, and its tasks mostly wait: in the busiest stage they took ${formatAmount(used)}.`,
    { executor: { coreRequest: formatCpu(enough) } },
  );
}

function isJudgeable({ whole }: Runs): boolean {
  const isKnown = (run: MeasuredRun): boolean => run.hasAllStages && run.hasOneExecutorSize;
  return whole.every(isKnown) && most(whole, ({ taskTime }) => taskTime) >= LEAST_TASK_TIME;
}

function isMostlyIdle({ latest }: Runs): boolean {
  const slotTime = sum(latest.executors, ({ slots, readyAt, to }) => slots * (to - readyAt));
  return latest.taskTime <= (1 - MOST_IDLE_SHARE) * slotTime;
}

function caches(run: MeasuredRun): boolean {
  const inPlan = run.stages.some(({ plan }) =>
    plan?.some(({ nodeName }) => /InMemoryTableScan|In-memory/.test(nodeName)),
  );
  return inPlan || run.peak(({ OnHeapStorageMemory }) => OnHeapStorageMemory) > MOST_BROADCAST;
}

/** The most tasks that were there at once, less the widest stages if they are a twentieth of the work. */
function tasksAtOnce({ stages }: MeasuredRun): number {
  const widths = stages.map((stage) => {
    const beside = stages.filter((other) => other === stage || (other.from < stage.to && stage.from < other.to));
    return { tasks: sum(beside, ({ numTasks }) => numTasks), work: stage.executorRunTime };
  });
  let negligible = 0.05 * sum(widths, ({ work }) => work);
  for (const { tasks, work } of widths.sort((a, b) => b.tasks - a.tasks)) {
    negligible -= work;
    if (negligible < 0) return tasks;
  }
  return Infinity;
}

/** The time for which executors could have been given back. */
function longPauses({ stages, driver }: MeasuredRun): number {
  let idle = 0;
  let busyUntil = driver.readyAt;
  for (const { from, to } of [...stages, { from: driver.to, to: driver.to }]) {
    idle += Math.max(0, from - busyUntil - IDLE_TIMEOUT);
    busyUntil = Math.max(busyUntil, to);
  }
  return idle;
}
