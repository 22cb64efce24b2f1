import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Testing } from 'cdk8s';
import { S3Bucket, SparkPlatform, TableCatalog } from '../../src';
import { dockerfileFor } from '../../src/features/jars/dockerfile';
import { cloudAccounts, cloudRoles } from '../../src/inspect/cloud-roles';
import { downloadsOf } from '../../src/inspect/downloads';
import { renderJob } from '../../src/job/render';
import { fromStored } from '../../src/job/stored';
import { synthesise } from '../../src/platform/construct/synthesise';
import { planPlatform } from '../../src/platform/plan';
import { platformSchema } from '../../src/platform/props';
import { folderWith } from '../support/cli';
import { errorsOf, KEYS, like, picker, PY, synth } from '../support/platform';

const ICEBERG_EXTENSION = 'org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions';
const DELTA_EXTENSION = 'io.delta.sql.DeltaSparkSessionExtension';
const ROLE = 'arn:aws:iam::123456789012:role/etl';

const warehouse = '${buckets.lake}/warehouse';
const JDBC = { iceberg: { jdbc: 'jdbc:postgresql://db.example.com/ice' }, warehouse, credentials: { secret: 'db' } };
const REST = { iceberg: { rest: 'https://ice.example.com:8181' }, credentials: { secret: 'ice' } };
const HIVE = { iceberg: { hive: 'thrift://a.example.com:9083,thrift://b.example.com:9084' }, warehouse };
const GLUE = { iceberg: { glue: true }, warehouse };
const DELTA = { delta: true, warehouse: '${buckets.lake}/delta' };

/** Namespace `etl` lists all the catalogs, and no bucket. */
const platformWith = (catalogs: object, etl: object = {}, rest: any = {}): any => ({
  buckets: { lake: { region: 'eu-west-1', ...KEYS } },
  catalogs,
  ...rest,
  namespaces: { etl: { catalogs: Object.keys(catalogs), ...etl }, ...rest.namespaces },
});
const planOf = (...args: Parameters<typeof platformWith>) =>
  planPlatform(platformSchema.parse({ name: 'acme', ...platformWith(...args) }));
const findingsOf = (...args: Parameters<typeof platformWith>) =>
  planOf(...args).problems.map(
    ({ severity = 'error', path, problem, fix }) => `${severity} ${path.join('.')} ${problem} Fix: ${fix}`,
  );

/** The spec of a job, which must have nothing wrong with it. */
function specWith(catalogs: object, job: object = {}, etl: object = {}, rest: object = {}): any {
  const plan = planOf(catalogs, { jobs: { job: { ...PY, ...job } }, ...etl }, rest);
  expect(plan.problems.filter(({ rule }) => rule !== 'claim-on-one-node')).toEqual([]);
  return plan.namespaces.etl.jobs.job.application.spec;
}

const optionsOf = ({ sparkConf }, name = 'ice') =>
  Object.fromEntries(
    Object.entries(sparkConf).flatMap(([key, value]) => {
      const option = key.split(`spark.sql.catalog.${name}.`)[1];
      return option ? [[option, value]] : [];
    }),
  );
/** As ARTIFACT:VERSION, less those for S3A. Only a jar with a checksum counts. */
const tableJarsIn = (args: string[] = []) =>
  args
    .flatMap((arg) => /^--jar=[^:]+:(.+)@[\da-f]{64}$/.exec(arg)?.[1] ?? [])
    .filter((jar) => /iceberg|delta|postgres|mariadb|^glue/.test(jar));
const jarsOf = (pod: any) => tableJarsIn(pod.initContainers?.find(({ name }) => name === 'sparkyard-stage')?.args);
const secretsIn = (env: any[]) =>
  Object.fromEntries(
    env.flatMap(({ name, valueFrom }) => (valueFrom ? [[name, Object.values(valueFrom.secretKeyRef).join('/')]] : [])),
  );

