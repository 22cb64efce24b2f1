import {
  completed,
  expectConfined,
  generations,
  get,
  inHistory,
  kubectl,
  objectsOf,
  SPARK_PI,
  TestPlatform,
  until,
} from './support/cluster';
import { applyWaves, gatePassed } from './support/synthesised';

const NAME = 'by-kubectl';
const JOBS = `${NAME}-jobs`;
const ADDED = `${NAME}-added`;

const described = ({ maven = [] as string[], buckets = {}, namespaces = {} }) => ({
  version: 2,
  name: NAME,
  buckets: { logs: { inCluster: true }, ...buckets },
  history: { eventLog: { bucket: 'logs' } },
  namespaces: {
    [JOBS]: { jars: { delivery: 'volume', maven }, jobs: { pi: { ...SPARK_PI, runOnDeploy: true } } },
    ...namespaces,
  },
});
const GROWN = { buckets: { lake: { inCluster: true } }, namespaces: { [ADDED]: { buckets: ['lake'] } } };

const platform = new TestPlatform(described({}));
afterAll(() => platform.remove());

/** Applies the platform half, and gives its Jobs once each is complete and has no predecessor left. */
async function applyPlatform(): Promise<Record<string, any>> {
  await platform.succeed('synth');
  // The server tries no object whose namespace is missing.
  await applyWaves(platform, '0');
  await applyWaves(platform, '0-3', '--dry-run=server');
  const applied = (await applyWaves(platform, '0-3', '-o', 'name')).match(/(?<=^job\.batch\/).*/gm)!.sort();
  await gatePassed(platform);
  return until('the Jobs that were applied, and no others, to be complete', async () => {
    const jobs = await objectsOf(NAME, 'jobs');
    const names = jobs.map(({ metadata }) => metadata.name).sort();
    if (String(names) !== String(applied) || jobs.some(({ status }) => !status.succeeded)) return undefined;
    return Object.fromEntries(jobs.map(({ metadata }) => [metadata.labels['sparkyard/setup-job'], metadata]));
  });
}

const filesStagedBy = async ({ name }) =>
  Number(/Staged (\d+) files/.exec(await kubectl('logs', `job/${name}`, '-n', JOBS))![1]);

let first: Record<string, any>;
let filesAtFirst: number;

test('synthesised files, applied by kubectl wave by wave, end with the job in the history server', async () => {
  first = await applyPlatform();
  filesAtFirst = await filesStagedBy(first['sparkyard-jars-fill']);
  await kubectl(
    'wait',
    '--for=condition=Available',
    'deployment/spark-history',
    '-n',
    `${NAME}-system`,
    '--timeout=300s',
  );
  await applyWaves(platform, '4');

  const { status } = await completed(JOBS, 'pi');
  await inHistory(`${NAME}-system`, status.sparkApplicationId);

  const before = await generations(NAME);
  await applyWaves(platform, '0-4');
  expect(await generations(NAME)).toEqual(before);
});

test('once the run is deleted, `logs` and `status` read what was kept, and `report` gives its hours', async () => {
  await kubectl('delete', 'sparkapplication', 'pi', '-n', JOBS, '--cascade=foreground');

  const ask = async (...args: string[]) => (await platform.succeed(...args, 'pi', '-n', JOBS)).stdout;
  const [log, status, report] = await Promise.all([ask('logs'), ask('status'), ask('report', '--format', 'json')]);

  expect(log).toContain('Pi is roughly');
  expect(status).toContain('COMPLETED (deleted)');
  expect(JSON.parse(report)).toMatchObject({ kind: 'run', advice: [] });
  expect(JSON.parse(report).gibHours).toBeGreaterThan(0);
});

test('a further namespace, bucket and jar pass a dry run, and are applied with nothing deleted by hand', async () => {
  platform.write(described({ ...GROWN, maven: ['org.postgresql:postgresql:42.7.15'] }));

  const jobs = await applyPlatform();
  await applyWaves(platform, '4', '--dry-run=server');

  expect(await kubectl('logs', `job/${jobs['spark-operator-gate'].name}`, '-n', `${NAME}-operator`)).toContain(
    `The operator is ready for: ${ADDED} ${JOBS}`,
  );
  expect(Object.keys((await get('secret', 'sparkyard-s3-lake', '-n', ADDED)).data)).toEqual(['accessKey', 'secretKey']);
  expect(await filesStagedBy(jobs['sparkyard-jars-fill'])).toBeGreaterThan(filesAtFirst);
});

test('when the jar is taken back, the first Job runs again and removes it', async () => {
  platform.write(described(GROWN));

  const { 'sparkyard-jars-fill': filler } = await applyPlatform();

  expect(filler.name).toBe(first['sparkyard-jars-fill'].name);
  expect(filler.uid).not.toBe(first['sparkyard-jars-fill'].uid);
  expect(await filesStagedBy(filler)).toBe(filesAtFirst);
  await expectConfined(NAME);
});
