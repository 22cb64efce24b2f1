import { Lazy, Size, Testing } from 'cdk8s';
import { Secret } from 'cdk8s-plus-28';
import { SparkPlatform } from '../../src';
import { parseProperties } from '../../src/base/properties';
import { synthesise } from '../../src/platform/construct/synthesise';
import { errorsOf, KEYS, like, picker, PY, synth } from '../support/platform';

const NAME = 'spark-connect-sql';
const EXPOSE = { from: ['web'], tokenSecret: 'sql-token' };
const FOUR = { sparkVersion: '4.0.4' };

/** The server `sql` of namespace `etl`. */
function serverOf(sql: object = {}, etl: object = {}, platform: object = {}) {
  const manifest = synth({
    version: 2,
    operator: { existing: { namespace: 'spark' } },
    ...platform,
    namespaces: { etl: { ...etl, connect: { sql } } },
  });
  const deployment = manifest.one('Deployment', NAME, 'etl');
  const { data } = manifest.one('ConfigMap', NAME, 'etl');
  const { template } = deployment.spec;
  return {
    ...manifest,
    deployment,
    template,
    pod: template.spec,
    container: template.spec.containers[0],
    executor: JSON.parse(data['executor.json']),
    conf: Object.fromEntries(parseProperties(data['spark.properties']).map(({ key, value }) => [key, value])),
    policy: manifest.one('NetworkPolicy', NAME, 'etl').spec,
    warned: manifest.warnings.map(({ rule, path }) => `${rule} ${path.replace(/^\S+: /, '')}`),
  };
}

const envOf = ({ env }: any) => Object.fromEntries(env.map(({ name, value, valueFrom }) => [name, value ?? valueFrom]));
const names = (items: any[]) => items.map(({ name }) => name);

