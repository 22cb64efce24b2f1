import { canonicalJson, commonValue, stringsIn, type Dictionary } from '../base/data';
import { isError } from '../base/findings';
import type { CatalogConfig } from '../features/catalogs/props';
import { librariesOf } from '../job/catalogs/jars';
import type { CatalogSettings } from '../job/settings';
import { planPlatform } from '../platform/plan';
import { platformSchema } from '../platform/props';
import { validate } from '../schema/validate';
import { ROLES } from '../spark/application';
import { DELTA, EXTENSIONS_KEY, ICEBERG } from '../spark/model/catalogs';
import { stockImageOf } from '../spark/model/image';
import { isJarOf, tableJars, type TableLibrary } from '../spark/table-jars';
import { DEFAULT_SPARK_VERSION } from '../spark/versions';
import { icebergCatalogsOf, usesDelta, type WrittenCatalog } from './catalog-settings';
import type { JobDraft } from './draft';
import { hasOwnImage } from './namespace';
import { freeName } from './names';
import { FILL_SECRET } from './secrets';
import { withoutEmpty } from './tidy';

const WAREHOUSE_KEY = 'spark.sql.warehouse.dir';

/** The `catalogs` of the platform file. A catalog reaches every job of a namespace, so those that set it up must agree. */
export class CatalogDeclarations {
  readonly declared: Record<string, CatalogConfig> = {};
  private readonly listed = new Map<string, string[]>();

  /** `stores` are the file's `connections` and `buckets`, and `granted` the keys of each namespace's. */
  constructor(
    private readonly stores: Dictionary<unknown>,
    private readonly granted: ReadonlyMap<string, ReadonlySet<string>>,
  ) {}

  listedBy(namespace: string): readonly string[] {
    return this.listed.get(namespace) ?? [];
  }

  /** Takes the settings out of the jobs of one namespace. */
  takeFrom(namespace: string, jobs: readonly JobDraft[]): void {
    const uses = jobs.flatMap((job) => icebergCatalogsOf(job).map((catalog) => ({ job, catalog })));
    for (const name of new Set(uses.map(({ catalog }) => catalog.name))) {
      const users = uses.filter(({ catalog }) => catalog.name === name);
      const config = agreedOn(users.map(({ catalog }) => catalog));
      const result = typeof config === 'string' ? config : this.declare(name, config, namespace, jobs);
      for (const { job, catalog } of users) {
        if (typeof result === 'string') notifyOfKeeping(job, catalog.keys[0]!, result);
        else this.replaceIceberg(job, catalog, result, jobs);
      }
    }
    this.takeDelta(namespace, jobs);
  }

  private takeDelta(namespace: string, jobs: readonly JobDraft[]): void {
    const users = jobs.filter(usesDelta);
    if (users.length === 0) return;
    const warehouse = commonValue(jobs.map((job) => job.conf(WAREHOUSE_KEY)));
    const isInBucket = warehouse?.startsWith('${buckets.') ?? false;
    const config: CatalogConfig = { delta: true, ...(isInBucket && { warehouse }) };
    const name = freeName('delta', (taken) => !this.isFreeFor(asSqlName(taken), config));
    const result =
      users.length < jobs.length && jobs.some(hasOwnImage)
        ? 'other jobs of the namespace may lack its jars'
        : this.declare(asSqlName(name), config, namespace, jobs);
    for (const job of users) {
      if (typeof result === 'string') notifyOfKeeping(job, DELTA.key, result);
      else replace(job, [DELTA.key, ...(isInBucket ? [WAREHOUSE_KEY] : [])], result, jobs);
    }
  }

  private replaceIceberg(
    job: JobDraft,
    catalog: WrittenCatalog,
    settings: CatalogSettings,
    jobs: readonly JobDraft[],
  ): void {
    const [key] = catalog.keys;
    const shared = this.declared[catalog.name]!.options ?? {};
    for (const [option, value] of Object.entries(catalog.options))
      if (shared[option] === undefined) job.set(['sparkConf', `${key}.${option}`], value);
    replace(job, [...catalog.keys, ...Object.keys(shared).map((option) => `${key}.${option}`)], settings, jobs);
    for (const draft of [job, ...job.templates]) dropVariables(draft, catalog.variables);
  }

  /** Gives the catalog as it is planned, or why it cannot be declared. */
  private declare(
    name: string,
    config: CatalogConfig,
    namespace: string,
    jobs: readonly JobDraft[],
  ): CatalogSettings | string {
    if (!this.isFreeFor(name, config)) return 'another namespace has a different catalog of that name';
    const library = config.delta ? 'delta' : 'iceberg';
    if (!jobs.some(hasOwnImage) && !jobs.every((job) => hasPinnedJars(job, library)))
      return 'no jars of it are pinned for the Spark of a job in the namespace';

    const catalogs = [...this.listedBy(namespace), name];
    const trial = { name: 'trial', ...this.stores, catalogs: { ...this.declared, [name]: config } };
    const { value } = validate(platformSchema, { ...trial, namespaces: { trial: { catalogs } } });
    const plan = value && planPlatform(value);
    if (!plan || plan.problems.some((problem) => isError(problem) && problem.path.includes('catalogs')))
      return UNSAYABLE;
    const { settings } = plan.namespaces.trial!.context;
    if (settings.buckets.some(({ key }) => !this.granted.get(namespace)?.has(key)))
      return "it would give the namespace a bucket's credentials that its jobs did not have";

    this.declared[name] = config;
    this.listed.set(namespace, catalogs);
    return settings.catalogs!.find((catalog) => catalog.name === name)!;
  }

