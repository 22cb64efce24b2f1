import { join } from 'node:path';
import { Provider } from '@pulumi/kubernetes/provider';
import * as pulumi from '@pulumi/pulumi';
import { Size } from 'cdk8s';
import { JobRun, Platform } from '../../src/pulumi';
import { settle } from '../../src/pulumi/inputs';
import { synthesisOf } from '../../src/pulumi/synthesis';
import { ApiServer } from '../support/api-server';
import { folderWith } from '../support/cli';
import { registeredBy, valueOf } from './mocks';

const ROLE = 'arn:aws:iam::123456789012:role/';
const VALUES = {
  lake: 'lake-1a2b',
  logs: 'logs-3c4d',
  endpoint: 'http://s3.test:9000',
  region: 'eu-west-1',
  teamRole: `${ROLE}etl`,
  historyRole: `${ROLE}history`,
  image: 'registry.test/spark:3.5.0',
  repository: 'https://maven.test/releases',
  program: 's3a://lake-1a2b/main.py',
  day: '2024-01-01',
  registry: 'mirror.test/spark',
  proxy: 'http://proxy.test:3128',
  database: 'jdbc:postgresql://db.test:5433/tables',
  metastore: 'thrift://hive.test:9083',
};

const propsWith = (values: Record<keyof typeof VALUES, unknown>): any => ({
  name: 'demo',
  cluster: { registry: values.registry, proxy: { url: values.proxy } },
  operator: { existing: { namespace: 'spark-operator' } },
  spark: { version: '3.5.0', image: values.image },
  jars: { repository: values.repository },
  vars: { day: values.day },
  buckets: {
    lake: { name: values.lake, endpoint: values.endpoint, credentials: { role: values.teamRole } },
    logs: { name: values.logs, region: values.region, credentials: { role: values.historyRole } },
  },
  catalogs: {
    ice: { iceberg: { jdbc: values.database }, warehouse: '${buckets.lake}/ice', credentials: { secret: 'db' } },
    hive: { iceberg: { hive: values.metastore }, warehouse: '${buckets.lake}/hive' },
  },
  history: { eventLog: { bucket: 'logs' } },
  namespaces: {
    etl: {
      buckets: ['lake'],
      catalogs: ['ice', 'hive'],
      networkPolicy: true,
      scratch: { size: Size.gibibytes(1) },
      jobs: { load: { mainApplicationFile: values.program, arguments: ['${vars.day}'], runOnDeploy: true } },
      connect: { sql: { sparkConf: { 'spark.team.day': values.day } } },
    },
  },
});
const asOutputs = (values: object): any =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, pulumi.output(value)]));
const unknown = () => pulumi.output(pulumi.unknown);
const platformOf = (args: any, settings?: Record<string, string>) =>
  registeredBy((opts) => new Platform('p', args, opts), settings);
const inputsOf = async (args: any) =>
  Object.fromEntries(Array.from(await platformOf(args), ([name, { inputs }]) => [name, inputs]));

beforeAll(() => jest.spyOn(console, 'warn').mockImplementation());
beforeEach(() => registeredBy(() => undefined));

test('outputs give the same objects as their values would', async () => {
  expect(await inputsOf(propsWith(asOutputs(VALUES)))).toEqual(await inputsOf(propsWith(VALUES)));
});

test('props beside a file are merged over it, outputs too', async () => {
  const text = JSON.stringify({ ...propsWith({ ...VALUES, lake: 'old', day: 'old' }), namespaces: { etl: {} } });
  const file = join(folderWith({ 'p.yaml': text }), 'p.yaml');
  const overrides = {
    vars: { day: Promise.resolve('today') },
    buckets: { lake: { name: pulumi.output('new') } },
    namespaces: { etl: { buckets: ['lake'] } },
  };

  const inputs = await inputsOf({ file, ...overrides });

  expect(JSON.parse(inputs['p/ConfigMap/etl/sparkyard-vars'].data['vars.json'])).toEqual({ day: 'today' });
  expect(JSON.parse(inputs['p/ConfigMap/etl/sparkyard-settings'].data['settings.json']).buckets).toMatchObject([
    { name: 'new', endpoint: VALUES.endpoint },
  ]);
});

