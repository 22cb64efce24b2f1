import { imported, kubeflow } from './support';

const sparkConnect = (spec: object = {}, name = 'sql') => ({
  apiVersion: 'sparkoperator.k8s.io/v1alpha1',
  kind: 'SparkConnect',
  metadata: { name },
  spec: { sparkVersion: '4.0.4', image: 'apache/spark:4.0.4', server: {}, executor: {}, ...spec },
});
const inTemplate = (name: string, container: object, pod: object = {}) => ({
  template: { spec: { ...pod, containers: [{ name: `spark-kubernetes-${name}`, ...container }] } },
});
const serverIn = ({ platform }: any) => platform.namespaces.etl.connect.sql;

test('a SparkConnect becomes a server of its namespace, and the report says who reaches it now', () => {
  const { text, findings } = imported(
    sparkConnect({ server: { cores: 2, memory: '4g' }, executor: { instances: 3, memory: '8g' } }),
  );

  expect(text).toBe(`version: 2
name: test

spark: { version: 4.0.4 }

namespaces:
  etl:
    connect:
      sql:
        driver: { cores: 2, memory: 4g }
        executor: { memory: 8g, instances: 3 }
`);
  expect(findings).toMatchObject([
    { rule: 'changed', problem: expect.stringContaining('only submitters'), fix: expect.stringContaining('`expose`') },
    { rule: 'changed', path: 'spec.executor.instances' },
  ]);
});

test('what only its templates could say moves to the fields, and the probes give way to ours', () => {
  const image = 'registry.example.com/spark:7';
  const resources = { requests: { cpu: '500m', memory: '2Gi' } };
  const readinessProbe = { tcpSocket: { port: 15002 } };

  const result = imported(
    sparkConnect({
      image: undefined,
      server: inTemplate('driver', { image, resources, readinessProbe }, { serviceAccountName: 'own' }),
      executor: inTemplate('executor', { image }),
    }),
  );

  expect(serverIn(result)).toEqual({
    image,
    sparkVersion: '4.0.4',
    driver: { serviceAccount: 'own', coreRequest: '500m' },
  });
  expect(result.dropped.map((path) => path.split('.').at(-1)).sort()).toEqual(['memory', 'readinessProbe']);
});

test("settings lose the shell's quotes and variables", () => {
  const result = imported(
    sparkConnect({
      sparkConf: { 'spark.team.note': "'a $b'", 'spark.sql.warehouse.dir': '"${HOME}/a"' },
      hadoopConf: { 'team.region': '$REGION' },
    }),
  );

  expect(serverIn(result)).toMatchObject({
    sparkConf: { 'spark.team.note': 'a $b', 'spark.sql.warehouse.dir': '${env:HOME}/a' },
    hadoopConf: { 'team.region': '${env.REGION}' },
  });
});

test('its token is not copied, however it was given', () => {
  const token = 'made-up-token-0123456789';

  const { text, report, errors, dropped } = imported(
    sparkConnect({
      sparkConf: { 'spark.connect.authenticate.token': token },
      server: inTemplate('driver', { env: [{ name: 'SPARK_CONNECT_AUTHENTICATE_TOKEN', value: token }] }),
    }),
  );

  expect([errors, dropped.length]).toEqual([[], 2]);
  expect(text + report).not.toContain(token);
});

test("on the stock image of Spark 3, the platform brings the server's jar", () => {
  const sparkConf = { 'spark.jars.packages': 'org.apache.spark:spark-connect_2.12:3.5.0' };

  const result = imported(sparkConnect({ sparkVersion: '3.5.0', image: 'apache/spark:3.5.0', sparkConf }));

  expect([serverIn(result), result.errors]).toEqual([{}, []]);
});

test('a server and a job of one name both come along', () => {
  const { platform, errors } = imported(kubeflow({}, { name: 'sql' }), sparkConnect());

  const { jobs, connect } = platform.namespaces.etl;
  expect([Object.keys(jobs), Object.keys(connect), errors]).toEqual([['sql'], ['sql-2'], []]);
});

test.each([null, 'text', { server: 3 }, { executor: { template: [] } }, { sparkConf: ['a'] }])(
  'a spec of %j is reported, and the rest is imported',
  (spec) => {
    const { platform, findings } = imported(kubeflow(), { ...sparkConnect(), spec });

    expect(Object.keys(platform.namespaces.etl.jobs)).toEqual(['app']);
    expect(findings).toContainEqual(expect.objectContaining({ file: '2.yaml', severity: 'error' }));
  },
);

test('its hand-written catalog becomes one of the platform, as that of a job does', () => {
  const sparkConf = {
    'spark.jars.packages': 'org.apache.iceberg:iceberg-spark-runtime-4.0_2.13:1.10.0',
    'spark.sql.extensions': 'org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions',
    'spark.sql.catalog.lake': 'org.apache.iceberg.spark.SparkCatalog',
    'spark.sql.catalog.lake.type': 'rest',
    'spark.sql.catalog.lake.uri': 'https://catalog.example.com',
  };

  const result = imported(sparkConnect({ sparkConf }));

  expect(result.platform.catalogs).toEqual({ lake: { iceberg: { rest: 'https://catalog.example.com' } } });
  expect([result.platform.namespaces.etl.catalogs, serverIn(result)]).toEqual([['lake'], {}]);
});
