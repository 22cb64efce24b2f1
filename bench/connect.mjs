// One small query, as a submitted job and on a warm Connect server. It needs the extra `connect`.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setting, withPlatform } from './support/cluster.mjs';
import { each, inTurn } from './support/figures.mjs';
import { CLI, scratchFolder } from './support/processes.mjs';

const SPARK = '3.5.0';
const NAMESPACE = 'bench-connect';
const POD = { coreRequest: '100m', memory: '768m' };

/** Each round has another range, so that no plan is known beforehand. It prints the seconds of the query alone. */
const programFor = (round) => `
import time
from pyspark.sql import SparkSession
spark = SparkSession.builder.getOrCreate()
size = ${100_000 + round}
start = time.monotonic()
rows = spark.sql(f'SELECT id % 10 AS digit, count(*) AS n FROM range({size}) GROUP BY digit').collect()
print(time.monotonic() - start)
assert sum(row.n for row in rows) == size
spark.stop()
`;

const PLATFORM = () => ({
  version: 2,
  name: 'bench',
  spark: { version: SPARK },
  jars: { repository: setting('MAVEN_URL') },
  templates: { small: { driver: POD, executor: POD } },
  namespaces: {
    [NAMESPACE]: { connect: { sql: { templates: ['small'], dynamicAllocation: { minExecutors: 1 } } } },
  },
});

function timed(program, round, work) {
  writeFileSync(program, programFor(round));
  const start = performance.now();
  const output = work();
  return { seconds: (performance.now() - start) / 1000, output };
}

async function* compare(sparkyard, rounds) {
  const program = join(scratchFolder(), 'query.py');
  const args = [CLI, 'connect', '-n', NAMESPACE, '--kubeconfig', setting('KUBECONFIG')];
  const tunnel = spawn(process.execPath, args, { cwd: scratchFolder(), stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const { value: url } = await createInterface(tunnel.stdout)[Symbol.asyncIterator]().next();
    const env = { ...process.env, SPARK_REMOTE: url, PYTHONPATH: join(setting('CONNECT_CLIENTS'), SPARK) };
    const onServer = (round) => timed(program, round, () => execFileSync('python3', [program], { env }));
    const asJob = (round) => timed(program, round, () => sparkyard('submit', program, '--template', 'small'));
    for (const warmUp of [-1, -2]) onServer(warmUp);

    const { job, server } = await inTurn(rounds, { job: asJob, server: onServer });
    const baseline = each(job, 'seconds');
    const ofQuery = server.map(({ output }) => Number(output));
    yield { what: 'Seconds for a small query in a new session on a warm server', ours: ofQuery, baseline, atMost: 0.1 };
    yield {
      what: 'The same, with the start and the end of the Python client',
      ours: each(server, 'seconds'),
      baseline,
    };
  } finally {
    tunnel.kill('SIGINT');
    if (tunnel.exitCode === null) await once(tunnel, 'exit');
  }
}

export function measure({ rounds = 3 }) {
  return withPlatform(PLATFORM(), (sparkyard) => compare(sparkyard, rounds));
}
