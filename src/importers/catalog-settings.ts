import type { Dictionary } from '../base/data';
import type { CatalogConfig } from '../features/catalogs/props';
import { catalogsOf, DELTA, EXTENSIONS_KEY, ICEBERG, type Catalog } from '../spark/model/catalogs';
import { jobOf, type Job } from '../spark/model/job';
import { librariesOf } from '../spark/model/libraries';
import type { JobDraft } from './draft';
import { secretBehind } from './s3-settings';
import { withoutEmpty } from './tidy';

/** One of Iceberg's catalogs, as a job sets it up. */
export interface WrittenCatalog {
  readonly name: string;
  /** Without its options. Absent if `catalogs` cannot say it. */
  readonly config?: CatalogConfig;
  readonly options: Dictionary;
  /** The keys of `sparkConf` that `config` stands for. */
  readonly keys: readonly string[];
  /** The variables from which its login came. */
  readonly variables: readonly string[];
}

const LOGIN_PARTS: Dictionary<Dictionary | undefined> = {
  jdbc: { 'jdbc.user': 'username', 'jdbc.password': 'password' },
  rest: { token: 'token', credential: 'credential' },
};
const VARIABLE = /^\$\{env:(\w+)\}$|^env:(\w+)$/;
const PASSWORD_IN_URI = /(?<=[?&])password=\$\{env:(\w+)\}&?/;

export function icebergCatalogsOf(draft: JobDraft): WrittenCatalog[] {
  const job = jobOf(draft.definition);
  return catalogsOf(job.conf)
    .filter(({ isIceberg }) => isIceberg)
    .map((catalog) => read(catalog, job));
}

export function usesDelta(draft: JobDraft): boolean {
  const hasExtension = draft.conf(EXTENSIONS_KEY)?.includes(DELTA.extension) ?? false;
  return hasExtension && draft.conf(DELTA.key)?.trim() === DELTA.catalog;
}

function read(catalog: Catalog, job: Job): WrittenCatalog {
  const { name, key, type = '' } = catalog;
  const written = Object.entries(job.spec.sparkConf ?? {}).flatMap(([each, value]) =>
    each.startsWith(`${key}.`) ? [[each.slice(key.length + 1), value] as const] : [],
  );
  const { type: _type, 'catalog-impl': _impl, uri = '', warehouse, ...rest } = Object.fromEntries(written);

  const variables = new Map<string, string>();
  for (const [option, part] of Object.entries(LOGIN_PARTS[type] ?? {})) {
    const [, sparks, icebergs] = VARIABLE.exec(rest[option] ?? '') ?? [];
    if (!sparks && !icebergs) continue;
    variables.set(part, (sparks ?? icebergs)!);
    delete rest[option];
  }
  const inUri = PASSWORD_IN_URI.exec(uri)?.[1];
  if (inUri) variables.set('password', inUri);

  const address = uri.replace(PASSWORD_IN_URI, '').replace(/[?&]$/, '');
  const iceberg = type === 'glue' ? { glue: true } : { [type]: address };
  const credentials = credentialsOf(variables, job);
  const isSayable = catalog.plugin!.value.trim() === ICEBERG.catalog && (variables.size === 0 || credentials);
  const options = withFileIo(rest, catalog, job);
  return {
    name,
    config: isSayable ? withoutEmpty({ iceberg, warehouse, credentials }) : undefined,
    options,
    keys: [key, ...written.filter(([option]) => !(option in options)).map(([option]) => `${key}.${option}`)],
    variables: [...variables.values()],
  };
}

/** Undefined unless all parts of the login come from one Secret. */
function credentialsOf(variables: ReadonlyMap<string, string>, { driver }: Job): CatalogConfig['credentials'] {
  const entries = Array.from(variables, ([part, variable]) => ({ part, ...secretBehind(driver, variable, true) }));
  const secret = entries[0]?.name;
  if (!secret || entries.some(({ name }) => name !== secret)) return undefined;
  const renamed = entries.filter(({ part, key }) => key !== part || part === 'credential' || entries.length > 1);
  const keys = Object.fromEntries(renamed.map(({ part, key }) => [part, key]));
  return { secret, ...withoutEmpty({ keys }) };
}

/** A declared catalog reaches its files through Hadoop, so one that used Iceberg's own client must now say so. */
function withFileIo(options: Dictionary, catalog: Catalog, job: Job): Dictionary {
  const { 'io-impl': named, ...others } = options;
  if (named !== undefined) return named.trim() === ICEBERG.hadoopFileIo ? others : options;
  if (catalog.type === 'glue') return { ...options, 'io-impl': 'org.apache.iceberg.aws.s3.S3FileIO' };
  // Without a cloud's SDK, that of a REST catalog falls back on Hadoop.
  const hasSdk =
    job.spec.image !== undefined || librariesOf(job).named.some(({ value }) => /bundle|awssdk/.test(value));
  const resolves = catalog.type === 'rest' && hasSdk;
  return resolves ? { ...options, 'io-impl': 'org.apache.iceberg.io.ResolvingFileIO' } : options;
}
