import type { LivePod } from '../../kube/pods';
import type { Role, SparkApplicationSpec } from '../../spark/application';
import { MIB } from '../../spark/memory';
import { Conf } from '../../spark/model/conf';
import { containerRequests, type RoleRequests } from '../../spark/model/requests';
import { sparkContainerOf } from '../run-pods';
import type { RunStatus } from '../status';
import {
  timeOf,
  type ExecutorSummary,
  type PeakMetrics,
  type PlanNode,
  type RunHistory,
  type StageData,
} from './history-api';
import { most, sum } from './measures';

/** In milliseconds since 1970. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** One pod, for as long as it held its requests. */
export interface MeasuredPod extends Span {
  /** A number, or `driver`. */
  readonly id: string;
  /** When it was ready for tasks. */
  readonly readyAt: number;
  readonly requests: RoleRequests;
  readonly slots: number;
  readonly taskTime: number;
  readonly removeReason?: string;
  readonly peaks?: PeakMetrics;
  /** The most memory that its processes had, if that was measured. */
  readonly resident?: number;
}

export interface MeasuredStage extends StageData, Span {
  /** The plan of its SQL query, if it belongs to one. */
  readonly plan?: readonly PlanNode[];
}

/** An executor that takes longer to start has waited for a node, and held nothing meanwhile. */
const LONGEST_START = 120_000;
/** Spark keeps this much of a heap for itself. */
const RESERVED_HEAP = 300 * MIB;
/** Spark's default of `spark.ui.retainedDeadExecutors`. */
const RETAINED_DEAD = 100;

/** A run's history, in terms of pods and what they requested. */
export class MeasuredRun {
  readonly conf: Conf;
  readonly driver: MeasuredPod;
  readonly executors: readonly MeasuredPod[];
  /** Those that ran, in the order of their start. */
  readonly stages: readonly MeasuredStage[];
  readonly requests: Readonly<Record<Role, RoleRequests>>;
  /** Whether Python or R runs beside the JVM. */
  readonly isInterpreted: boolean;
  readonly hasDriverTimes: boolean;

  constructor(
    readonly status: Pick<RunStatus, 'name' | 'namespace' | 'job' | 'state' | 'attempts'>,
    readonly history: RunHistory,
    driverPod?: LivePod,
  ) {
    const sparkConf = Object.fromEntries(history.sparkProperties);
    const type = { python: 'Python', r: 'R' }[sparkConf['spark.kubernetes.resource.type'] ?? ''] ?? 'Java';
    const spec = { type, sparkConf, driver: {}, executor: {} } as SparkApplicationSpec;
    this.conf = new Conf(spec, (...steps) => steps);
    this.isInterpreted = type !== 'Java';
    this.requests = {
      driver: containerRequests('driver', spec, this.conf),
      executor: containerRequests('executor', spec, this.conf),
    };

    const { attempt } = history;
    const own = history.executors.find(({ id }) => id === 'driver');
    const others = history.executors.filter((each) => each !== own).sort((a, b) => Number(a.id) - Number(b.id));
    const pod = driverPod ? timesOf(driverPod) : {};
    const end = attempt.completed ? attempt.endTimeEpoch : (pod.to ?? attempt.lastUpdatedEpoch);
    // Spark knows an executor only once it has started. The first shows how long after its request that is.
    const requestedAt = timeOf(own?.addTime) ?? attempt.startTimeEpoch;
    const firstAddedAt = others.reduce((first, { addTime }) => Math.min(first, timeOf(addTime)!), Infinity);
    const startUp = others.length > 0 ? Math.min(firstAddedAt - requestedAt, LONGEST_START) : 0;

    this.hasDriverTimes = pod.from !== undefined;
    this.executors = others.map((executor) => {
      const readyAt = timeOf(executor.addTime)!;
      const to = Math.max(readyAt, timeOf(executor.removeTime) ?? end);
      return { ...this.podOf('executor', executor), from: readyAt - startUp, readyAt, to };
    });
    this.driver = {
      ...this.podOf('driver', own),
      from: pod.from ?? attempt.startTimeEpoch - startUp,
      readyAt: attempt.startTimeEpoch,
      to: pod.to ?? end,
    };
    this.stages = stagesOf(history, end);
  }

  /** The time of all tasks. */
  get taskTime(): number {
    return sum(this.executors, ({ taskTime }) => taskTime);
  }

  /** How many tasks an executor runs at once. */
  get slotsPerExecutor(): number {
    return most(this.executors, ({ slots }) => slots) || 1;
  }

