// From creating an application that reads S3 until an executor runs its first task, by each way of getting the S3 jars.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { synthesisePlatform } from '../lib/src/platform/construct/synthesise.js';
import {
  CHART,
  create,
  get,
  inController,
  kubectl,
  OURS,
  setting,
  until,
  withOperators,
  withPlatform,
} from './support/cluster.mjs';
import { each, inTurn } from './support/figures.mjs';
import { scratchFolder } from './support/processes.mjs';

// The containers of a pod share its network counters, so these include what an init container fetched.
const PROGRAM = `
from pyspark.sql import SparkSession
def received(_=None):
    return sum(int(line.split()[1]) for line in open("/proc/net/dev") if ":" in line and "lo:" not in line)
context = SparkSession.builder.getOrCreate().sparkContext
[executor] = context.textFile("s3a://lake/input.txt", 1).map(received).collect()
print("RECEIVED", received(), executor)
`;

const pod = { coreRequest: '100m', volumeMounts: [{ name: 'program', mountPath: '/opt/program' }] };
const JOB = {
  mainApplicationFile: 'local:///opt/program/job.py',
  volumes: [{ name: 'program', configMap: { name: 'program' } }],
  driver: pod,
  executor: { ...pod, deleteOnTermination: false },
};

function platformWith(jobSettings) {
  const namespace = (settings, job) => ({
    buckets: ['lake'],
    ...settings,
    jobs: { read: { ...JOB, ...job, ...jobSettings } },
  });
  const nothingStaged = { jars: { delivery: 'image' } };
  return {
    version: 2,
    name: 'bench',
    jars: { repository: setting('MAVEN_URL') },
    buckets: { lake: { inCluster: true } },
    namespaces: {
      'bench-download': namespace({}),
      'bench-volume': namespace({ jars: { delivery: 'volume' } }),
      'bench-image': namespace({ ...nothingStaged, adaptImages: false, spark: { image: setting('JARS_IMAGE') } }),
      // Its spec is what runs on the chart.
      [OURS.jobs]: namespace(
        { ...nothingStaged, fastStart: false },
        { deps: { packages: ['org.apache.hadoop:hadoop-aws:3.3.4'] } },
      ),
    },
  };
}

/** The release's own operator, store and job, beside today's. */
const RELEASED = 'bench-released';
const RELEASED_ARCHIVE_LOG = 'logs -n released-operator deployment/spark-operator-controller -c class-archive';

function releasedPlatform(jobSettings) {
  const { jars, buckets, namespaces } = platformWith(jobSettings);
  return { name: 'released', jars, buckets, namespaces: { [RELEASED]: namespaces['bench-download'] } };
}

export function measure({ chart, rounds = 5 }) {
  const release = execFileSync(process.execPath, [join(import.meta.dirname, '../scripts/build-release.mjs')], {
    encoding: 'utf8',
  });
  const cli = join(release.trim(), 'lib/src/cli/main.js');
  return withPlatform(releasedPlatform({}), (released) => compare(chart, rounds, released), cli);
}

function compare(chart, rounds, released) {
  // An upgrade changes no spec, so today's code gives that of the release's job too.
  const objects = [platformWith, releasedPlatform].flatMap(
    (platform) => synthesisePlatform(platform({ runOnDeploy: true })).objects,
  );
  const jobIn = (namespace) =>
    objects.find(({ kind, metadata }) => kind === 'SparkApplication' && metadata.namespace === namespace).spec;
  const trial = (namespace, spec = jobIn(namespace)) => start.bind(undefined, namespace, spec);
  const packages = jobIn(OURS.jobs);
  const onChart = { ...packages, driver: { ...packages.driver, serviceAccount: 'spark-operator-spark' } };

  return withOperators(platformWith({}), chart, async function* (sparkyard) {
    prepare(sparkyard, released);
    const trials = {
      image: trial('bench-image'),
      volume: trial('bench-volume'),
      download: trial('bench-download'),
      released: trial(RELEASED),
      chart: trial(CHART.jobs, onChart),
    };
    await until("the release's archive", () => /archive is ready/.test(kubectl(RELEASED_ARCHIVE_LOG)));
    // The first run of each reads its image from disk, and fills Ivy's cache in the controller.
    await inTurn(1, trials);
    const results = await inTurn(rounds, trials);
    const ratio = (key, ours, baseline) => ({ ours: each(results[ours], key), baseline: each(results[baseline], key) });
    const against = (baseline) => `Seconds by \`download\`, against ${baseline}`;
    yield { what: against('`deps.packages` on the chart'), ...ratio('seconds', 'download', 'chart'), atMost: 0.5 };
    yield { what: against('the release'), ...ratio('seconds', 'download', 'released'), atMost: 0.75 };
    yield { what: against('jars in the image'), ...ratio('seconds', 'download', 'image'), atMost: 1.15 };
    yield {
      what: 'Seconds by `volume`, against jars in the image',
      ...ratio('seconds', 'volume', 'image'),
      atMost: 1.05,
    };
    for (const role of ['driver', 'executor']) {
      const what = `MB that the ${role} receives, against \`deps.packages\``;
      yield { what, ...ratio(role, 'download', 'chart'), atMost: 1 / 40 };
    }
    const tmp = Number.parseInt(inController(CHART, 'du -sm /tmp'));
    yield { what: "MiB that `deps.packages` left in the chart's /tmp", ours: [tmp] };
  });
}

function prepare(...commands) {
  const input = join(scratchFolder(), 'input.txt');
  writeFileSync(input, 'one line\n');
  for (const sparkyard of commands) sparkyard('upload', input, 's3a://lake/input.txt');

  const keys = get(`secret sparkyard-s3-lake -n ${OURS.jobs}`);
  create([
    { ...keys, metadata: { name: keys.metadata.name, namespace: CHART.jobs } },
    ...[...Object.keys(platformWith({}).namespaces), CHART.jobs, RELEASED].map((namespace) => ({
      apiVersion: 'v1',
      kind: 'ConfigMap',
      metadata: { name: 'program', namespace },
      data: { 'job.py': PROGRAM },
    })),
  ]);
}

async function start(namespace, spec, round) {
  const name = `round-${round}`;
  const created = Date.now();
  create([
    { apiVersion: 'sparkoperator.k8s.io/v1beta2', kind: 'SparkApplication', metadata: { name, namespace }, spec },
  ]);
  const logOf = (role) => kubectl(`logs -n ${namespace} -l spark-role=${role} --timestamps --tail=-1`);
  await until(`the job in ${namespace}`, () => {
    const { state, errorMessage } = get(`sparkapplication ${name} -n ${namespace}`).status?.applicationState ?? {};
    if (state === 'FAILED') throw new Error(`${errorMessage}\n${logOf('driver')}`);
    return state === 'COMPLETED';
  });

  const seconds = (Date.parse(/^(\S+) .*Running task 0\.0/m.exec(logOf('executor'))[1]) - created) / 1000;
  const [, driver, executor] = /RECEIVED (\d+) (\d+)/.exec(logOf('driver')).map((bytes) => bytes / 1e6);
  kubectl(`delete sparkapplication ${name} -n ${namespace} --cascade=foreground`);
  console.error(`${namespace}: ${seconds.toFixed(1)} s, ${driver.toFixed(1)} and ${executor.toFixed(1)} MB`);
  return { seconds, driver, executor };
}