describe('a server', () => {
  test('is one Deployment with probes, and nothing of the operator', () => {
    const { deployment, container, objects, warned } = serverOf();

    expect(deployment.spec).toMatchObject({ replicas: 1, strategy: { type: 'Recreate' } });
    for (const probe of ['startupProbe', 'readinessProbe', 'livenessProbe'])
      expect(container[probe].exec.command.at(-1)).toContain('/dev/tcp/127.0.0.1/15002');
    expect(objects.filter(({ apiVersion }) => apiVersion.startsWith('sparkoperator'))).toEqual([]);
    expect(warned).toEqual([]);
  });

  test('gets its jar on the class path of all its pods on Spark 3, and needs none on Spark 4', () => {
    const { pod, executor } = serverOf();

    for (const { initContainers, containers } of [pod, executor.spec]) {
      expect(initContainers[0].args).toContain('--maven=org.apache.spark:spark-connect_2.12:3.5.0');
      expect(envOf(containers[0]).SPARK_DIST_CLASSPATH).toBe('/opt/sparkyard/staged/jars/*');
    }
    expect(serverOf(FOUR).executor.spec.initContainers).toBeUndefined();
  });

  test("takes templates, buckets and its namespace's settings as a job does", () => {
    const large = {
      executor: { memory: '4g' },
      driver: { memory: '2g', env: [{ name: 'TEAM', value: '${vars.team}' }] },
    };
    const etl = { buckets: ['lake'], nodeSelector: { pool: 'spark' }, imagePullSecrets: ['mirror'] };
    const platform = { vars: { team: 'bi' }, templates: { large }, buckets: { lake: KEYS } };

    const { pod, container, executor, conf } = serverOf({ templates: ['large'] }, etl, platform);

    expect(envOf(container).TEAM).toBe('bi');
    expect(container.resources).toEqual({ requests: { cpu: '1', memory: '2867Mi' }, limits: { memory: '2867Mi' } });
    expect(conf).toMatchObject({
      'spark.executor.memory': '4g',
      'spark.executor.memoryOverhead': '1638m',
      'spark.hadoop.fs.s3a.bucket.lake.secret.key': '${env.S3_LAKE_SECRET_KEY}',
    });
    for (const each of [pod, executor.spec]) {
      expect(each).toMatchObject({
        serviceAccountName: 'spark-driver',
        nodeSelector: { pool: 'spark' },
        imagePullSecrets: [{ name: 'mirror' }],
        securityContext: { runAsNonRoot: true },
      });
      expect(envOf(each.containers[0]).S3_LAKE_SECRET_KEY).toEqual({
        secretKeyRef: { name: 'keys', key: 'secretKey' },
      });
    }
  });

  test("has in its pods all that the operator's webhook would give a job's", () => {
    const role = {
      labels: { team: 'bi' },
      annotations: { note: 'a b' },
      envFrom: [{ secretRef: { name: 'db' } }],
      volumeMounts: [{ name: 'data', mountPath: '/data', subPath: 'part' }],
      configMaps: [{ name: 'rules', path: '/rules' }],
      secrets: [{ name: 'gcp', path: '/gcp', secretType: 'GCPServiceAccount' }],
      sidecars: [{ name: 'agent', image: 'example.com/agent:1' }],
      tolerations: [{ key: 'spark', operator: 'Exists' }],
      gpu: { name: 'nvidia.com/gpu', quantity: 1 },
      coreLimit: '2',
      priorityClassName: 'high',
    };
    const volumes = [{ name: 'data', emptyDir: {} }];

    const { template, executor } = serverOf({ ...FOUR, volumes, driver: role, executor: role });

    for (const { metadata, spec } of [template, executor]) {
      const [main, sidecar] = spec.containers;
      expect(metadata).toMatchObject({ labels: { team: 'bi' }, annotations: { note: 'a b' } });
      expect(spec).toMatchObject({ tolerations: role.tolerations, priorityClassName: 'high' });
      expect(main).toMatchObject({ envFrom: role.envFrom, resources: { limits: { cpu: '2', 'nvidia.com/gpu': '1' } } });
      expect(envOf(main).GOOGLE_APPLICATION_CREDENTIALS).toBe('/gcp/key.json');
      expect(main.volumeMounts).toContainEqual(role.volumeMounts[0]);
      expect(main.volumeMounts.map(({ mountPath }) => mountPath)).toEqual(expect.arrayContaining(['/rules', '/gcp']));
      expect(names(spec.volumes)).toEqual(expect.arrayContaining(names(main.volumeMounts)));
      expect(sidecar.name).toBe('agent');
    }
  });

  test("mounts the volumes of Spark's settings once, and leaves each executor's own claim to Spark", () => {
    const volume = (role: string) => ({
      [`spark.kubernetes.${role}.volumes.emptyDir.tmp.mount.path`]: '/cache',
      [`spark.kubernetes.${role}.volumes.emptyDir.tmp.options.sizeLimit`]: '1Gi',
    });
    const sparkConf = { ...volume('driver'), ...volume('executor') };

    const { pod, executor, conf } = serverOf(
      { ...FOUR, sparkConf },
      { scratch: { size: '9Gi', storageClass: 'fast' } },
    );

    const tmp = { name: 'tmp', emptyDir: { sizeLimit: '1Gi' } };
    expect(pod.volumes).toContainEqual(tmp);
    expect(executor.spec.volumes).toEqual([tmp]);
    const claim = 'spark.kubernetes.executor.volumes.persistentVolumeClaim.spark-local-dir-scratch';
    expect(Object.fromEntries(Object.entries(conf).filter(([key]) => key.includes('.executor.volumes.')))).toEqual({
      [`${claim}.mount.path`]: '/var/data/scratch',
      [`${claim}.options.claimName`]: 'OnDemand',
      [`${claim}.options.storageClass`]: 'fast',
      [`${claim}.options.sizeLimit`]: '9Gi',
    });
  });

  test('passes a setting on as it is written, since no shell reads it', () => {
    const text = `a b; $(c) "d" \\ é\n#`;

    expect(serverOf({ sparkConf: { 'spark.team.note': text } }).conf['spark.team.note']).toBe(text);
  });

  test('logs to the history server, in files that roll', () => {
    const { conf } = serverOf({}, {}, { buckets: { logs: KEYS }, history: { eventLog: { bucket: 'logs' } } });

    expect(conf).toMatchObject({
      'spark.eventLog.enabled': 'true',
      'spark.eventLog.dir': 's3a://logs/eventlogs',
      'spark.eventLog.rolling.enabled': 'true',
    });
  });

  test.each([
    ['a setting', { sparkConf: { 'spark.sql.shuffle.partitions': '8' } }],
    ["its executors' pod", { executor: { env: [{ name: 'A', value: 'b' }] } }],
    ['its exposure', { expose: EXPOSE }],
  ])('rolls when %s changes', (_, change) => {
    expect(serverOf(change).template).not.toEqual(serverOf().template);
  });

  test('does not roll for a new job, or for another namespace that may reach it', () => {
    const more = serverOf({ expose: { ...EXPOSE, from: ['web', 'bi'] } }, { jobs: { pi: PY } });

    expect(more.template).toEqual(serverOf({ expose: EXPOSE }).template);
  });

  test('restarts with the Secrets that it reads at its start', () => {
    const lake = { ...KEYS, endpoint: 'https://s3.example.com', ca: { secret: 'ca' } };
    const driver = { envFrom: [{ secretRef: { name: 'db' } }] };

    const { deployment } = serverOf({ driver }, { buckets: ['lake'] }, { buckets: { lake } });

    expect(deployment.metadata.annotations['sparkyard/restart-with']).toBe('ca,db,keys');
  });

  test("gets its namespace's catalogs and its own `pip` in all its pods", () => {
    const ice = { iceberg: { rest: 'https://catalog.example.com' }, warehouse: '${buckets.lake}/tables' };
    const platform = { buckets: { lake: KEYS }, catalogs: { ice } };

    const { conf, pod, executor } = serverOf({ ...FOUR, pip: ['humanize==4.9.0'] }, { catalogs: ['ice'] }, platform);

    expect(conf['spark.sql.catalog.ice.uri']).toBe('https://catalog.example.com');
    for (const { initContainers, containers } of [pod, executor.spec]) {
      expect(JSON.stringify(initContainers)).toContain('iceberg-spark-runtime-4.0');
      expect(JSON.stringify(initContainers)).toContain('--require=humanize==4.9.0');
      expect(envOf(containers[0]).PYTHONPATH).toContain('/packages');
    }
  });

  test('runs on an image without Python, for Scala clients', () => {
    expect(serverOf({ ...FOUR, image: 'apache/spark:4.0.4-scala2.13-java17-ubuntu' }).warned).toEqual([]);
  });

  test('has no pod while it is suspended', () => {
    expect(serverOf({ suspend: true }).deployment.spec.replicas).toBe(0);
  });
});

