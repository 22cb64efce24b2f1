import { mapValues, type Dictionary } from '../../base/data';
import { under, type Problem } from '../../base/findings';
import type { RequiredSecret } from '../../base/manifest';
import type { Path } from '../../base/path';
import { withoutNulls } from '../../job/merge';
import { throughProxy } from '../../job/proxy';
import { bucketsOf, type BucketScope } from '../../job/settings';
import { planCluster } from '../../planner/cluster';
import { namespaceOf, type Description } from '../../planner/description';
import type { Feature, NamespaceAdditions, Plans } from '../../planner/feature';
import { lookUp } from '../../planner/references';
import { bucketAccess, secretsFor, type PlannedBucket } from './access';
import { checkBucket, checkNamesApart, checkOneRole, checkStagingGetsRole, checkStoreNames } from './checks';
import { bucketKeys, bucketNamespaceKeys, type BucketConfig, type ConnectionConfig } from './props';
import { checkIdentity, cloudIdentity, reachedAs, type CloudIdentity, type RoleSettings } from './roles';
import { holdsWarehouse } from './warehouses';

/** The key of one of the platform's buckets. Constructs may also hand over a bucket of another platform, whole. */
export type BucketReference = string | PlannedBucket;

interface BucketsNamespace extends RoleSettings {
  readonly buckets?: readonly BucketReference[];
  readonly catalogs?: readonly unknown[];
  readonly history?: RoleSettings;
}

export interface BucketsDescription extends Description<BucketsNamespace> {
  readonly history?: RoleSettings;
  readonly operator?: { readonly existing?: unknown };
  readonly historyServers?: Dictionary<RoleSettings>;
  readonly connections?: Dictionary<ConnectionConfig>;
  readonly buckets?: Dictionary<BucketConfig>;
  readonly catalogs?: Dictionary<{ readonly warehouse?: string }>;
}

export const bucketsFeature = {
  keys: bucketKeys,
  namespaceKeys: bucketNamespaceKeys,
  plan: planBuckets,
  forNamespace,
  check,
  secrets,
} satisfies Feature<BucketsDescription>;

export function planBuckets(
  description: BucketsDescription,
  planner: Plans,
  problems: Problem[],
): Dictionary<PlannedBucket> {
  const { name, buckets = {}, connections = {} } = description;
  const { proxy } = planner.of(planCluster);
  const mayUseRoles = hasRoles(description);
  const planned = mapValues(buckets, (bucket, key): PlannedBucket => {
    const path = ['buckets', key];
    const connection =
      bucket.connection === undefined
        ? {}
        : lookUp(connections, bucket.connection, 'connections', [...path, 'connection'], problems);
    const s3a = connection?.s3a && bucket.s3a && { s3a: { ...connection.s3a, ...bucket.s3a } };
    const whole = { ...connection, ...withoutNulls(bucket), ...s3a };
    if (connection) problems.push(...under(path, checkBucket(key, whole, mayUseRoles)));
    const needsRole = mayUseRoles && connection !== undefined && !whole.inCluster && !whole.credentials;
    return { config: whole, access: throughProxy(bucketAccess(key, whole, name), proxy), needsRole };
  });
  problems.push(...checkStoreNames(mapValues(planned, ({ config }) => config)));
  return planned;
}

function hasRoles({ namespaces, history, historyServers = {} }: BucketsDescription): boolean {
  const ofNamespaces = Object.values(namespaces).flatMap((namespace) => [namespace, namespace.history]);
  return [history, ...Object.values(historyServers), ...ofNamespaces].some((holder) => holder?.role !== undefined);
}

/** `path` is where the reference stands. */
export function resolveBucket(
  reference: BucketReference,
  planner: Plans,
  path: Path,
  problems: Problem[],
): PlannedBucket | undefined {
  if (typeof reference !== 'string') return reference;
  return lookUp(planner.of(planBuckets), reference, 'buckets', path, problems);
}

/** The buckets that a namespace lists, and those of its catalogs, by key: their order reaches the spec, and any change of spec restarts a stream. */
export function bucketsGrantedTo(
  name: string,
  { namespaces, catalogs }: BucketsDescription,
  planner: Plans,
  problems: Problem[] = [],
): PlannedBucket[] {
  const listed = (namespaces[name]!.buckets ?? []).flatMap(
    (reference, index) => resolveBucket(reference, planner, ['namespaces', name, 'buckets', index], problems) ?? [],
  );
  const warehouses = Object.values(planner.of(planBuckets)).filter(({ access }) =>
    holdsWarehouse(access, namespaces[name]!.catalogs, catalogs),
  );
  return [...new Set([...listed, ...warehouses])].sort((a, b) => (a.access.key < b.access.key ? -1 : 1));
}

/** That of a namespace's drivers. The role of the event log's bucket serves only if neither they nor their buckets have one. */
export function identityOf(
  name: string,
  description: BucketsDescription,
  planner: Plans,
  eventLogBucket?: PlannedBucket,
): CloudIdentity {
  const granted = bucketsGrantedTo(name, description, planner);
  return cloudIdentity(namespaceOf(description, name), eventLogBucket ? [...granted, eventLogBucket] : granted);
}

export function bucketScopeOf(
  name: string,
  description: BucketsDescription,
  planner: Plans,
  problems: Problem[] = [],
): BucketScope {
  const identity = identityOf(name, description, planner);
  const buckets = bucketsGrantedTo(name, description, planner, problems).map((bucket) => reachedAs(identity, bucket));
  const withheld = Object.values(planner.of(planBuckets))
    .map(({ access }) => access)
    .filter(({ key }) => !buckets.some((granted) => granted.key === key));
  const withheldBuckets = Object.fromEntries(withheld.map((bucket) => [bucket.key, bucket.name]));
  return { namespace: name, buckets, withheldBuckets };
}

function forNamespace(name: string, description: BucketsDescription, planner: Plans): NamespaceAdditions {
  const problems: Problem[] = [];
  return { settings: bucketScopeOf(name, description, planner, problems), problems };
}

function check(description: BucketsDescription, planner: Plans): Problem[] {
  return Object.entries(description.namespaces).flatMap(([name, { role, stageForRoles }]) => {
    const path = ['namespaces', name];
    const granted = bucketsGrantedTo(name, description, planner);
    const { settings } = planner.namespace(name).context;
    const clashes = [
      ...checkNamesApart(bucketsOf(settings)),
      ...(role === undefined ? checkOneRole(granted.map(({ access }) => access)) : []),
    ];
    return [
      ...clashes.map((problem) => ({ ...problem, path: [...path, 'buckets'] })),
      ...under(path, checkIdentity(identityOf(name, description, planner), granted)),
      ...under(
        path,
        stageForRoles === undefined ? checkStagingGetsRole(settings, !description.operator?.existing) : [],
      ),
    ];
  });
}

function secrets(description: BucketsDescription, planner: Plans): RequiredSecret[] {
  return Object.keys(description.namespaces).flatMap((name) =>
    bucketsGrantedTo(name, description, planner).flatMap((bucket) => secretsFor(bucket, name)),
  );
}
