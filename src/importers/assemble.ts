import type { Dictionary } from '../base/data';
import type { Finding } from '../base/findings';
import type { Path } from '../base/path';
import { stockImageOf } from '../spark/model/image';
import type { ConnectionInput } from '../features/buckets/props';
import { LATEST_VERSION } from '../planner/versions';
import { DEFAULT_SPARK_VERSION, sparkLine } from '../spark/versions';
import { Catalogue, declareBuckets, type DeclaredBucket } from './buckets';
import { CatalogDeclarations } from './catalogs';
import type { JobDraft } from './draft';
import { logTo, type ImportedHistoryServer } from './history';
import type { ImportedVar } from './jinja';
import { isBuiltIn, namespaceFor } from './namespace';
import type { ImportedOperator } from './operator';
import { layer, type Layered, type Template } from './templates';
import { dropBoilerplate, withoutEmpty } from './tidy';

/** All that was read from the input. */
export interface Inventory {
  readonly name: string;
  /** Streams and Connect servers too. */
  readonly jobs: readonly JobDraft[];
  readonly servers: readonly ImportedHistoryServer[];
  readonly operator?: ImportedOperator;
  readonly vars: readonly ImportedVar[];
  /** These three: what nothing else among the input refers to. */
  readonly templates: readonly JobDraft[];
  readonly buckets: readonly DeclaredBucket[];
  readonly connections: readonly { readonly name: string; readonly connection: ConnectionInput }[];
}

export interface Assembled {
  /** The platform file. */
  readonly platform: Dictionary<unknown>;
  readonly comments: readonly [Path, string][];
  /** The inventory's, in order, as the file has them. */
  readonly jobs: readonly JobDraft[];
  readonly notices: readonly Finding[];
}

