import { imported, kubeflow, application, template, using } from './support';

const ICEBERG_EXTENSION = 'org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions';
const RUNTIME = 'org.apache.iceberg:iceberg-spark-runtime-3.5_2.12:1.6.1';
const PASSWORD = 'made-up-7f3a9c';
const STOCK = { image: undefined, sparkVersion: '3.5.0', mainApplicationFile: 'https://example.com/main.py' };
const DELTA = {
  'spark.sql.extensions': 'io.delta.sql.DeltaSparkSessionExtension',
  'spark.sql.catalog.spark_catalog': 'org.apache.spark.sql.delta.catalog.DeltaCatalog',
};
const HIVE = { type: 'hive', uri: 'thrift://hive:9083', warehouse: 'hdfs://nn/warehouse' };

const fromSecret = (name: string, secret: string, key: string) => ({
  name,
  valueFrom: { secretKeyRef: { name: secret, key } },
});
const S3 = {
  hadoopConf: { 'fs.s3a.endpoint': 'https://minio.example.com', 'fs.s3a.path.style.access': 'true' },
  driver: { env: [fromSecret('AWS_ACCESS_KEY_ID', 's3', 'id'), fromSecret('AWS_SECRET_ACCESS_KEY', 's3', 'key')] },
};

const iceberg = (options: object, name = 'lake') => ({
  'spark.sql.extensions': ICEBERG_EXTENSION,
  [`spark.sql.catalog.${name}`]: 'org.apache.iceberg.spark.SparkCatalog',
  ...Object.fromEntries(Object.entries(options).map(([key, value]) => [`spark.sql.catalog.${name}.${key}`, value])),
});
const job = (sparkConf: object, name = 'app', namespace = 'etl') => kubeflow({ sparkConf }, { name, namespace });

test("a job's JDBC catalog becomes a declared one, with its bucket, its jars and its password's Secret", () => {
  const sparkConf = {
    ...iceberg({
      'catalog-impl': 'org.apache.iceberg.jdbc.JdbcCatalog',
      uri: 'jdbc:postgresql://db/ice',
      warehouse: 's3a://lake/warehouse',
      'jdbc.user': 'ada',
      'jdbc.password': PASSWORD,
    }),
    'spark.sql.extensions': `${ICEBERG_EXTENSION},com.example.Mine`,
    'spark.jars.ivy': '/tmp/ivy',
  };
  const packages = [RUNTIME, 'org.postgresql:postgresql:42.7.3', 'com.example:udfs:1'];

  const { platform, text, report, errors, spec } = imported(
    kubeflow({ ...STOCK, ...S3, sparkConf, deps: { packages } }),
  );

  expect(errors).toEqual([]);
  expect(platform.catalogs).toEqual({
    lake: {
      iceberg: { jdbc: 'jdbc:postgresql://db/ice' },
      warehouse: '${buckets.lake}/warehouse',
      credentials: { secret: 'spark-secrets', keys: { password: 'SQL_CATALOG_LAKE_JDBC_PASSWORD' } },
      options: { 'jdbc.user': 'ada' },
    },
  });
  expect(platform.namespaces.etl.catalogs).toEqual(['lake']);
  expect(text).not.toMatch(/spark\.sql\.catalog|iceberg-spark|env:SQL|name: SQL_/);
  expect(spec().deps.packages).toEqual(['com.example:udfs:1']);
  expect(spec().sparkConf['spark.sql.extensions']).toBe(`${ICEBERG_EXTENSION},com.example.Mine`);
  expect(report).toMatch(/1\.6\.1, in whose place the catalog stages/);
  expect(report).toMatch(/SQL_CATALOG_LAKE_JDBC_PASSWORD of Secret etl\/spark-secrets.*\n.*before you deploy\.\n/);
  expect(text + report).not.toContain(PASSWORD);
});

