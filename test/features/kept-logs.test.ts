// The keeper's program runs in test/programs/log-keeper.test.ts.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Testing } from 'cdk8s';
import { HistoryServer, JobNamespace, S3Bucket, SparkOperator } from '../../src';
import { synthesise } from '../../src/platform/construct/synthesise';
import { ROOT } from '../support/cli';
import { errorsOf, KEYS, like, picker, PY, synth } from '../support/platform';

const ON_VOLUME = { namespace: 'etl', eventLog: { volume: {} } };
const platform = (version: number, etl: object = {}, history: object = {}) =>
  synth({
    version,
    buckets: { logs: KEYS, lake: { credentials: { secret: 'lake-keys' } } },
    history: { eventLog: { bucket: 'logs' }, ...history },
    namespaces: { etl: { buckets: ['lake'], jobs: { job: { ...PY, runOnDeploy: true } }, ...etl } },
  });
const keeperOf = ({ one }) => one('Deployment', 'spark-log-keeper', 'etl')?.spec.template.spec;

test.each([
  [1, {}, {}, false],
  [1, { keepLogs: true }, {}, true],
  [2, {}, {}, true],
  [2, { keepLogs: false }, {}, false],
  [2, {}, ON_VOLUME, false],
])('version %d with %j and history %j has a keeper: %s', (version, etl, history, expected) => {
  expect(keeperOf(platform(version, etl, history)) !== undefined).toBe(expected);
});

test('asking for it without a bucket is refused', () => {
  expect(errorsOf(() => platform(2, { keepLogs: true }, ON_VOLUME))).toEqual(like(/etl.keepLogs is on, but/));
});

test("it changes no job, and gets no credentials but the event log's", () => {
  const [on, off] = [platform(2), platform(2, { keepLogs: false })];

  expect(on.all('SparkApplication')).toEqual(off.all('SparkApplication'));
  expect(keeperOf(on).containers[0].args).toContain('--folder=s3a://logs/eventlogs/_logs/etl');
  expect(JSON.stringify(keeperOf(on))).not.toContain('lake');
});

test('its pod is given every file of its program', () => {
  const files = readdirSync(join(ROOT, 'src/features/logs/scripts'));

  expect(Object.keys(platform(2).one('ConfigMap', 'spark-log-keeper').data).sort()).toEqual(files.sort());
});

test.each([
  [{}, []],
  [{ cleaner: true }, ['--max-age=604800', '--interval=86400']],
  [{ groups: { a: {}, b: { cleaner: { maxAge: '2h', interval: '5min' } } } }, ['--max-age=7200', '--interval=300']],
  [
    { cleaner: true, sparkConf: { 'spark.history.fs.cleaner.maxAge': '30d' } },
    ['--max-age=2592000', '--interval=86400'],
  ],
])("it goes by the cleaner's age: %j", (history, flags) => {
  const { args } = keeperOf(platform(2, {}, history)).containers[0];

  expect(args.filter((flag) => /^--(max-age|interval)/.test(flag))).toEqual(flags);
});

test('the room for runs in a quota leaves out what it requests', () => {
  const room = (keepLogs: boolean) =>
    platform(2, { keepLogs, quota: { memory: '8Gi' } })
      .all('ResourceQuota')
      .flatMap(({ spec }) => (spec.scopes && spec.hard['requests.memory']) ?? []);

  expect([room(false), room(true)]).toEqual([['8Gi'], ['7680Mi']]);
});

test('parts used alone get the same keeper', () => {
  const chart = Testing.chart();
  const bucket = new S3Bucket(chart, 'Logs', { name: 'logs', ...KEYS });
  const history = new HistoryServer(chart, 'History', { eventLog: { bucket } });
  new JobNamespace(chart, 'Etl', { version: 2, name: 'etl', operator: new SparkOperator(chart, 'Operator'), history });

  expect(keeperOf(picker(synthesise(chart).objects))).toEqual(keeperOf(platform(2)));
});
