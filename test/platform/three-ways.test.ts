import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Testing } from 'cdk8s';
import fc from 'fast-check';
import * as sparkyard from '../../src';
import { checkPlatformFile, readPlatform } from '../../src/config/load';
import { Registry } from '../../src/constructs/registry';
import { Validator } from '../../src/constructs/validation';
import { synthesise, synthesisePlatform } from '../../src/platform/construct/synthesise';
import { folderWith } from '../support/cli';
import { KEYS, PY } from '../support/platform';

// One random platform, written as a file, by `addX` in a random order, and as parts.

const { HistoryServer, JobNamespace, JobTemplate, S3Bucket, SparkJob, SparkOperator, SparkPlatform } = sparkyard;
const { ClusterDefaults, ConnectServer, SparkAlerts, SparkStream, StardogCompute, TableCatalog } = sparkyard;

const some = (fields: Record<string, fc.Arbitrary<unknown>>) => fc.record(fields, { requiredKeys: [] });
const oneOf = (...values: unknown[]) => fc.constantFrom(...values);
/** Mostly the sound values, so that many platforms get as far as objects. */
const rarely = (mistakes: unknown[], ...sound: unknown[]) =>
  fc.oneof({ weight: 24, arbitrary: oneOf(...sound) }, { weight: 1, arbitrary: oneOf(...mistakes) });
const named = (names: string[], value: fc.Arbitrary<unknown>, minKeys = 0) =>
  fc.dictionary(fc.constantFrom(...names), value, { minKeys, maxKeys: names.length, noNullPrototype: true });

const bucket = rarely(
  [{ inCluster: true, name: 'twin' }, { endpoint: 'https://minio.example.com' }],
  KEYS,
  { inCluster: true },
  { endpoint: 'https://minio.example.com:9000', ca: { secret: 'ca' }, committer: 'magic', ...KEYS },
  { credentials: { role: 'arn:aws:iam::123456789012:role/lake' } },
  { credentials: { role: 'instance' }, s3a: { 'encryption.algorithm': 'AES256' } },
  { credentials: { fromEnv: { accessKey: 'ID', secretKey: 'KEY' } } },
  { credentials: { externalSecret: { store: 'vault', key: 'lake' } } },
);
const iceberg = oneOf(
  { iceberg: { jdbc: 'jdbc:postgresql://db/ice' }, warehouse: '${buckets.raw}/ice', credentials: { secret: 'db' } },
  { iceberg: { rest: 'https://ice.example.com' }, credentials: { fromEnv: { token: 'TOKEN' } } },
);
const job = some({
  templates: rarely([['huge']], [], ['large']),
  arguments: rarely(
    [['s3a://raw/in'], ['${vars.nothing}'], ['x'.repeat(210_000)]],
    ['${buckets.lake}/in'],
    ['${vars.topic}'],
  ),
  executor: rarely([{ memory: '2Gi' }, { cores: 64 }], { instances: 3 }, { envFrom: [{ secretRef: { name: 'db' } }] }),
  schedule: rarely(['0 2 * * 7'], '@daily'),
  runOnDeploy: fc.boolean(),
  spot: rarely([true], false),
});
const namespace = fc.record(
  {
    buckets: rarely([[]], ['lake'], ['lake', 'raw']),
    templates: oneOf(
      { large: { executor: { instances: 8 }, pip: ['pandas==2.0.3'] } },
      { large: { executor: { memory: '4g' } }, idle: {} },
    ),
    jobs: named(['daily', 'totals', 'constructor'], job),
    streams: named(['orders', 'clicks'], rarely([{ sink: 's3a://lake/all' }], {}, { kafka: true })),
    catalogs: fc.subarray(['ice', 'delta']),
    connect: oneOf({ sql: {} }, { sql: { templates: ['large'], expose: { from: ['web'], tokenSecret: 'token' } } }),
    quota: oneOf({ cpu: '32' }),
    maxRunning: oneOf(2, 40, false),
    queue: oneOf({ kueue: 'batch' }),
    networkPolicy: fc.boolean(),
    deployer: fc.boolean(),
    keepLogs: rarely([true], false),
    recordUsage: fc.boolean(),
    prices: oneOf({ cpuHour: 0.04, gibHour: 0.005 }),
    role: oneOf('arn:aws:iam::123456789012:role/team'),
    podIdentity: rarely([true], false),
    submitters: fc.subarray([{ user: 'ada' }, { group: 'data' }, { serviceAccount: 'api', namespace: 'web' }]),
    driverAccounts: fc.subarray(['own', 'other']),
    stardog: oneOf(
      { url: 'https://stardog.example.com:5820', jdbcDrivers: ['postgresql'] },
      { url: 'http://stardog.web.svc:5820', serviceAccount: { name: 'stardog', namespace: 'web' } },
    ),
  },
  { requiredKeys: ['buckets', 'templates'] },
);
const platform = fc.record(
  {
    name: fc.constant('sparkyard'),
    version: oneOf(1, 2),
    cluster: oneOf(
      { type: 'openshift', registry: 'mirror.example.com/spark', imagePullSecrets: ['mirror'] },
      { type: 'gke', userId: 4321, proxy: { url: 'http://proxy.example.com:3128', noProxy: ['10.0.0.0/8'] } },
    ),
    spark: oneOf({ version: '4.0.4' }, { image: 'registry.example.com/spark:3.5.0' }),
    jars: oneOf({ repository: 'https://maven.example.com/releases' }, { delivery: 'volume' }),
    monitoring: oneOf({ alerts: true }, { alerts: { labels: { release: 'prometheus' } } }),
    vars: oneOf({ topic: 'orders' }, { topic: 'orders', dbPassword: 'made-up-value' }),
    buckets: fc.record({ lake: bucket, raw: bucket, logs: bucket }),
    catalogs: fc.record({ ice: iceberg, delta: oneOf({ delta: true, warehouse: 's3a://lake/delta' }) }),
    history: some({
      namespace: oneOf('etl', 'spark-ui'),
      cleaner: fc.boolean(),
      rolling: fc.boolean(),
      login: oneOf({ issuer: 'https://id.example.com', clientId: 'spark', secret: 'login', groups: ['data'] }),
    }).map((fields) => ({
      ...fields,
      eventLog: { bucket: 'logs' },
    })),
    namespaces: named(['etl', 'web', 'bi'], namespace, 1),
  },
  { requiredKeys: ['name', 'vars', 'buckets', 'catalogs', 'namespaces'] },
);