describe('executors', () => {
  const allocationOf = (sql: object, large: object = {}) => {
    const { conf, warned } = serverOf({ templates: ['large'], ...sql }, { templates: { large } });
    expect(warned).toEqual([]);
    const keys = ['enabled', 'minExecutors', 'initialExecutors', 'maxExecutors'];
    return [...keys.map((key) => conf[`spark.dynamicAllocation.${key}`]), conf['spark.executor.instances']];
  };

  test.each([
    ['nothing', {}, '1'],
    ['a fixed number', { executor: { instances: 8 } }, '8'],
    ['that number as a setting', { sparkConf: { 'spark.executor.instances': '8' } }, '8'],
    ['a range', { dynamicAllocation: { enabled: true, minExecutors: 2, initialExecutors: 3, maxExecutors: 6 } }, '6'],
  ])('are none while idle, where a template says %s', (_, large, most) => {
    expect(allocationOf({}, large)).toEqual(['true', '0', undefined, most, undefined]);
  });

  test('stay only if the server itself asks for that', () => {
    expect(allocationOf({ dynamicAllocation: { minExecutors: 2 } })).toEqual(['true', '2', undefined, '2', undefined]);
    const fixed = { dynamicAllocation: { enabled: false }, executor: { instances: 3 } };
    expect(allocationOf(fixed)).toEqual([undefined, undefined, undefined, undefined, '3']);
  });

  test('go even if they hold shuffle files or cached data, at times that the user can change', () => {
    const [shuffle, cache] = ['shuffleTracking.timeout', 'cachedExecutorIdleTimeout'].map(
      (key) => `spark.dynamicAllocation.${key}`,
    );

    expect(serverOf().conf).toMatchObject({ [shuffle]: '5min', [cache]: '30min' });
    expect(serverOf({ dynamicAllocation: { shuffleTrackingTimeout: 9000 } }).conf[shuffle]).toBe('9000');
  });
});

