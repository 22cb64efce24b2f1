import type { HttpSource } from '../pod-http';

// The parts of Spark's REST API that we read. Durations are in milliseconds, and sizes in bytes.

export interface AttemptInfo {
  readonly startTimeEpoch: number;
  readonly endTimeEpoch: number;
  readonly lastUpdatedEpoch: number;
  readonly completed: boolean;
}

/** Each peaks at its own time, so a sum is an upper bound. Zero means that no sample was taken. */
export interface PeakMetrics {
  readonly JVMHeapMemory: number;
  readonly JVMOffHeapMemory: number;
  readonly OnHeapUnifiedMemory: number;
  readonly OnHeapStorageMemory: number;
  readonly DirectPoolMemory: number;
  readonly ProcessTreeJVMRSSMemory: number;
  readonly ProcessTreePythonRSSMemory: number;
  readonly ProcessTreeOtherRSSMemory: number;
}

export interface ExecutorSummary {
  /** A number, or `driver`. */
  readonly id: string;
  readonly addTime: string;
  readonly removeTime?: string;
  readonly removeReason?: string;
  readonly maxTasks: number;
  /** The time of all its tasks. */
  readonly totalDuration: number;
  readonly resourceProfileId?: number;
  readonly peakMemoryMetrics?: PeakMetrics;
}

/** Of a stage's tasks. */
export type Spread = readonly [median: number, most: number];

export interface StageData {
  readonly stageId: number;
  readonly status: 'ACTIVE' | 'COMPLETE' | 'FAILED' | 'PENDING' | 'SKIPPED';
  readonly name: string;
  readonly numTasks: number;
  readonly submissionTime?: string;
  readonly completionTime?: string;
  readonly failureReason?: string;
  readonly executorRunTime: number;
  /** In nanoseconds, and of the JVM alone. */
  readonly executorCpuTime: number;
  readonly jvmGcTime: number;
  readonly inputBytes: number;
  readonly shuffleReadBytes: number;
  readonly memoryBytesSpilled: number;
  readonly diskBytesSpilled: number;
  readonly taskMetricsDistributions?: {
    readonly executorRunTime: Spread;
    readonly inputMetrics: { readonly recordsRead: Spread };
    readonly shuffleReadMetrics: { readonly readRecords: Spread; readonly readBytes: Spread };
  };
}

export interface JobData {
  readonly jobId: number;
  readonly stageIds: readonly number[];
}

export interface PlanNode {
  readonly nodeName: string;
  /** Values are written for people, as in `1,200` and `3.4 MiB`. */
  readonly metrics: readonly { readonly name: string; readonly value: string }[];
}

export interface QueryData {
  readonly successJobIds: readonly number[];
  readonly failedJobIds: readonly number[];
  readonly nodes: readonly PlanNode[];
}

/** All that a report rests on. */
export interface RunHistory {
  readonly attempt: AttemptInfo;
  readonly sparkProperties: readonly (readonly [string, string])[];
  readonly executors: readonly ExecutorSummary[];
  readonly stages: readonly StageData[];
  readonly jobs: readonly JobData[];
  readonly queries: readonly QueryData[];
}

/** As many as Spark retains. */
const MOST_QUERIES = 1000;

/** `undefined` if the server does not have that application. */
export async function readHistory(server: HttpSource, applicationId: string): Promise<RunHistory | undefined> {
  const read = <T>(path: string): Promise<T | undefined> =>
    server.json<T>(`/api/v1/applications/${encodeURIComponent(applicationId)}${path}`);
  const [attempt] = (await read<{ attempts: AttemptInfo[] }>(''))?.attempts ?? [];
  // This makes the server replay the log, once.
  const environment = attempt && (await read<Pick<RunHistory, 'sparkProperties'>>('/environment'));
  if (!attempt || !environment) return undefined;
  const [executors = [], stages = [], jobs = [], queries = []] = await Promise.all([
    read<ExecutorSummary[]>('/allexecutors'),
    read<StageData[]>('/stages?withSummaries=true&quantiles=0.5,1.0'),
    read<JobData[]>('/jobs'),
    read<QueryData[]>(`/sql?details=true&planDescription=false&length=${MOST_QUERIES}`),
  ]);
  return { attempt, sparkProperties: environment.sparkProperties, executors, stages, jobs, queries };
}

/** Spark writes `GMT` for `Z`. */
export function timeOf(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Date.parse(text.replace(/GMT$/, 'Z'));
}

/** A count or a size, which may follow a heading on its own line. Zero if the node has no such metric. */
export function metricOf({ metrics }: PlanNode, name: string): number {
  const text = metrics.find((metric) => metric.name === name)?.value ?? '';
  const [, amount = '0', unit = ''] = /^([\d,.]+)(?: ([KMGTP])iB)?/m.exec(text) ?? [];
  return Number(amount.replaceAll(',', '')) * 1024 ** (unit ? 'KMGTP'.indexOf(unit) + 1 : 0);
}
