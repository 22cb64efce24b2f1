import fc from 'fast-check';
import { application, imported, kubeflow } from './support';

const fromSecret = (name: string, key: string) => ({ name, valueFrom: { secretKeyRef: { name: 'aws', key } } });
const onBothRoles = (settings: object) => ({ driver: settings, executor: settings });

test('a job is its spec, less what goes without saying', () => {
  const { text, findings } = imported(
    kubeflow({ arguments: ['10'], restartPolicy: { type: 'Never' }, executor: { instances: 2, memory: '2g' } }),
  );
  expect(text).toBe(`version: 2
name: test

namespaces:
  etl:
    podSecurity: baseline
    jars: { delivery: image }
    jobs:
      app:
        runOnDeploy: true
        image: registry.example.com/spark:7
        sparkVersion: 3.5.1
        mainApplicationFile: local:///app/main.py
        arguments: ["10"]
        executor: { instances: 2, memory: 2g }
`);
  expect(findings).toMatchObject([{ path: 'spec.image', rule: 'changed' }]);
});

test('a job with its own image has nothing staged, whatever its Spark version', () => {
  const spec = imported(kubeflow({ sparkVersion: '2.4.5', arguments: ['s3a://lake/in'] })).spec();
  expect(spec).toMatchObject({ image: 'registry.example.com/spark:7', sparkVersion: '2.4.5' });
  expect(spec.driver.initContainers).toMatchObject([{ name: 'sparkyard-user' }]);
  expect(spec.driver.podSecurityContext).toBeUndefined();
});

test.each([
  ['the stock image', undefined, { image: 'apache/spark:3.5.1' }],
  [
    'an image that is already restricted',
    undefined,
    onBothRoles({
      securityContext: { runAsUser: 1000, allowPrivilegeEscalation: false, capabilities: { drop: ['ALL'] } },
    }),
  ],
  ['root', 'baseline', { image: 'apache/spark:3.5.1', driver: { podSecurityContext: { runAsUser: 0 } } }],
  [
    "an init container's unknown image",
    'baseline',
    { image: 'apache/spark:3.5.1', driver: { initContainers: [{ name: 'chown', image: 'busybox' }] } },
  ],
  [
    'a host path',
    'privileged',
    {
      volumes: [{ name: 'v', hostPath: { path: '/mnt' } }],
      driver: { volumeMounts: [{ name: 'v', mountPath: '/mnt' }] },
    },
  ],
  [
    'a host path in sparkConf',
    'privileged',
    {
      sparkConf: {
        'spark.kubernetes.driver.volumes.hostPath.v.mount.path': '/v',
        'spark.kubernetes.driver.volumes.hostPath.v.options.path': '/v',
      },
    },
  ],
  ["the host's network", 'privileged', { executor: { hostNetwork: true } }],
])('%s needs podSecurity: %s', (_what, level, spec) => {
  const result = imported(kubeflow(spec));
  expect(result.errors).toEqual([]);
  expect(result.platform.namespaces.etl.podSecurity).toBe(level);
});

test('the namespace `default` is used, and never owned', () => {
  expect(imported(kubeflow({}, { namespace: 'default' })).platform.namespaces.default.existing).toBe(true);
});

