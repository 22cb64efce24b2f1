import { isRecord } from '../base/data';
import { ANNOTATION, LABEL } from '../base/manifest';
import type { Live, LiveMeta, ObjectRef } from '../kube/client';
import { SPARK_API_VERSION, type SparkApplication } from '../spark/application';
import type { Diagnosis } from './diagnosis/kinds';

export const APPLICATION = { apiVersion: SPARK_API_VERSION, kind: 'SparkApplication' } as const;

export interface RunId {
  readonly name: string;
  readonly namespace: string;
}

/** Tells a run from an earlier one of its name. */
export type Birth = Pick<LiveMeta, 'uid' | 'creationTimestamp'>;

/** The operator's states, and `NEW` until it writes one. Only `COMPLETED` and `FAILED` are final. */
export type RunState =
  | 'NEW'
  | 'SUBMITTED'
  | 'RUNNING'
  | 'SUCCEEDING'
  | 'COMPLETED'
  | 'FAILING'
  | 'FAILED'
  | 'SUBMISSION_FAILED'
  | 'PENDING_RERUN'
  | 'INVALIDATING'
  | 'SUSPENDING'
  | 'SUSPENDED'
  | 'RESUMING'
  | 'UNKNOWN';

export interface RunStatus extends RunId {
  /** A run that has vanished is `UNKNOWN`. */
  readonly state: RunState;
  /** The job that it was made from. */
  readonly job?: string;
  /** Set if it is a stream's application, to that stream's name. */
  readonly stream?: string;
  /** Spark's own id, by which the history server knows it. */
  readonly sparkApplicationId?: string;
  /** How often the operator has submitted it. */
  readonly attempts: number;
  readonly executors: { readonly pending: number; readonly running: number; readonly failed: number };
  readonly createdAt?: string;
  readonly endedAt?: string;
  /** The templates that it got, lowest first, each with a fingerprint of what it held then. */
  readonly templates: readonly { readonly name: string; readonly digest: string }[];
  /** Set while it waits its turn, which is no failure. `reason` continues "It waits for". */
  readonly waiting?: { readonly reason: string };
  /** Why it failed, or is stuck. */
  readonly failure?: Diagnosis;
  /** Set if the run is deleted, and this is what `keepLogs` kept of it. */
  readonly isDeleted?: true;
}

export function refOf({ name, namespace }: RunId): ObjectRef {
  return { ...APPLICATION, metadata: { name, namespace } };
}

export function stateOf(application: SparkApplication | undefined): RunState {
  return application ? ((application.status?.applicationState?.state || 'NEW') as RunState) : 'UNKNOWN';
}

export function hasEnded(state: RunState): boolean {
  return state === 'COMPLETED' || state === 'FAILED';
}

export function statusOf({ name, namespace }: RunId, application: Live<SparkApplication> | undefined): RunStatus {
  const { metadata, spec, status } = application ?? {};
  const state = stateOf(application);
  const executors = Object.values(status?.executorState ?? {});
  // The operator tidies executors' states a moment after the end, and guesses while it does.
  const count = (wanted: string): number => (hasEnded(state) ? 0 : executors.filter((each) => each === wanted).length);
  return {
    name,
    namespace,
    state,
    job: metadata?.labels?.[LABEL.job],
    stream: metadata?.labels?.[LABEL.stream],
    sparkApplicationId: status?.sparkApplicationId || undefined,
    attempts: status?.submissionAttempts ?? 0,
    executors: { pending: count('PENDING'), running: count('RUNNING'), failed: count('FAILED') },
    createdAt: metadata?.creationTimestamp,
    endedAt: (hasEnded(state) && status?.terminationTime) || undefined,
    templates: templatesIn(
      metadata?.annotations?.[ANNOTATION.templates] ?? spec?.driver?.annotations?.[ANNOTATION.templates],
    ),
  };
}

/** Anyone who may submit can write the annotation. */
function isTemplate(value: unknown): value is RunStatus['templates'][number] {
  return isRecord(value) && typeof value.name === 'string' && typeof value.digest === 'string';
}

function templatesIn(annotation = '[]'): RunStatus['templates'] {
  try {
    const parsed: unknown = JSON.parse(annotation);
    return Array.isArray(parsed) ? parsed.filter(isTemplate) : [];
  } catch {
    return [];
  }
}
