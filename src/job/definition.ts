import type { ScheduledSparkApplicationSpec } from '../../imports/types';
import type { Dictionary } from '../base/data';
import type { SparkApplicationSpec } from '../spark/application';
import type { Code } from './code';

/** Any part of `T`. A `null` removes what a lower layer set. */
export type Patch<T> = T extends readonly (infer Item)[]
  ? readonly Patch<Item>[]
  : T extends object
    ? { readonly [Key in keyof T]?: Patch<T[Key]> | null }
    : T;

interface ApplicationMetadata {
  /**
   * Labels of the application and its pods.
   *
   * @default - those of the templates
   */
  readonly labels: Dictionary;
  /**
   * Annotations of the application.
   *
   * @default - those of the templates
   */
  readonly annotations: Dictionary;
}

/** The operator's `spec`, in its own words, with every field optional. */
export interface TemplateDefinition extends Patch<SparkApplicationSpec> {
  /**
   * Labels and annotations of the application. The operator copies the labels to its pods.
   *
   * @default - those of the templates
   */
  readonly metadata?: Patch<ApplicationMetadata> | null;
  /**
   * Maven coordinates (`group:artifact:version`) to put on the class path, with their dependencies.
   *
   * @default - those of the templates
   */
  readonly maven?: readonly string[] | null;
  /**
   * Python packages for driver and executors, as in `['pandas==2.0.3']`, or the path of a requirements file.
   *
   * @default - those of the templates
   */
  readonly pip?: readonly string[] | string | null;
  /** @internal The folder of a local main file, once it has been read. */
  readonly code?: Code | null;
  /**
   * Runs executors on spot nodes where there are some, and keeps the driver off them.
   *
   * @default false
   */
  readonly spot?: boolean | null;
  /**
   * A WorkloadPriorityClass of Kueue. A run of higher priority leaves the namespace's queue first.
   *
   * @default - Kueue's default
   */
  readonly priority?: string | null;
}

export interface Schedule extends Omit<ScheduledSparkApplicationSpec, 'schedule' | 'template' | 'concurrencyPolicy'> {
  /** Five fields, or a descriptor such as `@hourly` or `@every 10m`. */
  readonly cron: string;
  /**
   * What to do while the last run is still going.
   *
   * @default 'Forbid'
   */
  readonly concurrencyPolicy?: 'Allow' | 'Forbid' | 'Replace';
}

export interface JobDefinition extends TemplateDefinition {
  /**
   * Templates of the job's namespace, lowest first. The job itself wins over all of them.
   *
   * @default - none
   */
  readonly templates?: readonly string[];
  /**
   * Runs the job at these times. It can still be submitted in between.
   *
   * @default - it runs on no schedule
   */
  readonly schedule?: string | Schedule;
  /**
   * Runs the job when it is first deployed, and again whenever its spec changes.
   *
   * @default - it waits to be submitted
   */
  readonly runOnDeploy?: boolean;
}

export interface StreamDefinition extends TemplateDefinition {
  /**
   * Templates of the stream's namespace, lowest first. The stream itself wins over all of them.
   *
   * @default - none
   */
  readonly templates?: readonly string[];
  /** Where the stream writes, as an `s3a://` address or an Iceberg table's `CATALOG.NAMESPACE.TABLE`. Offered as `${stream.sink}`. */
  readonly sink: string;
  /**
   * Where the stream keeps its progress. A new checkpoint on an old sink silently skips data.
   *
   * @default - `checkpoints/NAMESPACE/STREAM` in the bucket of the sink, or of its warehouse
   */
  readonly checkpoint?: string;
  /**
   * Stages the Kafka connector that matches the Spark version.
   *
   * @default false
   */
  readonly kafka?: boolean;
}

/** Opens a Spark Connect server to pods. */
export interface Exposure {
  /** The namespaces whose pods the server's NetworkPolicy lets in. */
  readonly from: readonly string[];
  /** A Secret of the server's namespace. Every client must send the value of its key `token`. */
  readonly tokenSecret: string;
}

export interface ServerDefinition extends Omit<TemplateDefinition, (typeof FIELDS_OF_A_RUN)[number]> {
  /**
   * Templates of the server's namespace, lowest first. The server itself wins over all of them.
   *
   * @default - none
   */
  readonly templates?: readonly string[];
  /**
   * Gives the server a Service, for pods that have its token.
   *
   * @default - only the namespace's submitters reach it, by `sparkyard connect`
   */
  readonly expose?: Exposure;
}

/** They describe a program, or ask something of the operator, and a server has neither. */
export const FIELDS_OF_A_RUN = [
  'arguments',
  'batchScheduler',
  'batchSchedulerOptions',
  'driverIngressOptions',
  'failureRetries',
  'mainApplicationFile',
  'mainClass',
  'mode',
  'monitoring',
  'priority',
  'restartPolicy',
  'retryInterval',
  'sparkUIOptions',
  'timeToLiveSeconds',
  'type',
] as const;
