import { join } from 'node:path';
import { define } from '../../src/cli/commands/doctor';
import { ApiServer, refusal } from '../support/api-server';
import { A_CENTURY, webhookSecret } from '../support/certificates';
import { folderWith } from '../support/cli';
import { KEYS, PY, synth } from '../support/platform';
import { runCommand } from '../support/command';

const PLATFORM = {
  name: 'acme',
  buckets: { logs: KEYS },
  history: { eventLog: { bucket: 'logs' } },
  namespaces: {
    etl: {
      quota: { memory: '64Gi' },
      submitters: [{ group: 'engineers' }],
      jobs: { big: { ...PY, executor: { memory: '4g', instances: 4 } } },
      stardog: {
        url: 'http://stardog.graphs.svc:5820',
        serviceAccount: { name: 'stardog', namespace: 'graphs' },
        service: true,
        jdbcDrivers: ['mysql'],
      },
    },
  },
};
const { objects } = synth(PLATFORM);
const CONTROLLER = ['Deployment', 'spark-operator', 'spark-operator-controller'] as const;
const CLAIM = ['PersistentVolumeClaim', 'etl', 'stardog-spark-connector'] as const;

let server: ApiServer;
let folder: string;
/** As "WHO VERB RESOURCE". */
let denied: string[];
let webhook: (application: any) => any;

beforeEach(async () => {
  const core = (kind: string, metadata: object, rest: object) => ({ apiVersion: 'v1', kind, metadata, ...rest });
  server = await ApiServer.start(
    ...objects,
    webhookSecret({ 'server-cert.pem': A_CENTURY }),
    core('Secret', { namespace: 'etl', name: 'keys' }, { data: { accessKey: 'YQ==', secretKey: 'Yg==' } }),
    core(
      'StorageClass',
      { name: 'standard', annotations: { 'storageclass.kubernetes.io/is-default-class': 'true' } },
      {},
    ),
    core('Node', { name: 'node' }, { status: { allocatable: { cpu: '4', memory: '16Gi' } } }),
    core(
      'EndpointSlice',
      { namespace: 'graphs', name: 'stardog-1', labels: { 'kubernetes.io/service-name': 'stardog' } },
      { endpoints: [{}] },
    ),
  );
  server.merge(...CONTROLLER, { status: { availableReplicas: 1 } });
  server.merge(...CLAIM, { status: { phase: 'Bound' } });
  denied = [];
  webhook = (application) => ({ status: 201, body: { ...application, spec: { mode: 'cluster' } } });
  folder = folderWith({ 'sparkyard.yaml': JSON.stringify(PLATFORM), kubeconfig: server.kubeconfig() });
});

afterEach(() => {
  process.exitCode = undefined;
  return server.stop();
});

/** It answers last, so that a test's own interceptors come first. */
function playTheCluster() {
  server.intercept(({ resource, verb, body, path }) => {
    if (verb === 'create' && resource === 'sparkapplications') return webhook(body);
    if (path.includes('/proxy/')) return { status: 200, body: [] };
    if (!resource.endsWith('accessreviews')) return undefined;
    const { user, groups, resourceAttributes: asked } = body.spec;
    const who = user?.split(':').at(-1) ?? groups?.[0] ?? 'self';
    return { status: 201, body: { status: { allowed: !denied.includes(`${who} ${asked.verb} ${asked.resource}`) } } };
  });
}

function run(...flags: string[]) {
  playTheCluster();
  return runCommand(define, ['--kubeconfig', join(folder, 'kubeconfig'), ...flags]);
}

async function doctor(flags = ['-f', folder]) {
  const report = JSON.parse((await run('--format', 'json', ...flags)).stdout);
  const having = (status: string) => report.checks.filter((check) => check.status === status);
  const lines = (status: string) =>
    having(status).map(({ check, prerequisite, detail }) => `${check} [${prerequisite ?? ''}] ${detail}`);
  return { ...report, names: (status: string) => [...new Set(having(status).map(({ check }) => check))], lines };
}

