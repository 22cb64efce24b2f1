import type { Dictionary } from '../base/data';
import type { ObjectMeta } from '../base/manifest';
import type { CallOptions, Cluster, ListQuery } from './client';

export const POD = { apiVersion: 'v1', kind: 'Pod' } as const;

interface Explained {
  readonly reason?: string;
  readonly message?: string;
}

export interface Termination extends Explained {
  readonly exitCode: number;
  readonly finishedAt?: string;
}

export interface ContainerStatus {
  readonly name: string;
  readonly image?: string;
  readonly ready?: boolean;
  readonly restartCount?: number;
  readonly state?: {
    readonly waiting?: Explained;
    readonly running?: { readonly startedAt?: string };
    readonly terminated?: Termination;
  };
  readonly lastState?: { readonly terminated?: Termination };
}

export interface PodContainer {
  readonly name: string;
  readonly image?: string;
  readonly restartPolicy?: string;
  readonly env?: readonly {
    readonly name: string;
    readonly valueFrom?: { readonly secretKeyRef?: { readonly name: string } };
  }[];
  readonly ports?: readonly { readonly name?: string; readonly containerPort: number }[];
  readonly resources?: { readonly requests?: Dictionary; readonly limits?: Dictionary };
}

/** The part of a pod that we read. */
export interface LivePod {
  readonly metadata: ObjectMeta & { readonly uid?: string; readonly deletionTimestamp?: string };
  readonly spec: {
    readonly restartPolicy?: string;
    readonly schedulerName?: string;
    readonly nodeName?: string;
    readonly containers: readonly PodContainer[];
    readonly initContainers?: readonly PodContainer[];
  };
  readonly status?: Explained & {
    readonly phase?: 'Pending' | 'Running' | 'Succeeded' | 'Failed' | 'Unknown';
    readonly startTime?: string;
    readonly conditions?: readonly (Explained & { readonly type: string; readonly status: string })[];
    readonly initContainerStatuses?: readonly ContainerStatus[];
    readonly containerStatuses?: readonly ContainerStatus[];
  };
}

export interface KubeEvent extends Explained {
  readonly involvedObject: { readonly kind?: string; readonly name?: string; readonly uid?: string };
  readonly type?: string;
  readonly lastTimestamp?: string | null;
  readonly eventTime?: string | null;
}

interface EventSubject {
  readonly kind: string;
  readonly namespace: string;
  /** @default - every object of the kind */
  readonly name?: string;
}

export function eventQuery({ kind, namespace, name }: EventSubject): ListQuery {
  const fields = { 'involvedObject.kind': kind, ...(name !== undefined && { 'involvedObject.name': name }) };
  return { apiVersion: 'v1', kind: 'Event', namespace, fields };
}

export function eventsOf(cluster: Cluster, subject: EventSubject, options?: CallOptions): Promise<KubeEvent[]> {
  return cluster.list<KubeEvent>(eventQuery(subject), options);
}

/** Whether its Service sends it traffic. */
export function isReady({ metadata, status }: LivePod): boolean {
  const conditions = status?.conditions ?? [];
  return !metadata.deletionTimestamp && conditions.some((each) => each.type === 'Ready' && each.status === 'True');
}
