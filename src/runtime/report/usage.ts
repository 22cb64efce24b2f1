import type { Prices } from '../../features/usage/props';
import { GIB } from '../../spark/memory';
import type { MeasuredPod, MeasuredRun } from './measured-run';
import { HOUR, sum } from './measures';

/** `null`: not measured, or there are no prices. */
export interface Usage {
  /** What the pods requested, for as long as they lived. */
  readonly cpuHours: number;
  readonly gibHours: number;
  readonly cost: number | null;
  /** An executor's cores count as used while they run a task, and the driver's always. */
  readonly usedCpuHours: number;
  /** Each pod counts at its peak. */
  readonly usedGibHours: number | null;
  /** The cost of what was held and is known to have gone unused. */
  readonly wastedCost: number | null;
}

export function usageOf(runs: readonly MeasuredRun[], prices: Prices | undefined): Usage {
  const pods = runs.flatMap(({ driver, executors }) => [driver, ...executors]);
  const cpuHours = sum(pods, (pod) => pod.requests.cpu * hoursOf(pod));
  const gibHours = sum(pods, (pod) => (pod.requests.memory / GIB) * hoursOf(pod));
  const usedCpuHours = sum(pods, usedCpuHoursOf);
  const usedGibHours = sum(pods, (pod) => (usedMemoryOf(pod) / GIB) * hoursOf(pod));
  const costOf = (cpu: number, gib: number): number | null =>
    prices ? cpu * prices.cpuHour + gib * prices.gibHour : null;
  return {
    cpuHours,
    gibHours,
    cost: costOf(cpuHours, gibHours),
    usedCpuHours,
    usedGibHours: pods.some(({ resident }) => resident) ? usedGibHours : null,
    wastedCost: costOf(cpuHours - usedCpuHours, gibHours - usedGibHours),
  };
}

/** What a reader should know before trusting the figures, or the lack of advice. */
export function* gapsIn(run: MeasuredRun): Generator<string> {
  const unmeasured = [run.driver, ...run.executors].filter(({ resident }) => !resident);
  if (!run.conf.isOn('spark.eventLog.logStageExecutorMetrics')) {
    yield 'Memory was not recorded, so none is advised away. Set `recordUsage: true` in the namespace, or `version: 2`.';
  } else if (!run.hasHeapPeaks) {
    yield 'The heap of executors was sampled too seldom, so no memory is advised away.';
  } else if (unmeasured.length > 0) {
    yield 'Some pods gave no sample of their resident memory, and count as using all that they held.';
  }
  if (!run.isWhole)
    yield 'A run did not complete, so its peaks may not be all that it needs, and nothing is advised away by them.';
  if (!run.hasDriverTimes) yield "The driver's pod is gone, so the time that it took to start is an estimate.";
  if (run.status.attempts > 1) yield 'A run was submitted more than once, and only its last attempt counts.';
  if (!run.hasAllStages)
    yield 'Spark has forgotten some stages (spark.ui.retainedStages), so there is no advice on cores or executors.';
  if (!run.hasAllExecutors)
    yield 'Spark has forgotten some executors (spark.ui.retainedDeadExecutors), so the hours are too low.';
  if (!run.hasOneExecutorSize)
    yield 'The program asked for executors of other sizes, which count at the default size, so there is no advice on sizes.';
}

function hoursOf({ from, to }: MeasuredPod): number {
  return (to - from) / HOUR;
}

function usedCpuHoursOf(pod: MeasuredPod): number {
  const { requests, slots, taskTime } = pod;
  return requests.cpu * (slots === 0 ? hoursOf(pod) : Math.min(hoursOf(pod), taskTime / slots / HOUR));
}

/** Forked processes share pages, so their sum may pass the limit. */
export function usedMemoryOf({ resident = Infinity, requests }: MeasuredPod): number {
  return Math.min(resident, requests.memory);
}