describe('access', () => {
  test('by default there is no Service, and the server answers only on loopback', () => {
    const [three, four] = [serverOf(), serverOf(FOUR)];

    expect(three.conf['spark.connect.grpc.interceptor.classes']).toBe('ConnectGuard');
    expect(four.conf['spark.connect.grpc.binding.address']).toBe('127.0.0.1');
    for (const { all, conf, container, policy } of [three, four]) {
      expect(all('Service', 'etl')).toEqual([]);
      expect(conf['spark.authenticate']).toBe('true');
      expect(envOf(container).SPARK_LOCAL_IP).toBe('127.0.0.1');
      expect(policy.ingress).toEqual([{ from: [{ podSelector: policy.podSelector }] }]);
    }
  });

  test("the guard of Spark 3 joins the user's interceptors and class path", () => {
    const sparkConf = { 'spark.connect.grpc.interceptor.classes': 'a.Audit', 'spark.driver.extraClassPath': '/audit' };

    expect(serverOf({ sparkConf }).conf).toMatchObject({
      'spark.connect.grpc.interceptor.classes': 'a.Audit,ConnectGuard',
      'spark.driver.extraClassPath': '/audit:/opt/sparkyard/connect/classes',
    });
  });

  test.each([{}, FOUR])('`expose` gives a Service, a way in and a token, which only the server has: %j', (version) => {
    const { one, conf, container, executor, policy, secrets, deployment } = serverOf({ ...version, expose: EXPOSE });

    expect(one('Service', NAME).spec).toMatchObject({
      selector: deployment.spec.selector.matchLabels,
      ports: [{ port: 15002 }],
    });
    expect(conf['spark.connect.grpc.binding.address']).toBeUndefined();
    expect(policy.ingress[1]).toEqual({
      from: [{ namespaceSelector: { matchLabels: { 'kubernetes.io/metadata.name': 'web' } } }],
      ports: [{ protocol: 'TCP', port: 15002 }],
    });
    expect(envOf(container).SPARK_CONNECT_AUTHENTICATE_TOKEN).toEqual({
      secretKeyRef: { name: 'sql-token', key: 'token' },
    });
    expect(JSON.stringify(executor)).not.toContain('sql-token');
    expect(secrets).toEqual([expect.objectContaining({ namespace: 'etl', name: 'sql-token', keys: ['token'] })]);
    expect(deployment.metadata.annotations['sparkyard/restart-with']).toBe('sql-token');
  });

  test('in a closed namespace its pods reach what jobs do, and only the server reaches the API server', () => {
    const { one, policy, template, executor } = serverOf({}, { networkPolicy: { egress: [{ port: 5432 }] } });

    expect(policy.egress.slice(1)).toEqual(one('NetworkPolicy', 'spark-pods').spec.egress.slice(1));
    const { matchLabels } = one('NetworkPolicy', `${NAME}.api`).spec.podSelector;
    expect(template.metadata.labels).toMatchObject(matchLabels);
    expect(executor.metadata.labels).not.toMatchObject(matchLabels);
    expect(executor.metadata.labels).toMatchObject(policy.podSelector.matchLabels);
  });

  test.each([
    [{ expose: { from: ['web'] } }, /expose\.tokenSecret is missing/],
    [{ expose: { tokenSecret: 'token' } }, /expose\.from names no namespace/],
    [{ expose: { ...EXPOSE, from: ['*'] } }, /expose\.from\[0\] is not the name of a namespace/],
    [{ expose: true }, /expose /],
    [
      { sparkConf: { 'spark.connect.grpc.binding.address': '0.0.0.0' } },
      /binding\.address.* set the server's `expose`/,
    ],
    [{ sparkConf: { 'spark.authenticate': 'false' } }, /pose as an executor/],
    [{ driver: { env: [{ name: 'SPARK_LOCAL_IP', value: '0.0.0.0' }] } }, /sets SPARK_LOCAL_IP/],
    [{ driver: { hostNetwork: true } }, /hostNetwork would open the server/],
  ])('nothing else opens it: %j', (sql, error) => {
    expect(errorsOf(() => serverOf(sql, { podSecurity: 'privileged' }))).toContainEqual(expect.stringMatching(error));
  });
});

