import type { Dictionary } from '../base/data';
import type { PinnedJar } from '../spark/jars';
import type { UserId } from '../spark/security';
import type { TemplateDefinition } from './definition';

/** How a pod proves itself to a bucket. It names keys, and never holds them. */
export type BucketAuth =
  | {
      readonly kind: 'keys';
      readonly secret: string;
      readonly accessKey: string;
      readonly secretKey: string;
      readonly sessionToken?: string;
    }
  | { readonly kind: 'webIdentity'; readonly roleArn: string; readonly stageForRoles?: true }
  /** With `roleArn` it is that role, from EKS Pod Identity. Without, it is whichever role the node or the pod has. */
  | { readonly kind: 'instanceRole'; readonly roleArn?: string; readonly stageForRoles?: true }
  | { readonly kind: 'anonymous' };

/** All that a pod needs to reach one bucket. */
export interface BucketAccess {
  /** What `${buckets.…}` calls it. */
  readonly key: string;
  readonly name: string;
  readonly endpoint?: string;
  readonly region?: string;
  readonly pathStyle: boolean;
  readonly ca?: { readonly kind: 'secret' | 'configMap'; readonly name: string; readonly key: string };
  readonly auth: BucketAuth;
  readonly committer?: 'magic';
  /** Further options, named without `fs.s3a.`. */
  readonly s3a?: Dictionary;
}

export interface ClaimAccess {
  readonly name: string;
  /** Whether pods on different nodes can mount it at once. */
  readonly shared: boolean;
}

export type EventLog = { readonly bucket: BucketAccess; readonly prefix: string } | { readonly claim: ClaimAccess };

/** An `s3a://` address, or a URL with the checksum of what it must serve. */
export type JarFile = string | { readonly url: string; readonly sha256: string; readonly name?: string };

export interface JarSettings {
  readonly delivery: 'download' | 'volume' | 'image';
  readonly repository?: string;
  /** A Secret with the repository's `username` and `password`. */
  readonly credentials?: { readonly secret: string };
  /** Replaces the S3 jars that the Spark version would pick. */
  readonly s3?: readonly PinnedJar[];
  /** On every job's class path. */
  readonly maven: readonly string[];
  /** On every job's class path. */
  readonly files: readonly JarFile[];
  /** With `volume`: the claim that holds the jars of the namespace's own Spark version. */
  readonly claim?: ClaimAccess;
}

/** All that a driver needs to use one catalog. It names a Secret, and never holds what is in it. */
export interface CatalogSettings {
  /** What SQL calls it, unless it is Delta. */
  readonly name: string;
  readonly type: 'rest' | 'jdbc' | 'hive' | 'glue' | 'delta';
  readonly uri?: string;
  readonly warehouse?: string;
  /** Further options, named without `spark.sql.catalog.NAME.`. */
  readonly options?: Dictionary;
  readonly credentials?: {
    readonly secret: string;
    /** The Secret's entry for each part of the login. */
    readonly keys: { readonly [Part in 'username' | 'password' | 'token' | 'credential']?: string };
  };
}

/** Where the packages of `pip` come from, and where they are kept. */
export interface PythonSettings {
  readonly index?: string;
  /** A Secret with the index's `username` and `password`. */
  readonly credentials?: { readonly secret: string };
  readonly ca?: { readonly secret: string; readonly key: string };
  readonly cache?: ClaimAccess;
}

export interface SparkSettings {
  readonly version: string;
  readonly image?: string;
  readonly imagePullPolicy: 'Always' | 'IfNotPresent' | 'Never';
}

export interface ProxySettings {
  readonly url: string;
  readonly noProxy?: readonly string[];
}

/** What the cluster asks of every pod. */
export interface ClusterSettings {
  readonly registry?: string;
  readonly imagePullSecrets?: readonly string[];
  readonly proxy?: ProxySettings;
  readonly userId?: UserId;
}

/** How a namespace's runs wait their turn. */
export interface QueueSettings {
  /** Whether it has a `maxRunning`. */
  readonly bounded: boolean;
  /** The ClusterQueue behind its LocalQueue. */
  readonly kueue?: string;
}

export interface SpotSettings {
  /** Any one of them marks a spot node. */
  readonly labels: Dictionary;
  /** How long such a node lasts once it is reclaimed. */
  readonly noticeSeconds: number;
}

export type PodSecurityLevel = 'restricted' | 'baseline' | 'privileged';

/** What the platform half tells the jobs of one namespace. It is stored there, so it changes only compatibly. */
export interface NamespaceSettings {
  readonly platform: string;
  readonly namespace: string;
  readonly spark: SparkSettings;
  readonly jars: JarSettings;
  readonly python?: PythonSettings;
  readonly podSecurity: PodSecurityLevel;
  readonly cluster?: ClusterSettings;
  readonly adaptImages?: boolean;
  readonly fullImageNames?: boolean;
  readonly fastStart?: boolean;
  /** The hard limits of its ResourceQuota. */
  readonly quota?: Dictionary;
  readonly queue?: QueueSettings;
  readonly spot?: SpotSettings;
  readonly buckets: readonly BucketAccess[];
  /** Declared buckets whose keys this namespace does not get: name by key. */
  readonly withheldBuckets: Dictionary;
  readonly catalogs?: readonly CatalogSettings[];
  readonly eventLog?: EventLog;
  readonly history?: {
    readonly namespace: string;
    readonly service: string;
    readonly port: number;
    readonly url?: string;
    /** The Service leads to a login, and only a port-forward reaches the server itself. */
    readonly login?: true;
  };
  /** The namespace's own layer, below every template: account, placement, scratch space and so on. */
  readonly defaults: TemplateDefinition;
}

/** All that merging and rendering need, whether it comes from constructs or from the cluster. */
export interface JobContext {
  readonly settings: NamespaceSettings;
  readonly templates: Dictionary<TemplateDefinition>;
  readonly vars: Dictionary;
}

/** All that placeholders and `s3a://` addresses are judged by. */
export type BucketScope = Pick<NamespaceSettings, 'namespace' | 'buckets' | 'withheldBuckets'>;

/** The buckets whose keys a namespace holds: those that it lists, and the event log's. */
export function bucketsOf({
  buckets,
  eventLog,
}: Pick<NamespaceSettings, 'buckets' | 'eventLog'>): NamespaceSettings['buckets'] {
  const logs = eventLog && 'bucket' in eventLog ? eventLog.bucket : undefined;
  return logs && !buckets.some(({ key }) => key === logs.key) ? [...buckets, logs] : buckets;
}
