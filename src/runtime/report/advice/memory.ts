import { plural } from '../../../base/text';
import { formatJvmSize, MIB } from '../../../spark/memory';
import { besideJvm, type MeasuredRun } from '../measured-run';
import { formatShare, formatSize, most, sum } from '../measures';
import { advise, memorySetting, roundedMemory, type Advice, type Runs } from './advice';
import { hasSpilled } from './spill';

const HEADROOM = 1.3;
const GROWTH = 1.5;
const LEAST_HEAP = 512 * MIB;
const LEAST_OVERHEAD = 384 * MIB;
/** A few samples may all miss the peak. */
const LEAST_TASK_TIME = 10_000;
const MOST_GC_SHARE = 0.15;
/** Before this, collections are those of a JVM that is warming up. */
const LEAST_GC_TIME = 10_000;

const OUT_OF_HEAP = /exit code 52\b|OutOfMemoryError: (Java heap space|GC overhead)/;
const KILLED = /OOMKilled/;

/** A peak of the heap includes garbage, so it is an upper bound of the need. A low one proves waste, and a high one nothing. */
export function memoryTooLarge({ latest, alike, whole }: Runs): Advice | undefined {
  const isKnown = (run: MeasuredRun): boolean => run.hasHeapPeaks && run.hasOneExecutorSize;
  const isShort = (run: MeasuredRun): boolean => hasSpilled(run) || collectsMuch(run) || ranOut(run);
  if (!whole.every(isKnown) || [...alike, ...whole].some(isShort)) return undefined;
  if (most(whole, ({ taskTime }) => taskTime) < LEAST_TASK_TIME) return undefined;
  // Fewer tasks at once than now would have needed less.
  const perSlot = (of: (run: MeasuredRun) => number): number =>
    most(whole, (run) => of(run) * Math.max(1, latest.slotsPerExecutor / run.slotsPerExecutor));

  const { heap, overhead } = latest.requests.executor;
  const peak = perSlot((run) => run.peak(({ JVMHeapMemory }) => JVMHeapMemory));
  const managed = perSlot((run) => run.peak(({ OnHeapUnifiedMemory }) => OnHeapUnifiedMemory));
  const enough = roundedMemory(Math.max(LEAST_HEAP, HEADROOM * peak, latest.heapFor(HEADROOM * managed)));
  if (enough > 0.7 * heap || heap - enough < 512 * MIB) return undefined;

  // The default overhead shrinks with the heap, and what lives outside the heap does not.
  const hasResident = whole.every(({ executors }) => executors.some(({ resident }) => resident));
  const needed = hasResident ? Math.max(LEAST_OVERHEAD, 0.1 * enough, HEADROOM * perSlot(outsideHeap)) : overhead;
  return advise(
    'memory-too-large',
    `Executors have a heap of ${formatSize(heap)}, and the fullest held ${formatSize(peak)}, garbage included.`,
    {
      executor: {
        memory: formatJvmSize(enough),
        memoryOverhead: formatJvmSize(Math.min(overhead, roundedMemory(needed))),
      },
    },
  );
}

/** Only a death shows it. */
export function memoryTooSmall({ latest, alike }: Runs): Advice | undefined {
  const { heap, overhead, memory } = latest.requests.executor;
  const killed = sum(alike, (run) => lossesTo(KILLED, run));
  if (killed > 0) {
    return advise(
      'memory-too-small',
      `The limit of ${formatSize(memory)} killed ${plural(killed, 'executor')}, which left ${formatSize(overhead)} outside the heap.`,
      { executor: { memoryOverhead: memorySetting(2 * overhead) } },
    );
  }
  if (!alike.some(ranOut)) return undefined;
  const problem = `An executor ran out of its heap of ${formatSize(heap)}.`;
  return advise('memory-too-small', problem, { executor: { memory: memorySetting(GROWTH * heap) } });
}

export function garbageCollection({ latest, alike }: Runs): Advice | undefined {
  const run = alike.find(collectsMuch);
  if (!run || alike.some(ranOut)) return undefined;
  const { heap } = latest.requests.executor;
  return advise(
    'garbage-collection',
    `Tasks spent ${formatShare(gcTime(run), runTime(run))} of their time collecting garbage, in a heap of ${formatSize(heap)}.`,
    { executor: { memory: memorySetting(GROWTH * heap) } },
  );
}

/** Of the JVM it takes what the JVM counts itself, or what was resident beyond the whole heap if that is more. */
function outsideHeap(run: MeasuredRun): number {
  return run.peak((peaks) => {
    const counted = peaks.JVMOffHeapMemory + peaks.DirectPoolMemory;
    const resident = peaks.ProcessTreeJVMRSSMemory - run.requests.executor.heap;
    return besideJvm(peaks) + Math.max(counted, resident);
  });
}

function lossesTo(cause: RegExp, { executors }: MeasuredRun): number {
  return executors.filter(({ removeReason = '' }) => cause.test(removeReason)).length;
}

function ranOut(run: MeasuredRun): boolean {
  const inTask = run.stages.some(
    ({ failureReason = '' }) => /Lost task/.test(failureReason) && OUT_OF_HEAP.test(failureReason),
  );
  return inTask || lossesTo(OUT_OF_HEAP, run) + lossesTo(KILLED, run) > 0;
}

function collectsMuch(run: MeasuredRun): boolean {
  return gcTime(run) > Math.max(LEAST_GC_TIME, MOST_GC_SHARE * runTime(run));
}

function gcTime({ stages }: MeasuredRun): number {
  return sum(stages, ({ jvmGcTime }) => jvmGcTime);
}

function runTime({ stages }: MeasuredRun): number {
  return sum(stages, ({ executorRunTime }) => executorRunTime);
}
