import { join } from 'node:path';
import { Provider } from '@pulumi/kubernetes/provider';
import * as pulumi from '@pulumi/pulumi';
import { ApiObject, App, Chart } from 'cdk8s';
import { SparkPlatform } from '../../src';
import { Platform } from '../../src/pulumi';
import { ApiServer } from '../support/api-server';
import { folderWith } from '../support/cli';
import { isSecret, registeredBy, valueOf } from './mocks';

const JOB = { mainClass: 'Main', mainApplicationFile: 'https://example.com/app.jar', runOnDeploy: true };
const PROPS: any = {
  name: 'demo',
  buckets: { logs: { inCluster: true } },
  history: { eventLog: { bucket: 'logs' } },
  namespaces: { etl: { jobs: { pi: JOB } } },
};
// Fewer objects, for the tests that are not about the operator.
const WITHOUT_OPERATOR = { ...PROPS, operator: { existing: { namespace: 'spark-operator' } } };
const withLogKeys = (credentials: object) => ({
  ...WITHOUT_OPERATOR,
  buckets: { logs: { endpoint: 'http://s3.test', credentials } },
});
const platformOf = (args: any, settings?: Record<string, string>, stack?: string) =>
  registeredBy((opts) => new Platform('p', args, opts), settings, stack);
const revisionsOf = ({ inputs }: any) => inputs.spec.template.metadata.annotations['sparkyard/secret-revisions'];

describe('a platform from props', () => {
  let platform: Platform;
  let resources: Awaited<ReturnType<typeof registeredBy>>;
  beforeAll(async () => void (resources = await registeredBy((opts) => (platform = new Platform('p', PROPS, opts)))));

  const dependenciesOf = async (name: string) => {
    const urns = await Promise.all(resources.get(name)!.options.dependsOn.map(({ urn }) => valueOf(urn)));
    return urns.map((urn) => urn.split('::').at(-1));
  };

  test('is one resource for each object, and an application waits for the gate, which waits for the operator', async () => {
    expect(resources.get('p/Namespace/etl')?.type).toBe('kubernetes:core/v1:Namespace');
    expect(await dependenciesOf('p/SparkApplication/etl/pi')).toEqual(['p/Job/spark-operator/spark-operator-gate']);
    expect(await dependenciesOf('p/Job/spark-operator/spark-operator-gate')).toContain(
      'p/Deployment/spark-operator/spark-operator-webhook',
    );
  });

  test('retains data, CRDs and every namespace, and takes over those alone when they exist', () => {
    const retained = [...resources.values()].filter(({ options }) => options.retainOnDelete);
    expect(
      retained
        .map(({ name }) => name)
        .filter((name) => !name.includes('CustomResourceDefinition'))
        .sort(),
    ).toEqual([
      'p/Namespace/demo-system',
      'p/Namespace/etl',
      'p/Namespace/spark-operator',
      'p/PersistentVolumeClaim/demo-system/s3',
      'p/Secret/demo-system/sparkyard-s3-logs',
    ]);
    expect([...resources.values()].filter(({ provider }) => provider?.includes('p-retained'))).toEqual(retained);
    expect(resources.get('p-retained')?.inputs.upsertExistingObjects).toBe('true');
    expect(resources.get('p')?.inputs.upsertExistingObjects).toBeUndefined();
  });

  test('runs the key maker again for a Secret that is made anew', () => {
    expect(revisionsOf(resources.get('p/Job/demo-system/s3-keys'))).toContain('uid-p/Secret/etl/sparkyard-s3-logs');
  });

  test('gives its namespaces, accounts and history server', async () => {
    expect(await valueOf(platform.namespaces)).toEqual(['etl']);
    expect((await valueOf(platform.accounts)).etl).toContain('spark-driver');
    expect(await valueOf(platform.historyUrl)).toBe('http://spark-history.demo-system.svc:18080');
  });
});

test("a cdk8s app brings the user's own objects, and `sparkyard:only` takes one half of it", async () => {
  const app = new App();
  new SparkPlatform(app, 'Spark', WITHOUT_OPERATOR);
  new ApiObject(new Chart(app, 'Mine'), 'Mine', {
    apiVersion: 'v1',
    kind: 'ConfigMap',
    metadata: { name: 'mine', namespace: 'etl' },
  });
  const names = [...(await platformOf({ app }, { 'sparkyard:only': 'platform' })).keys()];
  expect(names).toContain('p/ConfigMap/etl/mine');
  expect(names).not.toContain('p/SparkApplication/etl/pi');
});

test('the setting, or else the name of the stack, chooses the environment, with the context that it pins', async () => {
  const environments = { dev: { context: 'dev-cluster' }, prod: { context: 'prod-cluster' } };
  const file = join(folderWith({ 'p.yaml': JSON.stringify({ version: 1, ...PROPS, environments }) }), 'p.yaml');
  const settings = { 'sparkyard:file': file, 'sparkyard:only': 'jobs', 'kubernetes:context': 'other' };
  expect((await platformOf({}, settings, 'prod')).get('p-retained')?.inputs.context).toBe('prod-cluster');
  expect(
    (await platformOf({}, { ...settings, 'sparkyard:env': 'dev' }, 'prod')).get('p-retained')?.inputs.context,
  ).toBe('dev-cluster');
  await expect(platformOf({ context: 'other' }, settings, 'prod')).rejects.toThrow('pins context prod-cluster');
});

