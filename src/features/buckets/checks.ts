import { inKeyOrder, type Dictionary } from '../../base/data';
import type { Problem } from '../../base/findings';
import { stagesForRoles } from '../../job/roles';
import { bucketsNamedIn } from '../../job/s3a';
import type { BucketAccess, NamespaceSettings } from '../../job/settings';
import { isHostName } from '../../spark/model/s3a';
import { isAmazonS3, regionOfEndpoint } from './endpoint';
import { bucketSchema, type BucketConfig } from './props';
import { roleOf } from './roles';
import { checkS3aOptions } from './s3a-options';

const CONNECTION_FIELDS = ['connection', 'endpoint', 'region', 'pathStyle', 'ca', 'credentials'] as const;

/** Paths start at the bucket, which already has its connection's fields. `hasRoles`: anything in the platform has a `role`. */
export function* checkBucket(key: string, bucket: BucketConfig, hasRoles: boolean): Generator<Problem> {
  if (bucket.name === undefined && !bucketSchema.shape.name.safeParse(key).success) {
    yield {
      path: [],
      problem: 'is too short for the name of a bucket, which has at least 3 characters',
      fix: 'Give it a `name`.',
    };
  }
  if (bucket.name !== undefined && !isHostName(bucket.name)) {
    yield {
      path: ['name'],
      problem: `is ${bucket.name}, which S3A cannot open, since Java does not take it for a host name`,
      fix: 'Use a bucket with no dots in its name. With dots, the last part must start with a letter, and no part may be empty or have a hyphen at either end.',
    };
  }
  yield* checkS3aOptions(bucket.s3a ?? {});
  if (bucket.inCluster) {
    const given =
      bucket.connection === undefined
        ? CONNECTION_FIELDS.filter((field) => bucket[field] !== undefined)
        : ['connection'];
    for (const field of given) {
      yield {
        path: [field],
        problem: 'cannot stand beside inCluster, whose store has its own address and credentials',
        fix: 'Remove one of the two.',
      };
    }
    return;
  }
  if (!bucket.credentials && !hasRoles) {
    yield {
      path: ['credentials'],
      problem: "is missing, and S3 would then fall back on the node's own role",
      fix: 'Give one of secret, fromEnv, fromPulumi, externalSecret, role or anonymous; or set inCluster: true; or give its namespaces a `role`.',
    };
  }
  yield* checkRegion(bucket);
  if (bucket.ca && bucket.endpoint?.startsWith('http:')) {
    yield {
      path: ['ca'],
      problem: 'has no effect, as the endpoint does not use TLS',
      fix: 'Start the endpoint with https://, or remove ca.',
    };
  }
}

/** AWS refuses a request that is signed for another region than the bucket's. */
function* checkRegion({ endpoint, region }: BucketConfig): Generator<Problem> {
  if (endpoint === undefined || !isAmazonS3(endpoint)) return;
  const named = regionOfEndpoint(endpoint);
  const warning = { rule: 'bucket-region', severity: 'warning', path: ['region'] } as const;
  if (region === undefined && named === undefined) {
    yield {
      ...warning,
      problem: 'is missing, and the endpoint names none, so requests are signed for us-east-1',
      fix: "Set it to the bucket's region.",
    };
  } else if (region !== undefined && named !== undefined && region !== named) {
    yield {
      ...warning,
      problem: `is ${region}, but the endpoint is in ${named} and refuses requests that are signed for another region`,
      fix: 'Remove it, or remove the endpoint.',
    };
  }
}

/** The in-cluster store has one pair of keys for each name. Paths start at the platform. */
export function* checkStoreNames(buckets: Dictionary<BucketConfig>): Generator<Problem> {
  const keys = new Map<string, string>();
  for (const [key, { name = key }] of inKeyOrder(buckets).filter(([, { inCluster }]) => inCluster)) {
    const problem = `is ${name}, as bucket "${keys.get(name)}" in the same store is`;
    if (keys.has(name))
      yield { path: ['buckets', key, 'name'], problem, fix: 'Keep one, and list it in each namespace.' };
    keys.set(name, key);
  }
}

/** S3A keeps its settings by bucket name. */
export function* checkNamesApart(buckets: readonly BucketAccess[]): Generator<Omit<Problem, 'path'>> {
  for (const [index, bucket] of buckets.entries()) {
    for (const other of buckets.slice(0, index).filter(({ name }) => name === bucket.name)) {
      yield {
        problem: `uses buckets "${other.key}" and "${bucket.key}", which are both named ${bucket.name}`,
        fix: 'Keep one: S3A has one endpoint and one key for each bucket name.',
      };
    }
  }
}

/** The API server calls mutating webhooks in the order of their names, and ours starts with the platform's. */
const EKS_WEBHOOK = 'pod-identity-webhook';

/** For a namespace that has not said whether it wants `stageForRoles`. Paths start at it. */
export function* checkStagingGetsRole(
  { platform, buckets, jars }: NamespaceSettings,
  hasOwnOperator: boolean,
): Generator<Problem> {
  if (jars.delivery !== 'download' || stagesForRoles(buckets) || (hasOwnOperator && platform < EKS_WEBHOOK)) return;
  const staged = jars.files.flatMap((file) => (typeof file === 'string' ? bucketsNamedIn(file) : []));
  const bucket = buckets.find(({ name, auth }) => staged.includes(name) && roleOf(auth));
  if (!bucket) return;
  yield {
    rule: 'staging-may-lack-role',
    severity: 'warning',
    path: ['stageForRoles'],
    problem: `is off, so the init container that fetches jars from bucket "${bucket.key}" may be added after EKS has given the pod its role`,
    fix: 'Set it to true, which restarts streams; or to false, if jobs start as they are.',
  };
}

/** For the buckets of a namespace that takes its role from them. */
export function* checkOneRole(buckets: readonly BucketAccess[]): Generator<Omit<Problem, 'path'>> {
  const [first, ...rest] = buckets.filter(({ auth }) => roleOf(auth));
  for (const { key } of rest.filter(({ auth }) => roleOf(auth) !== roleOf(first!.auth))) {
    yield {
      problem: `uses buckets "${first!.key}" and "${key}", which have different roles`,
      fix: 'Give the namespace a `role` that may use both: a service account has only one.',
    };
  }
}
