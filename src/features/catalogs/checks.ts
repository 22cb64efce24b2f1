import { canonicalJson, stringsIn } from '../../base/data';
import type { Problem } from '../../base/findings';
import { hasInlineSecret } from '../../checks/secrets';
import { awsKeyEnv } from '../../job/s3a';
import type { BucketAccess, CatalogSettings } from '../../job/settings';
import { databaseOf } from '../../spark/jdbc';
import { ICEBERG } from '../../spark/model/catalogs';
import type { CatalogConfig } from './props';

/** Options that would put another kind of catalog, or another server, behind the same name. */
const HAVE_KEYS = ['type', 'catalog-impl', 'uri'];

/** Paths start at the catalog. `buckets` are the declared ones in which its warehouse lies. */
export function* checkCatalog(
  config: CatalogConfig,
  catalog: CatalogSettings,
  buckets: readonly BucketAccess[],
): Generator<Problem> {
  const { iceberg, delta, options = {} } = config;
  if (!iceberg === !delta) {
    yield iceberg
      ? { path: [], problem: 'has both iceberg and delta', fix: 'Declare a catalog for each.' }
      : {
          path: [],
          problem: 'needs one of iceberg or delta',
          fix: 'Write `iceberg: { rest: URL }`, or `delta: true`.',
        };
    return;
  }
  if (iceberg && catalog.name === 'spark_catalog')
    yield { path: [], problem: "has the name of Spark's own catalog", fix: 'Rename it.' };
  if (delta && config.options)
    yield {
      path: ['options'],
      problem: 'is set, but Delta has none',
      fix: "Put Delta's settings in a template's sparkConf.",
    };
  if (catalog.type === 'rest' && /\/v1\/?$/.test(catalog.uri!)) {
    const problem = 'ends in /v1, which Iceberg adds itself, so the server would answer 404';
    yield { path: ['iceberg', 'rest'], problem, fix: 'Remove /v1.' };
  }
  for (const option of HAVE_KEYS.filter((each) => options[each] !== undefined))
    yield { path: ['options', option], problem: 'is decided by `iceberg`', fix: 'Remove it.' };
  yield* checkNoSecrets(config);
  yield* checkWarehouse(catalog, buckets);
}

function* checkNoSecrets({ iceberg, warehouse, options }: CatalogConfig): Generator<Problem> {
  for (const [text, path] of stringsIn({ iceberg, warehouse, options })) {
    if (!hasInlineSecret(text, String(path.at(-1)))) continue;
    yield {
      rule: 'inline-secret',
      path,
      problem: "holds a secret in clear, which would stand in every job's spec",
      fix: 'Put it in a Secret, and name that in `credentials`.',
    };
  }
}

function* checkWarehouse(catalog: CatalogSettings, buckets: readonly BucketAccess[]): Generator<Problem> {
  const { type, warehouse, options = {} } = catalog;
  const path = ['warehouse'];
  const usesHadoop = (options['io-impl'] ?? ICEBERG.hadoopFileIo) === ICEBERG.hadoopFileIo;
  const fix = 'Name a folder in a bucket, such as ${buckets.lake}/warehouse.';
  if (warehouse === undefined) {
    if (type !== 'rest' && type !== 'delta') yield { path, problem: 'is missing', fix };
  } else if (/^(\/|file:|local:)/.test(warehouse) || (type !== 'rest' && !/^\w+:\/\/./.test(warehouse))) {
    yield {
      rule: 'local-warehouse',
      path,
      problem: "is on a pod's own disk, so the tables would go with the pod",
      fix,
    };
  } else if (buckets.length > 1) {
    const keys = buckets.map(({ key }) => key).join(' and ');
    yield { path, problem: `may be in any of the buckets ${keys}`, fix: 'Start it with ${buckets.KEY}.' };
  } else if (buckets.length === 0 && usesHadoop && /^s3a?:/.test(warehouse)) {
    yield {
      rule: 'undeclared-bucket',
      severity: type === 'glue' ? 'error' : 'warning',
      path,
      problem: 'is in no declared bucket, so jobs get no endpoint and no credentials for it',
      fix: 'Declare its bucket under `buckets`.',
    };
  } else if (type === 'glue' && buckets[0] && !buckets[0].region && !options['client.region']) {
    const problem = `is in bucket ${buckets[0].key}, which has no region in which to call Glue`;
    yield { path, problem, fix: 'Give the bucket a `region`.' };
  }
}

/** What the catalogs of one namespace cannot be together. Paths start at its list. */
export function* checkTogether(
  catalogs: readonly CatalogSettings[],
  bucketOf: (catalog: CatalogSettings) => BucketAccess | undefined,
): Generator<Problem> {
  const namesOf = (some: readonly CatalogSettings[]): string => some.map(({ name }) => name).join(' and ');
  const deltas = catalogs.filter(({ type }) => type === 'delta');
  if (deltas.length > 1) {
    const problem = `has the Delta catalogs ${namesOf(deltas)}, and Spark has room for one`;
    yield {
      path: [],
      problem,
      fix: 'Keep one. It reaches any Delta table by its address, if `buckets` lists the bucket.',
    };
  }
  const keysOf = (catalog: CatalogSettings): unknown[] => awsKeyEnv(bucketOf(catalog)?.auth ?? { kind: 'anonymous' });
  const glues = catalogs.filter((catalog) => catalog.type === 'glue' && keysOf(catalog).length > 0);
  if (new Set(glues.map((catalog) => canonicalJson(keysOf(catalog)))).size > 1) {
    const problem = `has the Glue catalogs ${namesOf(glues)}, whose buckets have different Secrets, and a driver can call Glue with one`;
    yield { path: [], problem, fix: 'Give both buckets the same `credentials`, or the namespace a `role`.' };
  }
}

/** Paths start at the catalog. `hasOwnJars`: a namespace that lists it has jars which may hold a driver. */
export function* checkDriver({ type, uri = '' }: CatalogSettings, hasOwnJars: boolean): Generator<Problem> {
  if (type !== 'jdbc' || databaseOf(uri) || hasOwnJars) return;
  yield {
    rule: 'class-not-in-image',
    severity: 'warning',
    path: ['iceberg', 'jdbc'],
    problem: 'names a database whose driver does not come with the catalog',
    fix: 'Add its coordinates to jars.maven.',
  };
}
