import { specOf } from '../support/platform';

const RATIO = 'spark.scheduler.minRegisteredResourcesRatio';
const OPTIONS = ['spark.driver.defaultJavaOptions', 'spark.executor.defaultJavaOptions'];

const confOf = (job: object) => specOf(job, { version: 2 }).sparkConf ?? {};

test.each([
  [1, undefined, []],
  [1, true, [...OPTIONS, RATIO]],
  [2, undefined, [...OPTIONS, RATIO]],
  [2, false, []],
])('version %s with fastStart %s sets %j', (version, fastStart, keys) => {
  const { sparkConf = {} } = specOf({}, { version }, { fastStart });

  expect([...OPTIONS, RATIO].filter((key) => key in sparkConf)).toEqual(keys);
});

test.each([
  [{ executor: { instances: 2 } }, '0'],
  [{ executor: { cores: 2 } }, '0'],
  [{ executor: { instances: 3 } }, undefined],
  [{ executor: { instances: 2, cores: 2 } }, undefined],
  [{ sparkConf: { 'spark.executor.cores': '4' } }, undefined],
  [{ dynamicAllocation: { enabled: true, initialExecutors: 8, maxExecutors: 9 } }, undefined],
  [{ sparkConf: { 'spark.scheduler.maxRegisteredResourcesWaitingTime': '5m' } }, undefined],
  [{ sparkConf: { [RATIO]: '1' } }, '1'],
])('a driver skips the wait for executors only if that cannot change its plan: %j', (job, ratio) => {
  expect(confOf(job)[RATIO]).toBe(ratio);
});

test("a job's own Java options stay as they are", () => {
  const job = { driver: { javaOptions: '-Xss4m' }, sparkConf: { 'spark.executor.defaultJavaOptions': '-Xss8m' } };

  const { driver, sparkConf } = specOf(job, { version: 2 });

  expect(driver.javaOptions).toBe('-Xss4m');
  expect(OPTIONS.map((key) => sparkConf![key])).toEqual(['-XX:MetaspaceSize=96m', '-Xss8m']);
});
