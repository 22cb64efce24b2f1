import { inKeyOrder, mapValues, type Dictionary } from '../../base/data';
import { under, type Problem } from '../../base/findings';
import type { RequiredSecret } from '../../base/manifest';
import { warehouseBucket } from '../../job/catalogs/layer';
import type { BucketAccess, CatalogSettings } from '../../job/settings';
import { substitute } from '../../job/substitute';
import type { Description } from '../../planner/description';
import type { Feature, NamespaceAdditions, Plans } from '../../planner/feature';
import { lookUp } from '../../planner/references';
import { planBuckets } from '../buckets/plan';
import { liesIn } from '../buckets/warehouses';
import { checkCatalog, checkDriver, checkTogether } from './checks';
import { addressesOf } from './egress';
import { checkLogin, loginOf, loginSecret } from './login';
import { catalogKeys, catalogNamespaceKeys, type CatalogConfig } from './props';
import { checkSharedDelta, checkSharedWarehouses } from './writers';

export interface PlannedCatalog {
  readonly config: CatalogConfig;
  readonly settings: CatalogSettings;
}

/** The name of one of the platform's catalogs. Constructs may also hand over a catalog of another platform, whole. */
export type CatalogReference = string | PlannedCatalog;

export interface CatalogsDescription extends Description<{ readonly catalogs?: readonly CatalogReference[] }> {
  readonly catalogs?: Dictionary<CatalogConfig>;
}

export const catalogsFeature = {
  keys: catalogKeys,
  namespaceKeys: catalogNamespaceKeys,
  plan: planCatalogs,
  forNamespace,
  check,
  secrets,
} satisfies Feature<CatalogsDescription>;

export function planCatalogs(
  { catalogs = {}, vars = {} }: CatalogsDescription,
  planner: Plans,
  problems: Problem[],
): Dictionary<PlannedCatalog> {
  const buckets = Object.values(planner.of(planBuckets)).map(({ access }) => access);
  const planned = mapValues(catalogs, (config, name) => {
    const found: Problem[] = [];
    const settings = settingsOf(name, config, { vars, buckets }, found);
    const homes = buckets.filter((bucket) => liesIn(config.warehouse, bucket));
    if (found.length === 0) found.push(...checkCatalog(config, settings, homes));
    if (config.credentials) found.push(...under(['credentials'], checkLogin(settings, config.credentials)));
    problems.push(...under(['catalogs', name], found));
    return { config, settings };
  });
  problems.push(...checkSharedWarehouses(inKeyOrder(planned).map(([, { settings }]) => settings)));
  return planned;
}

function settingsOf(
  name: string,
  config: CatalogConfig,
  { vars, buckets }: { readonly vars: Dictionary; readonly buckets: readonly BucketAccess[] },
  problems: Problem[],
): CatalogSettings {
  const scope = { vars, settings: { namespace: '', buckets, withheldBuckets: {} } };
  const { warehouse, options } = substitute({ warehouse: config.warehouse, options: config.options }, scope, problems);
  const server = { name, ...serverOf(config), options };
  const isOurs = buckets.some((bucket) => liesIn(config.warehouse, bucket));
  // A REST server may know a warehouse by the very text.
  const isOnS3a = isOurs && server.type !== 'rest';
  return {
    ...server,
    warehouse: (isOnS3a ? warehouse?.replace(/^s3:/, 's3a:') : warehouse)?.replace(/(?<![:/])\/+$/, ''),
    credentials: config.credentials && loginOf(server, config.credentials),
  };
}

function serverOf({ iceberg }: CatalogConfig): Pick<CatalogSettings, 'type' | 'uri'> {
  if (!iceberg) return { type: 'delta' };
  if ('rest' in iceberg) return { type: 'rest', uri: iceberg.rest };
  if ('jdbc' in iceberg) return { type: 'jdbc', uri: iceberg.jdbc };
  return 'hive' in iceberg ? { type: 'hive', uri: iceberg.hive } : { type: 'glue' };
}

/** The catalogs that a namespace lists, by name: their order reaches the spec, and any change of spec restarts a stream. */
function catalogsGrantedTo(
  name: string,
  { namespaces }: CatalogsDescription,
  planner: Plans,
  problems: Problem[] = [],
): PlannedCatalog[] {
  const listed = (namespaces[name]!.catalogs ?? []).flatMap((reference, index) => {
    if (typeof reference !== 'string') return reference;
    const path = ['namespaces', name, 'catalogs', index];
    return lookUp(planner.of(planCatalogs), reference, 'catalogs', path, problems) ?? [];
  });
  return [...new Set(listed)].sort((a, b) => (a.settings.name < b.settings.name ? -1 : 1));
}

function forNamespace(name: string, description: CatalogsDescription, planner: Plans): NamespaceAdditions {
  const problems: Problem[] = [];
  const catalogs = catalogsGrantedTo(name, description, planner, problems).map(({ settings }) => settings);
  if (catalogs.length === 0) return { problems };
  return { settings: { catalogs }, egress: catalogs.flatMap(addressesOf), problems };
}

function check({ namespaces }: CatalogsDescription, planner: Plans): Problem[] {
  const all = inKeyOrder(namespaces).map(([name]) => planner.namespace(name).context.settings);
  const ofEach = all.flatMap(({ namespace, catalogs = [], buckets, jars }) => {
    const hasOwnJars = jars.delivery !== 'download' || jars.maven.length + jars.files.length > 0;
    const together = checkTogether(catalogs, (catalog) => warehouseBucket(catalog, buckets));
    return [
      ...under(['namespaces', namespace, 'catalogs'], together),
      ...catalogs.flatMap((catalog) => under(['catalogs', catalog.name], checkDriver(catalog, hasOwnJars))),
    ];
  });
  return [...ofEach, ...checkSharedDelta(all)];
}

function secrets(description: CatalogsDescription, planner: Plans): RequiredSecret[] {
  return Object.keys(description.namespaces).flatMap((name) =>
    catalogsGrantedTo(name, description, planner).flatMap(({ settings, config }) =>
      loginSecret(settings, config, name),
    ),
  );
}
