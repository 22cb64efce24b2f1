import type { Dictionary } from './data';
import type { Finding } from './findings';

export interface ObjectMeta {
  readonly name: string;
  readonly namespace?: string;
  readonly labels?: Dictionary;
  readonly annotations?: Dictionary;
}

/** Any Kubernetes object, as plain data. */
export interface KubeObject {
  readonly apiVersion: string;
  readonly kind: string;
  readonly metadata: ObjectMeta;
  readonly [field: string]: unknown;
}

/** Every route applies objects in this order, and waits for each wave before the next. */
export const WAVES = ['foundation', 'access', 'workloads', 'gate', 'applications'] as const;
export type Wave = (typeof WAVES)[number];

/** For an Ingress or a load balancer. Argo CD holds back every later wave until it has an address, which may be never. */
export const ADDRESS_WAVE: Wave = 'applications';

export const HALVES = ['platform', 'jobs'] as const;
export type Half = (typeof HALVES)[number];

export const FIELD_MANAGER = 'sparkyard';

export const LABEL = {
  /** The owning platform. The operator copies labels to pods and scheduled runs, so this alone proves no ownership. */
  platform: 'sparkyard/platform',
  half: 'sparkyard/half',
  component: 'sparkyard/component',
  /** On a run: the job that it was made from. */
  job: 'sparkyard/job',
  /** On one of the platform's own Jobs, and its pods: its name without the digest. */
  setupJob: 'sparkyard/setup-job',
  /** On a stream's application: its name. */
  stream: 'sparkyard/stream',
  /** On a Spark Connect server's objects, its pod and its executors: its name. */
  connectServer: 'sparkyard/connect-server',
  /** On pods that mount a ReadWriteOnce claim, which must therefore share a node. */
  sharesNode: 'sparkyard/shares-node',
} as const;

export const ANNOTATION = {
  /** The index of the object's wave. Argo CD's own key serves every route. */
  wave: 'argocd.argoproj.io/sync-wave',
  /** The object outlives pruning and `destroy`. The value is a `Keep`. */
  keep: 'sparkyard/keep',
  /** On a Deployment: the Secrets, comma-separated, whose change must restart its pods. */
  restartWith: 'sparkyard/restart-with',
  /** On one of the platform's own Jobs: its `backoffLimit` under `deploy` and Pulumi. */
  retries: 'sparkyard/retries',
  /** On a CRD: the operator release that it came with. */
  operatorVersion: 'sparkyard/operator-version',
  /** On an object whose kind a cluster may lack: a sentence that tells the user what to do then. */
  ifUnsupported: 'sparkyard/if-unsupported',
  /** On a run: JSON that lists its templates, each with a digest. */
  templates: 'sparkyard/templates',
  /** On a job's pods: the folder of its local main file, as an archive. */
  code: 'sparkyard/code',
  /** On an executor's pod: the Python packages that its driver got, with their versions. */
  packages: 'sparkyard/packages',
  sink: 'sparkyard/sink',
  checkpoint: 'sparkyard/checkpoint',
} as const;

/** `data`: goes only when the user asks to delete data. `borrowed`: made if absent, but never ours to delete. */
export type Keep = 'data' | 'borrowed';

/** A Secret that the platform reads but never synthesises. */
export interface RequiredSecret {
  readonly namespace: string;
  readonly name: string;
  readonly keys: readonly string[];
  /** What it is for, as in "the credentials of bucket lake". */
  readonly purpose: string;
  /** Who creates it, and for each key the name of the variable or setting with its value. Absent: the user does. */
  readonly source?: { readonly from: 'env' | 'pulumi'; readonly names: Dictionary };
  /** Only jobs name it, so its absence holds up those jobs and no deploy. */
  readonly jobsOnly?: boolean;
  /** It holds the login of an image registry, and so must be of that type. */
  readonly pullsImages?: boolean;
}

/** All that synthesis gives, and all that a route needs. */
export interface Manifest {
  /** In an order that can be applied. */
  readonly objects: readonly KubeObject[];
  readonly secrets: readonly RequiredSecret[];
  readonly warnings: readonly Finding[];
}

/** An object that a user added beside ours, with no wave of its own, is placed by its kind. */
export function waveOf({ kind, apiVersion, metadata }: KubeObject): Wave {
  const marked = WAVES[Number(metadata.annotations?.[ANNOTATION.wave] ?? NaN)];
  if (marked) return marked;
  if (kind === 'Namespace' || kind === 'CustomResourceDefinition') return 'foundation';
  return apiVersion.startsWith('sparkoperator.k8s.io/') ? 'applications' : 'workloads';
}

/** `Deployment etl/history`, for messages. */
export function describeObject({ kind, metadata: { namespace, name } }: Pick<KubeObject, 'kind' | 'metadata'>): string {
  return `${kind} ${namespace ? `${namespace}/` : ''}${name}`;
}

/** Where a platform's own servers run. */
export function systemNamespace(platform: string): string {
  return `${platform}-system`;
}