describe('a catalog', () => {
  const hadoopIo = { 'io-impl': 'org.apache.iceberg.hadoop.HadoopFileIO' };

  test.each([
    [REST, { type: 'rest', uri: 'https://ice.example.com:8181', token: 'env:CATALOG_ICE_TOKEN' }],
    [
      JDBC,
      { type: 'jdbc', uri: 'jdbc:postgresql://db.example.com/ice?service=ice', warehouse: 's3a://lake/warehouse' },
    ],
    [HIVE, { type: 'hive', uri: HIVE.iceberg.hive, warehouse: 's3a://lake/warehouse' }],
    [
      GLUE,
      {
        type: 'glue',
        warehouse: 's3://lake/warehouse',
        'client.region': 'eu-west-1',
        'client.credentials-provider': expect.stringMatching(/\.EnvironmentVariableCredentialsProvider$/),
      },
    ],
  ])('of Iceberg is set up for SQL: %j', (ice, options) => {
    const spec = specWith({ ice });

    expect(spec.sparkConf['spark.sql.catalog.ice']).toBe('org.apache.iceberg.spark.SparkCatalog');
    expect(optionsOf(spec)).toEqual({ ...hadoopIo, ...options });
  });

  test("of Delta takes Spark's own catalog and its warehouse", () => {
    expect(specWith({ delta: DELTA }).sparkConf).toEqual({
      'spark.sql.extensions': DELTA_EXTENSION,
      'spark.sql.catalog.spark_catalog': 'org.apache.spark.sql.delta.catalog.DeltaCatalog',
      'spark.sql.warehouse.dir': 's3a://lake/delta',
    });
  });

  test("has its options, beneath a job's own", () => {
    const ice = { ...REST, warehouse: 'prod', options: { scope: 'all', 'cache-enabled': 'true' } };

    const spec = specWith({ ice }, { sparkConf: { 'spark.sql.catalog.ice.cache-enabled': 'false' } });

    expect(optionsOf(spec)).toMatchObject({ warehouse: 'prod', scope: 'all', 'cache-enabled': 'false' });
  });

  test("has its extension joined with the job's own, each once", () => {
    const sparkConf = { 'spark.sql.extensions': `com.example.Mine, ${DELTA_EXTENSION}` };

    expect(specWith({ ice: JDBC, delta: DELTA }, { sparkConf }).sparkConf['spark.sql.extensions']).toBe(
      `${ICEBERG_EXTENSION},${DELTA_EXTENSION},com.example.Mine`,
    );
  });

  test('reaches jobs, streams and submitted runs alike, and no other namespace', () => {
    const jobs = { job: { ...PY, runOnDeploy: true } };
    const etl = { jobs, streams: { ticks: { ...PY, sink: 'ice.db.ticks' } } };
    const { one } = synth(platformWith({ ice: JDBC, rest: REST }, etl, { namespaces: { web: { jobs } } }));
    const stored = (namespace: string) => one('ConfigMap', 'sparkyard-settings', namespace);
    const context = { settings: fromStored('settings', stored('etl')), templates: {}, vars: {} };

    const { spec } = one('SparkApplication', 'job', 'etl');
    expect(renderJob('job', PY, context).application.spec).toEqual(spec);
    expect(optionsOf(one('SparkApplication', 'ticks').spec)).toEqual(optionsOf(spec));
    expect(JSON.stringify([one('SparkApplication', 'job', 'web'), stored('web').data])).not.toMatch(/iceberg|secret/);
    // A release that knows no catalogs then refuses to submit there, and only there.
    expect([stored('etl').data.format, stored('web').data.format]).toEqual(['2', '1']);
  });

  test("brings its warehouse's bucket, whatever the order of a program's lines", () => {
    const chart = Testing.chart();
    const platform = new SparkPlatform(chart, 'Platform', { name: 'acme' });
    const etl = platform.addNamespace('etl');
    platform.addCatalog('ice', { ...HIVE, warehouse: 's3a://lake/warehouse' }).grantAccess(etl);
    platform.addBucket('lake', { inCluster: true });
    platform.addBucket('other', { inCluster: true });
    const job = etl.addJob('job', PY);

    expect(Object.keys(secretsIn(job.spec.executor.env))).toEqual(['S3_LAKE_ACCESS_KEY', 'S3_LAKE_SECRET_KEY']);
    const secrets = picker(synthesise(chart).objects).all('Secret', 'etl');
    expect(secrets.map(({ metadata }) => metadata.name)).toEqual(['sparkyard-s3-lake']);
  });

  test('that stands alone can be given to a namespace of a platform', () => {
    const chart = Testing.chart();
    const lake = new S3Bucket(chart, 'Lake', { name: 'lake', ...KEYS });
    const ice = new TableCatalog(chart, 'Ice', { ...JDBC, name: 'ice', warehouse: lake.urlFor('warehouse') });
    const etl = new SparkPlatform(chart, 'Platform', { name: 'acme' }).addNamespace('etl', { catalogs: [ice] });

    expect(optionsOf(etl.addJob('job', PY).spec).warehouse).toBe('s3a://lake/warehouse');
    expect(synthesise(chart).secrets.map(({ name }) => name)).toEqual(['db', 'keys']);
  });

  test.each([
    [JDBC, [5432]],
    [{ ...JDBC, iceberg: { jdbc: 'jdbc:mariadb://a,b:3307/ice' } }, [3306, 3307]],
    [{ ...JDBC, iceberg: { jdbc: 'jdbc:postgresql://db.data.svc/ice' } }, ['data']],
    [{ ...REST, options: { 'oauth2-server-uri': 'https://id.example.com:8443/token' } }, [8181, 8443]],
    [HIVE, [9083, 9084]],
    [GLUE, [443]],
  ])('is let through a network policy: %j', (ice, opened) => {
    const rest = { buckets: { lake: { endpoint: 'http://s3:9000', ...KEYS } }, jars: { repository: 'http://maven' } };
    const openedBy = (catalogs: object) =>
      synth(platformWith(catalogs, { networkPolicy: true, buckets: ['lake'] }, rest))
        .one('NetworkPolicy', 'spark-pods')
        .spec.egress.map(({ to, ports }) => ports?.[0].port ?? Object.values(to[0].namespaceSelector.matchLabels)[0]);

    expect(openedBy({ ice })).toEqual([...openedBy({}), ...opened]);
  });

  test("in Glue is called with the namespace's role, which `iam` gives the rights", () => {
    const rest = { buckets: { lake: { region: 'eu-west-1' } } };

    const provider = optionsOf(specWith({ ice: GLUE }, {}, { role: ROLE }, rest))['client.credentials-provider'];
    const [{ policy }] = cloudRoles(cloudAccounts(planOf({ ice: GLUE }, { role: ROLE }, rest).planner), 'issuer');

    expect(provider).toMatch(/\.WebIdentityTokenFileCredentialsProvider$/);
    expect(policy!.Statement).toContainEqual({
      Effect: 'Allow',
      Action: expect.arrayContaining(['glue:GetTable', 'glue:UpdateTable']),
      Resource: 'arn:aws:glue:eu-west-1:123456789012:table/*',
    });
  });
});

