import type { Path } from '../../base/path';
import type {
  BucketAccess,
  ClusterSettings,
  EventLog,
  JarSettings,
  NamespaceSettings,
  SparkSettings,
} from '../../job/settings';
import type { Version } from '../../planner/versions';
import { MIB, parseQuantity } from '../../spark/memory';
import type { PlannedBucket } from '../buckets/access';
import type { BucketReference } from '../buckets/plan';
import type { CloudIdentity } from '../buckets/roles';
import type { SparkAndJars } from '../jars/settings';
import type { HistoryConfig, HistoryGroupConfig } from './props';

export const HISTORY = { name: 'spark-history', port: 18080, claim: 'spark-events' } as const;

/** What the jobs that log to a history server must know of it. */
export interface HistoryAccess {
  readonly eventLog: EventLog;
  readonly address: NonNullable<NamespaceSettings['history']>;
}

/** An event log whose bucket has been looked up. */
export type EventLogSource =
  { readonly bucket: BucketAccess; readonly prefix: string } | Extract<HistoryConfig['eventLog'], { volume: unknown }>;

export type Serving = Omit<HistoryConfig, 'eventLog'>;

export interface ServerConfig extends Serving, SparkAndJars {
  /** Of a server that is used alone. */
  readonly version?: Version;
  readonly eventLog:
    | Extract<HistoryConfig['eventLog'], { volume: unknown }>
    | { readonly bucket: BucketReference; readonly prefix: string };
}

/** A server, wherever it was declared. */
export interface DeclaredServer {
  readonly path: Path;
  /** Leads to what holds the `spark` and `jars` that it runs with. */
  readonly sparkPath: Path;
  readonly namespace: string;
  readonly config: ServerConfig;
}

export interface PlannedServer extends DeclaredServer, HistoryAccess {
  readonly spark: SparkSettings;
  readonly jars: JarSettings;
  readonly cluster: ClusterSettings;
  readonly bucket?: PlannedBucket;
  readonly identity: CloudIdentity;
}

export function historyAccess({ ingress, login }: Serving, namespace: string, source: EventLogSource): HistoryAccess {
  return {
    eventLog:
      'bucket' in source
        ? { bucket: source.bucket, prefix: source.prefix.replace(/^\/|\/$/g, '') }
        : { claim: { name: HISTORY.claim, shared: source.volume.storageClass !== undefined } },
    address: {
      namespace,
      service: HISTORY.name,
      port: HISTORY.port,
      login: login && true,
      url: ingress && `${ingress.tlsSecret || login ? 'https' : 'http'}://${ingress.host}`,
    },
  };
}

export interface HistoryGroup extends HistoryGroupConfig {
  /** Absent when the server has no groups. */
  readonly name?: string;
  readonly replicas: number;
  readonly path: Path;
}

/** The name of its Deployment and ConfigMap, and of its Service if it has one. */
export function groupName({ name }: HistoryGroup): string {
  return name ? `${HISTORY.name}-${name}` : HISTORY.name;
}

/** Each group with the server's own settings beneath it. A server without groups is one group. */
export function historyGroups({ groups = {}, ...shared }: Serving): HistoryGroup[] {
  if (Object.keys(groups).length === 0) return [{ ...shared, replicas: shared.replicas ?? 1, path: [] }];
  return Object.entries(groups).map(([name, group]) => ({
    ...shared,
    ...group,
    name,
    path: ['groups', name],
    replicas: group.replicas ?? shared.replicas ?? 1,
    sparkConf: { ...shared.sparkConf, ...group.sparkConf },
    securityProperties: { ...shared.securityProperties, ...group.securityProperties },
    env: { ...shared.env, ...group.env },
    javaOptions: [shared.javaOptions, group.javaOptions].filter(Boolean).join(' '),
  }));
}

/** Whether a group deletes or rewrites logs, also where it is told to through `sparkConf`. */
export function cleans({ cleaner, sparkConf }: HistoryGroup): boolean {
  const enabled = sparkConf?.['spark.history.fs.cleaner.enabled']?.trim().toLowerCase();
  return (
    (enabled === undefined ? Boolean(cleaner) : enabled === 'true') ||
    sparkConf?.['spark.history.fs.eventLog.rolling.maxFilesToRetain'] !== undefined
  );
}

export function historyResources({ resources }: HistoryGroup): NonNullable<HistoryGroup['resources']> {
  const memory = resources?.limits?.memory ?? resources?.requests?.memory ?? '1Gi';
  const cpu: Record<string, string> = resources?.limits?.cpu === undefined ? { cpu: '100m' } : {};
  return {
    ...resources,
    requests: { ...cpu, memory, ...resources?.requests },
    limits: { memory, ...resources?.limits },
  };
}

export function memoryMib(group: HistoryGroup): number {
  return Math.floor((parseQuantity(String(historyResources(group).limits!.memory)) ?? 0) / MIB);
}

/** The rest of the limit is for classes, threads and buffers, which take some 300 MiB before any log is read. */
export function historyHeap(group: HistoryGroup): string {
  const limit = memoryMib(group);
  return `${limit - Math.max(320, Math.ceil(limit / 4))}m`;
}
