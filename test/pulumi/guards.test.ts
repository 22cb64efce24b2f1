import { Session } from '../../src/deploy/session';
import { connect } from '../../src/kube/connect';
import { synthesisePlatform } from '../../src/platform/construct/synthesise';
import { annotationsFor } from '../../src/pulumi/annotations';
import { checkUpdate } from '../../src/pulumi/guards';
import { ApiServer, refusal } from '../support/api-server';

const OWNER = 'project/stack/p';
const CHECKPOINT = 's3a://lake/checkpoints/etl/clicks';
const stream = (more = {}) => ({ mainApplicationFile: 'https://example.com/a.py', sink: 's3a://lake/out', ...more });
const withStreams = (streams: object) => ({ etl: { buckets: ['lake'], streams } });
const objectsOf = (namespaces: any) =>
  synthesisePlatform({
    name: 'demo',
    operator: { existing: { namespace: 'spark-operator' } },
    buckets: { lake: { inCluster: true } },
    namespaces,
  }).objects;

let server: ApiServer;
afterEach(() => server.stop());

async function deployed({ owner = OWNER, isRetained = false, namespaces = withStreams({ clicks: stream() }) } = {}) {
  const objects = objectsOf(namespaces).map((object) => ({
    ...object,
    metadata: {
      ...object.metadata,
      annotations: { ...object.metadata.annotations, ...annotationsFor(object, owner, isRetained) },
    },
  }));
  server = await ApiServer.start(...objects);
}

async function check(namespaces: object, more = {}) {
  const cluster = await connect(server.connection);
  const session = new Session({ cluster, platform: 'demo', timeoutSeconds: 1, say: () => undefined });
  const update = { objects: objectsOf(namespaces), namespaces: Object.keys(namespaces), owner: OWNER };
  const report = await checkUpdate(session, { ...update, undecided: new Set(), newCheckpoints: [], ...more }).finally(
    () => cluster.close(),
  );
  expect(server.calls.filter(({ verb }) => !['get', 'list'].includes(verb))).toEqual([]);
  return { ...report, problems: report.refusals.map(({ problem }) => problem) };
}

test('a checkpoint changes only to the address that was agreed to', async () => {
  await deployed();
  const moved = withStreams({ clicks: stream({ checkpoint: 's3a://lake/new' }) });

  expect((await check(moved, { newCheckpoints: ['s3a://lake/other'] })).problems).toEqual([
    `SparkApplication etl/clicks would use checkpoint s3a://lake/new, where it has used ${CHECKPOINT}.`,
  ]);
  expect((await check(moved, { newCheckpoints: ['s3a://lake/new'] })).problems).toEqual([]);
});

test('a checkpoint that a preview does not know is left to the update', async () => {
  await deployed();
  const undecided = new Set(['sparkoperator.k8s.io/SparkApplication/etl/clicks']);

  const { problems, notices } = await check(withStreams({ clicks: stream({ checkpoint: 's3a://lake/x' }) }), {
    undecided,
  });

  expect([problems, notices]).toEqual([[], [expect.stringContaining('is not known yet')]]);
});

describe('a renamed stream', () => {
  const renamed = withStreams({ views: stream({ checkpoint: CHECKPOINT }) });

  test('replaces its old self, and must keep the checkpoint', async () => {
    await deployed();

    const { predecessors, problems } = await check(renamed);

    expect([[...predecessors.values()].map(({ metadata }) => metadata.name), problems]).toEqual([['clicks'], []]);
    expect((await check(withStreams({ views: stream() }))).problems).toEqual([
      expect.stringContaining('where clicks has used'),
    ]);
  });

  test.each([{ isRetained: true }, { owner: 'another/stack/p' }])(
    'is refused if the old one stays: %j',
    async (how) => {
      await deployed(how);

      expect((await check(renamed)).problems).toEqual([expect.stringContaining('would run beside')]);
    },
  );
});

describe('a namespace with an active run', () => {
  const addRun = () =>
    server.put({
      apiVersion: 'sparkoperator.k8s.io/v1beta2',
      kind: 'SparkApplication',
      metadata: { namespace: 'etl', name: 'adhoc' },
      spec: { driver: { serviceAccount: 'spark-driver' } },
    });

  test('cannot leave the platform', async () => {
    await deployed();
    addRun();

    expect((await check({ other: {} })).problems).toEqual([
      'SparkApplication etl/adhoc is starting, and would be stopped.',
    ]);
  });

  test("is no concern of another stack's", async () => {
    await deployed({ owner: 'another/stack/p' });
    addRun();

    expect(await check({ other: {} })).toMatchObject({ problems: [], notices: [] });
  });
});

test('whoever may list only their own namespaces is still guarded', async () => {
  await deployed();
  server.intercept(({ verb, namespace }) => (verb === 'list' && !namespace ? refusal(403, 'Forbidden') : undefined));

  expect((await check(withStreams({ clicks: stream({ checkpoint: 's3a://lake/new' }) }))).problems).toHaveLength(1);
});

test('a Connect server that would be deleted is reported, unless another stack made it', async () => {
  const namespaces = { etl: { buckets: ['lake'], connect: { sql: {} } } };
  await deployed({ namespaces });
  const leaving = async (wanted: object, more = {}) =>
    (await check(wanted, more)).leavingServers.map(({ metadata }) => metadata.name);

  expect(await leaving(namespaces)).toEqual([]);
  expect(await leaving(withStreams({}))).toEqual(['spark-connect-sql']);
  expect(await leaving(withStreams({}), { owner: 'project/other/p' })).toEqual([]);
});
