// A server for each Spark, on a cluster that enforces no NetworkPolicy. The tests build on each other.
import { apply, completed, historyPage, kubectl, refusedRequests, TestPlatform, until } from './support/cluster';
import {
  connectTo,
  executorsOf,
  inSession,
  kubeconfigOf,
  Neighbour,
  podOf,
  query,
  smallServer,
  SPARK_3,
  SPARK_4,
} from './support/connect';
import { addTablePrograms, CatalogDatabase, tableProgram } from './support/tables';

const NAME = 'connect';
const JOBS = `${NAME}-jobs`;
const TOKEN = 'made-up-token-0123456789';
const SERVERS = [
  { name: 'three', version: SPARK_3, toStrangers: 'PERMISSION_DENIED' },
  { name: 'four', version: SPARK_4, toStrangers: 'refused' },
];

const database = new CatalogDatabase(`${NAME}-database`);
const neighbour = new Neighbour(`${NAME}-neighbour`);

const described = (more: object = {}) => ({
  version: 2,
  name: NAME,
  buckets: { lake: { inCluster: true }, logs: { inCluster: true } },
  catalogs: {
    lake: database.catalog('${buckets.lake}/warehouse'),
    delta: { delta: true, warehouse: '${buckets.lake}/delta' },
  },
  history: { eventLog: { bucket: 'logs' } },
  templates: {
    thrifty: {
      executor: { instances: 1 },
      dynamicAllocation: { shuffleTrackingTimeout: 15_000 },
      sparkConf: { 'spark.dynamicAllocation.executorIdleTimeout': '15s' },
    },
  },
  namespaces: {
    [JOBS]: {
      catalogs: ['lake', 'delta'],
      submitters: [{ serviceAccount: 'analyst' }],
      viewers: [{ serviceAccount: 'onlooker' }],
      jobs: { write: { ...tableProgram('write.py', '${buckets.lake}/delta/numbers'), runOnDeploy: true } },
      connect: Object.fromEntries(
        SERVERS.map(({ name, version }) => [name, { ...smallServer(version), templates: ['thrifty'], ...more }]),
      ),
    },
  },
});

const platform = new TestPlatform(described(), {}, database.env);
const tunnels: Record<string, Awaited<ReturnType<typeof connectTo>>> = {};

beforeAll(async () => {
  await database.start();
  await Promise.all([platform.deploy(), addTablePrograms(JOBS), database.ready(), neighbour.start()]);
  const account = (name: string) => ({ apiVersion: 'v1', kind: 'ServiceAccount', metadata: { name, namespace: JOBS } });
  await apply(account('analyst'), account('onlooker'));
  const submitter = await kubeconfigOf(JOBS, 'analyst');
  for (const { name } of SERVERS) tunnels[name] = await connectTo(JOBS, name, submitter);
});
afterAll(async () => {
  await Promise.all(Object.values(tunnels).map((tunnel) => tunnel.interrupt()));
  await Promise.all([platform.remove(), database.remove(), neighbour.remove()]);
});

test.each(SERVERS)('Spark $version: a server that has had no query has no executor', async ({ name }) => {
  expect(await executorsOf(JOBS, name)).toEqual([]);
});

test.each(SERVERS)('Spark $version: a pod of another namespace reaches neither it nor its UI', async (server) => {
  const { podIP } = (await podOf(JOBS, server.name)).status;

  expect(await neighbour.call(podIP)).toBe(server.toStrangers);
  expect(await neighbour.openUi(podIP)).toBe('refused');
});

test.each(SERVERS)(
  "Spark $version: a submitter's PySpark reads the Iceberg table of a job",
  async ({ name, version }) => {
    await completed(JOBS, 'write');
    const program = `
shout = functions.udf(lambda text: text.upper())
result = spark.table('lake.shop.orders').select('id', shout('state')).orderBy('id')`;

    expect(await inSession(version, tunnels[name].url, program)).toEqual([
      [1, 'NEW'],
      [2, 'NEW'],
    ]);
    expect(await executorsOf(JOBS, name)).toHaveLength(1);
  },
);

test.each(SERVERS)('Spark $version: the executor goes once it is idle', async ({ name }) => {
  await until('the executor to go', async () => (await executorsOf(JOBS, name)).length === 0, 90);

  expect((await podOf(JOBS, name)).status.containerStatuses).toMatchObject([{ ready: true, restartCount: 0 }]);
  expect(await refusedRequests(JOBS)).toEqual([]);
});

test('a viewer cannot forward a port to it', async () => {
  const tunnel = await connectTo(JOBS, 'four', await kubeconfigOf(JOBS, 'onlooker'));
  try {
    await expect(fetch(tunnel.url.replace('sc://localhost', 'http://127.0.0.1'))).rejects.toThrow();
    expect((await tunnel.printed(/Could not forward.*/))[0]).toContain('403');
  } finally {
    await tunnel.interrupt();
  }
});

test('a deploy that exposes the servers says that sessions will be cut, and restarts them', async () => {
  const before = await podOf(JOBS, 'four');
  await kubectl('create', 'secret', 'generic', 'token', '-n', JOBS, `--from-literal=token=${TOKEN}`);
  platform.write(described({ expose: { from: [neighbour.namespace], tokenSecret: 'token' } }));

  const { stderr } = await platform.deploy();

  expect(stderr).toMatch(/spark-connect-four: the server restarts, and its sessions will be cut[^]*Applying/);
  expect((await podOf(JOBS, 'four')).metadata.uid).not.toBe(before.metadata.uid);
});

test.each(SERVERS)('Spark $version: an exposed server answers only those who have its token', async (server) => {
  const service = `spark-connect-${server.name}.${JOBS}.svc`;
  const { url } = tunnels[server.name];

  expect(await neighbour.call(service)).toBe('UNAUTHENTICATED');
  expect(await neighbour.call(service, `${TOKEN}0`)).toBe('UNAUTHENTICATED');
  expect(await neighbour.call(service, TOKEN)).toBe('answered');
  // This command was started before the restart.
  expect(await query(server.version, `${url}/;authorization=Bearer%20${TOKEN}`, 'SHOW TABLES IN lake.shop')).toEqual([
    ['shop', 'orders', false],
  ]);
});

test.each(SERVERS)('Spark $version: the history server shows the queries from before the restart', async ({ name }) => {
  const page = async (path: string) => JSON.parse(await historyPage(`${NAME}-system`, `/api/v1/applications${path}`));
  const ended = async () => (await page('?status=completed')).find((each) => each.name === `connect-${name}`);

  const { id } = await until('its log', ended, 90);

  expect(await page(`/${id}/jobs`)).toContainEqual(expect.objectContaining({ status: 'SUCCEEDED' }));
});
