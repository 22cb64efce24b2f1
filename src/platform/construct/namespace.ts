import type { ApiObject } from 'cdk8s';
import { Construct } from 'constructs';
import type { SubjectProps } from '../../../generated/props';
import { addCustomRule, type CustomRule } from '../../constructs/custom-rule';
import { Entry } from '../../constructs/declarations';
import { disownNamespace, ensureNamespace, podSecurityLabels } from '../../constructs/namespaces';
import { sortChildren } from '../../constructs/order';
import { addPart } from '../../constructs/parts';
import { fieldsOf } from '../../constructs/props';
import { Registry } from '../../constructs/registry';
import { addStored } from '../../constructs/stored';
import type { S3Bucket } from '../../features/buckets/construct';
import type { TableCatalog } from '../../features/catalogs/construct';
import { ConnectServer, type ConnectServerOptions } from '../../features/connect/construct';
import { HistoryServer } from '../../features/history/construct';
import { JarVolume } from '../../features/jars/construct';
import { ensureStagingScripts } from '../../features/jars/construct/staging';
import { addLogKeeper } from '../../features/logs/construct';
import { wantsKeptLogs } from '../../features/logs/plan';
import { addDeployer, addDriverAccount, adoptDriverAccount } from '../../features/namespace/construct/accounts';
import { Grant } from '../../features/namespace/construct/grant';
import { SparkNetwork } from '../../features/namespace/construct/network';
import { addQuota } from '../../features/namespace/construct/quota';
import { SUBMITTER_RULES, VIEWER_RULES } from '../../features/namespace/construct/roles';
import type { SparkOperator } from '../../features/operator/construct';
import { sparkAndJarsOf } from '../../features/jars/plan';
import { jarSettings } from '../../features/jars/settings';
import { quotaLimits } from '../../features/namespace/plan';
import { addAdmissionPolicy } from '../../features/policy/construct';
import { addPackageCache } from '../../features/python/construct';
import { addQueue, queueViewerRules } from '../../features/queue/construct';
import { StardogCompute, type StardogOptions } from '../../features/stardog/construct';
import { DRIVER_ACCOUNT } from '../../job/defaults';
import type { JobContext } from '../../job/settings';
import { inheritedBy, varsOf } from '../../planner/description';
import type { ServiceAccountLike } from '../../schema/objects';
import { FEATURES } from '../features';
import type { NamespaceConfig, PlatformConfig } from '../props';
import { SparkJob, type JobOptions } from './job';
import { enterStandalone, type JobNamespaceProps } from './namespace-props';
import { SparkStream, type StreamOptions } from './stream';
import { JobTemplate, type JobTemplateOptions } from './template';

/** A namespace in which Spark applications run. */
export class JobNamespace extends Construct {
  /** Its name in the cluster. */
  readonly name: string;
  /** The Namespace. Absent for an existing one. */
  readonly resource?: ApiObject;
  /** The ServiceAccount of drivers and executors. */
  readonly driverAccount: ApiObject;
  /** With `jars.delivery: volume`: the volume that every job here mounts. */
  readonly jarVolume?: JarVolume;
  private readonly registry: Registry;
  private readonly network?: SparkNetwork;
  private readonly submitters: Grant;
  private readonly viewers: Grant;
  private readonly inheritedTemplates = new Set<string>();

