import type { Dictionary } from '../../base/data';
import type { SparkApplicationSpec } from '../../spark/application';
import { DELTA, EXTENSIONS_KEY, ICEBERG } from '../../spark/model/catalogs';
import type { TemplateDefinition } from '../definition';
import { stackJobs } from '../merge';
import { awsKeyEnv, bucketsNamedIn } from '../s3a';
import type { BucketAccess, CatalogSettings, NamespaceSettings } from '../settings';
import { glueOptions } from './glue';
import { loginLayer, loginOptions, matchLoginContainer } from './login';

type CatalogScope = Pick<NamespaceSettings, 'catalogs' | 'buckets'>;

/** What a namespace's catalogs add to each of its jobs, beneath the job's own settings. */
export function catalogLayer({ catalogs = [], buckets }: CatalogScope): TemplateDefinition {
  if (catalogs.length === 0) return {};
  const readsS3 = buckets.length > 0 && catalogs.some(({ type }) => type !== 'delta');
  return stackJobs([
    { sparkConf: { [EXTENSIONS_KEY]: extensionsOf(catalogs).join(',') } },
    // Iceberg records whole addresses, and other engines write them with s3://.
    readsS3 ? { hadoopConf: { 'fs.s3.impl': 'org.apache.hadoop.fs.s3a.S3AFileSystem' } } : {},
    ...catalogs.map((catalog) => (catalog.type === 'delta' ? deltaLayer(catalog) : icebergLayer(catalog, buckets))),
    loginLayer(catalogs),
  ]);
}

/** Settles, in place, what a merge cannot: the job's own extensions come after those of the catalogs. */
export function finishCatalogs(spec: SparkApplicationSpec, { catalogs = [] }: CatalogScope): void {
  matchLoginContainer(spec);
  const own = spec.sparkConf?.[EXTENSIONS_KEY];
  if (catalogs.length === 0 || own === undefined) return;
  const named = own.split(',').map((name) => name.trim());
  spec.sparkConf![EXTENSIONS_KEY] = [...new Set([...extensionsOf(catalogs), ...named])].filter(Boolean).join(',');
}

export function warehouseBucket(
  { warehouse = '' }: CatalogSettings,
  buckets: readonly BucketAccess[],
): BucketAccess | undefined {
  return buckets.find(({ name }) => name === bucketsNamedIn(warehouse.replace(/^s3:/, 's3a:'))[0]);
}

function extensionsOf(catalogs: readonly CatalogSettings[]): string[] {
  return [
    ...(catalogs.some(({ type }) => type !== 'delta') ? [ICEBERG.extension] : []),
    ...(catalogs.some(({ type }) => type === 'delta') ? [DELTA.extension] : []),
  ];
}

function deltaLayer({ warehouse }: CatalogSettings): TemplateDefinition {
  return { sparkConf: { [DELTA.key]: DELTA.catalog, 'spark.sql.warehouse.dir': warehouse } };
}

function icebergLayer(catalog: CatalogSettings, buckets: readonly BucketAccess[]): TemplateDefinition {
  const { name, type, uri, warehouse } = catalog;
  const glueBucket = type === 'glue' ? warehouseBucket(catalog, buckets) : undefined;
  const options: Dictionary<string | undefined> = {
    type,
    uri,
    // Athena and the other users of Glue know only s3://.
    warehouse: type === 'glue' ? warehouse?.replace(/^s3a:/, 's3:') : warehouse,
    // Iceberg's own S3 client would read none of the buckets' settings.
    'io-impl': ICEBERG.hadoopFileIo,
    ...(glueBucket && glueOptions(glueBucket)),
    ...catalog.options,
    ...loginOptions(catalog),
  };
  const key = `spark.sql.catalog.${name}`;
  const conf = Object.entries(options).map(([option, value]) => [`${key}.${option}`, value] as const);
  const env = glueBucket ? awsKeyEnv(glueBucket.auth) : [];
  return {
    sparkConf: { [key]: ICEBERG.catalog, ...Object.fromEntries(conf) },
    ...(env.length > 0 && { driver: { env }, executor: { env } }),
  };
}
