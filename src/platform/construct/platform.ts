import { ApiObject, Chart } from 'cdk8s';
import { Construct } from 'constructs';
import type { BucketOptions, CatalogOptions, SparkPlatformProps } from '../../../generated/props';
import type { Dictionary } from '../../base/data';
import { ConfigError } from '../../base/errors';
import { isError, type Problem } from '../../base/findings';
import { LABEL, type Half } from '../../base/manifest';
import type { Path } from '../../base/path';
import { addCustomRule, type CustomRule } from '../../constructs/custom-rule';
import { Entry } from '../../constructs/declarations';
import { sortChildren } from '../../constructs/order';
import { captureOrigin } from '../../constructs/origin';
import { addPart } from '../../constructs/parts';
import { parseDeferringProps, refuseErrors } from '../../constructs/props';
import { Registry } from '../../constructs/registry';
import { Validator } from '../../constructs/validation';
import { enterBucket, S3Bucket } from '../../features/buckets/construct';
import { enterCatalog, TableCatalog } from '../../features/catalogs/construct';
import { enterHistory, HistoryServer, type HistoryOptions } from '../../features/history/construct';
import { SparkAlerts } from '../../features/monitoring/construct';
import { ALERTS_PATH } from '../../features/monitoring/plan';
import { SparkOperator } from '../../features/operator/construct';
import type { StardogCompute } from '../../features/stardog/construct';
import { isOpenReference } from '../../planner/references';
import { checkVersion } from '../../planner/versions';
import { FEATURES } from '../features';
import type { Plan } from '../plan';
import { platformSchema, type PlatformConfig } from '../props';
import { sourceOf } from '../source';
import { JobNamespace } from './namespace';
import { enterNamespace, type NamespaceOptions } from './namespace-props';

/** A whole Spark platform. Its props are the platform file, word for word, and its methods add to them. */
export class SparkPlatform extends Construct {
  /** Labels all that it owns. */
  readonly name: string;
  /** The Kubeflow Spark Operator, which watches all its namespaces. */
  readonly operator: SparkOperator;
  private readonly registry: Registry;
  /** Itself, or the chart that it makes if it is in none. */
  private readonly scope: Construct;
  /** Of its props alone. Absent while a `Lazy` keeps them from being judged. */
  private readonly problems?: readonly Problem[];

  constructor(scope: Construct, id: string, props: SparkPlatformProps);
  /** @internal With the plan that loading these very props made, so that no job is rendered and checked twice. */
  constructor(scope: Construct, id: string, props: SparkPlatformProps, plan: Plan | undefined);
  constructor(scope: Construct, id: string, props: SparkPlatformProps, plan?: Plan) {
    super(scope, id);
    refuseErrors(this, checkVersion({ version: props?.version }));
    const { config, deferAt } = plan ? { config: plan.config } : parseDeferringProps(this, platformSchema, props);
    const entry = new Entry([], config, captureOrigin());
    this.name = config.name;
    this.registry = new Registry(this, config).join(this);
    deferAt?.([]);
    if (config.only) this.keepOnly(config.only);
    addPart(this, entry, FEATURES);
    Validator.of(this.registry).locateInFile = sourceOf(props);
    if (plan) this.registry.adopt(plan.planner);
    if (!this.registry.declarations.hasDeferred) this.problems = plan?.problems ?? this.registry.planner.problems();
    this.refuseErrorsInProps();

    this.scope = this.node.scopes.some((each) => Chart.isChart(each)) ? this : new Chart(this, 'Chart');
    this.registry.keepSharedUnder(this.scope);
    sortChildren(this.scope, ['Bucket-', 'History', 'Namespace-']);
    this.operator = new SparkOperator(this.scope, 'Operator', entry.child(['operator'], config.operator));
    this.addContents(entry);
  }

  /** By key. */
  get buckets(): Dictionary<S3Bucket> {
    return this.partsBy('buckets', (key) => ['buckets', key]);
  }

  /** By name. */
  get catalogs(): Dictionary<TableCatalog> {
    return this.partsBy('catalogs', (name) => ['catalogs', name]);
  }

  /** The server that namespaces log to, unless they have their own. */
  get history(): HistoryServer | undefined {
    return this.registry.declarations.partAt(['history']);
  }

  /** By name. Each holds its jobs, streams and templates as the children `Job-NAME`, `Stream-NAME` and `Template-NAME`. */
  get namespaces(): Dictionary<JobNamespace> {
    return this.partsBy('namespaces', (name) => ['namespaces', name]);
  }