  private isFreeFor(name: string, config: CatalogConfig): boolean {
    return !Object.hasOwn(this.declared, name) || canonicalJson(this.declared[name]) === canonicalJson(config);
  }
}

const UNSAYABLE = '`catalogs` cannot say its name, its kind, its address or its login';

const asSqlName = (name: string): string => name.replace('-', '_');

/** What several jobs have in common, or why they have too little. */
function agreedOn(written: readonly WrittenCatalog[]): CatalogConfig | string {
  const [{ config, options }] = written as [WrittenCatalog];
  if (written.some((each) => !each.config)) return UNSAYABLE;
  if (written.some((each) => canonicalJson(each.config) !== canonicalJson(config)))
    return 'other jobs of the namespace set it up another way';
  const shared = Object.entries(options).filter(([option, value]) =>
    written.every((each) => each.options[option] === value),
  );
  return withoutEmpty({ ...config, options: Object.fromEntries(shared) });
}

function hasPinnedJars({ definition }: JobDraft, library: TableLibrary): boolean {
  const sparkVersion =
    definition.sparkVersion ?? stockImageOf(definition.image ?? '')?.version ?? DEFAULT_SPARK_VERSION;
  return tableJars(library, { sparkVersion, hasJava17: false }) !== undefined;
}

function notifyOfKeeping(job: JobDraft, key: string, why: string): void {
  const fix = 'The job keeps its settings. Declare it under `catalogs` if the platform should set that up.';
  job.notify(['sparkConf', key], 'needs', `is a catalog that is not declared, since ${why}`, fix);
}

/** Drops from a job, and from its templates, what the declared catalog now gives it. */
function replace(
  job: JobDraft,
  keys: readonly string[],
  catalog: CatalogSettings,
  neighbours: readonly JobDraft[],
): void {
  const problem = `is now catalogs.${catalog.name}, with its settings. Every job of namespace ${job.namespace} gets it`;
  job.notify(['sparkConf', keys[0]!], 'changed', problem, 'None is needed.');
  forgetCaveats(job, keys);
  // Beside an image of the team's own, nothing is staged.
  const libraries = neighbours.some(hasOwnImage) ? [] : librariesOf(catalog);
  for (const draft of [job, ...job.templates]) {
    for (const key of keys) draft.remove(['sparkConf', key]);
    dropItems(draft, EXTENSIONS_KEY, (name) => name === (catalog.type === 'delta' ? DELTA : ICEBERG).extension);
    dropJars(draft, (jar) => libraries.some((library) => isJarOf(library, jar)), draft === job);
  }
}

/** The Secret is still to be made, but the program need not read the login itself. */
function forgetCaveats(job: JobDraft, keys: readonly string[]): void {
  const places = keys.map((key) => job.originOf(['sparkConf', key]).notice('secret', '', ''));
  for (const [index, notice] of job.notices.entries()) {
    const isOfCatalog = places.some(
      ({ rule, path, line }) => rule === notice.rule && path === notice.path && line === notice.line,
    );
    if (isOfCatalog) job.notices[index] = { ...notice, fix: FILL_SECRET };
  }
}

function dropJars(draft: JobDraft, isPinned: (jar: string) => boolean, notifies: boolean): void {
  const notify = (path: (string | number)[], jar: string): void => {
    const problem = `has ${jar.split(/[/]/).at(-1)}, in whose place the catalog stages the version that is pinned for this Spark`;
    if (notifies) draft.notify(path, 'changed', problem, 'To keep your version, name its coordinates under `maven`.');
  };
  for (const list of ['packages', 'jars']) {
    const jars = [...(draft.list(['deps', list]) as string[]).entries()].filter(([, jar]) => isPinned(jar));
    for (const [index, jar] of jars) notify(['deps', list, index], jar);
    for (const [index] of jars.toReversed()) draft.remove(['deps', list, index]);
  }
  for (const key of ['spark.jars.packages', 'spark.jars'])
    for (const jar of dropItems(draft, key, isPinned)) notify(['sparkConf', key], jar);
}

/** From a setting with commas between its items. It gives those that went. */
function dropItems(draft: JobDraft, key: string, drops: (item: string) => boolean): string[] {
  const items = draft.conf(key)?.match(/[^,\s]+/g) ?? [];
  const kept = items.filter((item) => !drops(item));
  if (kept.length === items.length) return [];
  if (kept.length > 0) draft.set(['sparkConf', key], kept.join(','));
  else draft.remove(['sparkConf', key]);
  return items.filter(drops);
}

/** Only those that the import made for a catalog's option. The program may read one of the team's own. */
function dropVariables(draft: JobDraft, variables: readonly string[]): void {
  const isUsed = (variable: string): boolean =>
    [...stringsIn(draft.definition)].some(([text]) => text.includes(`\${env:${variable}}`));
  for (const variable of variables.filter((name) => name.startsWith('SQL_CATALOG_') && !isUsed(name)))
    for (const role of ROLES)
      draft.remove([role, 'env', draft.definition[role]?.env?.findIndex(({ name }) => name === variable) ?? -1]);
}
