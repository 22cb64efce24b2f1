// A stream and a Connect server with Python packages, from synthesised files. It needs the extras `python` and `connect`.
import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { generations, kubectl, TestPlatform } from './support/cluster';
import { connectTo, inSession, smallServer, SPARK_4 } from './support/connect';
import { indexAt, printed, QUICK_PODS } from './support/python';
import { applyWaves, gatePassed } from './support/synthesised';

const NAME = 'long-lived';
const JOBS = `${NAME}-jobs`;

const PROJECT = {
  'words/main.py': `
import json
from pyspark.sql import SparkSession
from spelling import in_words
ticks = SparkSession.builder.getOrCreate().readStream.format("rate").load()
def show(batch, _):
    for row in batch.where("value = 2").select(in_words("value")).collect():
        print("SEEN", json.dumps(row[0]), flush=True)
ticks.writeStream.foreachBatch(show).trigger(processingTime="10 seconds").start().awaitTermination()
`,
  'words/spelling.py': `
import humanize
from pyspark.sql.functions import udf
def spell(number): return humanize.apnumber(number)
def in_words(column): return udf(spell)(column)
`,
  'words/requirements.txt': 'humanize\n',
};
const pip = 'words/requirements.txt';

const platform = new TestPlatform(
  {
    version: 2,
    name: NAME,
    python: { index: indexAt(), cache: true },
    buckets: { lake: { inCluster: true } },
    namespaces: {
      [JOBS]: {
        buckets: ['lake'],
        streams: { words: { ...QUICK_PODS, mainApplicationFile: './words/main.py', pip, sink: '${buckets.lake}/out' } },
        connect: { notebooks: { ...smallServer(SPARK_4), pip } },
      },
    },
  },
  PROJECT,
);

beforeAll(async () => {
  await platform.succeed('synth');
  await applyWaves(platform, '0');
  await applyWaves(platform, '0-3');
  await gatePassed(platform);
  await applyWaves(platform, '4');
});
afterAll(() => platform.remove());

test('a stream has its modules and its packages', async () => {
  expect(await printed(JOBS, 'words', 'SEEN')).toBe('two');
});

test('a folder that was only touched restarts nothing', async () => {
  const before = await generations(NAME);
  utimesSync(join(platform.folder, 'words/spelling.py'), 1, 1);
  await platform.succeed('synth');
  await applyWaves(platform, '4');

  expect(await generations(NAME)).toEqual(before);
});

test("a Connect server's executors have the packages for a client's function", async () => {
  await kubectl('wait', '--for=condition=Available', 'deployments', '--all', '-n', JOBS, '--timeout=180s');
  const { url, interrupt } = await connectTo(JOBS, 'notebooks');
  const program = `result = spark.range(3, 4).select(functions.udf(lambda n: __import__("humanize").apnumber(n))("id"))`;

  expect(await inSession(SPARK_4, url, program).finally(interrupt)).toEqual([['three']]);
});