/** The status of one check and all that it says, for the platform with these settings over it. */
async function lineOf(name: string, settings = {}) {
  const { checks } = await doctor([
    '-f',
    folderWith({ 'sparkyard.yaml': JSON.stringify({ ...PLATFORM, ...settings }) }),
  ]);
  const { status, detail, fix = '' } = checks.find(({ check }) => check === name);
  return [status, `${detail} ${fix}`.trim()];
}

const setFlags = (...args: string[]) =>
  server.merge(...CONTROLLER, {
    spec: { template: { spec: { containers: [{ name: 'spark-operator-controller', args }] } } },
  });

test('a healthy platform passes, nothing is written, and what only a pod can see is not called passed', async () => {
  const { names, lines } = await doctor();
  expect([...lines('failed'), ...lines('warning')]).toEqual([]);
  expect(names('not checked')).toEqual(['connector-jar', 'jdbc-driver', 'callback-url', 'event-log', 'jars']);
  expect(process.exitCode).toBeUndefined();
  expect(
    server.calls.filter(
      ({ verb, resource, query }) => !/get|list/.test(verb) && !resource.endsWith('reviews') && !query.dryRun,
    ),
  ).toEqual([]);
});

test.each<[string, () => unknown, RegExp]>([
  [
    'a CRD is missing',
    () => server.remove('CustomResourceDefinition', undefined, 'sparkconnects.sparkoperator.k8s.io'),
    /^crds \[operator\] .*sparkconnects/,
  ],
  ['the operator is absent', () => server.remove(...CONTROLLER), /^operator \[operator\] No Spark operator/],
  [
    'the operator is down',
    () => server.merge(...CONTROLLER, { status: { availableReplicas: null } }),
    /^operator .* no pod that is ready/,
  ],
  ['the namespace is not watched', () => setFlags('--namespaces=etl-2'), /^operator .* does not watch etl/],
  ['a selector misses it', () => setFlags('--namespace-selector=spark=on'), /^operator .* does not watch etl/],
  [
    'the operator lacks its Role',
    () => denied.push('spark-operator-controller create pods'),
    /^operator-rights .* may not create pods/,
  ],
  ['the webhook is not called', () => (webhook = (body) => ({ status: 201, body })), /^webhook .* without the webhook/],
  [
    'a policy refuses jobs',
    () => (webhook = () => refusal(403, 'Forbidden', 'team label required')),
    /^webhook .* team label required/,
  ],
  [
    'Stardog lacks a verb',
    () => denied.push('stardog delete sparkapplications'),
    /^submitter-rights \[RBAC\] ServiceAccount graphs\/stardog may not delete/,
  ],
  [
    'a group lacks one',
    () => denied.push('engineers watch sparkapplications'),
    /^submitter-rights \[\] Group engineers may not watch/,
  ],
  [
    'the driver lacks one',
    () => denied.push('stardog-spark-runner create pods'),
    /^driver-rights \[RBAC\] .* may not create pods/,
  ],
  [
    "the driver's account is gone",
    () => server.remove('ServiceAccount', 'etl', 'spark-driver'),
    /^driver-rights \[\] .* does not exist/,
  ],
  ['a Secret is missing', () => server.remove('Secret', 'etl', 'keys'), /^secrets .* keys does not exist/],
  [
    'its key is misnamed',
    () => server.merge('Secret', 'etl', 'keys', { data: { secretKey: null, secret: 'Yg==' } }),
    /lacks secretKey; it has accessKey, secret\.$/,
  ],
  [
    'a claim is Pending',
    () => server.merge(...CLAIM, { status: { phase: 'Pending' } }),
    /^claims \[connector jar\] .* is Pending/,
  ],
  [
    'a claim is for one pod',
    () => server.merge(...CLAIM, { spec: { accessModes: ['ReadWriteOncePod'] } }),
    /^claims .* several pods/,
  ],
  [
    'the quota is too small',
    () =>
      server.merge('ResourceQuota', 'etl', server.all('ResourceQuota')[0].metadata.name, {
        spec: { hard: { 'requests.memory': '7000Mi' } },
      }),
    /^quota .* job big, .* need 7167Mi/,
  ],
  [
    'the nodes are too small',
    () => server.merge('Node', undefined, 'node', { status: { allocatable: { memory: '5Gi' } } }),
    /^node-size .* executor of job big requests 1 CPU and 5734Mi/,
  ],
  [
    'the history server is down',
    () => server.intercept(({ path }) => (path.includes('/proxy/') ? refusal(503, 'no endpoints') : undefined)),
    /^history .* no endpoints/,
  ],
  [
    "Stardog's Service has no pod",
    () => server.remove('EndpointSlice', 'graphs', 'stardog-1'),
    /^callback-url \[callback URL\] .* no ready pod/,
  ],
  ['the namespace is gone', () => server.remove('Namespace', undefined, 'etl'), /^namespace .* does not exist/],
])('when %s, that check alone fails, with a fix', async (_title, breakIt, expected) => {
  breakIt();
  const { lines, findings } = await doctor();
  expect(lines('failed')).toEqual([expect.stringMatching(expected)]);
  expect(findings.filter(({ severity }) => severity === 'error')).toMatchObject([{ fix: expect.stringMatching(/\w/) }]);
  expect(process.exitCode).toBe(1);
});

