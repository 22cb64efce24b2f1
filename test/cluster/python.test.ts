// Python projects on a cluster that picks user ids, and whose private index lies behind a proxy.
import { randomBytes, randomInt } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { apply, completed, get, kubectl, list, podLogs, refusedRequests, TestPlatform, until } from './support/cluster';
import { stackFor } from './support/pulumi';
import { indexAt, printed, QUICK_PODS } from './support/python';
import { proxyLog, removeSite, SITE, startSite } from './support/site';

const USER_ID = 1_000_000_000 + randomInt(1_000_000);
const WORD = randomBytes(8).toString('hex');
const PASSWORD = `${WORD} "\\#$:@/`;
const [THREE, FOUR] = ['python-three', 'python-four'];

const MAIN = `
import json, sys, time
from pyspark.sql import SparkSession
from pricing.udfs import describe
spark = SparkSession.builder.getOrCreate()
def look():
    return json.loads(spark.range(21, 22, numPartitions=1).select(describe()("id")).first()[0])
first = look()
print("FIRST", json.dumps(first), flush=True)
if "outlast-an-executor" in sys.argv:
    while (second := look())["pod"] == first["pod"]:
        time.sleep(1)
    print("SECOND", json.dumps(second), flush=True)
spark.stop()
`;
const UDFS = `
import json, os, pathlib, socket
import pandas
from pyspark.sql.functions import pandas_udf
def facts(number):
    from pricing.rates import RATE
    import pyarrow, pyspark
    files = sorted(os.listdir(pathlib.Path(__file__).parent.parent))
    return json.dumps({"price": int(number) * RATE, "pandas": pandas.__version__, "pyarrow": pyarrow.__version__,
        "spark": pyspark.__version__, "user": os.getuid(), "pod": socket.gethostname(), "files": files})
def describe():
    return pandas_udf(lambda numbers: numbers.map(facts), "string")
`;
const PROJECT = {
  'prices/main.py': MAIN,
  'prices/pricing/udfs.py': UDFS,
  'prices/pricing/rates.py': 'RATE = 2\n',
  'prices/requirements.txt': 'pandas>=2,<3\nnumpy<2\npyarrow\npyspark==3.5.1\n',
  // It brings the folder close to the limit.
  'prices/model.bin': randomBytes(124 * 1024),
  'prices/.env': `TOKEN=${WORD}\n`,
  'prices/scratch.csv': '',
  '.gitignore': '*.csv\n',
};
const SEEN = {
  price: 42,
  pandas: '2.0.3',
  pyarrow: '14.0.2',
  user: USER_ID,
  files: ['main.py', 'model.bin', 'pricing', 'requirements.txt'],
};

const withSchedule = (schedule: object) => {
  // Pods reach the test cluster's API server on a port of its own.
  const networkPolicy = { egress: [{ port: 16443 }] };
  const prices = {
    templates: ['quick'],
    mainApplicationFile: './prices/main.py',
    pip: 'prices/requirements.txt',
    arguments: ['outlast-an-executor'],
    schedule,
  };
  return {
    name: 'python',
    cluster: { type: 'openshift', proxy: { url: SITE.proxy } },
    python: { index: indexAt(SITE.maven), credentials: { secret: 'index' } },
    templates: { quick: QUICK_PODS },
    namespaces: {
      [THREE]: { networkPolicy, jobs: { prices } },
      [FOUR]: { networkPolicy, spark: { version: '4.0.4' }, python: { cache: true } },
    },
  };
};

let platform: TestPlatform;
let pulumi: Awaited<ReturnType<typeof stackFor>>;

const submit = (...args: string[]) =>
  platform.run('submit', './prices/main.py', '-n', FOUR, '-t', 'quick', '--format=json', '--timeout=5m', ...args);
const downloadsOf = async (wheel: string) => (await proxyLog()).split('\n').filter((line) => line.includes(wheel));