describe('the jars of catalogs', () => {
  const both = { ice: HIVE, delta: DELTA };
  const ON_3_5_0 = ['delta-spark_2.12:3.2.0', 'delta-storage:3.2.0', 'iceberg-spark-runtime-3.5_2.12:1.10.2'];

  test.each([
    [{}, ON_3_5_0],
    [{ image: 'registry.example.com/spark:1' }, ON_3_5_0],
    [{ driver: { image: 'apache/spark:3.5.0-scala2.12-java17-python3-ubuntu' } }, ON_3_5_0],
    [
      { sparkVersion: '3.5.6', image: 'apache/spark:3.5.6-scala2.12-java17-python3-ubuntu' },
      ['delta-spark_2.12:3.3.3', 'delta-storage:3.3.3', 'iceberg-spark-runtime-3.5_2.12:1.11.0'],
    ],
    [
      { sparkVersion: '4.0.4' },
      ['delta-spark_2.13:4.0.1', 'delta-storage:4.0.1', 'iceberg-spark-runtime-4.0_2.13:1.11.0'],
    ],
  ])("are pinned for the job's Spark and Java: %j", (job, jars) => {
    const { driver, executor } = specWith(both, job);

    expect([jarsOf(driver), jarsOf(executor)]).toEqual([jars, jars]);
  });

  test('include a JDBC driver, and for Glue one AWS SDK that S3A shares', () => {
    expect(jarsOf(specWith({ ice: JDBC }).driver)).toContain('postgresql:42.7.15');

    const { args } = specWith({ ice: GLUE }, { sparkVersion: '4.0.4' }).driver.initContainers[0];
    const sdk = args.filter((arg) => arg.includes('awssdk:')).map((arg) => arg.split('@')[0].split(':'));
    expect(sdk.filter(([, name]) => ['glue', 'sdk-core'].includes(name))).toHaveLength(2);
    expect(new Set(sdk.map(([, , version]) => version)).size).toBe(1);
  });

  test('give way to a version that the job names', () => {
    const maven = ['org.apache.iceberg:iceberg-spark-runtime-3.5_2.12:1.9.2'];

    expect(jarsOf(specWith(both, { maven }).driver)).toEqual(ON_3_5_0.slice(0, 2));
    expect(jarsOf(specWith(both, { deps: { packages: maven } }).driver)).toEqual(ON_3_5_0.slice(0, 2));
  });

  test('are asked for where none are pinned', () => {
    expect(findingsOf({ ice: HIVE }, { jobs: { old: { ...PY, sparkVersion: '3.4.4' } } })).toContainEqual(
      expect.stringMatching(/^error .*old.sparkVersion .* Fix: Name .*iceberg-spark-runtime-3.4_2.12:1.10.2 under/),
    );
  });

  test("are on the jar volume, unless a job's Spark needs others", () => {
    const etl = { jars: { delivery: 'volume' } };
    const classPath = ({ driver }) => driver.env.find(({ name }) => name === 'SPARK_DIST_CLASSPATH').value;
    const filler = synth(platformWith(both, etl)).one('Job', 'sparkyard-jars-fill').spec.template.spec.containers[0];
    const [usual, other] = [{}, { sparkVersion: '3.5.6' }].map((job) => specWith(both, job, etl));

    expect(tableJarsIn(filler.args)).toEqual(ON_3_5_0);
    expect([jarsOf(usual.driver), classPath(usual)]).toEqual([[], expect.stringContaining('volume/s3/*')]);
    expect(jarsOf(other.driver)).toContain('delta-spark_2.12:3.3.3');
    expect(classPath(other)).not.toContain('volume/s3');
  });

  test('are in the Dockerfile, and in the list for an air-gapped site', () => {
    const plan = planOf(both);

    expect(dockerfileFor(plan).text).toMatch(/[\da-f]{64} iceberg-spark-runtime-3.5_2.12-1.10.2.jar/);
    expect(downloadsOf(plan, []).jars).toContainEqual(
      expect.objectContaining({ coordinates: 'io.delta:delta-spark_2.12:3.2.0', sha256: expect.any(String) }),
    );
  });
});