test("a list from kubectl gives its jobs and schedules, and none of the cluster's own records", () => {
  const recorded = {
    uid: 'u',
    resourceVersion: '7',
    labels: { team: 'a', 'app.kubernetes.io/managed-by': 'Helm' },
    annotations: { 'kubectl.kubernetes.io/last-applied-configuration': '{}' },
  };
  const result = imported({
    apiVersion: 'v1',
    kind: 'List',
    items: [
      { ...kubeflow({ deps: {} }, recorded), status: { applicationState: { state: 'COMPLETED' } } },
      {
        ...kubeflow({}, { name: 'nightly' }),
        kind: 'ScheduledSparkApplication',
        spec: { schedule: '0 2 * * *', timeZone: 'Europe/Oslo', template: kubeflow().spec },
      },
      kubeflow({}, { name: 'nightly-17', ownerReferences: [{ kind: 'ScheduledSparkApplication', name: 'nightly' }] }),
    ],
  });
  expect(result.platform.namespaces.etl.jobs).toEqual({
    app: { templates: ['common'], metadata: { labels: { team: 'a' } } },
    nightly: {
      templates: ['common'],
      schedule: { cron: '0 2 * * *', timeZone: 'Europe/Oslo', successfulRunHistoryLimit: 1, failedRunHistoryLimit: 1 },
    },
  });
  expect(result.report).toMatch(/status says that the run has ended, so the job waits to be submitted/);
  expect(result.report).toMatch(/as are metadata.uid, metadata.resourceVersion/);
  expect(result.report).toMatch(/spec.concurrencyPolicy is not set, so the job ran once and never again/);
  expect(result.report).toMatch(/one run of schedule nightly/);
});

test('a job with a time-to-live keeps it, and so waits to be submitted', () => {
  const { app } = imported(kubeflow({ timeToLiveSeconds: 60 })).platform.namespaces.etl.jobs;
  expect([app.timeToLiveSeconds, app.runOnDeploy]).toEqual([60, undefined]);
});

test('a setting that had no effect gains none, and one that the operator now refuses becomes its field', () => {
  const result = imported(
    kubeflow({
      tolerations: [{ operator: 'Exists' }],
      sparkConf: {
        'spark.driver.extraJavaOptions': '-Dlost=1',
        'spark.kubernetes.authenticate.driver.serviceAccountName': 'mine',
        'spark.master': 'k8s://x',
      },
      driver: { javaOptions: '-Dkept=1' },
    }),
  );
  expect(result.spec().driver).toMatchObject({ javaOptions: '-Dkept=1', serviceAccount: 'mine' });
  expect(result.dropped).toEqual([
    'spec.tolerations',
    'spec.sparkConf["spark.driver.extraJavaOptions"]',
    'spec.sparkConf["spark.master"]',
  ]);
});

test('a bare number where text belongs is taken as it was typed', () => {
  const manifest = JSON.stringify(kubeflow({ sparkConf: { 'spark.app.rate': 'HERE' } })).replace('"HERE"', '0.50');
  expect(imported(manifest).spec().sparkConf['spark.app.rate']).toBe('0.50');
});

test('a mistake that the cluster admitted comes along under a waiver, and is reported at its line', () => {
  const result = imported(kubeflow({ driver: { memory: '2Gi' } }));
  expect(result.findings).toContainEqual(
    expect.objectContaining({ severity: 'warning', rule: 'memory-format', line: 12, path: 'spec.driver.memory' }),
  );
  expect(result.platform.namespaces.etl.jobs.app).toMatchObject({
    metadata: { annotations: { 'sparkyard/waive.memory-format': expect.stringContaining('driver.memory') } },
    driver: { memory: '2Gi' },
  });
});

test('a job that a cluster would refuse is refused at its own line, and the others are imported', () => {
  const result = imported(kubeflow({ driver: { cores: 0.5 } }, { name: 'bad' }), 'a: [', kubeflow());
  expect(result.errors).toMatchObject([
    { file: '1.yaml', line: 12, path: 'spec.driver.cores' },
    { file: '2.yaml', rule: 'unreadable' },
  ]);
  expect(Object.keys(result.platform.namespaces.etl.jobs)).toEqual(['app']);
});

test('two jobs of one name are both kept, and take no name that a third has', () => {
  const result = imported(kubeflow(), kubeflow({ arguments: ['second'] }), kubeflow({}, { name: 'app-2' }));
  expect(result.spec('app-3').arguments).toEqual(['second']);
  expect(result.report).toContain('now called app-3');
});

