import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { JobRun } from '../../src/pulumi';
import { runJob } from '../../src/pulumi/run-job';
import { folderWith } from '../support/cli';
import { PI, published, useCluster } from '../support/runs';
import { registeredBy } from './mocks';

const PUBLISHED = published({ templates: { base: { ...PI, arguments: ['old'] } }, namespaces: { etl: {} } });
const cluster = useCluster(() => PUBLISHED);
const runs = () => cluster.server.all('SparkApplication');

function update(limits = {}) {
  const request = JSON.stringify({ name: 'Migrate', namespace: 'etl', job: { templates: ['base'], arguments: null } });
  return runJob({ urn: 'urn:test', request, kubeconfig: cluster.server.kubeconfig(), limits: JSON.stringify(limits) });
}

async function end(state: string) {
  const { metadata } = await cluster.server.until(
    () => cluster.server.openWatches && runs().find(({ status }) => !status),
  );
  cluster.become(metadata.name, state, { sparkApplicationId: 'spark-1' });
}

test('an update waits for its run, and keeps no kubeconfig among its outputs', async () => {
  const [{ outs }] = await Promise.all([update({ startTimeoutSeconds: 'Infinity' }), end('COMPLETED')]);

  expect(outs).toEqual({
    request: expect.any(String),
    runName: expect.stringMatching(/^migrate-/),
    sparkApplicationId: 'spark-1',
  });
  expect(runs()[0].spec.arguments).toBeUndefined();
});

test('after a failed update the job runs anew', async () => {
  await expect(Promise.all([update(), end('FAILED')])).rejects.toThrow('[driver-failed]');
  const failed = runs()[0].metadata.uid;
  await Promise.all([update(), end('COMPLETED')]);

  expect(runs().map(({ metadata }) => metadata.uid === failed)).toEqual([false]);
});

test('a run that an earlier update left going is taken up, not started twice', async () => {
  const first = update();
  await cluster.server.until(() => cluster.server.openWatches);
  const second = update();
  await cluster.server.until(() => cluster.server.openWatches === 2);
  await Promise.all([first, second, end('COMPLETED')]);

  expect(cluster.server.calls.filter(({ verb }) => verb === 'create')).toHaveLength(1);
});

test('a run that is given up on is cancelled', async () => {
  await expect(update({ reconcileTimeoutSeconds: 0.02 })).rejects.toThrow('[not-reconciled]');
  expect(runs()).toEqual([]);
});

test("a local main file's folder is part of what is submitted, so an edit runs the job again", async () => {
  const folder = folderWith({ 'main.py': 'import sums', 'sums.py': '' });
  const args = { namespace: 'etl', job: { mainApplicationFile: join(folder, 'main.py') } };
  const requested = async () =>
    (await registeredBy((opts) => new JobRun('run', args, opts))).get('run')!.inputs.request;
  const request = await requested();
  writeFileSync(join(folder, 'sums.py'), 'edited');

  expect(await requested()).not.toBe(request);
  await Promise.all([
    runJob({ urn: 'urn:test', request, kubeconfig: cluster.server.kubeconfig(), limits: '{}' }),
    end('COMPLETED'),
  ]);
  expect(runs()[0].spec.executor.template.metadata.annotations).toHaveProperty(['sparkyard/code']);
});