beforeAll(async () => {
  platform = new TestPlatform(withSchedule({ cron: '@every 5s' }), PROJECT);
  [pulumi] = await Promise.all([stackFor(platform), startSite('python', USER_ID, `ada:${PASSWORD}`)]);
  const supplyLogin = async (namespace: string) => {
    await until(`namespace ${namespace}`, () => get('namespace', namespace));
    const stringData = { username: 'ada', password: `${PASSWORD}\n` };
    await apply({ apiVersion: 'v1', kind: 'Secret', metadata: { name: 'index', namespace }, stringData });
  };
  await Promise.all([pulumi('up', '--yes', '--skip-preview'), supplyLogin(THREE), supplyLogin(FOUR)]);
});

afterAll(async () => {
  await removeSite();
  await platform.remove();
});

test('a schedule under Pulumi runs the project on Spark 3.5, and its run keeps its code through a later update', async () => {
  const scheduled = async () => (await list('sparkapplications', '-n', THREE))[0]?.metadata.name;
  const run = await until('the schedule to start a run', scheduled, 60);
  writeFileSync(join(platform.folder, 'prices/pricing/rates.py'), 'RATE = 3\n');
  platform.write(withSchedule({ cron: '@every 5s', suspend: true }));
  await pulumi('up', '--yes', '--skip-preview');
  const { template } = (await get('scheduledsparkapplication', 'prices', '-n', THREE)).spec;
  expect(template.mainApplicationFile).not.toBe(
    (await get('sparkapplication', run, '-n', THREE)).spec.mainApplicationFile,
  );

  const first = await printed(THREE, run, 'FIRST');
  expect(first).toMatchObject({ ...SEEN, spark: '3.5.0' });
  const { annotations } = (await get('pod', first.pod, '-n', THREE)).metadata;
  expect(annotations['sparkyard/packages']).toContain('numpy==1.24.4,pandas==2.0.3,pyarrow==14.0.2');
  await kubectl('delete', 'pod', first.pod, '-n', THREE, '--now');

  expect(await printed(THREE, run, 'SECOND')).toMatchObject(SEEN);
  await completed(THREE, run);
});

test('`submit` runs it on Spark 4.0, and with a cache its packages are installed once', async () => {
  const before = await downloadsOf('pandas-2.0.3');
  const { code, stdout, stderr } = await submit('-r', 'prices/requirements.txt');

  expect({ code, stderr }).toEqual({ code: 0, stderr: expect.stringContaining('goes without .env') });
  const seen = await printed(FOUR, JSON.parse(stdout).name, 'FIRST');
  expect(seen).toMatchObject({ ...SEEN, price: expect.any(Number), spark: '4.0.4' });
  expect(await downloadsOf('pandas-2.0.3')).toHaveLength(before.length + 1);
});

test("a failed install is diagnosed with pip's reason", async () => {
  const { code, stdout } = await submit('--pip', 'pandas==99');

  expect(code).not.toBe(0);
  expect(stdout).toContain('python-environment');
  expect(stdout).toContain('satisfies the requirement pandas==99 (from versions: 2.0.3)');
});

test('PySpark was never asked for, the password shows nowhere, and no request was refused', async () => {
  expect(await downloadsOf('/pandas/')).not.toEqual([]);
  expect(await downloadsOf('pyspark')).toEqual([]);

  const pods = [...(await list('pods', '-n', THREE)), ...(await list('pods', '-n', FOUR))];
  const logs = await Promise.all(pods.map(({ metadata }) => podLogs(metadata.namespace, metadata.name, 10_000)));
  const objects = await kubectl('get', 'sparkapplications,configmaps,pods,events', '-n', THREE, '-o', 'json');
  expect([platform.output, objects, ...logs].filter((text) => text.includes(WORD))).toEqual([]);
  expect(await refusedRequests(THREE, FOUR)).toEqual([]);
});