describe("a catalog's login", () => {
  test("for PostgreSQL is written, as it is, to a file that only the driver's pod has", () => {
    const { driver, executor } = specWith({ ice: JDBC });
    const writer = driver.initContainers.find(({ name }) => name === 'sparkyard-catalogs');
    const folder = folderWith();
    const [program, ...args] = writer.command.map((word) => word.replace(writer.volumeMounts[0].mountPath, folder));
    const password = '%s $(id) `id` \\n "=#';

    execFileSync(program, args, {
      stdio: 'ignore',
      env: { CATALOG_ICE_USERNAME: 'ada', CATALOG_ICE_PASSWORD: password },
    });

    expect(readFileSync(join(folder, 'pg_service.conf'), 'utf8')).toBe(`[ice]\nuser=ada\npassword=${password}\n`);
    expect(secretsIn(writer.env)).toEqual({ CATALOG_ICE_USERNAME: 'db/username', CATALOG_ICE_PASSWORD: 'db/password' });
    expect(writer.image).toBe('apache/spark:3.5.0');
    expect(JSON.stringify(executor)).not.toMatch(/CATALOG_|sparkyard-catalogs/);
  });

  test.each([
    [REST, { CATALOG_ICE_TOKEN: 'ice/token' }],
    [
      { ...REST, credentials: { secret: 'ice', keys: { credential: 'client' } } },
      { CATALOG_ICE_CREDENTIAL: 'ice/client' },
    ],
    [
      { ...JDBC, iceberg: { jdbc: 'jdbc:mariadb://db/ice' } },
      { CATALOG_ICE_USERNAME: 'db/username', CATALOG_ICE_PASSWORD: 'db/password' },
    ],
  ])("is read by the client from the driver's variables: %j", (ice, variables) => {
    const spec = specWith({ ice });

    expect(secretsIn(spec.driver.env)).toMatchObject(variables);
    for (const name of Object.keys(variables)) expect(Object.values(optionsOf(spec)).join()).toContain(name);
  });

  test('is among the Secrets that each of its namespaces needs, or that a route makes', () => {
    const catalogs = {
      ice: { ...JDBC, options: { 'jdbc.user': 'ada' } },
      my_rest: { ...REST, credentials: { fromPulumi: { token: 'iceToken' } } },
    };

    const { secrets } = synth(platformWith(catalogs, { jobs: { job: PY } }));

    expect(secrets.filter(({ name }) => name !== 'keys')).toEqual([
      { namespace: 'etl', name: 'db', keys: ['password'], purpose: 'the login of catalog ice' },
      {
        namespace: 'etl',
        name: 'sparkyard-catalog-my-rest',
        keys: ['token'],
        purpose: 'the login of catalog my_rest',
        source: { from: 'pulumi', names: { token: 'iceToken' } },
      },
    ]);
  });

  test.each([
    { iceberg: { jdbc: 'jdbc:postgresql://db/ice?user=ada&password=made-up-7f3a' } },
    { iceberg: { jdbc: 'jdbc:postgresql://ada:made-up-7f3a@db/ice' } },
    { iceberg: { jdbc: 'jdbc:sqlserver://db;password=made-up-7f3a' } },
    { iceberg: { rest: 'https://ada:made-up-7f3a@ice.example.com' } },
    { options: { 'jdbc.password': 'made-up-7f3a' } },
    { options: { 'header.Authorization': 'Bearer made-up-7f3a' } },
    { credentials: { password: 'made-up-7f3a' } },
    { token: 'made-up-7f3a' },
  ])('is refused in the file, and not repeated: %j', (fields) => {
    const errors = errorsOf(() => synth(platformWith({ ice: { ...JDBC, credentials: undefined, ...fields } })));

    expect(errors).toEqual(like(/Fix: .*`credentials/));
    expect(errors.join()).not.toContain('made-up');
  });
});

describe('a stream into a table', () => {
  const streams = {
    ticks: { ...PY, sink: 'ice.db.${stream.name}', arguments: ['${stream.sink}', '${stream.checkpoint}'] },
  };

  test("has its checkpoint in the warehouse's bucket", () => {
    expect(synth(platformWith({ ice: JDBC }, { streams })).one('SparkApplication', 'ticks').spec.arguments).toEqual([
      'ice.db.ticks',
      's3a://lake/checkpoints/etl/ticks',
    ]);
  });

  test('needs a catalog of that name, and a checkpoint if that has no bucket', () => {
    expect(findingsOf({ other: JDBC }, { streams })).toContainEqual(expect.stringMatching(/sink .*Iceberg catalog/));
    expect(findingsOf({ ice: REST }, { streams })).toEqual(like(/^error .*ticks.checkpoint is missing/));
  });
});

describe('what can lose data', () => {
  const writing = (...args: string[]) => ({ ...PY, arguments: args });
  const TABLE = '${buckets.lake}/delta/orders';

  test('a Hadoop catalog cannot be declared', () => {
    expect(errorsOf(() => synth(platformWith({ ice: { iceberg: { hadoop: true }, warehouse } })))).toEqual(
      like(/iceberg.hadoop .*can lose commits/),
    );
  });

  test('two jobs that set up one Hadoop catalog themselves are warned', () => {
    const key = 'spark.sql.catalog.own';
    const sparkConf = {
      [key]: 'org.apache.iceberg.spark.SparkCatalog',
      [`${key}.type`]: 'hadoop',
      [`${key}.warehouse`]: 's3a://lake/own',
    };
    const jobs = { a: { ...PY, sparkConf }, b: { ...PY, sparkConf } };

    expect(findingsOf({ ice: HIVE }, { jobs })).toEqual(like(/^warning .*jobs.a.* as b does/, /jobs.b.* as a does/));
  });

  test('a job and a stream on one Delta table are warned, unless both take a lock, or the job reads it or waives that', () => {
    const withJob = (job: object, stream: object = {}) =>
      findingsOf({ delta: DELTA }, { jobs: { fix: job }, streams: { orders: { ...PY, sink: TABLE, ...stream } } });
    const lock = { 'spark.delta.logStore.s3a.impl': 'io.delta.storage.S3DynamoDBLogStore' };
    const waiver = { annotations: { 'sparkyard/waive.concurrent-writers': 'It runs while the stream is suspended.' } };

    expect(withJob(writing(TABLE))).toEqual(
      like(/^warning .*jobs.fix.* as orders does.*lose commits/, /streams.orders/),
    );
    expect(withJob(writing('--input', TABLE))).toEqual([]);
    expect(withJob({ ...writing(TABLE), sparkConf: lock })).toHaveLength(2);
    expect(withJob({ ...writing(TABLE), sparkConf: lock }, { sparkConf: lock })).toEqual([]);
    expect(withJob({ ...writing(TABLE), metadata: waiver })).toEqual([]);
  });

  test('a schedule whose runs may overlap on a Delta table is warned', () => {
    const job = { ...writing(TABLE), schedule: { cron: '@hourly', concurrencyPolicy: 'Allow' } };

    expect(findingsOf({ delta: DELTA }, { jobs: { job } })).toEqual(
      like(/^warning .*schedule.concurrencyPolicy is Allow/),
    );
  });

  test('two namespaces on one Delta warehouse are warned, and so are two catalogs on one folder', () => {
    expect(findingsOf({ delta: DELTA }, {}, { namespaces: { web: { catalogs: ['delta'] } } })).toEqual(
      like(/^warning namespaces.web.catalogs .* as namespace etl does/),
    );
    expect(findingsOf({ a: HIVE, b: JDBC })).toEqual(like(/^warning catalogs.b.warehouse is also that of catalog a/));
  });

  test.each(['/tmp/warehouse', 'file:///data', 'warehouse'])("a warehouse on a pod's disk is refused: %s", (place) => {
    expect(findingsOf({ ice: { ...HIVE, warehouse: place } })).toEqual(like(/^error .*would go with the pod/));
  });
});

test.each([
  [{ ice: { warehouse } }, /needs one of iceberg or delta/],
  [{ ice: { ...HIVE, delta: true } }, /has both/],
  [{ spark_catalog: HIVE }, /name of Spark's own catalog/],
  [{ 'my-lake': HIVE }, /has a name that is not a name for SQL/],
  [{ ice: { ...HIVE, warehouse: undefined } }, /warehouse is missing/],
  [{ ice: { ...HIVE, warehouse: '${buckets.lak}/x' } }, /Did you mean "lake"/],
  [{ ice: { ...HIVE, credentials: { secret: 'db' } } }, /only a JDBC or a REST catalog takes a login/],
  [{ ice: { ...HIVE, options: { type: 'hadoop' } } }, /options.type is decided by `iceberg`/],
  [{ ice: { ...REST, iceberg: { rest: 'https://ice.example.com/v1' } } }, /Remove \/v1/],
  [{ ice: { ...REST, credentials: { secret: 'ice', keys: { password: 'p' } } } }, /keys.password is no part/],
  [{ ice: { ...JDBC, credentials: { fromEnv: { password: 'P' } } } }, /fromEnv.username is missing/],
  [{ ice: { ...JDBC, iceberg: { jdbc: 'jdbc:sqlite:/tmp/ice.db' } } }, /not the JDBC address of a server/],
  [{ ice: { ...JDBC, iceberg: { jdbc: 'jdbc:mysql://db/ice' } } }, /MariaDB also speaks to MySQL/],
  [{ ice: { ...GLUE, warehouse: 's3://elsewhere/x' } }, /is in no declared bucket/],
  [{ a: DELTA, b: { delta: true, warehouse } }, /has the Delta catalogs a and b/],
])('a mistake is one clear error: %j', (catalogs, error) => {
  expect(errorsOf(() => synth(platformWith(catalogs)))).toEqual(like(error));
});

test('a namespace that lists a catalog which is not declared is told what was meant', () => {
  expect(findingsOf({ ice: HIVE }, { catalogs: ['ices'] })).toEqual(like(/catalogs.0 .*Did you mean "ice"/));
});