test("a provider of the user's own serves for every object", async () => {
  const resources = await registeredBy(
    (opts) => new Platform('p', { ...PROPS, only: 'jobs' }, { ...opts, providers: [new Provider('mine')] }),
  );
  expect(resources.get('p/SparkApplication/etl/pi')?.provider).toContain('::mine::');
});

describe('keys', () => {
  const props = withLogKeys({ fromPulumi: { accessKey: 'logId', secretKey: 'vault:logKey' } });

  test("come from `secrets` or the stack's settings, stay secret, and restart the history server", async () => {
    const resources = await platformOf(
      { ...props, secrets: { logId: pulumi.output('id') } },
      { 'vault:logKey': 'marker' },
    );
    const secrets = [...resources.values()].filter(({ type }) => type.endsWith(':Secret'));
    expect(secrets.map(({ inputs }) => [isSecret(inputs.data), inputs.data.value])).toEqual(
      Array(2).fill([true, { accessKey: btoa('id'), secretKey: btoa('marker') }]),
    );
    const others = [...resources.values()].filter((resource) => !secrets.includes(resource));
    expect(JSON.stringify(others.map(({ inputs }) => inputs))).not.toContain(btoa('marker'));
    expect(revisionsOf(resources.get('p/Deployment/demo-system/spark-history'))).toBe('7');
  });

  test('of a catalog are made in its namespace, and stand in no other resource', async () => {
    const credentials = { fromPulumi: { token: 'iceToken' } };
    const catalogs = { ice: { iceberg: { rest: 'https://ice.test' }, credentials } };
    const namespaces = { etl: { catalogs: ['ice'], jobs: { pi: JOB } } };

    const resources = await platformOf({ ...WITHOUT_OPERATOR, catalogs, namespaces, secrets: { iceToken: 'marker' } });

    const { inputs } = resources.get('p/Secret/etl/sparkyard-catalog-ice')!;
    expect([isSecret(inputs.data), inputs.data.value]).toEqual([true, { token: btoa('marker') }]);
    const others = JSON.stringify([...resources.values()].map((each) => (each.inputs === inputs ? {} : each.inputs)));
    expect(others).toContain('env:CATALOG_ICE_TOKEN');
    expect(others).not.toMatch(new RegExp(`marker|${btoa('marker')}`));
  });

  test('are written over those that the in-cluster store made for a bucket that has moved out', async () => {
    const resources = await platformOf({ ...props, secrets: { logId: 'id' } }, { 'vault:logKey': 'marker' });
    const secrets = [...resources.values()].filter(({ type }) => type.endsWith(':Secret'));
    expect(secrets.map(({ inputs }) => inputs.metadata.annotations['pulumi.com/patchForce'])).toEqual(['true', 'true']);
  });

  test('that have no value are all named, with no stack trace', async () => {
    const error = await platformOf(props).catch((error) => error);
    expect(pulumi.RunError.isInstance(error)).toBe(true);
    expect(error.message).toMatch(/logId, for .*\n {2}vault:logKey, for /);
  });

  test("in the user's own Secret restart the history server too, and never enter the state", async () => {
    const server = await ApiServer.start();
    const data = { accessKey: btoa('id'), secretKey: btoa('marker') };
    const [, { metadata }] = ['etl', 'demo-system'].map((namespace) =>
      server.put({ kind: 'Secret', metadata: { namespace, name: 'mine' }, data }),
    );
    const resources = await platformOf({ ...withLogKeys({ secret: 'mine' }), kubeconfig: server.kubeconfig() }).finally(
      () => server.stop(),
    );
    expect(revisionsOf(resources.get('p/Deployment/demo-system/spark-history'))).toBe(metadata.resourceVersion);
    expect(JSON.stringify([...resources.values()].map(({ inputs }) => inputs))).not.toContain(data.secretKey);
    expect(isSecret(resources.get('p-retained')?.inputs.kubeconfig)).toBe(true);
  });
});

describe('a Secret that only a job names', () => {
  const jobs = { pi: { ...JOB, driver: { envFrom: [{ secretRef: { name: 'db' } }] } } };
  const props = { name: 'demo', operator: WITHOUT_OPERATOR.operator, namespaces: { etl: { jobs } } };
  const inApp = () => {
    const app = new App();
    new SparkPlatform(app, 'Platform', props);
    return { app };
  };

  test.each([
    ['props', () => props, {}],
    ['the jobs half of an app', inApp, { 'sparkyard:only': 'jobs' }],
  ])('draws a warning from %s, and the job is registered all the same', async (_, source, settings) => {
    const server = await ApiServer.start();
    const warn = jest.spyOn(pulumi.log, 'warn');
    const warning = new Promise((resolve) => warn.mockImplementation(async (text) => resolve(text)));
    try {
      const resources = await platformOf({ ...source(), kubeconfig: server.kubeconfig() }, settings);

      expect(await warning).toContain('Secret etl/db, for job pi, does not exist');
      expect(resources.has('p/SparkApplication/etl/pi')).toBe(true);
    } finally {
      warn.mockRestore();
      await server.stop();
    }
  });
});