const PYTHON = { index: 'https://index.example.com/simple', credentials: { secret: 'index' }, cache: true };

/** Fills in what every job and stream needs, and gives the store a size where there is one. */
function completed(drawn: any) {
  const description = JSON.parse(JSON.stringify(drawn));
  if (description.namespaces.etl) description.namespaces.etl.python = PYTHON;
  for (const [name, { jobs = {}, streams = {} }] of Object.entries<any>(description.namespaces)) {
    for (const key of Object.keys(jobs)) jobs[key] = { ...PY, ...jobs[key] };
    for (const key of Object.keys(streams))
      streams[key] = { ...PY, sink: `s3a://lake/${name}-${key}`, ...streams[key] };
  }
  if (Object.values<any>(description.buckets).some(({ inCluster }) => inCluster)) description.store = { size: '50Gi' };
  return description;
}

/** Mistakes are drawn rarely, and every new key changes the draw. These are tried whatever it gives. */
const MISTAKEN = [{ arguments: ['s3a://raw/in'] }, { executor: { memory: '2Gi' } }].map((daily) =>
  completed({
    name: 'sparkyard',
    vars: { dbPassword: 'made-up-value' },
    buckets: { lake: KEYS, raw: KEYS },
    namespaces: { etl: { buckets: ['lake'], templates: {}, jobs: { daily } } },
  }),
);

const folder = folderWith();
const entries = (record: object | undefined) => Object.entries<any>(record ?? {});

function fromFile(description: object) {
  const file = join(folder, 'sparkyard.yaml');
  writeFileSync(file, JSON.stringify(description));
  return outcome(checkPlatformFile(file), () => {
    const { props, plan } = readPlatform(file);
    return synthesisePlatform(props, plan);
  });
}

function fromMethods({ buckets, catalogs, history, namespaces, ...props }: any, choices: Iterator<number>) {
  const chart = Testing.chart();
  const whole = new SparkPlatform(chart, 'Platform', props);
  const has = (key: string) => Object.hasOwn(whole.buckets, key);
  // A call is ready once the constructs that it is made on exist.
  const calls: { isReady?: () => boolean; run: () => unknown }[] = [
    ...entries(buckets).map(([key, options]) => ({ run: () => whole.addBucket(key, options) })),
    ...entries(catalogs).map(([key, options]) => ({ run: () => whole.addCatalog(key, options) })),
    ...(history ? [{ run: () => whole.addHistory(history) }] : []),
  ];
  for (const [name, written] of entries(namespaces)) {
    const {
      buckets: keys,
      catalogs: names = [],
      templates,
      jobs,
      streams,
      connect,
      submitters = [],
      driverAccounts = [],
      stardog,
      ...fields
    } = written;
    const onNamespace = (call: (it: any) => unknown, isReady = () => true) =>
      calls.push({ isReady: () => name in whole.namespaces && isReady(), run: () => call(whole.namespaces[name]) });
    calls.push({ run: () => whole.addNamespace(name, fields) });
    for (const key of keys)
      onNamespace(
        (it) => whole.buckets[key].grantAccess(it),
        () => has(key),
      );
    for (const key of names)
      onNamespace(
        (it) => whole.catalogs[key].grantAccess(it),
        () => key in whole.catalogs,
      );
    for (const [key, options] of entries(templates)) onNamespace((it) => it.addTemplate(key, options));
    for (const [key, options] of entries(jobs)) onNamespace((it) => it.addJob(key, options));
    for (const [key, options] of entries(streams)) onNamespace((it) => it.addStream(key, options));
    for (const [key, options] of entries(connect)) onNamespace((it) => it.addConnectServer(key, options));
    for (const subject of submitters) onNamespace((it) => it.grantSubmit(subject));
    for (const account of driverAccounts) onNamespace((it) => it.grantDrive(account));
    if (stardog) onNamespace((it) => it.addStardog(stardog));
  }
  while (calls.length > 0) {
    const ready = calls.filter(({ isReady }) => isReady?.() ?? true);
    const call = ready[choices.next().value % ready.length];
    calls.splice(calls.indexOf(call), 1);
    call.run();
  }
  return outcome(Validator.of(Registry.of(whole)).findings(), () => synthesise(chart));
}