test.each([[[]], [['--namespaces=""']], [['--namespaces=a,etl']], [['--namespace-selector=sparkyard/platform=acme']]])(
  'an operator with the flags %j watches the namespace',
  async (args) => {
    setFlags(...args);
    expect((await doctor()).names('passed')).toContain('operator');
  },
);

test.each([
  ['Could not resolve from the mirror: mysql', 'jdbc-driver [JDBC driver]'],
  ['The checksum differs', 'connector-jar [connector jar]'],
])("when Stardog's jars cannot be staged (%s), the probe blames %s", async (message, topic) => {
  const initContainerStatuses = [{ name: 'stardog-stage', state: { terminated: { exitCode: 1, message } } }];
  server.intercept(({ verb, resource, name }) => {
    const status = { phase: 'Failed', initContainerStatuses };
    if (verb === 'get' && resource === 'pods') server.merge('Pod', 'etl', name!, { status });
  });
  const { lines, findings } = await doctor(['-f', folder, '--probe']);
  expect(lines('failed')[0]).toContain(`${topic} A pod like the driver of Stardog's template cannot run.`);
  expect(findings[0]).toMatchObject({
    problem: expect.stringContaining("(Stardog's prerequisite"),
    fix: expect.stringMatching(/^Read its log/),
  });
});