describe('S3 settings', () => {
  const minio = {
    'fs.s3a.endpoint': 'minio:9000',
    'fs.s3a.connection.ssl.enabled': 'false',
    'fs.s3a.path.style.access': 'true',
  };
  const awsEnv = onBothRoles({
    env: [fromSecret('AWS_ACCESS_KEY_ID', 'id'), fromSecret('AWS_SECRET_ACCESS_KEY', 'key')],
  });

  test('become buckets, with the Secret that the job had', () => {
    const result = imported(kubeflow({ arguments: ['s3a://lake/in,s3a://lake-2/in'], hadoopConf: minio, ...awsEnv }));
    expect(result.platform).toMatchObject({
      connections: {
        minio: {
          endpoint: 'http://minio:9000',
          credentials: { secret: 'aws', keys: { accessKey: 'id', secretKey: 'key' } },
        },
      },
      buckets: { lake: { connection: 'minio' }, 'lake-2': { connection: 'minio' } },
      namespaces: {
        etl: { buckets: ['lake', 'lake-2'], jobs: { app: { arguments: ['${buckets.lake}/in,${buckets.lake-2}/in'] } } },
      },
    });
    expect(result.spec().hadoopConf).toMatchObject(minio);
  });

  test("of one bucket become that bucket's, and leave nothing behind", () => {
    const option = (name: string) => `spark.hadoop.fs.s3a.bucket.my.logs.${name}`;
    const result = imported(
      kubeflow({
        sparkConf: {
          [option('endpoint.region')]: 'eu-west-1',
          [option('access.key')]: 'id',
          [option('secret.key')]: 'key',
        },
      }),
    );
    expect(result.platform.buckets).toEqual({ 'my-logs': { name: 'my.logs', connection: 'aws' } });
    expect(result.platform.connections.aws).toEqual({ region: 'eu-west-1', credentials: { secret: 's3-keys' } });
    expect(Object.keys(result.platform.namespaces.etl.jobs.app)).toEqual([
      'runOnDeploy',
      'image',
      'sparkVersion',
      'mainApplicationFile',
    ]);
  });

  test('stay with their jobs where two reach a bucket in different ways', () => {
    const reading = (name: string, endpoint: string) =>
      kubeflow(
        { arguments: ['s3a://lake/in'], hadoopConf: { ...minio, 'fs.s3a.endpoint': endpoint }, ...awsEnv },
        { name },
      );
    const result = imported(reading('a', 'one:9000'), reading('b', 'two:9000'));
    expect(result.platform.buckets).toBeUndefined();
    expect(['a', 'b'].map((name) => result.spec(name).hadoopConf['fs.s3a.endpoint'])).toEqual(['one:9000', 'two:9000']);
  });
});

