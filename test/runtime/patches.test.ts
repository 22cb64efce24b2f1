import { JsonPatch, Testing } from 'cdk8s';
import { SparkPlatform } from '../../src';
import { synthesise } from '../../src/platform/construct/synthesise';
import { PI, useCluster } from '../support/runs';

const chart = Testing.chart();
const platform = new SparkPlatform(chart, 'Platform', { name: 'test', catalogs: { delta: { delta: true } } });
const etl = platform.addNamespace('etl', { catalogs: ['delta'] });
const proxyUser = (spec: string) => JsonPatch.add(`${spec}/proxyUser`, 'etl');

etl.addJob('on-demand', PI).addJsonPatch(proxyUser('/spec'));
etl.addJob('on-deploy', { ...PI, runOnDeploy: true }).application!.addJsonPatch(proxyUser('/spec'));
etl
  .addJob('nightly', { ...PI, schedule: '@daily' })
  .scheduledApplication!.addJsonPatch(proxyUser('/spec/template'), JsonPatch.add('/spec/suspend', true));
etl
  .addJob('tuned', { ...PI, arguments: ['a'], schedule: '@daily' })
  .addJsonPatch(
    JsonPatch.replace('/spec/arguments/0', 'b'),
    JsonPatch.add('/spec/sparkConf', { 'spark.a/b': 'patch' }),
  );

const { objects } = synthesise(chart);
const cluster = useCluster(() => objects.filter(({ kind }) => kind === 'ConfigMap'));

async function submitted(...args: Parameters<typeof cluster.submitter.submit>) {
  await cluster.submitter.submit(...args);
  return cluster.server.all('SparkApplication').at(-1).spec;
}

test.each(['on-demand', 'on-deploy', 'nightly'])('a JSON patch of job %s reaches a submitted run', async (job) => {
  const spec = await submitted(job);
  expect([spec.proxyUser, spec.suspend]).toEqual(['etl', undefined]);
});

test("a job's own patch reaches its schedule too", () => {
  expect(objects.find(({ metadata }) => metadata.name === 'tuned')).toMatchObject({
    spec: { template: { arguments: ['b'] } },
  });
});

test('what is given with a submission wins over a patch', async () => {
  expect(await submitted('tuned', { arguments: ['c'], sparkConf: { 'spark.a/b': 'given' } })).toMatchObject({
    arguments: ['c'],
    sparkConf: { 'spark.a/b': 'given' },
  });
});

test("extensions given with a submission of a patched job are joined with its catalogs'", async () => {
  const { sparkConf } = await submitted('on-demand', { sparkConf: { 'spark.sql.extensions': 'com.example.Mine' } });

  expect(sparkConf['spark.sql.extensions']).toBe('io.delta.sql.DeltaSparkSessionExtension,com.example.Mine');
});