  constructor(scope: Construct, id: string, props: JobNamespaceProps);
  /** @internal */
  constructor(scope: Construct, id: string, entry: Entry<NamespaceConfig>);
  constructor(scope: Construct, id: string, props: JobNamespaceProps | Entry<NamespaceConfig>) {
    super(scope, id);
    const entry = props instanceof Entry ? props : enterStandalone(this, props);
    const { config } = entry;
    const name = String(entry.path[1]);
    this.name = name;
    this.registry = Registry.of(this);
    const { declarations } = this.registry;
    sortChildren(this, ['Bucket-', 'spark-', 'Template-', 'Job-', 'Stream-', 'Connect-', 'Stardog']);

    this.resource = this.addNamespace(config);
    const operator = props instanceof Entry ? declarations.partAt<SparkOperator>(['operator'])! : props.operator;
    operator.watch(this, name);
    this.addSettings(config);
    addAdmissionPolicy(this, name);
    addQueue(this, name);
    const { networkPolicy } = config;
    if (networkPolicy)
      this.network = new SparkNetwork(this, 'Network', name, networkPolicy === true ? {} : networkPolicy);

    const driverAccounts = (): string[] => declarations.get([...entry.path, 'driverAccounts']) ?? [];
    this.driverAccount = addDriverAccount(this, { name: DRIVER_ACCOUNT, namespace: name }, driverAccounts);
    this.jarVolume = this.addJarVolume(entry);
    addPackageCache(this, name);
    const queueRules = queueViewerRules(config);
    this.submitters = new Grant(this, 'submitters', {
      name: 'spark-submitter',
      namespace: name,
      rules: [...SUBMITTER_RULES, ...queueRules],
    });
    this.viewers = new Grant(this, 'viewers', {
      name: 'spark-viewer',
      namespace: name,
      rules: [...VIEWER_RULES, ...queueRules],
    });
    if (config.deployer) addDeployer(this, name, config.deployer);
    addPart(this, entry, FEATURES);

    if (props instanceof Entry) {
      this.followReferences(entry);
      this.addContents(entry);
    } else {
      for (const bucket of props.buckets ?? []) bucket.grantAccess(this);
      for (const catalog of props.catalogs ?? []) catalog.grantAccess(this);
      if (props.history) this.logTo(props.history);
    }
  }

  /** Adds settings that this namespace's jobs can share. It replaces the platform's template of the same name. */
  addTemplate(name: string, options: JobTemplateOptions): JobTemplate {
    this.dropInheritedTemplate(name);
    return new JobTemplate(this, this.freeId('Template', name), { ...fieldsOf(this, options), name, namespace: this });
  }

  /** Adds a batch job. It runs when it is submitted, on its `schedule`, or with `runOnDeploy`. */
  addJob(name: string, options: JobOptions): SparkJob {
    return new SparkJob(this, this.freeId('Job', name), { ...fieldsOf(this, options), name, namespace: this });
  }

  /** Adds a Structured Streaming job, which runs until it is removed. */
  addStream(name: string, options: StreamOptions): SparkStream {
    return new SparkStream(this, this.freeId('Stream', name), { ...fieldsOf(this, options), name, namespace: this });
  }

  /** Adds a Spark Connect server, for notebooks and services. */
  addConnectServer(name: string, options: ConnectServerOptions = {}): ConnectServer {
    const props = { ...fieldsOf(this, options), name, namespace: this };
    return new ConnectServer(this, this.freeId('Connect', name), props);
  }

  /** Lets Stardog run its Spark jobs here. */
  addStardog(options: StardogOptions): StardogCompute {
    return new StardogCompute(this, this.freeId('Stardog'), { ...fieldsOf(this, options), namespace: this });
  }

  /** Judges every job and stream of this namespace by a rule of your own, at synthesis. */
  addRule(rule: CustomRule): void {
    addCustomRule(this, rule, this.name);
  }

  /** Lets `subject` start, watch and cancel jobs here. A job can mount any Secret in this namespace. */
  grantSubmit(subject: SubjectProps): void {
    this.submitters.to(subject);
  }

  /** Lets `subject` see runs, their pods and their logs. */
  grantView(subject: SubjectProps): void {
    this.viewers.to(subject);
  }

  /**
   * Gives an account of yours the driver's rights, so that a job can name it as `driver.serviceAccount`. An account that
   * the app makes also gets the namespace's cloud role, and its token is turned on. Any other you annotate yourself.
   */
  grantDrive(account: ServiceAccountLike | string): void {
    adoptDriverAccount(this, this.name, account);
  }