  /** Whether it reached its end with no failure, so that its peaks are all that it needs. */
  get isWhole(): boolean {
    return this.history.attempt.completed && this.status.state === 'COMPLETED';
  }

  /** Spark forgets the oldest stages of a long run. */
  get hasAllStages(): boolean {
    const ids = new Set(this.history.stages.map(({ stageId }) => stageId));
    return ids.size === 0 || ids.size === most([...ids], (id) => id) + 1;
  }

  get hasAllExecutors(): boolean {
    const dead = this.history.executors.filter(({ removeTime }) => removeTime !== undefined);
    return dead.length < RETAINED_DEAD || most(this.executors, ({ id }) => Number(id)) === this.executors.length;
  }

  /** A program can ask for executors of other sizes than its settings give. */
  get hasOneExecutorSize(): boolean {
    return this.history.executors.every(({ resourceProfileId = 0 }) => resourceProfileId === 0);
  }

  /** Whether the heap of executors was sampled often enough for its peak to be believed. */
  get hasHeapPeaks(): boolean {
    const busy = this.executors.filter(({ taskTime }) => taskTime > 0);
    const isPolled = /^[1-9]/.test(this.conf.get('spark.executor.metrics.pollingInterval')?.value ?? '');
    const isRecorded = isPolled && this.conf.isOn('spark.eventLog.logStageExecutorMetrics');
    const sampled = busy.filter(({ peaks }) => peaks?.JVMHeapMemory);
    return isRecorded && sampled.length > 0 && sum(sampled, ({ taskTime }) => taskTime) >= 0.9 * this.taskTime;
  }

  /** The most that tasks and caches may take of a heap of this size. */
  managedMemoryOf(heap: number): number {
    return this.memoryFraction * (heap - RESERVED_HEAP);
  }

  /** The heap in which tasks and caches may take this much. */
  heapFor(managed: number): number {
    return RESERVED_HEAP + managed / this.memoryFraction;
  }

  /** The highest of a measure over all executors. */
  peak(of: (peaks: PeakMetrics) => number): number {
    return most(this.executors, ({ peaks }) => (peaks ? of(peaks) : 0));
  }

  private get memoryFraction(): number {
    return this.conf.number('spark.memory.fraction')?.value ?? 0.6;
  }

  private podOf(role: Role, summary: ExecutorSummary | undefined): Omit<MeasuredPod, keyof Span | 'readyAt'> {
    const peaks = summary?.peakMemoryMetrics;
    const isExecutor = role === 'executor';
    return {
      id: summary?.id ?? role,
      requests: this.requests[role],
      slots: isExecutor ? summary!.maxTasks : 0,
      // The driver's own figure is the length of the run.
      taskTime: isExecutor ? summary!.totalDuration : 0,
      removeReason: summary?.removeReason,
      peaks,
      resident: peaks?.ProcessTreeJVMRSSMemory ? peaks.ProcessTreeJVMRSSMemory + besideJvm(peaks) : undefined,
    };
  }
}

/** The memory of Python, and of any other process that the JVM started. */
export function besideJvm(peaks: PeakMetrics): number {
  return peaks.ProcessTreePythonRSSMemory + peaks.ProcessTreeOtherRSSMemory;
}

function timesOf(pod: LivePod): Partial<Span> {
  const { startTime, containerStatuses } = pod.status ?? {};
  const state = containerStatuses?.find(({ name }) => name === sparkContainerOf(pod))?.state;
  return { from: timeOf(startTime), to: timeOf(state?.terminated?.finishedAt) };
}

function stagesOf({ stages, jobs, queries }: RunHistory, end: number): MeasuredStage[] {
  const stageIds = new Map(jobs.map(({ jobId, stageIds }) => [jobId, stageIds]));
  const plans = new Map(
    queries.flatMap(({ successJobIds, failedJobIds, nodes }) =>
      [...successJobIds, ...failedJobIds].flatMap((job) => stageIds.get(job) ?? []).map((id) => [id, nodes] as const),
    ),
  );
  const ran = stages.filter(({ status, submissionTime }) => status !== 'SKIPPED' && submissionTime);
  const measured = ran.map((stage) => ({
    ...stage,
    from: timeOf(stage.submissionTime)!,
    to: timeOf(stage.completionTime) ?? end,
    plan: plans.get(stage.stageId),
  }));
  return measured.sort((a, b) => a.from - b.from);
}
