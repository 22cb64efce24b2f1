import { application as app, connect, EXAMPLES, other, schedule, STOCK, STOCK_PYTHON } from './support';

const conf = (sparkConf: object, rest: object = {}) => app({ sparkConf, ...rest });
const hadoop = (hadoopConf: object, rest: object = {}) => app({ hadoopConf, ...rest });
const driver = (fields: object, rest: object = {}) => app({ driver: fields, ...rest });
const executor = (fields: object, rest: object = {}) => app({ executor: fields, ...rest });
const both = (fields: object, rest: object = {}) => app({ driver: fields, executor: fields, ...rest });
const named = (length: number) => ({ name: 'a'.repeat(length) });
const main = (container: object, pod: object = {}) => ({
  template: { spec: { containers: [{ name: 'spark-kubernetes-driver', ...container }], ...pod } },
});
const mount = (mountPath: string, name = 'data') => ({ volumeMounts: [{ name, mountPath }] });
const oneKey = (mountPath: string) => ({ volumeMounts: [{ name: 'data', mountPath, subPath: 'key' }] });
const claim = { volumes: [{ name: 'data', persistentVolumeClaim: { claimName: 'data' } }] };
const empty = { volumes: [{ name: 'data', emptyDir: {} }] };
const settings = { volumes: [{ name: 'data', configMap: { name: 'settings' } }] };
const newDisk = { volumes: [{ name: 'data', ephemeral: { volumeClaimTemplate: { spec: {} } } }] };
const helper = { name: 'helper', image: 'busybox' };
const fromSecret = (name: string, key = 'key') => ({
  env: [{ name, valueFrom: { secretKeyRef: { name: 'keys', key } } }],
});
const prometheus = {
  monitoring: { exposeDriverMetrics: true, exposeExecutorMetrics: false, prometheus: { jmxExporterJar: '/jmx.jar' } },
};
const ingress = { servicePort: 8080, servicePortName: 'web', ingressURLFormat: 'example.com/a' };
const ivy = { 'spark.jars.ivy': '/tmp/ivy' };
const packages = (list: string[], rest: object = {}) => conf(ivy, { deps: { packages: list }, ...rest });
const eventLog = (dir?: string, rest: object = {}) =>
  conf({ 'spark.eventLog.enabled': 'true', 'spark.eventLog.dir': dir }, rest);
const provider = (name: string, rest: object = {}) => hadoop({ 'fs.s3a.aws.credentials.provider': name }, rest);
const volumeKey = 'spark.kubernetes.executor.volumes.persistentVolumeClaim.spark-local-dir-1';
const onDemand = (role: string, options: object = { 'options.storageClass': 'fast', 'options.sizeLimit': '10Gi' }) =>
  conf(
    Object.fromEntries(
      Object.entries({ 'mount.path': '/scratch', 'options.claimName': 'OnDemand', ...options }).map(([key, value]) => [
        `${volumeKey.replace('executor', role)}.${key}`,
        value,
      ]),
    ),
  );
const rbac = (resources: string[], verbs: string[]) => [
  other('ServiceAccount', 'spark'),
  other('Role', 'spark', { rules: [{ apiGroups: [''], resources, verbs }] }),
  other('RoleBinding', 'spark', {
    roleRef: { kind: 'Role', name: 'spark' },
    subjects: [{ kind: 'ServiceAccount', name: 'spark' }],
  }),
];
const pvc = (mode: string) => other('PersistentVolumeClaim', 'data', { spec: { accessModes: [mode] } });
const quota = (hard: object) => other('ResourceQuota', 'team', { spec: { hard } });
const range = (limits: object) => other('LimitRange', 'team', { spec: { limits: [{ type: 'Container', ...limits }] } });
const enforcing = (level: string) =>
  other('Namespace', 'etl', {}, { namespace: undefined, labels: { 'pod-security.kubernetes.io/enforce': level } });
const restricted = enforcing('restricted');
const locked = {
  runAsNonRoot: true,
  allowPrivilegeEscalation: false,
  capabilities: { drop: ['ALL'] },
  seccompProfile: { type: 'RuntimeDefault' },
};
const operator = (...flags: string[]) =>
  other('Deployment', 'operator', {
    spec: {
      template: {
        spec: { containers: [{ name: 'spark-operator-controller', args: ['controller', 'start', ...flags] }] },
      },
    },
  });
const iamAccount = [
  ...rbac(['*'], ['*']).slice(1),
  other('ServiceAccount', 'spark', {}, { annotations: { 'eks.amazonaws.com/role-arn': 'arn' } }),
];
const jars = (...list: string[]) => ({ deps: { jars: list } });
const day = { env: [{ name: 'DAY', value: '1' }] };
const exporter = (fields: object) =>
  app({ monitoring: { ...prometheus.monitoring, prometheus: { jmxExporterJar: '/jmx.jar', ...fields } } });
const gpu = (options: object) =>
  conf(
    Object.fromEntries(Object.entries(options).map(([key, value]) => [`spark.executor.resource.gpu.${key}`, value])),
  );
const delta = {
  'spark.sql.extensions': 'io.delta.sql.DeltaSparkSessionExtension',
  'spark.sql.catalog.spark_catalog': 'org.apache.spark.sql.delta.catalog.DeltaCatalog',
};
const kerberos = { 'spark.kerberos.principal': 'etl@EXAMPLE.COM', 'spark.kerberos.keytab': 'local:///etl.keytab' };
const awsKeys = ['AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY'].flatMap((name) => fromSecret(name).env);
const examples = (version: string) => ({ mainApplicationFile: `${EXAMPLES}/jars/spark-examples_2.12-${version}.jar` });
const variable = (name: string, value: string) => ({ env: [{ name, value }] });
const init = (script: string, fields: object = {}) => ({
  initContainers: [{ ...helper, command: ['sh', '-c', script], ...fields }],
});
const withFile = (key: string) => other('ConfigMap', 'settings', { data: { [key]: '' } });
const extended = {
  ...ivy,
  'spark.sql.extensions': 'org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions',
};
const LAKE = 'spark.sql.catalog.lake';
const lake = (options: object, sparkConf: object = {}, rest: object = {}) =>
  conf(
    {
      [LAKE]: 'org.apache.iceberg.spark.SparkCatalog',
      ...Object.fromEntries(Object.entries(options).map(([key, value]) => [`${LAKE}.${key}`, value])),
      ...sparkConf,
    },
    rest,
  );
const hadoopCatalog = (warehouse: string) => lake({ type: 'hadoop', warehouse });
const writesDelta = (...args: string[]) => conf(delta, { arguments: args });
const neighbour = (object: any) => ({ ...object, metadata: { ...object.metadata, name: 'neighbour' } });
const REST = { type: 'rest', uri: 'http://catalog:8181' };
const OWN_S3 = { ...REST, 'io-impl': 'org.apache.iceberg.aws.s3.S3FileIO', 'client.region': 'us-east-1' };
const MINIO = { 's3.endpoint': 'http://minio:9000', 's3.path-style-access': 'true' };
const RUNTIME = 'org.apache.iceberg:iceberg-spark-runtime-3.5_2.12';
const KEY_FILE = 'fs.gs.auth.service.account.json.keyfile';
const oauth = (provider: string) => ({
  'fs.azure.account.auth.type': 'OAuth',
  'fs.azure.account.oauth.provider.type': `org.apache.hadoop.fs.azurebfs.oauth2.${provider}TokenProvider`,
});
const queued = (changes: object = {}) =>
  app(
    { driver: { coreRequest: '1' }, executor: { coreRequest: '1', instances: 2 }, ...changes },
    { labels: { 'kueue.x-k8s.io/queue-name': 'team' } },
  );
const WORK_DIR = '/opt/spark/work-dir';
const SPARK_4 = { ...STOCK_PYTHON, sparkVersion: '4.0.4', image: 'apache/spark:4.0.4' };