describe('the kind of cluster', () => {
  const EKS = { version: 'v1.33.5-eks-113cf36' };
  const GKE = { version: 'v1.33.5-gke.1080000' };
  const AKS = { nodeLabels: { 'kubernetes.azure.com/cluster': 'MC_data' } };
  const OPENSHIFT = { ...AKS, groups: ['security.openshift.io'] };
  const ROLE = {
    buckets: { logs: { region: 'eu-west-1', credentials: { role: 'arn:aws:iam::123456789012:role/logs' } } },
  };

  function beCluster({ version = 'v1.33.5', groups = [], nodeLabels = {} }: any) {
    server.merge('Node', undefined, 'node', { metadata: { labels: nodeLabels } });
    server.intercept(({ path }) => {
      if (path === '/version') return { status: 200, body: { gitVersion: version } };
      return path === '/apis' ? { status: 200, body: { groups: groups.map((name) => ({ name })) } } : undefined;
    });
  }

  test.each<[object, object, string, RegExp]>([
    [{}, {}, 'passed', /v1\.33\.5, and was not recognised/],
    [EKS, {}, 'warning', /^This is EKS.* Set cluster\.type: eks/],
    [AKS, { cluster: { type: 'aks' } }, 'passed', /^This is AKS/],
    [EKS, { cluster: { type: 'gke' } }, 'warning', /Set cluster\.type: eks/],
    [GKE, {}, 'warning', /Set cluster\.type: gke, which sets operator\.webhookPort/],
    [GKE, { cluster: { type: 'gke' } }, 'passed', /^This is GKE/],
    [OPENSHIFT, {}, 'warning', /Set cluster\.type: openshift/],
    [OPENSHIFT, { cluster: { type: 'openshift', userId: 1000 } }, 'warning', /runs as 1000.* Remove cluster\.userId/],
    [OPENSHIFT, { cluster: { type: 'openshift' } }, 'passed', /^This is OpenShift/],
    [AKS, { ...ROLE, cluster: { type: 'aks' } }, 'warning', /Set buckets\.logs\.credentials\.secret/],
    [EKS, { ...ROLE, cluster: { type: 'eks' } }, 'passed', /^This is EKS/],
  ])('%j with %j gives %s', async (cluster, settings, status, expected) => {
    beCluster(cluster);
    expect(await lineOf('cluster', settings)).toEqual([status, expect.stringMatching(expected)]);
  });

  test("on GKE, a webhook that does not answer is traced to the firewall's ports", async () => {
    beCluster(GKE);
    webhook = () => refusal(400, 'InternalError', 'failed calling webhook "mutate": context deadline exceeded');
    expect(await lineOf('webhook')).toEqual(['failed', expect.stringContaining('operator.webhookPort: 10250')]);
  });

  test('with an autoscaler, drivers must be protected, and Karpenter must still get past a stream', async () => {
    beCluster({ groups: ['karpenter.sh'] });
    const pool = (spec: object) =>
      server.put({ kind: 'NodePool', metadata: { name: 'batch' }, spec: { template: { spec } } });
    const etl = { buckets: ['logs'], streams: { orders: { ...PY, sink: '${buckets.logs}/orders' } } };
    const streaming = { version: 2, namespaces: { etl } };

    expect(await lineOf('autoscalers')).toEqual(['warning', expect.stringMatching(/Karpenter.* protectDrivers: true/)]);
    pool({});
    expect(await lineOf('autoscalers', streaming)).toEqual([
      'warning',
      expect.stringMatching(/orders.* NodePool batch/),
    ]);
    pool({ terminationGracePeriod: '24h' });
    expect(await lineOf('autoscalers', streaming)).toEqual(['passed', expect.any(String)]);
  });
});

describe('network policies', () => {
  const closed = { namespaces: { etl: { networkPolicy: true } } };
  const enforce = (settings: object) =>
    synth(settings)
      .all('NetworkPolicy')
      .forEach((policy) => server.put(policy));
  const apiServerOn = (port: number) =>
    server.put({ kind: 'EndpointSlice', metadata: { namespace: 'default', name: 'kubernetes' }, ports: [{ port }] });

  test("ours pass where they open the API server's port, and otherwise the setting is named", async () => {
    enforce(closed);
    apiServerOn(6443);
    expect(await lineOf('network', closed)).toEqual(['passed', expect.stringContaining('6443')]);
    apiServerOn(8443);
    expect(await lineOf('network', closed)).toEqual([
      'warning',
      expect.stringContaining("Add { port: 8443 } to the namespace's networkPolicy.egress"),
    ]);
  });

  test("a history server behind ours, which shuts out the API server's proxy, is judged by its pods", async () => {
    const own = { namespaces: { etl: { networkPolicy: true, history: { eventLog: { volume: {} } } } } };
    const { one } = synth(own);
    const pod = (status: string) =>
      server.put({
        kind: 'Pod',
        metadata: { ...one('Deployment', 'spark-history').spec.template.metadata, namespace: 'etl', name: 'history' },
        status: { conditions: [{ type: 'Ready', status }] },
      });
    enforce(own);
    server.put(one('Service', 'spark-history'));
    server.intercept(({ path }) => (path.includes('/proxy/') ? refusal(503, 'i/o timeout') : undefined));

    pod('True');
    expect(await lineOf('history', own)).toEqual(['passed', expect.stringContaining('is ready')]);
    pod('False');
    expect(await lineOf('history', own)).toEqual(['failed', expect.stringContaining('does not answer')]);
  });

  test('one that denies by default is found, unless it selects other pods', async () => {
    const deny = (podSelector: object) =>
      server.put({
        kind: 'NetworkPolicy',
        metadata: { namespace: 'etl', name: 'deny' },
        spec: { podSelector, policyTypes: ['Ingress'] },
      });
    deny({});
    expect(await lineOf('network')).toEqual(['warning', expect.stringMatching(/7078 from its executors.* deny keeps/)]);
    deny({ matchExpressions: [{ key: 'spark-role', operator: 'DoesNotExist' }] });
    expect(await lineOf('network')).toEqual(['passed', expect.any(String)]);
  });
});