function fromParts({
  version,
  cluster,
  spark,
  jars,
  vars,
  store,
  buckets,
  catalogs,
  history,
  monitoring,
  namespaces,
}: any) {
  const chart = Testing.chart();
  const operator = new SparkOperator(chart, 'Operator');
  const last = entries(buckets).findLast(([, { inCluster }]) => inCluster)?.[0];
  const parts = Object.fromEntries(
    entries(buckets).map(([key, props]) => [
      key,
      new S3Bucket(chart, key, { key, name: key, ...props, store: key === last ? store : undefined }),
    ]),
  );
  const tables = entries(catalogs).map(([name, props]) => new TableCatalog(chart, name, { name, ...props }));
  const server =
    history &&
    new HistoryServer(chart, 'History', { ...history, version, spark, jars, eventLog: { bucket: parts.logs } });
  for (const [name, { buckets: keys, templates, jobs, streams, connect, stardog, ...fields }] of entries(namespaces)) {
    const shared = { version, spark, jars, vars, operator, history: server };
    const namespace = new JobNamespace(chart, name, {
      ...fields,
      ...shared,
      name,
      buckets: keys.map((key) => parts[key]),
      catalogs: tables.filter((catalog) => fields.catalogs?.includes(catalog.name)),
    });
    for (const [Part, all] of [
      [SparkJob, jobs],
      [SparkStream, streams],
      [ConnectServer, connect],
      [JobTemplate, templates],
    ] as any)
      for (const [key, props] of entries(all)) new Part(chart, `${name}.${key}`, { ...props, name: key, namespace });
    if (stardog) new StardogCompute(chart, `${name}.stardog`, { ...stardog, namespace });
  }
  if (monitoring) new SparkAlerts(chart, 'Alerts', { operator, labels: monitoring.alerts.labels });
  if (cluster) new ClusterDefaults(chart, 'Cluster', cluster);
  return outcome(Validator.of(Registry.of(operator)).findings(), () => synthesise(chart));
}

/** Paths start at the file or at a construct, so a finding is known by its words. */
function outcome(findings: readonly sparkyard.Finding[], synthesiseIt: () => any) {
  const said = [
    ...new Set(findings.map(({ severity, rule, problem, fix }) => `${severity} ${rule}: ${problem}. ${fix}`)),
  ];
  const isSound = findings.every(({ severity }) => severity === 'warning');
  const { objects = [], secrets = [] } = isSound ? synthesiseIt() : {};
  const withoutCrds = objects.filter(({ kind }) => kind !== 'CustomResourceDefinition');
  return { isSound, findings: said.sort(), secrets, objects: withoutCrds.map((object) => JSON.stringify(object)) };
}

test('a platform gives the same objects, Secrets and findings as a file, by addX in any order, and as parts', () => {
  const picks = fc.infiniteStream(fc.nat());
  const examples = MISTAKEN.map((description): any => [description, fc.sample(picks, { seed: 17 })[0]]);
  const seen = { sound: 0, refused: 0, rules: new Set<string>() };
  fc.assert(
    fc.property(platform.map(completed), picks, (description, choices) => {
      const file = fromFile(description);
      // Even the order of the objects, so that moving a line of a program changes no file.
      expect(fromMethods(description, choices)).toEqual(file);
      const parts = fromParts(description);
      expect({ ...parts, objects: parts.objects.toSorted() }).toEqual({ ...file, objects: file.objects.toSorted() });

      seen[file.isSound ? 'sound' : 'refused']++;
      for (const finding of file.findings) seen.rules.add(finding.split(/[ :]/)[1]);
    }),
    { seed: 17, numRuns: 40, endOnFailure: true, examples },
  );
  expect(Math.min(seen.sound, seen.refused)).toBeGreaterThan(8);
  expect([...seen.rules]).toEqual(expect.arrayContaining(['bucket-not-granted', 'inline-secret', 'memory-format']));
});