  /** @internal */
  dropInheritedTemplate(name: string): void {
    if (this.inheritedTemplates.delete(name)) this.node.tryRemoveChild(`Template-${name}`);
  }

  /** A name that is taken gets our error, which says whose it is, and not that of `constructs`. */
  private freeId(...words: string[]): string {
    const id = words.join('-');
    return this.node.tryFindChild(id) ? `${id}-${this.node.children.length}` : id;
  }

  private get description(): PlatformConfig {
    return this.registry.declarations.description as PlatformConfig;
  }

  private addNamespace({ existing, podSecurity, labels }: NamespaceConfig): ApiObject | undefined {
    if (existing) disownNamespace(this, this.name);
    const namespace = ensureNamespace(this, this.name);
    for (const [key, value] of Object.entries({ ...labels, ...podSecurityLabels(podSecurity) }))
      namespace?.metadata.addLabel(key, value);
    return namespace;
  }

  private addSettings({ quota }: NamespaceConfig): void {
    const { name } = this;
    const context = (): JobContext => this.registry.planner.namespace(name).context;
    ensureStagingScripts(this, name);
    addStored(this, name, 'settings', { value: () => context().settings });
    if (Object.keys(varsOf(this.description, name)).length > 0)
      addStored(this, name, 'vars', { value: () => context().vars });
    if (quota) addQuota(this, name, quotaLimits(quota));
  }

  private addJarVolume(entry: Entry<NamespaceConfig>): JarVolume | undefined {
    const { jars } = sparkAndJarsOf(this.name, this.description);
    const { claim } = jarSettings(jars);
    if (!claim) return undefined;
    return new JarVolume(
      this,
      'Jars',
      entry.child(['jars'], { name: claim.name, size: jars.size, storageClass: jars.storageClass }),
    );
  }

  /** The buckets, catalogs and history server that the platform has, or will have. */
  private followReferences(entry: Entry<NamespaceConfig>): void {
    const { declarations } = this.registry;
    const { buckets = [], catalogs = [], history } = entry.config;
    for (const key of buckets) {
      declarations.whenDeclared<S3Bucket>(['buckets', key], (bucket) => bucket.deliverTo(this, this.name));
    }
    for (const name of catalogs)
      declarations.whenDeclared<TableCatalog>(['catalogs', name], (catalog) => catalog.deliverTo(this));
    if (history)
      this.logTo(new HistoryServer(this.node.scope!, `History-${this.name}`, entry.child(['history'], history)));
    else declarations.whenDeclared<HistoryServer>(['history'], (server) => this.logTo(server));
  }

  private logTo(server: HistoryServer): void {
    server.deliverBucketTo(this, this.name);
    if (server.logsToBucket && wantsKeptLogs(this.name, this.description))
      addLogKeeper(this, this.name, () => server.planned);
    if (server.namespace === this.name) this.network?.encloseHistoryServer();
  }

  private addContents(entry: Entry<NamespaceConfig>): void {
    const { templates = {}, jobs = {}, streams = {}, connect = {}, stardog } = entry.config;
    for (const [name, template] of Object.entries({
      ...inheritedBy(this.description, this.name).templates,
      ...templates,
    })) {
      new JobTemplate(this, `Template-${name}`, entry.child(['templates', name], template));
      if (!Object.hasOwn(templates, name)) this.inheritedTemplates.add(name);
    }
    for (const [name, job] of Object.entries(jobs)) new SparkJob(this, `Job-${name}`, entry.child(['jobs', name], job));
    for (const [name, stream] of Object.entries(streams))
      new SparkStream(this, `Stream-${name}`, entry.child(['streams', name], stream));
    for (const [name, server] of Object.entries(connect))
      new ConnectServer(this, `Connect-${name}`, entry.child(['connect', name], server));
    if (stardog) new StardogCompute(this, 'Stardog', entry.child(['stardog'], stardog));
  }
}