describe('a value that is not known', () => {
  async function unknownObjects(name: keyof typeof VALUES) {
    const synthesis = synthesisOf(propsWith({ ...asOutputs(VALUES), [name]: unknown() }));
    const found: string[] = [];
    for (const [key, { kind, metadata }] of synthesis.outline.byKey) {
      const { isKnown, value } = await settle(synthesis.input(({ byKey }) => byKey.get(key)));
      if (isKnown) expect(JSON.stringify(value)).not.toContain('of0pulumi');
      else found.push(`${kind} ${metadata.name}`);
    }
    expect((await synthesis.settled).warnings).toEqual([]);
    return found.sort();
  }

  test('reaches only the objects that use it', async () => {
    expect(await unknownObjects('day')).toEqual([
      'ConfigMap spark-connect-sql',
      'ConfigMap sparkyard-vars',
      'Deployment spark-connect-sql',
      'SparkApplication load',
    ]);
  });

  test('also reaches what is worked out from it, such as a digest or a port', async () => {
    expect(await unknownObjects('logs')).toContain('Deployment spark-history');
    expect((await unknownObjects('endpoint')).join()).toContain('NetworkPolicy');
  });

  test('does not hide a mistake elsewhere', async () => {
    const props = propsWith({ ...VALUES, lake: unknown() });
    props.namespaces.etl.jobs.load.driver = { memory: '1Gi' };

    const { warnings } = await synthesisOf(props).settled;

    expect(warnings).toMatchObject([{ rule: 'memory-format', problem: expect.stringContaining('will fail') }]);
    expect(() => synthesisOf({ ...props, bukets: {} })).toThrow('Did you mean "buckets"?');
  });
});

describe('an output is refused', () => {
  const refusalOf = async (props: object) => synthesisOf({ ...propsWith(VALUES), ...props }).settled;
  const text = pulumi.output('text');

  test.each([
    ['name', { name: text }],
    ['history.namespace', { history: { namespace: text, eventLog: { bucket: 'logs' } } }],
    ['history.eventLog.bucket', { history: { eventLog: { bucket: text } } }],
    ['namespaces.etl.metrics', { namespaces: { etl: { metrics: pulumi.output(true) } } }],
    ['namespaces.etl.jobs.a.runOnDeploy', { namespaces: { etl: { jobs: { a: { runOnDeploy: text } } } } }],
    ['namespaces', { namespaces: pulumi.output({}) }],
    ['connections.a.ca.file', { connections: { a: { ca: { file: text } } } }],
    ['file', { file: text }],
  ])('as %s, which decides what exists', async (path, props) => {
    await expect(refusalOf(props)).rejects.toThrow(`error: ${path} is an output, but it decides which objects exist`);
  });

  test('if it is a secret, which the error does not show', async () => {
    const error = await refusalOf({ vars: { day: pulumi.secret('hush-hush') } }).catch((error) => error);

    expect(error.message).toMatch(/vars\.day is a secret.*\n.*credentials\.fromPulumi/);
    expect(error.message).not.toContain('hush');
  });

  test('if its value is not text, or fails a check', async () => {
    await expect(refusalOf({ vars: { day: pulumi.output(['a']) } })).rejects.toThrow('whose value is not text');
    await expect(refusalOf(propsWith({ ...VALUES, lake: pulumi.output('Not A Name') }))).rejects.toThrow(
      'buckets.lake.name is "Not A Name", which is not a bucket name',
    );
  });
});