  /** By the name of each namespace that Stardog runs jobs in. */
  get stardog(): Dictionary<StardogCompute> {
    return this.partsBy('namespaces', (name) => ['namespaces', name, 'stardog']);
  }

  /** Adds a bucket, which jobs can name as `${buckets.KEY}`. No namespace gets its credentials until it is granted them. */
  addBucket(key: string, options: BucketOptions): S3Bucket {
    return new S3Bucket(this.scope, `Bucket-${key}`, enterBucket(this, key, options));
  }

  /** Adds an Iceberg catalog, or Delta Lake. No namespace can use it until it is granted it. */
  addCatalog(name: string, options: CatalogOptions): TableCatalog {
    return new TableCatalog(this.scope, `Catalog-${name}`, enterCatalog(this, name, options));
  }

  /** Adds the history server. Every namespace without one of its own logs to it. */
  addHistory(options: HistoryOptions): HistoryServer {
    return new HistoryServer(this.scope, 'History', enterHistory(this, options));
  }

  /** Adds a namespace for jobs, with the platform's Spark, jars, vars, templates and history server beneath its own. */
  addNamespace(name: string, options: NamespaceOptions = {}): JobNamespace {
    const namespace = new JobNamespace(this.scope, `Namespace-${name}`, enterNamespace(this, name, options));
    const buckets: readonly unknown[] = Array.isArray(options.buckets) ? options.buckets : [];
    for (const bucket of buckets) if (bucket instanceof S3Bucket) bucket.grantAccess(namespace);
    const catalogs: readonly unknown[] = Array.isArray(options.catalogs) ? options.catalogs : [];
    for (const catalog of catalogs) if (catalog instanceof TableCatalog) catalog.grantAccess(namespace);
    return namespace;
  }

  /** Judges every job and stream of the platform by a rule of your own, at synthesis. */
  addRule(rule: CustomRule): void {
    addCustomRule(this, rule);
  }

  /**
   * Says that the app holds nothing but these props, so that they need not be checked again.
   *
   * @internal
   */
  seal(): void {
    if (this.problems) Validator.of(this.registry).accept(this.problems);
  }

  /** While a name is still open, a later call may declare it, and judgement waits for synthesis. */
  private refuseErrorsInProps(): void {
    const errors = this.problems?.filter(isError) ?? [];
    if (errors.length > 0 && !errors.some(isOpenReference))
      throw new ConfigError(Validator.of(this.registry).locate(errors));
  }

  private addContents(entry: Entry<PlatformConfig>): void {
    const { buckets = {}, catalogs = {}, history, monitoring, namespaces } = entry.config;
    const alerts = monitoring?.alerts === true ? {} : monitoring?.alerts;
    if (alerts) new SparkAlerts(this.scope, 'Alerts', entry.child(ALERTS_PATH, alerts), this.operator);
    for (const [key, bucket] of Object.entries(buckets))
      new S3Bucket(this.scope, `Bucket-${key}`, entry.child(['buckets', key], bucket));
    for (const [name, catalog] of Object.entries(catalogs))
      new TableCatalog(this.scope, `Catalog-${name}`, entry.child(['catalogs', name], catalog));
    if (history) new HistoryServer(this.scope, 'History', entry.child(['history'], history));
    for (const [name, namespace] of Object.entries(namespaces))
      new JobNamespace(this.scope, `Namespace-${name}`, entry.child(['namespaces', name], namespace));
  }

  private partsBy<Part extends Construct>(section: string, pathOf: (key: string) => Path): Dictionary<Part> {
    const { declarations } = this.registry;
    const parts = Object.keys(declarations.get([section]) ?? {}).map(
      (key) => [key, declarations.partAt<Part>(pathOf(key))] as const,
    );
    return Object.fromEntries(parts.filter(([, part]) => part?.node.scopes.includes(this))) as Dictionary<Part>;
  }

  /** Both halves are built, since either may be added to until synthesis. */
  private keepOnly(half: Half): void {
    this.node.addValidation({
      validate: () => {
        for (const construct of this.node.findAll()) {
          if (!ApiObject.isApiObject(construct)) continue;
          // An object of the user's has no half, and stays.
          if ((construct.metadata.getLabel(LABEL.half) ?? half) === half) continue;
          construct.node.scope?.node.tryRemoveChild(construct.node.id);
          this.registry.otherHalf.push(construct);
        }
        return [];
      },
    });
  }
}