describe('checks', () => {
  test('the rules and the policy of jobs hold, and point at the template that is at fault', () => {
    const templates = { large: { executor: { instances: 8, memory: '2Gi' } } };

    expect(
      errorsOf(() => serverOf({ templates: ['large'] }, { templates, policy: { maxExecutors: 4 } })).sort(),
    ).toEqual(like(/connect\.sql\..* is 8, and the policy's maxExecutors is 4/, /templates\.large\.executor\.memory /));
  });

  test('a server that does not fit the quota is refused', () => {
    expect(errorsOf(() => serverOf({ driver: { cores: 8 } }, { quota: { cpu: 4 } }))).toEqual(like(/quota/));
  });

  test('the quota keeps room for the server and one executor, and neither waits in a queue', () => {
    const etl = { quota: { cpu: 10 }, queue: { kueue: 'batch' } };

    const { one, pod, executor } = serverOf({ executor: { instances: 4 } }, etl);

    expect(one('ResourceQuota', 'sparkyard-batch').spec.hard).toEqual({ 'requests.cpu': '8' });
    expect(JSON.stringify([pod, executor])).not.toMatch(/activeDeadlineSeconds|podAntiAffinity|kueue/);
  });

  test.each([
    [{ mainApplicationFile: 'local:///a.py' }, {}, /mainApplicationFile is for jobs/],
    [{ templates: ['huge'] }, {}, /"huge", which is not a template/],
    [{ sparkVersion: '3.3.2' }, { jars: { delivery: 'image' } }, /older than Spark Connect/],
    [{}, { jars: { delivery: 'image' } }, /lacks the server's jar/],
    [{}, { jobs: { sql: PY } }, /has the name of a job/],
  ])('%j in a namespace with %j is refused', (sql, etl, error) => {
    expect(errorsOf(() => serverOf(sql, etl))).toEqual(like(error));
  });

  test('a template that was written for jobs serves, less what describes a run', () => {
    const batch = { ...PY, arguments: ['1'], timeToLiveSeconds: 60, restartPolicy: { type: 'OnFailure' } };

    const { template, warned } = serverOf({ templates: ['batch'] }, { templates: { batch } });

    expect([template, warned]).toEqual([serverOf().template, []]);
  });

  test('what sessions would not see draws a warning', () => {
    const { warned } = serverOf({ deps: { pyFiles: ['https://example.com/lib.zip'] } });

    expect(warned).toContainEqual(expect.stringMatching(/^connect-ignores .*deps\.pyFiles/));
  });
});

test('a construct takes templates and cdk8s objects, and gives its spec and address', () => {
  const chart = Testing.chart();
  const etl = new SparkPlatform(chart, 'Platform', { name: 'acme' }).addNamespace('etl');
  const large = etl.addTemplate('large', { executor: { memory: Size.gibibytes(4) } });
  const server = etl.addConnectServer('sql', {
    templates: [large],
    sparkConf: { 'spark.team.note': Lazy.any({ produce: () => 'late' }) },
    expose: { from: ['web'], tokenSecret: Secret.fromSecretName(chart, 'Token', 'sql-token') },
  });

  expect(server.url).toBe('sc://spark-connect-sql.etl.svc:15002');
  expect(server.spec).toMatchObject({ executor: { memory: '4g' }, sparkConf: { 'spark.team.note': 'late' } });
  expect(JSON.stringify(picker(synthesise(chart).objects).one('Deployment', NAME))).toContain('"name":"sql-token"');
  expect(errorsOf(() => etl.addConnectServer('sql'))).toEqual(like(/is "sql", which .* already has/));
});