describe('volumes', () => {
  const twoClaims = { history: { namespace: 'etl', eventLog: { volume: {} } } };

  test('with no default storage class, the keys that would name one are given', async () => {
    const gp2 = (annotations: object) => server.put({ kind: 'StorageClass', metadata: { name: 'gp2', annotations } });
    server.remove('StorageClass', undefined, 'standard');
    gp2({});
    expect(await lineOf('storage-class', twoClaims)).toEqual([
      'failed',
      expect.stringMatching(/Its classes: gp2\..* or set history\.eventLog\.volume\.storageClass\.$/),
    ]);
    gp2({ 'storageclass.kubernetes.io/is-default-class': 'true' });
    expect(await lineOf('storage-class', twoClaims)).toEqual(['passed', expect.stringContaining('gp2')]);
  });

  test("a job's claims must share a zone", async () => {
    const names = synth({ ...PLATFORM, ...twoClaims })
      .all('PersistentVolumeClaim')
      .map(({ metadata }) => metadata.name);
    const bind = (...zones: string[]) =>
      names.forEach((name, index) => {
        const matchExpressions = [{ key: 'topology.gke.io/zone', operator: 'In', values: [zones[index]] }];
        const nodeAffinity = { required: { nodeSelectorTerms: [{ matchExpressions }] } };
        const spec = { accessModes: ['ReadWriteOnce'], volumeName: name };
        server.put({ kind: 'PersistentVolumeClaim', metadata: { namespace: 'etl', name }, spec });
        server.put({ kind: 'PersistentVolume', metadata: { name }, spec: { nodeAffinity } });
      });
    bind('a', 'b');
    expect(await lineOf('zones', twoClaims)).toEqual([
      'failed',
      expect.stringMatching(/Stardog's template mounts claims of different zones/),
    ]);
    bind('a', 'a');
    expect(await lineOf('zones', twoClaims)).toEqual(['passed', expect.any(String)]);
  });
});

test('old CRDs are known by a field that they lack', async () => {
  const name = 'sparkapplications.sparkoperator.k8s.io';
  const crd = structuredClone(server.get('CustomResourceDefinition', undefined, name));
  delete crd.spec.versions[0].schema.openAPIV3Schema.properties.spec.properties.suspend;
  server.put(crd);
  expect((await doctor()).lines('warning')).toEqual([
    expect.stringMatching(/older than 2\.5\.2.* SparkApplication\.spec\.suspend/),
  ]);
});

test('a check that is refused access is not checked, and never passed', async () => {
  server.allowOnly({});
  const { checks, findings } = await doctor();
  expect(new Set(checks.map(({ status }) => status))).toEqual(new Set(['not checked']));
  expect(findings).toHaveLength(checks.length);
  expect(process.exitCode).toBeUndefined();
});

test('with no file, a namespace of ours is examined by the jobs that it holds', async () => {
  server.merge('Node', undefined, 'node', { status: { allocatable: { memory: '5Gi' } } });
  expect((await doctor(['-n', 'etl'])).lines('failed')).toEqual([expect.stringMatching(/executor of job big/)]);
});

describe("in anybody's namespace", () => {
  const mount = { volumeMounts: [{ name: 'data', mountPath: '/data' }] };
  const spec = {
    image: 'theirs:1',
    mainApplicationFile: 'local:///data/app.jar',
    volumes: [{ name: 'data', persistentVolumeClaim: { claimName: 'data' } }],
    driver: { ...mount, envFrom: [{ secretRef: { name: 'optional', optional: true } }] },
    executor: mount,
  };
  beforeEach(() => {
    setFlags();
    server.put({ apiVersion: 'v1', kind: 'Namespace', metadata: { name: 'theirs' } });
    server.put({ apiVersion: 'v1', kind: 'ServiceAccount', metadata: { namespace: 'theirs', name: 'default' } });
    server.put({
      kind: 'PersistentVolumeClaim',
      metadata: { namespace: 'theirs', name: 'data' },
      spec: { accessModes: ['ReadWriteOnce'] },
      status: { phase: 'Bound' },
    });
    server.put({ kind: 'SparkApplication', metadata: { namespace: 'theirs', name: 'nightly' }, spec });
  });

  test('its applications say what to check', async () => {
    denied.push('default create pods');
    const { stdout } = await run('-n', 'theirs');
    expect(stdout).toMatch(/FAILED +driver-rights +ServiceAccount theirs\/default may not create pods.*\n +Fix: /);
    expect(stdout).toMatch(/warning +claims +Claim data is ReadWriteOnce, so executors of application nightly hang/);
    expect(stdout).not.toContain('optional');
  });

  const withConf = (sparkConf: object) =>
    server.merge('SparkApplication', 'theirs', 'nightly', { spec: { sparkConf } });
  const withQuota = (hard: object, used = {}) =>
    server.put({
      kind: 'ResourceQuota',
      metadata: { namespace: 'theirs', name: 'team' },
      spec: { hard },
      status: { used },
    });

  test('executors that conf asks for count against the quota, as they do for check', async () => {
    withConf({ 'spark.dynamicAllocation.enabled': 'true', 'spark.dynamicAllocation.minExecutors': '20' });
    withQuota({ cpu: '4' });
    expect((await doctor(['-n', 'theirs'])).lines('warning')).toContainEqual(
      expect.stringMatching(
        /^quota .*minExecutors"\] is 20, for which the job needs 21 of cpu, and quota team allows 4/,
      ),
    );
  });

  test('a quota that is used up is a warning', async () => {
    withQuota({ cpu: '4' }, { cpu: '3' });
    expect((await doctor(['-n', 'theirs'])).lines('warning')).toContainEqual(expect.stringMatching(/3 is in use/));
  });

  test('a quota of CPU limits fails a job that has none, unless a LimitRange supplies one', async () => {
    withQuota({ 'limits.cpu': '4' });
    expect((await doctor(['-n', 'theirs'])).names('failed')).toEqual(['quota']);
    const limits = [{ type: 'Container', default: { cpu: '1' } }];
    server.put({ kind: 'LimitRange', metadata: { namespace: 'theirs', name: 'team' }, spec: { limits } });
    expect((await doctor(['-n', 'theirs'])).names('passed')).toContain('quota');
  });

  test('Secrets that conf names must exist', async () => {
    withConf({
      'spark.kubernetes.driver.secretKeyRef.PASSWORD': 'database:password',
      'spark.kubernetes.executor.secrets.keytab': '/etc/keytab',
      'spark.kubernetes.container.image.pullSecrets': 'registry',
    });
    expect((await doctor(['-n', 'theirs'])).lines('failed').sort()).toEqual(
      ['database', 'keytab', 'registry'].map((name) => `secrets [] Secret ${name} does not exist.`),
    );
  });

  test("a probe has the driver's image and volumes; one that cannot run says why, passes nothing, and is deleted", async () => {
    server.intercept(({ verb, resource, name }) => {
      const status = { phase: 'Failed', reason: 'Evicted', message: 'The node was low on memory.' };
      if (verb === 'get' && resource === 'pods') server.merge('Pod', 'theirs', name!, { status });
    });
    const { lines, names } = await doctor(['-n', 'theirs', '--probe']);
    const { body } = server.calls.find(({ verb, resource }) => verb === 'create' && resource === 'pods')!;
    expect(body.spec).toMatchObject({
      containers: [{ image: 'theirs:1' }],
      volumes: expect.arrayContaining(spec.volumes),
    });
    expect(lines('failed')).toEqual([expect.stringMatching(/^probe .* low on memory/)]);
    expect(names('not checked')).toEqual(['jars']);
    expect(server.all('Pod')).toEqual([]);
  });
});