/** For each rule: inputs that draw just its error, just its warning, and nothing although they come close. */
export const CASES: Record<string, { error?: object[]; warning?: object[]; fine: object[] }> = {
  'invalid-name': {
    error: [
      app({}, { name: 'Daily_Report' }),
      app({}, { name: '1st' }),
      app({}, { name: undefined }),
      app({}, { namespace: 'a.b' }),
      connect({}, named(57)),
      driver({ podName: 'My_Driver' }),
      driver({ serviceAccount: 'system:serviceaccount:etl:spark' }),
      driver({ envFrom: [{ secretRef: { name: 'other/keys' } }] }),
    ],
    fine: [app({}, named(63)), app({}, { name: undefined, generateName: 'report-' }), connect({}, named(56))],
  },
  'derived-name-too-long': {
    warning: [
      app({ sparkVersion: '3.3.0' }, named(31)),
      conf({ 'spark.kubernetes.executor.podNamePrefix': 'a'.repeat(48) }, { sparkVersion: '3.1.1' }),
    ],
    error: [
      schedule({}, {}, named(44)),
      app(prometheus, named(50)),
      schedule({}, prometheus, named(30)),
      app({ driverIngressOptions: [ingress] }, named(52)),
    ],
    fine: [
      schedule({}, {}, named(43)),
      app(prometheus, named(49)),
      app({ driverIngressOptions: [ingress] }, named(51)),
      [schedule({}, {}, named(52)), operator('--scheduled-spark-application-timestamp-precision=seconds')],
    ],
  },
  'invalid-label': {
    error: [
      app({}, { labels: { owner: 'a@example.com' } }),
      driver({ labels: { 'spark-role': 'x' } }),
      conf({ 'spark.kubernetes.executor.label.a/b/c': 'x' }),
    ],
    fine: [executor({ labels: { id: '{{EXECUTOR_ID}}' }, annotations: { 'example.com/Owner': 'a@example.com' } })],
  },
  'unfilled-placeholder': {
    error: [
      app({ image: '<IMAGE>' }),
      driver({ memory: '{{ .Values.memory }}' }),
      app({}, { name: 'report-{{ ds }}' }),
    ],
    warning: [app({ mainApplicationFile: 's3a://$BUCKET/report.jar' })],
    fine: [app({ arguments: ['{{ literal }}'] })],
  },
  'ignored-field': {
    error: [
      app({ monitoring: { exposeDriverMetrics: true, exposeExecutorMetrics: true } }),
      app({ monitoring: { exposeDriverMetrics: false, exposeExecutorMetrics: false, metricsProperties: 'a=b' } }),
      executor({ gpu: { name: '', quantity: 1 } }),
      app({ driverIngressOptions: [{ ...ingress, ingressAnnotations: { a: 'b' } }] }),
      driver({ schedulerName: 'mine' }, { batchScheduler: 'yunikorn' }),
    ],
    warning: [
      app({ batchSchedulerOptions: { queue: 'a' } }),
      driver({ env: [{ name: 'SPARK_EXTRA_CLASSPATH', value: '/a' }] }, STOCK_PYTHON),
    ],
    fine: [app(prometheus), executor({ gpu: { name: 'nvidia.com/gpu', quantity: 1 } })],
  },
  'driver-ingress': {
    error: [
      app({ driverIngressOptions: [{ ...ingress, ingressURLFormat: undefined }] }),
      app({ driverIngressOptions: [ingress, { ...ingress, ingressURLFormat: 'b' }] }),
    ],
    fine: [app({ driverIngressOptions: [ingress, { ...ingress, servicePort: 81, ingressURLFormat: 'b' }] })],
  },
  'invalid-service': {
    error: [
      app({ sparkUIOptions: { serviceType: 'Nodeport' } }),
      app({ sparkUIOptions: { servicePort: 70_000 } }),
      app({ driverIngressOptions: [{ ...ingress, servicePortName: 'Web_UI' }] }),
    ],
    fine: [
      app({ sparkUIOptions: { serviceType: 'NodePort', servicePort: 80, servicePortName: 'spark-driver-ui-port' } }),
    ],
  },
  'invalid-schedule': {
    error: [schedule({ schedule: '0 0 2 * * *' }), schedule({ schedule: '@every 1d' })],
    fine: [schedule({ schedule: '@every 10m' })],
  },
  'every-minute': {
    warning: [schedule({ schedule: '* 2 * * *' }), schedule({ schedule: 'CRON_TZ=UTC * */6 * * *' })],
    fine: [...['* * * * *', '* 9-17 * * *', '*/5 2 * * *'].map((cron) => schedule({ schedule: cron }))],
  },
  'invalid-time-zone': {
    error: [schedule({ timeZone: 'PST' }), schedule({ schedule: 'CRON_TZ=Asia/Tokyo 0 2 * * *', timeZone: 'UTC' })],
    fine: [schedule({ timeZone: 'Asia/Kolkata' })],
  },
  'concurrency-policy': {
    error: [schedule({ concurrencyPolicy: 'forbid' })],
    fine: [schedule({ concurrencyPolicy: 'Allow' })],
  },
  'negative-history-limit': {
    error: [schedule({ failedRunHistoryLimit: -1 })],
    fine: [schedule({ failedRunHistoryLimit: 0 })],
  },
  'run-never-ends': {
    error: [schedule({}, { restartPolicy: { type: 'Always' } })],
    warning: [schedule({}, { suspend: true })],
    fine: [schedule({ concurrencyPolicy: 'Replace' }, { restartPolicy: { type: 'Always' } })],
  },
  'fixed-pod-name': {
    warning: [schedule({}, { driver: { podName: 'driver' } })],
    fine: [driver({ podName: 'driver' })],
  },
  'memory-format': {
    error: [
      executor({ memory: '1.5g' }),
      executor({ memory: '2048' }),
      driver({ memory: '2gb' }),
      driver({ memoryLimit: '2G' }),
      conf({ 'spark.executor.memoryOverhead': '512Mi' }),
      connect({ server: { memory: '1Gi' } }),
    ],
    fine: [
      executor({ memory: '2GB', memoryOverhead: '512', memoryLimit: '3Gi' }),
      driver({ memory: '2G', memoryLimit: '3gb' }),
    ],
  },
  'heap-too-small': { error: [driver({ memory: '256m' })], fine: [driver({ memory: '512m' })] },
  'cpu-format': {
    error: [driver({ coreLimit: '1 core' }), driver({ coreRequest: '500M' })],
    warning: [driver({ coreRequest: '500' })],
    fine: [driver({ coreRequest: '0.5', coreLimit: '1200m' })],
  },
  'limit-below-request': {
    error: [
      executor({ cores: 2, coreLimit: '1200m' }),
      executor({ memory: '2g', memoryLimit: '2g' }),
      executor({ memory: '4g', memoryLimit: '5g' }, STOCK_PYTHON),
      driver(main({ resources: { limits: { cpu: '500m' } } })),
      executor({ initContainers: [{ ...helper, resources: { requests: { cpu: 1 }, limits: { cpu: '500m' } } }] }),
    ],
    fine: [
      executor({ cores: 2, coreRequest: '1', coreLimit: '1200m', memory: '2g', memoryLimit: '2432Mi' }),
      executor({ memory: '8g', memoryLimit: '8576Mi' }, { memoryOverheadFactor: '0' }),
    ],
  },
  'overhead-factor': { warning: [app({ memoryOverheadFactor: '40' })], fine: [app({ memoryOverheadFactor: '1.5' })] },
  'executor-range': {
    error: [
      app({ dynamicAllocation: { enabled: true, minExecutors: 8, maxExecutors: 4 } }),
      executor({ instances: 5 }, { dynamicAllocation: { enabled: true, maxExecutors: 4 } }),
      connect({ dynamicAllocation: { enabled: true, initialExecutors: 1, minExecutors: 2, maxExecutors: 4 } }),
    ],
    warning: [app({ dynamicAllocation: { enabled: true, initialExecutors: 1, minExecutors: 2, maxExecutors: 4 } })],
    fine: [app({ dynamicAllocation: { enabled: false, minExecutors: 8, maxExecutors: 4 } })],
  },
  'dynamic-allocation-off': {
    warning: [app({ dynamicAllocation: { maxExecutors: 4 } })],
    fine: [app({ dynamicAllocation: {} })],
  },
  'unbounded-executors': {
    warning: [app({ dynamicAllocation: { enabled: true } })],
    fine: [conf({ 'spark.dynamicAllocation.maxExecutors': '4' }, { dynamicAllocation: { enabled: true } })],
  },
  'shuffle-tracking': {
    error: [
      app({ dynamicAllocation: { enabled: true, maxExecutors: 4, shuffleTrackingEnabled: false } }),
      conf(
        { 'spark.dynamicAllocation.enabled': 'true', 'spark.dynamicAllocation.maxExecutors': '4' },
        { sparkVersion: '3.3.1' },
      ),
    ],
    fine: [app({ sparkVersion: '3.3.1', dynamicAllocation: { enabled: true, maxExecutors: 4 } })],
  },
  'task-does-not-fit': {
    error: [conf({ 'spark.task.cpus': '2' }), conf({ 'spark.task.resource.gpu.amount': '1' })],
    fine: [conf({ 'spark.task.cpus': '2' }, { executor: { cores: 2 } })],
  },
  'incomplete-resource': {
    error: [gpu({ amount: '1' }), executor({ gpu: { name: 'gpu', quantity: 1 } })],
    warning: [
      gpu({ amount: '1', vendor: 'nvidia', discoveryScript: '/gpus.sh' }),
      gpu({ amount: '1', vendor: 'nvidia.com' }),
    ],
    fine: [gpu({ amount: '0' }), gpu({ amount: '1', vendor: 'nvidia.com', discoveryScript: '/gpus.sh' })],
  },
  'volcano-resources': {
    warning: [app({ batchScheduler: 'volcano' })],
    fine: [app({ batchScheduler: 'volcano', batchSchedulerOptions: { resources: { cpu: 0.5 } } })],
  },
  'missing-main-class': {
    error: [
      app({ mainClass: 'org.apache.spark.sql.hive.thriftserver.HiveThriftServer2' }),
      app({ mainClass: undefined }),
      app({ mainClass: 'com/example/Report' }),
    ],
    warning: [
      app({ mainClass: 'com.example.Report.scala' }),
      app({ ...STOCK, ...examples('3.5.0') }),
      app({ mainClass: undefined, mainApplicationFile: 'https://example.com/a.jar' }),
    ],
    fine: [app(STOCK_PYTHON), app({ mainClass: 'com.example.Outer$Inner' })],
  },
  'type-mismatch': {
    error: [
      app({ mainClass: undefined, mainApplicationFile: 'local:///a.sql' }),
      app({ type: 'Python', mainClass: undefined, mainApplicationFile: 'local:///a.zip' }),
    ],
    warning: [app({ mainApplicationFile: 'local:///a.py' })],
    fine: [app({ type: 'R', mainApplicationFile: 'local:///a.R' })],
  },
  'file-without-scheme': {
    error: [
      app({ mainApplicationFile: 'file:///a.jar' }),
      app({ mainApplicationFile: 'local://opt/a.jar' }),
      conf({ 'spark.jars': 'local:///a.jar,/b.jar' }),
    ],
    warning: [
      conf({ 'spark.kubernetes.file.upload.path': 's3a://a/b' }, { mainApplicationFile: '/a.jar' }),
      conf({ ...kerberos, 'spark.kerberos.keytab': '/mnt/a.keytab' }),
    ],
    fine: [app({ mainApplicationFile: 'spark-internal' }), app({ mainApplicationFile: 'local:/a.jar' })],
  },
  'invalid-address': {
    error: [
      app({ mainApplicationFile: 'local:///a.jar --day 1' }),
      app({ ...STOCK_PYTHON, mainApplicationFile: 's3://a/b.py' }),
      app({ mainApplicationFile: 's3a:///a/b.jar' }),
      app({ mainApplicationFile: 's3:///a/b.jar' }),
      eventLog('s3a:/a/b'),
      app({ mainApplicationFile: 's3a://s3a://a/b.jar' }),
      app({ mainApplicationFile: 's3a://lake.2024/b.jar' }),
      app({ arguments: ['--out=s3a://https://minio/a'] }),
    ],
    warning: [
      app({ ...STOCK_PYTHON, arguments: ['s3://a/b'] }),
      hadoop({ 'fs.s3a.connection.maximum': '9' }, { mainApplicationFile: 's3://a/b.jar' }),
    ],
    fine: [
      app({ mainApplicationFile: 's3://a/b.jar' }),
      hadoop({ 'fs.defaultFS': 's3a://a' }, { mainApplicationFile: 's3a:///b.jar' }),
    ],
  },
  'remote-dependency': {
    error: [app({ deps: { pyFiles: ['gs://a/b.zip'] } }), conf({ 'spark.files': 's3a://a/b' })],
    warning: [app({ hadoopConfigMap: 'hdfs', ...jars('hdfs://nameservice/a.jar') })],
    fine: [
      app({ hadoopConfigMap: 'hdfs', ...jars('hdfs://namenode:8020/a.jar') }),
      hadoop({ 'dfs.nameservices': 'a' }, { hadoopConfigMap: 'hdfs', ...jars('hdfs://a/b.jar') }),
      hadoop({ 'fs.s3a.impl': '${env.S3A:-a.Stub}' }, { deps: { files: ['s3a://a/b'] } }),
      app({ mainApplicationFile: 's3a://a/b.jar', deps: { files: ['https://example.com/a'] } }),
    ],
  },
  'shadowed-module': {
    warning: [app({ type: 'Python', mainApplicationFile: 'local:///jobs/pyspark.py' })],
    fine: [app({ type: 'Python', mainApplicationFile: 'local:///pyspark/my_pyspark.py' })],
  },
  'ivy-cache': {
    error: [conf({ 'spark.jars.packages': 'a:b:1' })],
    warning: [conf({ 'spark.jars.packages': 'a:b:1', 'spark.jars.ivy': '/opt/spark/work-dir' })],
    fine: [packages(['a:b:1'])],
  },
  'package-coordinates': {
    error: [packages(['pandas==2.0']), conf(ivy, { deps: { packages: ['a:b:1'], excludePackages: ['a:c:1'] } })],
    warning: [
      packages(['org.apache.spark:spark-avro:3.5.0']),
      app({ deps: { repositories: ['maven.example.com/releases'] } }),
    ],
    fine: [packages(['a:b:1, a:c:2'])],
  },
  'large-package': {
    warning: [packages(['org.apache.hadoop:hadoop-aws:3.4.1'], SPARK_4)],
    fine: [packages(['org.apache.hadoop:hadoop-aws:3.3.4'])],
  },
  'not-in-image': {
    error: [
      app(STOCK),
      app({ ...STOCK, mainApplicationFile: `${EXAMPLES}/jars/mine-1.0.jar` }),
      app({ ...STOCK, ...examples('3.1.1'), mainClass: 'org.apache.spark.examples.SparkPi' }),
      app({ ...STOCK_PYTHON, ...prometheus }),
    ],
    warning: [app({ image: 'spark:3.5.0' })],
    fine: [
      both(mount('/opt/app'), { ...STOCK, ...claim }),
      app({ image: 'spark:3.5.0-mine' }),
      app({ image: 'spark' }),
    ],
  },
  'class-not-in-image': {
    error: [
      conf({ 'spark.plugins': 'com.nvidia.spark.SQLPlugin' }, STOCK_PYTHON),
      lake({ type: 'glue' }, extended, { ...STOCK_PYTHON, deps: { packages: [`${RUNTIME}:1.6.1`] } }),
    ],
    warning: [
      lake(REST, {}, { ...STOCK_PYTHON, ...jars('https://example.com/all.jar') }),
      lake(OWN_S3, extended, {
        deps: { packages: [`${RUNTIME}:1.6.1`, 'com.amazonaws:aws-java-sdk-bundle:1.12.262'] },
      }),
    ],
    fine: [
      conf(delta),
      lake(OWN_S3, extended, {
        ...STOCK_PYTHON,
        deps: { packages: [`${RUNTIME}:1.6.1`, 'org.apache.iceberg:iceberg-aws-bundle:1.6.1'] },
      }),
    ],
  },
  'concurrent-writers': {
    warning: [
      schedule({ concurrencyPolicy: 'Allow' }, hadoopCatalog('s3a://lake/tables').spec),
      schedule({ concurrencyPolicy: 'Allow' }, writesDelta('--output', 's3a://lake/t').spec),
    ],
    fine: [
      hadoopCatalog('s3a://lake/tables'),
      [hadoopCatalog('s3a://lake/tables'), neighbour(hadoopCatalog('s3a://lake/others'))],
      [hadoopCatalog('hdfs://nn/tables'), neighbour(hadoopCatalog('hdfs://nn/tables'))],
      [writesDelta('--output', 's3a://lake/t'), neighbour(writesDelta('--input', 's3a://lake/t'))],
    ],
  },
  'catalog-conf': {
    error: [
      conf({ [LAKE]: 'hive' }),
      conf({ [LAKE]: 'org.apache.iceberg.aws.glue.GlueCatalog' }),
      conf({ [LAKE]: delta['spark.sql.extensions'] }),
      lake({ type: 'glue', 'catalog-impl': 'org.apache.iceberg.aws.glue.GlueCatalog' }),
      lake({ ...REST, 'io-impl': 'S3FileIO' }),
    ],
    warning: [
      lake(REST, {}, { sparkVersion: '3.4.1' }),
      lake({ ...REST, token: '${env:TOKEN}' }),
      lake(REST, { 'spark.sql.extensions': 'com.example.Mine' }),
      lake(REST, ivy, { deps: { packages: [`${RUNTIME}:1.6.1`] } }),
      conf({ 'spark.sql.catalog.spark_catalog': 'org.apache.spark.sql.hudi.catalog.HoodieCatalog' }),
      conf({ 'spark.sql.extensions': 'org.apache.spark.sql.hudi.HoodieSparkSessionExtension' }),
      conf({ [LAKE]: delta['spark.sql.catalog.spark_catalog'] }),
      conf({ 'spark.sql.extensions': 'org.apache.iceberg.spark.SparkCatalog' }),
      conf({ 'spark.sql.extensions': 'com.example.A com.example.B' }),
      lake({}),
      lake({ type: 'hadoop' }),
      lake({ type: 'rest' }),
      lake({ type: 'polaris' }),
      lake({ ...REST, type: 'hive' }),
      lake({ ...REST, uri: 'http://catalog/v1' }),
      lake({ ...REST, 's3.path.style.access': 'true' }),
      lake({ type: 'hadoop', warehouse: 's3a://a/b', ...MINIO }),
      lake(OWN_S3, {}, { hadoopConf: { 'fs.s3a.endpoint': 'http://10.0.0.1:9000' } }),
      lake({ ...REST, ...MINIO }),
      lake({ ...OWN_S3, ...MINIO, 's3.endpoint': 'minio:9000' }),
      lake({ type: 'glue', warehouse: 'gs://a/b' }),
      lake(REST, { 'spark.sql.defaultCatalog': 'pond' }),
    ],
    fine: [
      lake(REST, extended, { sparkVersion: '3.4.1' }),
      lake({ ...OWN_S3, ...MINIO }),
      lake({ 'catalog-impl': 'com.example.Mine' }),
      lake({ uri: 'thrift://hive:9083' }),
    ],
  },
  'library-conf': {
    warning: [
      ...['hive:9083', 'thrift://hive_1:9083', 'thrift://hive:10000'].map((uri) =>
        hadoop({ 'hive.metastore.uris': uri }),
      ),
      hadoop({ 'hive.metastore.uri': 'thrift://hive:9083' }),
      conf({ 'spark.sql.catalogImplementation': 'hive' }, STOCK_PYTHON),
      conf({ 'spark.sql.hive.metastore.version': '3.1.3' }),
      conf({ 'spark.sql.hive.metastore.jars': 'path' }),
      conf({ 'spark.delta.logStore.class': 'a.B', 'spark.delta.logStore.s3a.impl': 'a.B' }),
      conf({ 'spark.kafka.bootstrap.servers': 'kafka:9092' }),
      conf({ 'spark.pyspark.python': 'python' }, STOCK_PYTHON),
      conf({ 'spark.pyspark.python': './env/bin/python', 'spark.archives': 'local:///env.tgz' }),
      conf({ 'spark.sql.execution.arrow.pyspark.enabled': 'true' }, STOCK_PYTHON),
    ],
    fine: [
      hadoop({ 'hive.metastore.uris': 'thrift://a:9083, thrift://b:9083' }),
      conf({ 'spark.pyspark.python': './env/bin/python', 'spark.archives': 'local:///env.tgz#env' }),
    ],
  },
  'store-conf': {
    error: [hadoop({ 'fs.gs.impl': 'com.google.cloud.hadoop.fs.gcs.GoogleHadoopFS' })],
    warning: [
      hadoop({ [KEY_FILE]: 'gs://a/key.json' }),
      hadoop({ 'fs.gs.auth.service.account.json.keyFile': '/key.json' }),
      hadoop({ 'fs.gs.auth.type': 'SERVICE_ACCOUNT_JSON_KEYFILE' }),
      hadoop({ 'fs.azure.account.auth.type': 'oauth' }),
      hadoop({ 'fs.azure.account.auth.type': 'OAuth' }),
      hadoop(oauth('ClientCreds')),
      hadoop(oauth('WorkloadIdentity')),
      hadoop(oauth('WorkloadIdentity'), { sparkVersion: '4.0.1' }),
      hadoop(
        { 'fs.azure.account.auth.type.a.blob.core.windows.net': 'SharedKey' },
        { arguments: ['abfss://c@a.dfs.core.windows.net/'] },
      ),
      ...['abfss://data/a', 'wasbs://c@a.dfs.core.windows.net/', 'gcs://a/b'].map((address) =>
        app({ arguments: [address] }),
      ),
    ],
    fine: [
      hadoop({ [KEY_FILE]: '/key.json' }),
      hadoop(oauth('Msi'), { arguments: ['abfss://c@a.dfs.core.windows.net/'] }),
      both(
        { labels: { 'azure.workload.identity/use': 'true' } },
        { sparkVersion: '4.0.1', hadoopConf: oauth('WorkloadIdentity') },
      ),
    ],
  },
  'queue-conf': {
    warning: [
      queued({ dynamicAllocation: { enabled: true, maxExecutors: 4 } }),
      queued({ driver: { cores: 1 } }),
      queued({ executor: { coreRequest: '1' } }),
      [queued(), other('LocalQueue', 'another')],
      app({}, { annotations: { 'kueue.x-k8s.io/queue-name': 'team' } }),
      app({ batchScheduler: 'kueue' }),
      driver(main({}, { nodeSelector: { pool: 'a' } }), { batchScheduler: 'yunikorn' }),
      app({ batchScheduler: 'yunikorn', batchSchedulerOptions: { priorityClassName: 'high' } }),
      driver({ schedulerName: 'volcano' }),
    ],
    fine: [[queued(), other('LocalQueue', 'team')], both({ schedulerName: 'volcano' })],
  },
  'scheduler-not-enabled': {
    error: [
      [app({ batchScheduler: 'yunikorn', batchSchedulerOptions: { queue: 'a' } }), operator()],
      [app({ batchScheduler: 'mine' }), operator('--enable-batch-scheduler=true')],
    ],
    warning: [[app({ batchScheduler: 'yunikorn' }), operator()]],
    fine: [[app({ batchScheduler: 'mine' }), operator('--enable-batch-scheduler=true', '--kube-scheduler-names=mine')]],
  },
  'connect-server': {
    error: [
      connect({ hadoopConf: { 'fs.s3a.access.key': '${env.KEY}' } }),
      connect({ sparkVersion: '3.5.0', ...STOCK }),
      connect({ image: undefined, server: main({ image: 'a' }), executor: main({ name: 'worker', image: 'a' }) }),
    ],
    warning: [
      connect({ sparkConf: { 'spark.driver.extraJavaOptions': '-Da=b -Dc=d' } }),
      connect({ sparkConf: { 'spark.connect.grpc.binding.port': '443' } }),
      connect({ server: main({ args: ['--verbose'] }) }),
      connect({ server: { memory: '2g' } }),
      connect({ server: { service: { spec: { type: 'NodePort' } } } }),
    ],
    fine: [connect({ sparkConf: { 'spark.driver.extraJavaOptions': "'-Da=b -Dc=d'" } })],
  },
  'implausible-size': {
    warning: [
      executor({ memory: '512g' }),
      executor({ memoryOverhead: '2' }),
      executor({ cores: 1000 }),
      driver({ coreLimit: '1200' }),
      driver({ coreRequest: '2m' }),
      conf({ 'spark.sql.files.maxPartitionBytes': '128' }),
      driver({ initContainers: [{ ...helper, resources: { limits: { memory: '512m' } } }] }),
      both(mount('/data'), { volumes: [{ name: 'data', emptyDir: { sizeLimit: '500m' } }] }),
    ],
    fine: [
      executor({ memory: '200g', memoryOverhead: '512', coreRequest: '100m' }),
      conf({ 'spark.driver.maxResultSize': '0', 'spark.sql.autoBroadcastJoinThreshold': '-1' }),
    ],
  },
  'jar-without-dependencies': {
    warning: [app({ ...STOCK_PYTHON, deps: { jars: ['https://example.com/spark-sql-kafka-0-10_2.12-3.5.0.jar'] } })],
    fine: [
      app({
        ...STOCK_PYTHON,
        deps: {
          jars: ['https://example.com/hadoop-aws-3.3.4.jar', 'https://example.com/aws-java-sdk-bundle-1.12.262.jar'],
        },
      }),
    ],
  },
  'joined-arguments': {
    warning: [app({ arguments: ['--day 1'] })],
    fine: [app({ arguments: ['--query', 'select 1', '--title=a b'] })],
  },
  'class-path': {
    warning: [
      ...['/a.jar,/b.jar', '/jars/*.jar', 's3a://a/b.jar'].map((entries) =>
        conf({ 'spark.driver.extraClassPath': entries }),
      ),
      executor({ env: [{ name: 'SPARK_DIST_CLASSPATH', value: '/a/*,/b/*' }] }),
    ],
    fine: [conf({ 'spark.driver.extraClassPath': '/a/*:*:local:///b.jar:/c/*' })],
  },
  'wrong-dependency-list': {
    warning: [
      app({ deps: { files: ['local:///opt/a.jar'] } }),
      app({ deps: { pyFiles: ['local:///opt/a-1-cp311-cp311-manylinux2014_x86_64.whl'] } }),
      app(jars('local:///opt/app/lib/')),
      app({ deps: { files: ['local:///env.tgz#env'] } }),
      app(jars('local:///a.whl')),
      ...['a.tar.gz', 'requirements.txt'].map((file) => app({ deps: { pyFiles: [`local:///${file}`] } })),
    ],
    fine: [app({ deps: { pyFiles: ['local:///a.zip', 'local:///b.jar'], archives: ['local:///a.tar.gz#env'] } })],
  },
  'unexpanded-wildcard': {
    error: [app(jars('local:///opt/app/jars/*'))],
    fine: [app(jars('hdfs://namenode/jars/*.jar', 'https://example.com/a.jar?match=*'))],
  },
  'file-in-work-dir': {
    error: [
      driver(mount(WORK_DIR), {
        ...STOCK,
        ...claim,
        executor: mount(WORK_DIR),
        mainApplicationFile: `local://${WORK_DIR}/a.jar`,
      }),
      driver(
        { configMaps: [{ name: 'a', path: WORK_DIR }] },
        { ...STOCK_PYTHON, ...jars('https://example.com/a.jar') },
      ),
    ],
    warning: [
      app({ deps: { files: [`local://${WORK_DIR}/a.conf`] } }),
      driver({ securityContext: { runAsUser: 5000 } }, { ...STOCK_PYTHON, ...jars('https://example.com/a.jar') }),
    ],
    fine: [
      app({ type: 'Python', mainApplicationFile: `local://${WORK_DIR}/a.py` }),
      app({ sparkVersion: '3.3.1', ...jars(`local://${WORK_DIR}/a.jar`) }),
      app(jars(`local://${WORK_DIR}/lib/a.jar`)),
      driver(
        { securityContext: { runAsUser: 5000 } },
        {
          ...STOCK_PYTHON,
          ...jars('https://example.com/a.jar'),
          image: 'apache/spark-py:v3.4.0',
          sparkVersion: '3.4.0',
        },
      ),
      driver(
        { podSecurityContext: { runAsUser: 5000, fsGroup: 185 } },
        { ...STOCK_PYTHON, ...jars('https://example.com/a.jar') },
      ),
    ],
  },
  'submit-option-in-arguments': {
    warning: [app({ arguments: ['--conf', 'spark.executor.memory=4g'] }), app({ arguments: ['--num-executors=4'] })],
    fine: [app({ arguments: ['--conf', 'app.conf', '--files', 'a'] })],
  },
  'missing-image': {
    error: [driver({ image: 'mine' }, { image: undefined }), connect({ image: undefined })],
    fine: [
      both({ image: 'mine' }, { image: undefined }),
      connect({
        image: undefined,
        server: main({ image: 'a' }),
        executor: main({ name: 'spark-kubernetes-executor', image: 'a' }),
      }),
    ],
  },
  'invalid-image': {
    error: [
      app({ image: 'https://registry.example.com/a' }),
      app({ image: 'example.com/My/App:1' }),
      app({ imagePullPolicy: 'always' }),
    ],
    warning: [
      app({ image: 'bitnami/spark:3.5.0' }),
      app({ image: 'quay.io/jupyter/pyspark-notebook' }),
      app({ image: 'python:3.11' }),
      app({ image: 'gcr.io/spark-operator/spark:v3.1.1' }),
      app({ image: 'ghcr.io/kubeflow/spark-operator/controller:2.5.2' }),
    ],
    fine: [
      app({ image: 'registry.example.com/python:3' }),
      app({ image: `localhost:5000/a_b/c:V1@sha256:${'0'.repeat(64)}` }),
    ],
  },
  'language-not-in-image': {
    error: [
      app({ ...STOCK_PYTHON, image: 'spark:3.5.0-scala2.12-java11-ubuntu' }),
      app({ ...STOCK_PYTHON, pythonVersion: '2' }),
    ],
    fine: [app({ ...STOCK_PYTHON, image: 'spark:3.5.0-scala2.12-java11-python3-ubuntu' })],
  },
  'spark-version-mismatch': {
    warning: [app({ ...STOCK_PYTHON, sparkVersion: '4.0.0' }), executor({ image: 'apache/spark:3.5.1' }, STOCK_PYTHON)],
    fine: [app({ ...STOCK_PYTHON, sparkVersion: '3.5.1' })],
  },
  'template-needs-spark-3': {
    error: [driver(main({}), { sparkVersion: '2.4.5' }), driver(main({}), { sparkVersion: 'latest' })],
    fine: [driver(main({}), { sparkVersion: 'v3.5' })],
  },
  'scala-version': {
    error: [packages(['org.example:lib_2.13:1.0'], STOCK_PYTHON), packages(['org.example:lib_2.12:1.0'], SPARK_4)],
    warning: [
      packages(['a:b_2.12:1.0', 'a:c_2.13:1.0']),
      app({ sparkVersion: '4.0.0', mainApplicationFile: 'local:///report_2.12-1.0.jar' }),
    ],
    fine: [packages(['org.example:lib_2.13:1.0'])],
  },
  'connector-version': {
    warning: [
      packages([`${RUNTIME}:1.11.0`], STOCK_PYTHON),
      packages([`${RUNTIME}:1.6.1`, 'software.amazon.awssdk:s3:2.17.1']),
      packages([`${RUNTIME}:1.6.1`, 'org.apache.iceberg:iceberg-aws-bundle:1.4.0']),
      packages(['io.delta:delta-spark_2.12:3.3.0']),
      packages(['com.google.cloud.bigdataoss:gcs-connector:hadoop3-2.2.20']),
      packages(['org.apache.spark:spark-sql-kafka-0-10_2.12:3.1.2']),
      packages(['org.apache.iceberg:iceberg-spark-runtime-3.4_2.12:1.5.0']),
      packages(['io.delta:delta-core_2.12:2.4.0']),
    ],
    fine: [
      packages([
        'org.apache.spark:spark-avro_2.12:3.5.3',
        'io.delta:delta-spark_2.12:3.2.0',
        'com.databricks:spark-xml_2.12:0.18.0',
      ]),
    ],
  },
  'hadoop-version': {
    error: [
      app({
        ...STOCK_PYTHON,
        deps: { jars: ['https://example.com/hadoop-aws-3.4.1.jar', 'https://example.com/bundle-2.24.6.jar'] },
      }),
    ],
    warning: [
      packages(['org.apache.hadoop:hadoop-aws:3.3.6'], STOCK_PYTHON),
      packages(['org.apache.hadoop:hadoop-azure:3.3.0'], { sparkVersion: '3.0.0', image: 'example.com/spark:3.0.0' }),
      packages(['org.apache.hadoop:hadoop-aws:3.2.0']),
    ],
    fine: [packages(['org.apache.hadoop:hadoop-aws:3.3.4'], STOCK_PYTHON)],
  },
  'denied-conf-key': {
    error: [
      conf({ 'spark.master': 'local' }),
      conf({ 'spark.kubernetes.namespace': 'other' }),
      connect({ sparkConf: { 'spark.kubernetes.container.image': 'a' } }),
      schedule({}, { sparkConf: { 'spark.kubernetes.authenticate.oauthTokenFile': '/a' } }),
    ],
    fine: [conf({ 'spark.kubernetes.namespace': 'etl' })],
  },
  'driver-address': { error: [conf({ 'spark.driver.host': 'a' })], fine: [conf({ 'spark.driver.port': '7078' })] },
  'client-mode': { error: [app({ mode: 'client' })], fine: [app({ mode: 'cluster' })] },
  'misplaced-conf-key': {
    error: [
      conf({ 'fs.s3a.connection.maximum': '9' }),
      conf({ 'spark.ui.port=4041': '' }),
      hadoop({ 'spark.hadoop.fs.s3a.connection.maximum': '9' }),
      hadoop({ 'spark.sql.shuffle.partitions': '9' }),
    ],
    fine: [conf({ 'spark.hadoop.fs.s3a.connection.maximum': '9' })],
  },
  'unknown-conf-key': {
    error: [
      conf({ 'spark.dynamicallocation.enabled': 'true' }),
      hadoop({ 'fs.s3a.bucket.a.path-style-access': 'true' }),
    ],
    warning: [
      conf({ 'spark.sql.shuffle.partition': '9' }),
      conf({ 'spark.kubernetes.executor.tolerations': 'a' }),
      conf({ 'spark.driverEnv.A': 'b' }),
    ],
    fine: [
      conf({
        'spark.myapp.table': 'a',
        'spark.executor.extraClassPath': '/a',
        'spark.executorEnv.A': 'b',
        'spark.sql.catalog.a.warehouse': 'b',
        'spark.kubernetes.node.selector.disk': 'ssd',
        'spark.hadoop.fs.s3.impl': 'a',
        'spark.hadoop.fs.s3a.impl': 'a',
        'spark.hadoop.fs.s3a.bucket.a.b.connection.maximum': '9',
      }),
    ],
  },
  'conf-value': {
    error: [
      conf({ 'spark.sql.adaptive.enabled': 'yes' }),
      conf({ 'spark.network.timeout': '10 minutes' }),
      conf({ 'spark.driver.maxResultSize': '1Gi' }),
      conf({ 'spark.sql.shuffle.partitions': 'auto' }),
      app({ memoryOverheadFactor: '10%' }),
    ],
    warning: [conf({ 'spark.sql.session.timeZone': '"UTC"' })],
    fine: [
      conf({
        'spark.sql.adaptive.enabled': 'True',
        'spark.sql.autoBroadcastJoinThreshold': '-1',
        'spark.network.timeout': '10min',
        'spark.sql.shuffle.partitions': '${env:N}',
      }),
    ],
  },
  'unexpanded-variable': {
    warning: [
      driver(day, { arguments: ['--day=${DAY}'] }),
      app({ arguments: ['$(DAY)'] }),
      app({ arguments: ['--day=$(date +%F)'] }),
      driver({ javaOptions: '-Dpin=$(cat /etc/pin)' }),
      driver(day, { sparkConf: { 'spark.app.day': '$(DAY)' } }),
      driver({ ...day, javaOptions: '-Dday=$DAY' }),
      executor({ env: [{ name: 'PATH', value: '$PATH:/opt/bin' }] }),
    ],
    fine: [
      driver(day, {
        arguments: ['$(DAY)', '$$(NIGHT)', '$OTHER', '$(SPARK_USER)'],
        sparkConf: { 'spark.app.day': '${env:DAY}' },
      }),
    ],
  },
  'conf-choice': {
    error: [
      conf({ 'spark.log.level': 'VERBOSE' }),
      conf({ 'spark.serializer': 'org.apache.spark.serializer.KyroSerializer' }),
      conf({ 'spark.serializer': 'kryo' }),
      conf({ 'spark.sql.legacy.timeParserPolicy': 'true' }),
    ],
    fine: [conf({ 'spark.serializer': 'com.example.Mine', 'spark.sql.sources.partitionOverwriteMode': 'DYNAMIC' })],
  },
  'misspelt-class': {
    warning: [
      conf({ 'spark.sql.extensions': 'IcebergSparkSessionExtensions' }),
      hadoop({ 'fs.s3a.impl': 'org.apache.hadoop.fs.s3.S3AFileSystem' }),
      conf({ ...delta, 'spark.sql.extensions': 'com.example.Mine, io.delta.sql.DeltaSparkSessionExtensions' }),
    ],
    fine: [hadoop({ 'fs.AbstractFileSystem.s3a.impl': 'org.apache.hadoop.fs.s3a.S3A' })],
  },
  'inconsistent-conf': {
    error: [
      conf({ 'spark.ui.port': '80' }),
      conf({ 'spark.kubernetes.allocation.batch.size': '0' }),
      conf(
        { 'spark.dynamicAllocation.executorAllocationRatio': '2' },
        { dynamicAllocation: { enabled: true, maxExecutors: 4 } },
      ),
      conf({ 'spark.executor.heartbeatInterval': '300s' }),
      conf({ 'spark.memory.offHeap.enabled': 'true' }),
      conf({ 'spark.memory.fraction': '80' }),
      conf({ 'spark.storage.decommission.fallbackStorage.path': 's3a://a/b' }),
      conf({ 'spark.kryoserializer.buffer.max': '2g' }),
      conf({ 'spark.sql.shuffle.partitions': '0' }),
    ],
    fine: [conf({ 'spark.executor.heartbeatInterval': '60000', 'spark.network.timeout': '600' })],
  },
  'overridden-conf': {
    error: [
      conf({ 'spark.executor.memory': '8g' }, { executor: { memory: '1g' } }),
      conf({ 'spark.driver.extraJavaOptions': '-Da=b' }, prometheus),
      conf({ 'spark.kubernetes.container.image.pullPolicy': 'Always' }, { imagePullPolicy: 'Never' }),
      conf({ 'spark.jars': 'local:///a.jar' }, { deps: { jars: ['local:///b.jar'] } }),
    ],
    warning: [conf({ 'spark.app.name': 'Another' })],
    fine: [
      conf({ 'spark.jars': 'local:///b.jar, local:///a.jar' }, jars('local:///a.jar', 'local:///b.jar')),
      conf({ 'spark.executor.memory': '8g' }, { executor: { memory: '8g' } }),
      conf({ 'spark.executor.memory': '8g' }),
      conf({ 'spark.executor.memory': '2048m' }, { executor: { memory: '2G' } }),
      conf({ 'spark.kubernetes.driver.limit.cores': '1' }, { driver: { coreLimit: '1000m' } }),
    ],
  },
  'pod-template-file': {
    error: [conf({ 'spark.kubernetes.executor.podTemplateFile': '/a.yaml' })],
    fine: [driver(main({}))],
  },
  'read-by-operator': {
    warning: [
      conf({ 'spark.kubernetes.driver.pod.featureSteps': 'com.example.Step' }),
      conf({ 'spark.kubernetes.scheduler.volcano.podGroupTemplateFile': '/opt/group.yaml' }),
    ],
    fine: [conf({ 'spark.kubernetes.executor.pod.featureSteps': 'com.example.Step' })],
  },
  'spark-config-map': {
    warning: [app({ sparkConfigMap: 'conf' })],
    fine: [[app({ sparkConfigMap: 'conf' }), other('ConfigMap', 'conf', { data: { 'log4j2.properties': '' } })]],
  },
  'external-shuffle-service': {
    error: [conf({ 'spark.shuffle.service.enabled': 'true' })],
    warning: [conf({ 'spark.shuffle.service.enabled': 'true' }, { executor: { hostNetwork: true } })],
    fine: [conf({ 'spark.shuffle.service.enabled': 'false' })],
  },
  'java-options': {
    error: [
      driver({ javaOptions: '-Xmx2g' }),
      executor({ javaOptions: '-Dspark.a=b' }),
      executor({ javaOptions: '-XX:+UseG1GC -XX:+UseParallelGC' }),
      executor({ javaOptions: '-XX:UseG1GC' }),
      driver({ javaOptions: '-Dtitle=daily report' }),
      driver({ javaOptions: '-Xms2g' }),
      executor({ javaOptions: '-Xms1gb' }),
      executor({ javaOptions: '-Xss1.5m' }),
      conf({ 'spark.executor.defaultJavaOptions': '-Dspark.a=b' }, SPARK_4),
    ],
    warning: [
      driver({ javaOptions: '-XX:+UseConcMarkSweepGC' }, SPARK_4),
      driver({ javaOptions: '-Dnetworkaddress.cache.ttl=5' }),
      driver({ javaOptions: '"-Da=b -Dc=d"' }),
      driver({ javaOptions: '-Dlog4j.configuration=file:/log4j2.xml' }),
    ],
    fine: [
      driver({ javaOptions: '-Xms1g -Dspark.a=b -XX:+UseConcMarkSweepGC' }),
      executor({ javaOptions: `-Xms2g -XX:OnOutOfMemoryError='kill -9 %p' --add-opens a/b=ALL-UNNAMED "-Da=b c"` }),
      executor({ javaOptions: '-XX:+UseG1GC -XX:-UseG1GC -XX:+UseZGC' }),
      conf({ 'spark.executor.defaultJavaOptions': '-Dspark.a=b' }),
    ],
  },
  'kerberos-conf': {
    error: [
      conf({ ...kerberos, 'spark.kerberos.keytab': undefined }),
      conf(kerberos, { proxyUser: 'report' }),
      conf({ 'spark.kubernetes.kerberos.tokenSecret.itemKey': 'a' }),
      conf({
        'spark.kubernetes.kerberos.krb5.path': 'krb5.conf',
        'spark.kubernetes.kerberos.krb5.configMapName': 'krb5',
      }),
    ],
    fine: [conf(kerberos), app({ proxyUser: 'report' })],
  },
  'ineffective-conf': {
    warning: [
      conf({ 'spark.ui.prometheus.enabled': 'true', 'spark.ui.enabled': 'false' }),
      conf({ 'spark.metrics.conf.*.sink.prometheusServlet.class': 'org.apache.spark.metrics.sink.PrometheusServlet' }),
      conf({ 'spark.rapids.sql.enabled': 'true' }),
      conf({
        'spark.kubernetes.driver.reusePersistentVolumeClaim': 'true',
        'spark.kubernetes.driver.ownPersistentVolumeClaim': 'false',
      }),
      conf({ 'spark.yarn.maxAppAttempts': '2' }),
      conf({ 'spark.eventLog.dir': 's3a://a/b' }),
      conf({ 'spark.dynamicAllocation.maxExecutors': '4' }),
      ...Object.entries(delta).map(([key, value]) => conf({ [key]: value })),
      conf({ 'spark.sql.catalog.lake.type': 'hadoop' }),
      conf({ 'spark.submit.deployMode': 'client' }),
      hadoop({ 'fs.s3a.awsAccessKeyId': '' }),
    ],
    fine: [conf({ 'spark.eventLog.enabled': 'false', 'spark.eventLog.dir': 's3a://a/b' })],
  },
  'blocking-submission': {
    warning: [conf({ 'spark.kubernetes.submission.waitAppCompletion': 'true' })],
    fine: [conf({ 'spark.kubernetes.submission.waitAppCompletion': 'false' })],
  },
  'retries-need-a-count': {
    error: [app({ restartPolicy: { type: 'OnFailure' } })],
    fine: [app({ restartPolicy: { type: 'OnFailure', onFailureRetries: 0 } })],
  },
  'ignored-retries': {
    error: [app({ failureRetries: 3 }), app({ restartPolicy: { onFailureRetries: 3 } })],
    warning: [
      app({ restartPolicy: { type: 'Never', onFailureRetries: 3 } }),
      app({ restartPolicy: { type: 'Always', onFailureRetries: 3 } }),
    ],
    fine: [app({ restartPolicy: { type: 'Always', onFailureRetryInterval: 3 } })],
  },
  'time-to-live': {
    warning: [
      app({ timeToLiveSeconds: 0 }),
      app({ timeToLiveSeconds: 60 }, { labels: { 'argocd.argoproj.io/instance': 'a' } }),
    ],
    fine: [
      app({ timeToLiveSeconds: 60 }),
      schedule({}, { timeToLiveSeconds: 60 }, { labels: { 'argocd.argoproj.io/instance': 'a' } }),
    ],
  },
  'sidecar-outlives-spark': {
    warning: [driver({ sidecars: [helper] }), driver({ annotations: { 'sidecar.istio.io/inject': 'true' } })],
    fine: [driver({ initContainers: [{ ...helper, restartPolicy: 'Always' }] })],
  },
  'driver-on-spot': {
    warning: [app({ nodeSelector: { 'karpenter.sh/capacity-type': 'spot' } })],
    fine: [executor({ nodeSelector: { 'karpenter.sh/capacity-type': 'spot' } })],
  },
  'no-service-account': {
    warning: [driver({ serviceAccount: 'default' })],
    fine: [driver({ serviceAccount: undefined, ...main({}, { serviceAccountName: 'spark' }) })],
  },
  'node-selector-conflict': {
    error: [executor({ nodeSelector: { a: 'b' } }, { nodeSelector: { c: 'd' } })],
    fine: [executor({ nodeSelector: {} }, { nodeSelector: { c: 'd' } })],
  },
  'repeated-variable': {
    warning: [driver({ env: [...day.env, { name: 'DAY', value: '2' }] })],
    fine: [driver({ env: [...day.env, ...day.env, { name: 'DAY', value: '$(DAY)0' }] })],
  },
  'port-clash': {
    warning: [
      exporter({ port: 4040 }),
      conf({ 'spark.ui.port': '8090' }, prometheus),
      conf({ 'spark.driver.port': '7079' }),
      executor({ hostNetwork: true, instances: 4 }),
    ],
    fine: [
      executor({ hostNetwork: true, instances: 4 }, { sparkConf: { 'spark.blockManager.port': '0' } }),
      conf({ 'spark.driver.port': '7079', 'spark.blockManager.port': '7080' }, prometheus),
    ],
  },
  'loopback-address': {
    warning: [
      driver(variable('KAFKA_BROKERS', 'localhost:9092')),
      app({ mainApplicationFile: 'http://localhost:8089/a.jar' }),
      app({ arguments: ['--brokers=localhost:9092'] }),
      executor({ initContainers: [helper] }, { arguments: ['localhost:5432'] }),
      hadoop({ 'hive.metastore.uris': 'thrift://127.0.0.1:9083' }),
    ],
    fine: [
      executor({ sidecars: [helper] }, { arguments: ['localhost:5432'] }),
      executor({ initContainers: [{ ...helper, restartPolicy: 'Always' }] }, { arguments: ['localhost:5432'] }),
      app({ arguments: ['http://localhost.example.com'] }),
    ],
  },
  'misspelt-scheduler': {
    warning: [app({ batchScheduler: 'Volcano' }), app({ batchScheduler: 'unikorn' })],
    fine: [app({ batchScheduler: 'yunikorn' }), app({ batchScheduler: 'kube-scheduler' })],
  },
  'invalid-container': {
    error: [
      driver({ initContainers: [{ name: 'fetch' }] }),
      driver({ initContainers: [helper, { ...helper, image: 'other' }] }),
      driver({ env: [{ ...fromSecret('A').env[0], value: 'b' }] }),
      driver({ ports: [{ name: 'a-name-that-is-too-long', protocol: 'TCP', containerPort: 1 }] }),
      exporter({ portName: 'prometheus-metrics' }),
      executor({ initContainers: [helper], sidecars: [helper] }),
      driver({ ports: [{ name: 'spark-ui', protocol: 'TCP', containerPort: 4040 }] }),
      driver({ ports: [{ name: 'jmx-exporter', protocol: 'TCP', containerPort: 8090 }] }, prometheus),
      driver({
        ports: [
          { name: 'web', protocol: 'TCP', containerPort: 1 },
          { name: 'web', protocol: 'TCP', containerPort: 2 },
        ],
      }),
      driver({ initContainers: [{ ...helper, restartPolicy: 'always' }] }),
      driver({ env: [{ name: 'A', valueFrom: { fieldRef: { fieldPath: 'metadata.podName' } } }] }),
    ],
    warning: [driver({ initContainers: [{ ...helper, command: ['cp a b'] }] })],
    fine: [
      driver({ initContainers: [helper], ports: [{ name: 'jmx-exporter', protocol: 'TCP', containerPort: 1 }] }),
      driver({ env: [{ name: 'A', valueFrom: { fieldRef: { fieldPath: "metadata.labels['a']" } } }] }),
      executor({
        initContainers: [helper, helper],
        sidecars: [{ name: 'spark-kubernetes-executor', image: 'a' }],
        image: 'a',
      }),
    ],
  },
  'invalid-placement': {
    error: [
      driver({ tolerations: [{ key: 'pool=spark', effect: 'NoSchedule' }] }),
      driver({ tolerations: [{ key: 'a', operator: 'Exists', value: 'b' }] }),
      driver({ tolerations: [{ key: 'a', effect: 'noschedule' }] }),
      driver({
        affinity: {
          nodeAffinity: { preferredDuringSchedulingIgnoredDuringExecution: [{ weight: 0, preference: {} }] },
        },
      }),
      driver({
        affinity: {
          nodeAffinity: {
            requiredDuringSchedulingIgnoredDuringExecution: {
              nodeSelectorTerms: [{ matchExpressions: [{ key: 'a', operator: 'In' }] }],
            },
          },
        },
      }),
    ],
    fine: [driver({ tolerations: [{ operator: 'Exists' }, { key: 'a', value: 'b', effect: 'NoSchedule' }] })],
  },
  'template-container-name': {
    warning: [driver(main({ name: 'main' }))],
    fine: [driver(main({}, { enableServiceLinks: false }))],
  },
  'template-without-containers': {
    error: [
      driver({ template: { spec: { enableServiceLinks: false } } }),
      executor({ template: { metadata: { labels: { a: 'b' } } } }),
    ],
    fine: [
      driver({ template: { spec: { containers: [] } } }),
      connect({ server: { template: { spec: { enableServiceLinks: false } } } }),
    ],
  },
  'template-overwritten': {
    error: [
      driver(main({ image: 'other' })),
      driver({ ...main({}, { securityContext: { fsGroup: 1 } }), podSecurityContext: { runAsUser: 1 } }),
    ],
    warning: [driver(main({ resources: { requests: { memory: '8Gi' } } }))],
    fine: [
      driver({ podSecurityContext: { fsGroup: 1 }, ...main({}, { securityContext: { fsGroup: 1 } }) }),
      driver(main({ resources: { limits: { cpu: 2 }, requests: { 'ephemeral-storage': '1Gi' } } })),
    ],
  },
  'non-root-user': {
    error: [driver({ podSecurityContext: { runAsNonRoot: true }, securityContext: { runAsUser: 0 } })],
    warning: [driver({ securityContext: { runAsNonRoot: true } }, STOCK_PYTHON)],
    fine: [driver({ securityContext: { runAsNonRoot: true } })],
  },
  'read-only-root': {
    error: [driver({ securityContext: { readOnlyRootFilesystem: true } }, STOCK_PYTHON)],
    warning: [driver({ securityContext: { readOnlyRootFilesystem: true } })],
    fine: [
      driver({ securityContext: { readOnlyRootFilesystem: true }, ...mount('/tmp') }, { ...STOCK_PYTHON, ...empty }),
    ],
  },
  'mount-without-volume': {
    error: [
      driver(mount('/data')),
      driver({ initContainers: [{ ...helper, ...mount('/data') }] }, empty),
      driver(main(mount('/data'))),
    ],
    fine: [
      driver({ ...mount('/data'), initContainers: [{ ...helper, ...mount('/data') }] }, empty),
      driver(main(mount('/data'), empty)),
    ],
  },
  'unmounted-volume': { warning: [app(empty)], fine: [executor(mount('/data'), empty)] },
  'invalid-volume': {
    error: [
      driver({ configMaps: [{ name: 'app.conf', path: '/a' }] }),
      driver({ ...main({}, empty), ...mount('/a') }, empty),
      executor(mount('/a', 'spark-local-dir-1'), { volumes: [{ name: 'spark-local-dir-1', csi: { driver: 'a' } }] }),
      driver({ volumeMounts: [{ name: 'data', mountPath: '/a', subPath: '/b' }] }, claim),
      ...[
        { hostPath: { path: '/a', type: 'directory' } },
        { emptyDir: { medium: 'memory' } },
        { secret: {} },
        { configMap: { name: 'a', defaultMode: 755 } },
      ].map((source) => driver(mount('/a'), { volumes: [{ name: 'data', ...source }] })),
    ],
    warning: [driver(mount('/a'), { volumes: [{ name: 'data', hostPath: { path: './data' } }] })],
    fine: [
      executor(mount('/a', 'spark-local-dir-1'), {
        volumes: [{ name: 'spark-local-dir-1', hostPath: { path: '/a' }, emptyDir: {} }],
      }),
      driver(mount('/a'), { volumes: [{ name: 'data', configMap: { name: 'a', defaultMode: 0o777 } }] }),
    ],
  },
  'conf-volume': {
    error: [
      conf({ 'spark.kubernetes.driver.volumes.configMap.a.mount.path': '/a' }),
      conf({ 'spark.kubernetes.driver.volumes.hostPath.a.mount.path': '/a' }),
      onDemand('executor', {}),
      onDemand('executor', { 'options.storageClass': 'fast', 'options.sizeLimit': '50g' }),
    ],
    warning: [onDemand('executor', { 'options.storageClass': 'fast', 'options.sizeLimit': '500m' })],
    fine: [onDemand('executor'), onDemand('executor', { 'options.claimName': 'data', 'options.sizeLimit': '50g' })],
  },
  'on-demand-claim': {
    warning: [
      onDemand('driver'),
      executor(mount('/a'), { volumes: [{ name: 'data', persistentVolumeClaim: { claimName: 'OnDemand' } }] }),
    ],
    fine: [onDemand('executor')],
  },
  'mount-path-clash': {
    error: [
      driver(mount('/opt/spark/conf'), empty),
      executor(oneKey('/opt/spark/conf/log4j2.properties'), settings),
      driver({ ...oneKey('/a/b'), configMaps: [{ name: 'b', path: '/a' }] }, settings),
      driver({ ...mount('/a'), configMaps: [{ name: 'b', path: '/a' }] }, empty),
      driver(mount('/a'), { ...empty, sparkConf: { 'spark.local.dir': '/a' } }),
      driver(mount('/opt/spark/jars'), { ...STOCK_PYTHON, ...empty }),
    ],
    fine: [
      driver({ ...mount('/opt/spark/jars'), initContainers: [helper] }, empty),
      driver(mount('/opt/spark/conf/more'), settings),
    ],
  },
  'mount-hides-files': {
    error: [driver({ configMaps: [{ name: 'krb5', path: '/etc/' }] })],
    warning: [
      driver(mount('/usr'), empty),
      driver(mount('/tmp'), settings),
      exporter({ configFile: '/etc/metrics/conf/prometheus.yaml' }),
    ],
    fine: [
      driver(mount('/etc/app'), settings),
      driver(mount('/tmp'), empty),
      exporter({ configFile: '/etc/app/prometheus.yaml' }),
    ],
  },
  'file-mounted-as-folder': {
    warning: [
      driver(mount('/etc/krb5.conf'), settings),
      executor({ configMaps: [{ name: 'logging', path: '/opt/app/log4j2.properties' }] }),
    ],
    fine: [driver(oneKey('/etc/krb5.conf'), settings), driver(mount('/opt/app/.conf'), settings)],
  },
  'claim-not-writable': {
    warning: [executor(mount('/a'), { ...STOCK_PYTHON, ...newDisk })],
    fine: [
      executor(mount('/a'), newDisk),
      executor({ ...mount('/a'), podSecurityContext: { fsGroup: 185 } }, { ...STOCK_PYTHON, ...newDisk }),
    ],
  },
  'event-log-dir': {
    error: [eventLog(undefined, STOCK_PYTHON), eventLog('file:///a/b', { ...empty, driver: mount('/a') })],
    warning: [eventLog('/events'), eventLog('s3a://logs'), eventLog('/a', { ...empty, driver: mount('/a') })],
    fine: [eventLog('file:/a/b', { ...claim, driver: mount('/a/') }), eventLog('/events', { hadoopConfigMap: 'hdfs' })],
  },
  'path-not-shared': {
    warning: [
      conf({ 'spark.sql.streaming.checkpointLocation': '/tmp/a' }),
      driver(mount('/a'), { ...claim, arguments: ['--out=/a/b'] }),
      both(mount('/a'), { ...empty, sparkConf: { 'spark.sql.warehouse.dir': 'file:///a' } }),
    ],
    fine: [both(mount('/a'), { ...claim, arguments: ['/a/b', '/etc/app.conf'] })],
  },
  'file-on-one-role': {
    warning: [
      driver(mount('/etc/jmx'), {
        ...settings,
        monitoring: {
          ...prometheus.monitoring,
          exposeExecutorMetrics: true,
          prometheus: { jmxExporterJar: '/jmx.jar', configFile: '/etc/jmx/a.yaml' },
        },
      }),
      driver(mount('/opt/app'), claim),
    ],
    fine: [driver(mount('/opt/app'), { ...claim, type: 'Python', mainApplicationFile: 'local:///opt/app/a.py' })],
  },
  'file-on-empty-volume': {
    warning: [
      both(mount('/opt/app'), empty),
      driver({ ...mount('/opt/app'), initContainers: [helper] }, { ...empty, executor: mount('/opt/app') }),
    ],
    fine: [both({ ...mount('/opt/app'), initContainers: [helper] }, empty)],
  },
  'missing-connector': {
    error: [app({ ...STOCK_PYTHON, mainApplicationFile: 'gs://a/b.py' }), eventLog('s3a://a/b', STOCK_PYTHON)],
    warning: [app({ ...STOCK_PYTHON, arguments: ['s3a://a/b'], deps: { jars: ['https://example.com/all.jar'] } })],
    fine: [
      app({ arguments: ['s3a://a/b'] }),
      packages(['org.apache.hadoop:hadoop-aws:3.3.4'], { ...STOCK_PYTHON, arguments: ['s3a://a/b'] }),
      both(
        { env: [{ name: 'SPARK_DIST_CLASSPATH', value: '/jars/*' }] },
        { ...STOCK_PYTHON, arguments: ['s3a://a/b'] },
      ),
    ],
  },
  'path-style-access': {
    error: [hadoop({ 'fs.s3a.bucket.a.b.endpoint': 'http://minio:9000' })],
    warning: [
      lake({ ...OWN_S3, 's3.endpoint': 'http://minio:9000' }),
      hadoop({ 'fs.s3a.endpoint': 'https://minio.example.com' }),
    ],
    fine: [
      hadoop({ 'fs.s3a.endpoint': 'http://10.0.0.1:9000' }),
      hadoop({ 'fs.s3a.endpoint': 's3.eu-west-1.amazonaws.com' }),
      hadoop({ 'fs.s3a.endpoint': 'http://minio:9000', 'fs.s3a.bucket.a.path.style.access': 'true' }),
    ],
  },
  's3-endpoint': {
    warning: [
      hadoop({ 'fs.s3a.endpoint': 'http://127.0.0.1:9000' }),
      hadoop({ 'fs.s3a.endpoint': '10.0.0.1:9000' }),
      hadoop({ 'fs.s3a.endpoint': 'http://10.0.0.1' }, { sparkVersion: '4.0.0' }),
      ...['s3a://lake', 'http://minio:9001'].map((endpoint) =>
        hadoop({ 'fs.s3a.endpoint': endpoint, 'fs.s3a.path.style.access': 'true' }),
      ),
    ],
    fine: [hadoop({ 'fs.s3a.endpoint': '10.0.0.1:9000', 'fs.s3a.connection.ssl.enabled': 'false' })],
  },
  's3a-value': {
    error: [
      hadoop({ 'fs.s3a.path.style.access': 'yes' }),
      hadoop({ 'fs.s3a.connection.timeout': '60s' }, STOCK_PYTHON),
    ],
    warning: [hadoop({ 'fs.s3a.threads.keepalivetime': '60s' })],
    fine: [hadoop({ 'fs.s3a.connection.timeout': '60s', 'fs.s3a.path.style.access': 'True' }, SPARK_4)],
  },
  'credentials-provider': {
    error: [
      provider('com.amazonaws.auth.WebIdentityTokenCredentialsProvider', SPARK_4),
      provider('software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider', STOCK_PYTHON),
    ],
    warning: [
      provider('org.apache.hadoop.fs.s3a.SimpleAwsCredentialsProvider'),
      provider('org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider', STOCK_PYTHON),
    ],
    fine: [
      provider('com.amazonaws.auth.EnvironmentVariableCredentialsProvider', SPARK_4),
      provider('software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider'),
    ],
  },
  'incomplete-credentials': {
    warning: [
      app({ driver: { envFrom: [{ secretRef: { name: 'keys' } }] }, executor: { env: [awsKeys[0]] } }),
      provider('org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider', { driver: fromSecret('AWS_SESSION_TOKEN') }),
      hadoop({
        'fs.s3a.aws.credentials.provider': 'com.amazonaws.auth.EnvironmentVariableCredentialsProvider',
        'fs.s3a.access.key': '${env.KEY:-}',
      }),
    ],
    fine: [both({ env: [awsKeys[0], ...fromSecret('AWS_SECRET_KEY').env] })],
  },
  'unused-iam-role': {
    warning: [[app({ arguments: ['s3a://a/b'] }), iamAccount]],
    fine: [
      [app(), iamAccount],
      [provider('com.amazonaws.auth.WebIdentityTokenCredentialsProvider', { arguments: ['s3a://a/b'] }), iamAccount],
    ],
  },
  'inline-secret': {
    warning: [
      conf({ 'spark.app.db.password': 'hunter2' }),
      driver({ env: [{ name: 'DB_PASSWORD', value: 'hunter2' }] }),
      app({ arguments: ['jdbc:postgresql://me:hunter2@db/a'] }),
      app({ arguments: ['--password', 'hunter2'] }),
    ],
    fine: [
      conf({ 'spark.kubernetes.driver.secretKeyRef.DB_PASSWORD': 'db:password', 'spark.app.token': '/var/run/token' }),
      driver(fromSecret('DB_PASSWORD'), { arguments: ['--password', '$(DB_PASSWORD)'] }),
    ],
  },
  'credentials-on-one-role': {
    warning: [
      driver({ javaOptions: '-Djava.security.auth.login.config=/jaas.conf' }),
      driver({ secrets: [{ name: 'key', path: '/key', secretType: 'GCPServiceAccount' }] }),
      driver({ env: awsKeys }),
      driver({ envFrom: [{ secretRef: { name: 's3-keys' } }] }),
      driver({ javaOptions: '-Djavax.net.ssl.trustStore=/a.jks' }),
      driver(fromSecret('AWS_REGION'), {
        sparkConf: { 'spark.sql.catalog.lake.io-impl': 'org.apache.iceberg.aws.s3.S3FileIO' },
      }),
    ],
    fine: [both({ env: awsKeys }), driver(fromSecret('AWS_REGION')), driver(fromSecret('DB_PASSWORD'))],
  },
  'unresolved-variable': {
    error: [hadoop({ 'fs.s3a.secret.key': '${env:KEY}' }), hadoop({ 'fs.s3a.secret.key': '$(KEY)' })],
    warning: [
      hadoop({ 'fs.s3a.secret.key': '${env.KEY}' }, { driver: fromSecret('KEY') }),
      hadoop({ 'fs.s3a.secret.key': '$KEY' }),
      hadoop({ 'fs.azure.account.key.lake.dfs.core.windows.net': '${KEY}' }),
    ],
    fine: [both(fromSecret('KEY'), { hadoopConf: { 'fs.s3a.secret.key': '${env.KEY}' } })],
  },
  'trust-store': {
    warning: [
      app({
        driver: { javaOptions: '-Djavax.net.ssl.trustStore=/ca.pem' },
        executor: { javaOptions: '-Djavax.net.ssl.trustStore=/ca.jks' },
      }),
    ],
    fine: [both({ javaOptions: '-Djavax.net.ssl.trustStore=/a.p12 -Djavax.net.ssl.trustStorePassword=changeit' })],
  },
  's3-committer': {
    warning: [
      hadoop({ 'fs.s3a.committer.name': 'magic' }),
      conf(
        { 'spark.sql.sources.commitProtocolClass': 'org.apache.spark.internal.io.cloud.PathOutputCommitProtocol' },
        STOCK_PYTHON,
      ),
    ],
    fine: [
      hadoop(
        { 'fs.s3a.committer.name': 'magic' },
        {
          sparkConf: {
            'spark.sql.sources.commitProtocolClass': 'org.apache.spark.internal.io.cloud.PathOutputCommitProtocol',
          },
        },
      ),
    ],
  },
  'missing-object': {
    warning: [
      [driver(fromSecret('A')), other('Secret', 'key')],
      [app({ imagePullSecrets: ['registry'] }), other('Secret', 'keys')],
      [conf({ 'spark.kubernetes.container.image.pullSecrets': 'keys,registry' }), other('Secret', 'keys')],
      [driver(main({}, { imagePullSecrets: [{ name: 'registry' }] })), other('Secret', 'keys')],
      [driver(fromSecret('A')), other('Secret', 'keys', {}, { namespace: 'default' })],
    ],
    fine: [
      [driver(fromSecret('A')), other('ConfigMap', 'unrelated')],
      [driver(fromSecret('A')), other('Secret', 'other'), other('ExternalSecret', 'keys')],
    ],
  },
  'missing-key': {
    error: [[driver(fromSecret('A', 'accesskey')), other('Secret', 'keys', { stringData: { accessKey: 'a' } })]],
    fine: [[driver(fromSecret('A')), other('Secret', 'keys')]],
  },
  'driver-permissions': {
    warning: [
      [app(), other('ServiceAccount', 'spark')],
      [app(), ...rbac(['pods'], ['*'])],
      [app(), ...rbac(['*'], ['get', 'list', 'watch', 'create', 'delete'])],
    ],
    fine: [
      [app(), ...rbac(['*'], ['*'])],
      [
        app(),
        other('ClusterRoleBinding', 'a', {
          roleRef: { kind: 'ClusterRole', name: 'edit' },
          subjects: [{ kind: 'ServiceAccount', name: 'spark', namespace: 'etl' }],
        }),
      ],
    ],
  },
  'shared-claim': {
    error: [[both(mount('/a'), claim), pvc('ReadWriteOncePod')]],
    warning: [
      executor(
        { ...mount('/a'), instances: 2 },
        { volumes: [{ name: 'data', awsElasticBlockStore: { volumeID: 'vol-1' } }] },
      ),
      executor(
        { ...mount('/a'), instances: 2 },
        { volumes: [{ name: 'data', persistentVolumeClaim: { claimName: 'ebs-claim' } }] },
      ),
      conf(
        { [`${volumeKey}.mount.path`]: '/scratch', [`${volumeKey}.options.claimName`]: 'scratch' },
        { executor: { instances: 2 } },
      ),
      [executor({ ...mount('/a'), instances: 2 }, claim), pvc('ReadWriteOnce')],
    ],
    fine: [
      executor({ ...mount('/a'), instances: 2 }, claim),
      [both(mount('/a'), claim), pvc('ReadWriteMany')],
      [driver(mount('/a'), claim), pvc('ReadWriteOnce')],
    ],
  },
  'over-quota': {
    error: [
      [app(), quota({ 'requests.memory': '2Gi' })],
      [app(), quota({ 'requests.memory': '2Gi' }), quota({ 'requests.memory': '2Gi' })],
      [
        driver({ initContainers: [{ name: 'fetch', image: 'fetch:1', resources: { requests: { cpu: 4 } } }] }),
        quota({ cpu: 4 }),
      ],
    ],
    warning: [
      [executor({ instances: 4 }), quota({ cpu: 4 })],
      [
        conf({
          'spark.dynamicAllocation.enabled': 'true',
          'spark.dynamicAllocation.minExecutors': '20',
          'spark.dynamicAllocation.maxExecutors': '30',
        }),
        quota({ cpu: 4 }),
      ],
      [app(), quota({ 'limits.cpu': '64' })],
    ],
    fine: [
      [executor({ instances: 3 }), quota({ cpu: 4, memory: '5632Mi' })],
      [app({}, { namespace: 'other' }), quota({ cpu: 1 })],
      [
        driver(main({ resources: { limits: { cpu: 1 } } }), { executor: { coreLimit: '1' } }),
        quota({ 'limits.cpu': '64' }),
      ],
    ],
  },
  'over-limit-range': {
    error: [
      [executor({ memory: '4g' }), range({ max: { memory: '4Gi' } })],
      [executor({ memoryLimit: '5g' }), range({ max: { memory: '4Gi' } })],
      [executor({ coreLimit: '1200m' }), range({ max: { cpu: 1 } })],
      [driver({ coreLimit: '1' }), range({ default: { cpu: '500m' } })],
    ],
    fine: [[both({ coreLimit: '1' }), range({ default: { cpu: '500m' }, max: { memory: '4Gi' } })]],
  },
  'pod-security': {
    error: [
      [driver({ securityContext: locked }), restricted],
      [driver({ securityContext: { privileged: true } }), enforcing('baseline')],
      [driver(main({}, { hostNetwork: true, dnsPolicy: 'Default' })), enforcing('baseline')],
      [driver(main({}, { hostPID: true })), enforcing('baseline')],
      [driver({ securityContext: { capabilities: { add: ['SYS_ADMIN'] } } }), enforcing('baseline')],
    ],
    fine: [[both({ securityContext: locked }), restricted]],
  },
  'namespace-not-watched': {
    warning: [[app(), operator('--namespaces=default')]],
    fine: [
      [app(), operator('--namespaces=default,etl')],
      [app(), operator('--namespaces=""')],
    ],
  },
  'well-known-label': {
    warning: [
      driver({ labels: { 'sidecar.istio.io.inject': 'false' } }),
      driver({ labels: { 'istio-injection': 'disabled' } }),
      driver({ annotations: { 'linkerd.io/inject': 'false' } }),
      driver({ annotations: { 'azure.workload.identity/use': 'true' } }),
      executor({ annotations: { 'eks.amazonaws.com/role-arn': 'arn' } }),
      app({}, { annotations: { 'sidecar.istio.io/inject': 'false' } }),
      app({ nodeSelector: { 'kubernetes.io/arch': 'x86_64' } }),
      executor({ nodeSelector: { 'eks.amazonaws.com/nodeGroup': 'spark' } }),
    ],
    fine: [
      both({ annotations: { 'sidecar.istio.io/inject': 'false', 'prometheus.io/scheme': 'http' } }),
      app({}, { labels: { 'azure.workload.identity/use': 'true' } }),
      app({ nodeSelector: { 'beta.kubernetes.io/arch': 'arm64', 'topology.kubernetes.io/region': 'north' } }),
    ],
  },
  'ineffective-variable': {
    warning: [
      driver(variable('JAVA_OPTS', '-Da=b')),
      executor(variable('SPARK_EXECUTOR_MEMORY', '4g')),
      driver(variable('spark.sql.ansi.enabled', 'true')),
      conf({ 'spark.kubernetes.driverEnv.serviceAccountName': 'etl' }),
      driver(variable('SPARK_HOME', '/usr/spark'), STOCK_PYTHON),
      driver(variable('HADOOP_CONF_DIR', '/etc/hadoop/core-site.xml')),
      driver(variable('PYTHONPATH', 'local:///opt/app')),
      executor(variable('SPARK_LOCAL_IP', '127.0.0.1')),
      driver(variable('PYSPARK_PYTHON', 'python'), STOCK_PYTHON),
      executor(variable('PYSPARK_PYTHON', '/opt/venv/bin/python')),
      driver(variable('AWS_ENDPOINT_URL', 'http://minio:9000'), { mainApplicationFile: 's3a://jobs/a.jar' }),
      driver(variable('HTTPS_PROXY', 'http://proxy:3128')),
    ],
    fine: [driver(variable('SPARK_HOME', '/usr/spark')), both(variable('PYSPARK_PYTHON', '/opt/venv/bin/python'))],
  },
  'ineffective-init-container': {
    warning: [
      driver(init('while true; do sleep 5; done')),
      driver(init('pip install pandas')),
      driver({ ...init('wget -O /work/a.csv http://files/a.csv'), ...mount('/work') }, empty),
    ],
    fine: [
      driver(init('while true; do nc -z db 5432 && break; done')),
      driver(init('sleep infinity', { restartPolicy: 'Always' })),
      driver({ ...init('pip install --target /work/lib pandas', mount('/work')), ...mount('/work') }, empty),
    ],
  },
  'java-property': {
    warning: [
      driver({ javaOptions: '-Da=b,-Dc=d' }),
      driver({ javaOptions: '-Dlog4j.configurationFile=local:///opt/app/log4j2.properties' }),
      driver({ javaOptions: '-Dlog4j.configuration=/opt/app/log4j.properties' }, { sparkVersion: '3.1.1' }),
      driver({ javaOptions: '-Dlog4j.configuration=log4j.properties' }, STOCK_PYTHON),
      executor({ javaOptions: '-Dhttps.proxyHost=http://proxy:3128' }),
      executor({ javaOptions: '-Dhttp.nonProxyHosts=a,b' }),
    ],
    fine: [driver({ javaOptions: '-Dhttps.proxyHost=proxy -Dhttp.nonProxyHosts=a|b -Dlist=a,-b' })],
  },
  'file-not-mounted': {
    warning: [
      [exporter({ configFile: '/etc/jmx/rules.yaml' }), withFile('rules.yaml')],
      [driver(mount('/opt/app'), { ...settings, executor: mount('/opt/app') }), withFile('report-1.jar')],
      driver({ javaOptions: '-Dconfig.file=/etc/app/app.conf' }, STOCK_PYTHON),
      conf({ 'spark.metrics.conf': '/etc/app/metrics.properties' }, STOCK_PYTHON),
    ],
    fine: [
      exporter({ configFile: '/etc/jmx/rules.yaml' }),
      [
        driver(
          { ...mount('/etc/app'), javaOptions: '-Dconfig.file=/etc/app/app.conf' },
          { ...STOCK_PYTHON, ...settings },
        ),
        withFile('app.conf'),
      ],
    ],
  },
  'exporter-conf': {
    warning: [
      exporter({ jmxExporterJar: 'local:///jmx.jar' }),
      exporter({ configuration: '/etc/jmx/rules.yaml' }),
      app({ monitoring: { ...prometheus.monitoring, exposeDriverMetrics: false } }),
    ],
    fine: [exporter({ configuration: 'lowercaseOutputName: true' })],
  },
  'hadoop-conf': {
    warning: [
      hadoop({ 'fs.defaultFS': 'hdfs://namenode:9870' }),
      hadoop({ 'dfs.nameservices': 'lake' }),
      hadoop({ 'fs.s3.impl': 'org.apache.hadoop.fs.s3native.NativeS3FileSystem' }),
      hadoop({ 'fs.s3.impl': 'com.amazon.ws.emr.hadoop.fs.EmrFileSystem' }, STOCK_PYTHON),
      hadoop({ 'fs.s3.endpoint': 'http://minio:9000' }),
      hadoop({ 'fs.s3a.endpoint': 'https://lake.s3.amazonaws.com' }),
      hadoop({ 'fs.s3a.endpoint.region': 'eu-west-1a' }),
      hadoop({ 'fs.s3a.assumed.role.arn': 'arn:aws:iam::1:role/etl' }),
      hadoop({ 'fs.s3a.encryption.algorithm': 'aws:kms' }),
    ],
    fine: [hadoop({ 'fs.s3a.endpoint': 's3.eu-west-1.amazonaws.com', 'fs.s3a.encryption.algorithm': 'SSE-KMS' })],
  },
  'not-a-file': {
    warning: [
      app({ arguments: ['--input=local:///data/a.csv'] }),
      app({ mainApplicationFile: 'https://github.com/example/report/blob/main/report.jar' }),
      app({ mainApplicationFile: 'https://storage.cloud.google.com/jobs/report.jar' }),
      app({ mainApplicationFile: 'local:///Users/me/report.jar' }),
      app({ deps: { repositories: ['https://mvnrepository.com'] } }),
      app({ deps: { repositories: ['https://dl.bintray.com/example/maven'] } }),
    ],
    fine: [app({ mainApplicationFile: 'https://github.com/example/report/releases/download/v1/report.jar' })],
  },
  'invalid-pod-field': {
    error: [
      driver({ hostAliases: [{ ip: 'db.example.com', hostnames: ['db'] }] }),
      executor({ dnsConfig: { nameservers: ['dns.example.com'] } }),
      driver({ priorityClassName: 'High' }),
      driver({ envFrom: [{ secretRef: { name: 'a' }, configMapRef: { name: 'b' } }] }),
      driver({ securityContext: { privileged: true, allowPrivilegeEscalation: false } }),
    ],
    warning: [
      driver(main({}, { automountServiceAccountToken: false })),
      driver(main({}, { hostNetwork: true })),
      driver(main({ command: ['python3', 'job.py'] })),
    ],
    fine: [
      driver({ hostAliases: [{ ip: '10.0.0.1', hostnames: ['db'] }], priorityClassName: 'high' }),
      driver(main({ command: ['/opt/entrypoint.sh'] }, { hostNetwork: true, dnsPolicy: 'ClusterFirstWithHostNet' })),
    ],
  },
  'unused-scratch': {
    warning: [
      executor(mount('/scratch', 'spark-local-dir'), { volumes: [{ name: 'spark-local-dir', emptyDir: {} }] }),
      executor(
        { volumeMounts: [{ name: 'spark-local-dir-1', mountPath: '/scratch', readOnly: true }] },
        { volumes: [{ name: 'spark-local-dir-1', emptyDir: {} }] },
      ),
    ],
    fine: [
      executor(mount('/scratch', 'spark-local-dir-1'), { volumes: [{ name: 'spark-local-dir-1', emptyDir: {} }] }),
    ],
  },
};