/** Puts an inventory together, and leaves it as it was. With `flat`, no templates are made, so each problem has one job. */
export function assemble(inventory: Inventory, flat: boolean): Assembled {
  const { servers } = inventory;
  const jobs = inventory.jobs.map((job) => job.clone());
  const catalogue = new Catalogue();
  for (const { name, connection } of inventory.connections) catalogue.addConnection(connection, name);
  const logKeys = servers.map(({ bucket }) => catalogue.addBucket(bucket));
  const granted = declareBuckets(
    jobs,
    servers.map(({ bucket }) => bucket),
    catalogue,
  );
  for (const bucket of inventory.buckets)
    granted.set(
      bucket.namespace,
      (granted.get(bucket.namespace) ?? new Set<string>()).add(catalogue.addBucket(bucket)),
    );

  const catalogs = new CatalogDeclarations(catalogue.sections(), granted);
  for (const name of new Set(jobs.map(({ namespace }) => namespace)))
    catalogs.takeFrom(
      name,
      jobs.filter(({ namespace }) => namespace === name),
    );

  const histories = servers.map(({ prefix, settings }, index) => ({
    eventLog: { bucket: logKeys[index]!, prefix },
    ...settings,
  }));
  const serverOf = (namespace: string): number =>
    servers.length === 1 ? 0 : servers.findIndex((server) => server.namespace === namespace);
  const version = platformVersion(inventory);
  for (const job of jobs) {
    const eventLog = histories[serverOf(job.namespace)]?.eventLog;
    if (eventLog) logTo(job, `\${buckets.${eventLog.bucket}}/${eventLog.prefix}`);
    if (!job.definition.image && job.definition.sparkVersion === version) job.remove(['sparkVersion']);
    job.set(['sparkVersion'], job.definition.sparkVersion ?? stockImageOf(job.definition.image ?? '')?.version);
    dropBoilerplate(job);
  }

  const places = [
    ...jobs,
    ...inventory.buckets,
    ...inventory.templates,
    ...(inventory.operator?.jobNamespaces ?? []).map((namespace) => ({ namespace })),
    ...servers.filter(({ namespace }) => servers.length > 1 || isBuiltIn(namespace)),
  ];
  const settings = [...new Set(places.flatMap(({ namespace }) => namespace || []))].map((name) => {
    const ownServer = servers.length > 1 ? histories[serverOf(name)] : undefined;
    const members = jobs.filter(({ namespace }) => namespace === name);
    const logKey = logKeys[serverOf(name)];
    const namesLogs = members.some(({ definition }) => JSON.stringify(definition).includes(`\${buckets.${logKey}}`));
    const buckets = [...(granted.get(name) ?? [])].filter((key) => key !== logKey || namesLogs);
    const reachesS3 = buckets.length > 0 || logKey !== undefined;
    return {
      name,
      ...namespaceFor(name, members, { version, reachesS3, hasServer: ownServer !== undefined }),
      buckets,
      catalogs: catalogs.listedBy(name),
      history: ownServer,
    };
  });

  const unused: Template[] = inventory.templates.map(({ name, namespace, definition }) => ({
    name,
    namespace: namespace || undefined,
    settings: definition,
  }));
  const layered = flat
    ? { jobs: jobs.map((draft) => ({ draft, templates: [], own: draft.definition })), templates: unused }
    : layer(jobs, unused);
  const comments: [Path, string][] = layered.templates.flatMap(({ name, namespace, comment }): [Path, string][] =>
    comment ? [[[...(namespace ? ['namespaces', namespace] : []), 'templates', name], comment]] : [],
  );

  const namespaces = settings.map(({ name, ...fields }): [string, unknown] => {
    const members = layered.jobs.filter(({ draft }) => draft.namespace === name);
    const templates = templatesOf(layered.templates, name);
    return [
      name,
      withoutEmpty({
        ...fields,
        templates,
        jobs: written(members, 'job'),
        streams: written(members, 'stream'),
        connect: written(members, 'server'),
      }),
    ];
  });

  const texts = JSON.stringify(jobs.map(({ definition }) => definition));
  const vars = inventory.vars.filter(({ name }) => texts.includes(`\${vars.${name}}`));
  for (const { name, comment } of vars) comments.push([['vars', name], comment]);

  const platform = withoutEmpty({
    version: LATEST_VERSION,
    name: inventory.name,
    spark: version && { version },
    operator: inventory.operator?.settings,
    vars: Object.fromEntries(vars.map(({ name, value }) => [name, value])),
    ...catalogue.sections(),
    catalogs: catalogs.declared,
    history: servers.length === 1 ? { namespace: servers[0]!.namespace, ...histories[0] } : undefined,
    templates: templatesOf(layered.templates, undefined),
    namespaces: Object.fromEntries(namespaces),
  });
  const notices = [...servers, ...inventory.templates, ...jobs, ...jobs.flatMap(({ templates }) => templates)].flatMap(
    (each) => each.notices,
  );
  return { platform, comments, jobs, notices: [...notices, ...(inventory.operator?.notices ?? [])] };
}

/** The version of what runs on the stock image. A job with its own image keeps its own. */
function platformVersion({ servers, jobs }: Inventory): string | undefined {
  const onStock = jobs
    .filter(({ definition }) => !definition.image)
    .map(({ definition }) => definition.sparkVersion ?? DEFAULT_SPARK_VERSION);
  return [...servers.map(({ version }) => version), ...onStock].find((version) => sparkLine(version));
}

function templatesOf(templates: readonly Template[], namespace: string | undefined): Dictionary<unknown> {
  return Object.fromEntries(
    templates
      .filter((each) => each.namespace === namespace)
      .map(({ name, settings }) => [name, inReadingOrder(settings)]),
  );
}

function written(members: readonly Layered[], kind: JobDraft['kind']): Dictionary<unknown> {
  return Object.fromEntries(
    members
      .filter(({ draft }) => draft.kind === kind)
      .map(({ draft, templates, own }) => [
        draft.name,
        inReadingOrder({ ...withoutEmpty({ templates: templates.map(({ name }) => name) }), ...own }),
      ]),
  );
}

const READING_ORDER =
  'templates schedule runOnDeploy sink metadata image imagePullPolicy imagePullSecrets sparkVersion type mainApplicationFile mainClass arguments deps * sparkConf hadoopConf volumes driver executor'.split(
    ' ',
  );

function inReadingOrder(settings: Dictionary<unknown>): Dictionary<unknown> {
  const rank = (key: string): number => READING_ORDER.indexOf(READING_ORDER.includes(key) ? key : '*');
  return Object.fromEntries(Object.entries(settings).sort(([a], [b]) => rank(a) - rank(b)));
}