describe('what a role needs', () => {
  async function outputsOf(props: any) {
    let platform: Platform;
    const resources = await registeredBy((opts) => (platform = new Platform('p', props, opts)));
    return { resources, subjects: await valueOf(platform!.subjects), policies: await valueOf(platform!.policies) };
  }
  const resourcesFor = (policy: string, action: string) =>
    JSON.parse(policy)
      .Statement.filter(({ Action }) => Action.includes(action))
      .map(({ Resource }) => Resource.replace('arn:aws:s3:::', ''));

  test("jobs write their bucket and their logs with their own role, and the server only reads with the log bucket's", async () => {
    const { resources, subjects, policies } = await outputsOf(propsWith(asOutputs(VALUES)));
    const roleOf = (account: string) =>
      resources.get(`p/ServiceAccount/${account}`)!.inputs.metadata.annotations['eks.amazonaws.com/role-arn'];

    expect([roleOf('etl/spark-driver'), roleOf('demo-system/spark-history')]).toEqual([`${ROLE}etl`, `${ROLE}history`]);
    expect(subjects.etl['spark-driver']).toBe('system:serviceaccount:etl:spark-driver');
    const [driver, server] = [policies.etl['spark-driver'], policies['demo-system']['spark-history']];
    expect(resourcesFor(driver, 's3:DeleteObject')).toEqual(['lake-1a2b/*', 'logs-3c4d/eventlogs/*']);
    expect(resourcesFor(server, 's3:GetObject')).toEqual(['logs-3c4d/eventlogs/*', 'logs-3c4d/eventlogs']);
    expect(resourcesFor(server, 's3:DeleteObject')).toEqual([]);
  });

  test('a server that cleans may delete, and a bucket with keys is in no policy', async () => {
    const props = propsWith(VALUES);
    props.history.cleaner = true;
    props.buckets.lake.credentials = { secret: 'keys' };

    const { policies } = await outputsOf(props);

    expect(resourcesFor(policies['demo-system']['spark-history'], 's3:DeleteObject')).toHaveLength(1);
    expect(policies.etl['spark-driver']).not.toContain('lake');
  });

  test("a namespace's and a server's own role may be outputs, and their buckets then need no credentials", async () => {
    const props = propsWith(VALUES);
    props.buckets = { lake: {}, logs: {} };
    props.history.role = pulumi.output(`${ROLE}reader`);
    Object.assign(props.namespaces.etl, { role: pulumi.output(`${ROLE}team`), driverAccounts: ['mine'] });

    const { resources, policies } = await outputsOf(props);

    const { annotations } = resources.get('p/ServiceAccount/etl/spark-driver')!.inputs.metadata;
    expect(annotations['eks.amazonaws.com/role-arn']).toBe(`${ROLE}team`);
    expect(resourcesFor(policies.etl.mine, 's3:DeleteObject')).toEqual(['lake/*', 'logs/eventlogs/*']);
  });

  test('two data buckets of one namespace still need the same role', async () => {
    const props = propsWith(VALUES);
    props.namespaces.etl.buckets.push('logs');

    await expect(outputsOf(props)).rejects.toThrow('which have different roles');
  });
});

describe('the files for Stardog', () => {
  async function stardogOf(stardog: object, kubeconfig?: string) {
    const args: any = { name: 'demo', operator: propsWith(VALUES).operator, namespaces: { graph: { stardog } } };
    let platform: Platform;
    await registeredBy((opts) => (platform = new Platform('p', { ...args, kubeconfig }, opts)));
    return platform!.stardog.graph;
  }
  const url = pulumi.output('http://stardog.test:5820');

  test('inside the cluster come with the patch that mounts them', async () => {
    const { files, patch } = await stardogOf({ url, serviceAccount: { name: 'stardog', namespace: 'db' } });

    expect((await valueOf(files))!['spark-k8s.properties']).toContain('stardog.test');
    expect(await valueOf(patch!)).toMatchObject({ kind: 'StatefulSet', metadata: { namespace: 'db' } });
  });

  test('outside it hold the token, as a secret', async () => {
    const metadata = { namespace: 'graph', name: 'stardog-token' };
    const server = await ApiServer.start({ kind: 'Secret', metadata, data: { token: btoa('planted') } });

    const { files } = await stardogOf({ url }, server.kubeconfig());
    const { value, isSecret } = await settle(files).finally(() => server.stop());

    expect(value!['spark-k8s.properties']).toContain('planted');
    expect(isSecret).toBe(true);
  });
});

describe('the way to the cluster', () => {
  const JOBS_HALF = { ...propsWith(VALUES), only: 'jobs' };

  test('a kubeconfig may be an object', async () => {
    const kubeconfig = pulumi.output({ 'current-context': 'none' });
    const resources = await registeredBy((opts) => {
      const platform = new Platform('p', { ...JOBS_HALF, kubeconfig }, opts);
      new JobRun('run', { platform, namespace: 'etl', job: 'load' }, opts);
    });

    for (const name of ['p-retained', 'run'])
      expect(resources.get(name)!.inputs.kubeconfig.value).toBe('{"current-context":"none"}');
  });

  test("the stack's other settings reach the providers", async () => {
    const settings = { 'kubernetes:deleteUnreachable': 'true', 'kubernetes:kubeClientSettings': '{"qps":50}' };

    const { inputs } = (await platformOf(JOBS_HALF, settings)).get('p-retained')!;

    expect(inputs.deleteUnreachable).toBe('true');
    expect(JSON.parse(inputs.kubeClientSettings).qps).toBe(50);
  });

  test("a JobRun connects as its platform's provider does", async () => {
    const resources = await registeredBy((opts) => {
      const providers = [new Provider('mine', { kubeconfig: '/nonexistent/mine', context: 'prod' })];
      const platform = new Platform('p', JOBS_HALF, { ...opts, providers });
      new JobRun('run', { platform, namespace: 'etl', job: 'load' }, opts);
    });

    const { kubeconfig, request } = resources.get('run')!.inputs;
    expect([kubeconfig.value, JSON.parse(request).context]).toEqual(['/nonexistent/mine', 'prod']);
  });
});