test.each([
  [
    { type: 'jdbc', uri: `jdbc:postgresql://db/ice?password=${PASSWORD}&user=ada`, warehouse: HIVE.warehouse },
    { iceberg: { jdbc: 'jdbc:postgresql://db/ice?user=ada' }, credentials: { secret: 'spark-secrets' } },
  ],
  [
    { type: 'rest', uri: 'https://ice.example.com', warehouse: 'prod', token: 'env:TOKEN', scope: 'all' },
    {
      iceberg: { rest: 'https://ice.example.com' },
      warehouse: 'prod',
      credentials: { secret: 'ice' },
      options: { scope: 'all', 'io-impl': 'org.apache.iceberg.io.ResolvingFileIO' },
    },
  ],
  [
    { type: 'rest', uri: 'https://ice.example.com', credential: `client:${PASSWORD}` },
    { credentials: { keys: { credential: 'SQL_CATALOG_LAKE_CREDENTIAL' } } },
  ],
  [HIVE, { iceberg: { hive: HIVE.uri }, warehouse: HIVE.warehouse }],
  [
    { type: 'glue', warehouse: 's3://lake/warehouse' },
    { iceberg: { glue: true }, options: { 'io-impl': 'org.apache.iceberg.aws.s3.S3FileIO' } },
  ],
])('each kind is declared, and reaches its files as before: %j', (options, catalog) => {
  const driver = { env: [fromSecret('TOKEN', 'ice', 'token')] };

  const { platform, text } = imported(kubeflow({ sparkConf: iceberg(options), driver }));

  expect(platform.catalogs.lake).toMatchObject(catalog);
  expect(text).not.toMatch(new RegExp(`spark\\.sql\\.|${PASSWORD}`));
});

test('Delta is declared, and a job on its own image keeps its jars', () => {
  const deps = { jars: ['local:///app/delta-spark_2.12-3.2.0.jar'] };

  const { platform, spec } = imported(kubeflow({ sparkConf: DELTA, deps }));

  expect(platform.catalogs).toEqual({ delta: { delta: true } });
  expect(spec()).toMatchObject({ sparkConf: DELTA, deps });
});

test('options in which jobs differ stay with each job', () => {
  const options = { ...HIVE, clients: '4' };

  const { platform, spec } = imported(
    job(iceberg(options)),
    job(iceberg({ ...options, 'cache-enabled': 'false' }), 'b'),
  );

  expect(platform.catalogs.lake.options).toEqual({ clients: '4' });
  expect(spec('app').sparkConf['spark.sql.catalog.lake.cache-enabled']).toBeUndefined();
  expect(spec('b').sparkConf['spark.sql.catalog.lake.cache-enabled']).toBe('false');
});

test("a catalog in one of Stackable's templates leaves the template too", () => {
  const { text, spec } = imported(
    template('tables', { sparkConf: iceberg(HIVE) }),
    application({}, using({ 0: 'tables' })),
  );

  expect(text).not.toContain('spark.sql');
  expect(spec().sparkConf['spark.sql.catalog.lake.uri']).toBe(HIVE.uri);
});

const elsewhere = iceberg({ ...HIVE, uri: 'thrift://other:9083' });

test.each([
  ['set it up another way', iceberg(HIVE), job(elsewhere, 'b')],
  ['another namespace has a different catalog', iceberg(HIVE), job(elsewhere, 'b', 'web')],
  ['cannot say', iceberg({ type: 'hadoop', warehouse: HIVE.warehouse }), job({}, 'b')],
  ['cannot say', iceberg(HIVE, 'My-Lake'), job({}, 'b')],
  ['cannot say', iceberg({ type: 'rest', uri: 'https://ice.example.com', token: 'env:UNKNOWN' }), job({}, 'b')],
  ['may lack its jars', DELTA, job({}, 'b')],
])('a job keeps its settings, and is told why: %s', (why, sparkConf, other) => {
  const { spec, report, errors, platform } = imported(other, job(sparkConf));

  expect(errors).toEqual([]);
  expect(platform.namespaces.etl.catalogs).toBeUndefined();
  expect(spec().sparkConf).toMatchObject(sparkConf);
  expect(report).toMatch(new RegExp(`is a catalog that is not declared, since .*${why}`));
});
