// One table, through a JDBC catalog on PostgreSQL, from Spark 3.5 and 4.0. The tests build on each other.
import {
  historyPage,
  inHistory,
  completed,
  kubectl,
  list,
  podLogs,
  refusedRequests,
  TestPlatform,
} from './support/cluster';
import { identityOf } from './support/lifecycle';
import { addTablePrograms, CatalogDatabase, PASSWORD_MARK, reportOf, tableProgram } from './support/tables';
import { ticksWritten } from './support/workload';

const NAME = 'tables';
const JOBS = `${NAME}-jobs`;
const SYSTEM = `${NAME}-system`;
const DELTA_TABLE = '${buckets.lake}/delta/numbers';
const SPARK_4 = { sparkVersion: '4.0.4' };

const database = new CatalogDatabase(`${NAME}-database`);

const withStream = (stream: object = {}) => ({
  version: 2,
  name: NAME,
  buckets: { lake: { inCluster: true }, logs: { inCluster: true } },
  catalogs: {
    lake: database.catalog('${buckets.lake}/warehouse'),
    delta: { delta: true, warehouse: '${buckets.lake}/delta' },
  },
  history: { eventLog: { bucket: 'logs' } },
  namespaces: {
    [JOBS]: {
      // So that a job can search the event logs. The catalogs bring the other bucket.
      buckets: ['logs'],
      catalogs: ['lake', 'delta'],
      networkPolicy: { egress: [{ port: 16443 }] },
      jobs: {
        write: { ...tableProgram('write.py', DELTA_TABLE), runOnDeploy: true },
        merge: {
          ...tableProgram('merge.py', DELTA_TABLE, '${buckets.lake}/warehouse', '${buckets.logs}/'),
          ...SPARK_4,
        },
      },
      streams: {
        ticks: {
          ...tableProgram('ticks.py', '${stream.sink}', '${stream.checkpoint}'),
          sink: 'lake.shop.ticks',
          ...stream,
        },
      },
    },
  },
});

const platform = new TestPlatform(withStream(), {}, database.env);
const logs: string[] = [];
let written: number;
let merged: any;

/** Of the pods that are there now. */
async function keepLogs() {
  for (const { metadata } of await list('pods', '-A'))
    if (metadata.namespace.startsWith(NAME)) logs.push(await podLogs(metadata.namespace, metadata.name, -1));
}

beforeAll(async () => {
  await platform.succeed('check');
  await database.start();
  await Promise.all([platform.deploy(), addTablePrograms(JOBS), database.ready()]);
});
afterAll(() => Promise.all([platform.remove(), database.remove()]));

test('a job on Spark 3.5 writes and reads an Iceberg table and a Delta table', async () => {
  await completed(JOBS, 'write');

  expect(await reportOf(JOBS, 'write')).toEqual({
    orders: [
      [1, 'new'],
      [2, 'new'],
    ],
    delta: [[0], [1], [2]],
  });
  expect(await database.tables()).toContain('shop.orders');
});

test('a stream writes to the catalog, and resumes on Spark 4.0 once a deploy has restarted it', async () => {
  const before = await ticksWritten(JOBS, 1);
  const { driver } = await identityOf(JOBS, 'ticks');
  await keepLogs();

  platform.write(withStream(SPARK_4));
  await platform.deploy();

  written = await ticksWritten(JOBS, before + 1);
  expect((await identityOf(JOBS, 'ticks')).driver).not.toBe(driver);
  expect(await podLogs(JOBS, 'ticks-driver', 3000)).toMatch(/Resuming at batch \d/);
  await keepLogs();
});

test('a submitted run on Spark 4.0 reads both tables, merges into one and adds to the other', async () => {
  const run = JSON.parse((await platform.succeed('submit', 'merge', '--format', 'json')).stdout);

  merged = { ...run, ...(await reportOf(JOBS, run.name)) };
  expect(merged.before).toHaveLength(2);
  expect(merged.after).toEqual([
    [1, 'new'],
    [2, 'paid'],
    [3, 'new'],
  ]);
  expect(merged.delta).toEqual([[0], [1], [2], [3]]);
});

test("the stream's two drivers have written each row once", () => {
  expect(merged.writers).toHaveLength(2);
  expect(merged.ticks.length).toBeGreaterThanOrEqual(written);
  expect(merged.ticks).toEqual([...merged.ticks.keys()]);
});

test('the password is in no object, log, event log, table or history page', async () => {
  const { status } = await completed(JOBS, 'write');
  const pages: string[] = [];
  for (const id of [status.sparkApplicationId, merged.sparkApplicationId]) {
    await inHistory(SYSTEM, id);
    for (const page of ['environment', 'sql'])
      pages.push(await historyPage(SYSTEM, `/api/v1/applications/${id}/${page}`));
  }
  const [eventLogs, tables] = ['s3a://logs/', 's3a://lake/warehouse/'].map((folder) =>
    merged.read.filter((file) => file.startsWith(folder)),
  );
  const objects = await kubectl('get', 'sparkapplications,pods,configmaps,events', '-A', '-o', 'json');
  await keepLogs();

  expect(eventLogs).toContainEqual(expect.stringContaining(status.sparkApplicationId));
  expect(tables).toContainEqual(expect.stringMatching(/metadata\.json$/));
  expect(merged.leaking).toEqual([]);
  for (const text of [pages.join(), objects, logs.join()]) expect(text).toContain('jdbc:postgresql://postgres');
  for (const text of [...pages, objects, ...logs, platform.output]) expect(text.includes(PASSWORD_MARK)).toBe(false);
  expect(await refusedRequests(JOBS)).toEqual([]);
});