describe('templates', () => {
  const OF_FAST_START = /\.(defaultJavaOptions|minRegisteredResourcesRatio)$/;

  test('hold what several jobs share, and each job holds the rest', () => {
    const env = (own: string) => ({
      env: [
        { name: 'SHARED', value: 'x' },
        { name: 'OWN', value: own },
      ],
    });
    const job = (name: string) => kubeflow({ mainApplicationFile: `local:///${name}.py`, driver: env(name) }, { name });
    const { templates, jobs } = imported(job('a'), job('b')).platform.namespaces.etl;
    expect(templates).toEqual({
      common: {
        image: 'registry.example.com/spark:7',
        sparkVersion: '3.5.1',
        driver: { env: [{ name: 'SHARED', value: 'x' }] },
      },
    });
    expect(jobs.b).toEqual({
      templates: ['common'],
      runOnDeploy: true,
      mainApplicationFile: 'local:///b.py',
      driver: { env: [{ name: 'OWN', value: 'b' }] },
    });
  });

  test('never change what a job means, whatever its text', () => {
    const text = fc.oneof(
      fc.constantFrom(
        'a',
        'b',
        '${vars.x}',
        '$${buckets.y}',
        '${stream.name}',
        '$(A)',
        'no',
        '010',
        '1e3',
        '',
        ' a\n\nb ',
        '~',
        '#',
        '\u2028',
        '\u007f',
      ),
      fc.string({
        unit: fc.oneof(fc.constantFrom('e\u0301', '数', 'א', '👩‍🔬'), fc.string({ maxLength: 1 })),
        maxLength: 3,
      }),
    );
    const role = fc.record(
      {
        memory: fc.constantFrom('1g', '2g'),
        env: fc.uniqueArray(fc.record({ name: fc.constantFrom('A', 'B', 'C'), value: fc.constantFrom('1', '$(A)') }), {
          selector: ({ name }) => name,
          minLength: 1,
        }),
        tolerations: fc.shuffledSubarray(
          ['x', 'y'].map((key) => ({ key, operator: 'Exists' })),
          { minLength: 1 },
        ),
      },
      { requiredKeys: [] },
    );
    const spec = fc.record({
      arguments: fc.array(text, { minLength: 1, maxLength: 3 }),
      sparkConf: fc.dictionary(fc.constantFrom('spark.a', 'spark.b', '__proto__', 'constructor'), text, { minKeys: 1 }),
      driver: role,
      executor: role,
    });
    fc.assert(
      fc.property(fc.array(spec, { minLength: 2, maxLength: 4 }), (specs) => {
        const asJson = (value: object) =>
          JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
        const result = imported(...specs.map((each, index) => asJson(kubeflow(each, { name: `job-${index}` }))));
        for (const [index, { arguments: args, sparkConf, driver, executor }] of specs.entries()) {
          const final = result.spec(`job-${index}`);
          expect(final.arguments).toEqual(args);
          const own = Object.entries(final.sparkConf).filter(([key]) => !OF_FAST_START.test(key));
          expect(own.sort()).toEqual(Object.entries(sparkConf).sort());
          for (const [name, pod] of Object.entries({ driver, executor })) {
            expect(final[name].memory).toBe(pod.memory ?? '1g');
            expect(final[name].tolerations).toEqual(pod.tolerations);
            expect(final[name].env).toEqual(pod.env);
          }
        }
      }),
      { seed: 7, numRuns: 20 },
    );
  });
});

describe('files as they come', () => {
  const asText = (object: object) => JSON.stringify(object, null, 2);

  test('a plain list of objects is read as a List is', () => {
    expect(imported(JSON.stringify([kubeflow({ arguments: ['spark-submit'] })])).spec().arguments).toEqual([
      'spark-submit',
    ]);
  });

  test.each([
    ['kind', kubeflow(), 'error'],
    ['apiVersion', kubeflow(), 'error'],
    ['spec', kubeflow(), 'error'],
    ['mainApplicationFile', kubeflow(), 'error'],
    ['namespace', kubeflow({}, { namespace: 'etl' }), 'warning'],
    ['sparkConf', application({ sparkConf: { 'spark.a': 'b' } }), 'warning'],
  ])('%s in another letter case is named with its line', (key, object, severity) => {
    const text = asText(object).replace(`"${key}"`, (quoted) => quoted.toUpperCase());
    const line = text.split('\n').findIndex((each) => each.includes(`"${key.toUpperCase()}"`)) + 1;

    expect(imported(text).findings).toContainEqual(
      expect.objectContaining({
        line,
        severity,
        problem: expect.stringContaining('letter case'),
        fix: `Did you mean "${key}"?`,
      }),
    );
  });

  test.each([
    ['an unrendered chart', 'kind: SparkApplication\nspec: {{ .Values.spec }}\n', /:2: error: .*Helm template/],
    ['a huge spec', asText(kubeflow({ arguments: ['a'.repeat(210_000)] })), /:7: error: spec .*may hold 200 KiB/],
  ])('%s is reported with its cause', (_, text, message) => {
    expect(imported(text).report).toMatch(message);
  });
});

test('a job that decides on its own eviction keeps its say, which the defaults of version 2 would override', () => {
  const key = 'spark.kubernetes.driver.annotation.cluster-autoscaler.kubernetes.io/safe-to-evict';
  const spec = imported(kubeflow({ sparkConf: { [key]: 'true' } })).spec();

  expect(spec.sparkConf[key]).toBe('true');
  expect(spec.driver.annotations).toBeUndefined();
});
