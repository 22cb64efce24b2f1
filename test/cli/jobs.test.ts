import { join } from 'node:path';
import { Command } from 'commander';
import { define as cancel } from '../../src/cli/commands/cancel';
import { define as list } from '../../src/cli/commands/list';
import { define as logs } from '../../src/cli/commands/logs';
import { define as rerun } from '../../src/cli/commands/rerun';
import { define as status } from '../../src/cli/commands/status';
import { define as submit } from '../../src/cli/commands/submit';
import { define as ui } from '../../src/cli/commands/ui';
import { define as wait } from '../../src/cli/commands/wait';
import { refusal } from '../support/api-server';
import { inBackground } from '../support/background';
import { folderWith } from '../support/cli';
import { application, PI, published, sparkPod, useCluster } from '../support/runs';

const PLATFORM = {
  name: 'test',
  buckets: { logs: { inCluster: true } },
  history: { eventLog: { bucket: 'logs' } },
  templates: { large: { executor: { memory: '8g' } } },
  namespaces: { etl: { jobs: { pi: PI, both: PI } }, web: { jobs: { both: PI } } },
};
const PUBLISHED = published(PLATFORM);
const cluster = useCluster(() => PUBLISHED);
const VERBS: Record<string, (command: Command) => void> = { cancel, list, logs, rerun, status, submit, ui, wait };

const folder = (platform: object = PLATFORM) =>
  folderWith({ 'sparkyard.yaml': JSON.stringify({ version: 1, ...platform }), config: cluster.server.kubeconfig() });

/** Runs a verb in this process, and gives what the command would. */
async function sparkyard(line: string, cwd = folder()) {
  const [verb, ...args] = line.split(' ');
  const output = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((stream) =>
    jest.spyOn(process[stream], 'write').mockImplementation((text) => Boolean((output[stream] += text))),
  );
  const command = new Command(verb).exitOverride();
  VERBS[verb](command);
  try {
    await command.parseAsync(['-f', join(cwd, 'sparkyard.yaml'), '--kubeconfig', join(cwd, 'config'), ...args], {
      from: 'user',
    });
    return { code: process.exitCode ?? 0, ...output };
  } catch (error: any) {
    return { code: error.exitCode, stdout: output.stdout, stderr: output.stderr + error.message };
  } finally {
    process.exitCode = undefined;
    spies.forEach((spy) => spy.mockRestore());
  }
}

const submitted = async () =>
  (await cluster.server.until(() => cluster.server.openWatches && cluster.server.all('SparkApplication')[0])).metadata
    .name;

test('submit finds the namespace, prints plain lines, and ends with where to see the run', async () => {
  const result = sparkyard('submit pi --template large --conf spark.example.url=a=b -- --day $(DAY)');
  const name = await submitted();
  cluster.become(name, 'RUNNING', { executorState: { a: 'RUNNING', b: 'PENDING' } });
  cluster.become(name, 'COMPLETED');

  const { code, stdout, stderr } = await result;
  expect(code).toBe(0);
  expect(stderr).toMatch(/^ +\d+s {2}RUNNING {2}executors: 1 running, 1 pending$/m);
  expect(stdout).toMatch(new RegExp(`In the history server: .*sparkyard ui ${name} .*\n$`));
  expect(cluster.server.get('SparkApplication', 'etl', name).spec).toMatchObject({
    executor: { memory: '8g' },
    sparkConf: { 'spark.example.url': 'a=b' },
    arguments: ['--day', '$$(DAY)'],
  });
});

test('submit asks for the namespace when two have the job', async () => {
  expect(await sparkyard('submit both')).toMatchObject({ code: 2, stderr: expect.stringContaining('etl, web') });
  expect(await sparkyard('submit both -n web --detach')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^both-\w+\n$/),
  });
});

test('no command leaves the context that the platform pins', async () => {
  const result = await sparkyard('submit pi --context test', folder({ ...PLATFORM, context: 'prod' }));

  expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining('prod') });
  expect(cluster.server.calls).toEqual([]);
});

test('submit cancels a run that it gives up on, and wait only watches', async () => {
  cluster.server.put(application('other'));
  const gaveUp = await sparkyard('submit pi --reconcile-timeout 0.02 --format json');

  expect(gaveUp.code).toBe(3);
  expect(JSON.parse(gaveUp.stdout)).toMatchObject({
    namespace: 'etl',
    state: 'NEW',
    sparkApplicationId: null,
    cancelled: true,
    failure: { kind: 'not-reconciled' },
  });
  expect((await sparkyard('wait other --reconcile-timeout 0.02')).code).toBe(3);
  expect(cluster.server.all('SparkApplication')).toMatchObject([{ metadata: { name: 'other' } }]);
});

test("status, wait and logs tell of the job's own failure, and the first two exit with 1", async () => {
  cluster.server.put(application('run', 'FAILED'));
  cluster.server.put(sparkPod('run', 'driver', { phase: 'Failed' }));
  cluster.server.logs.set('run-driver', 'Traceback (most recent call last):\n  File "a.py"\nKeyError: 7\n');

  expect(await sparkyard('status run')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/State: +FAILED[^]*KeyError: 7 \[exception\]\n {2}Fix:/),
  });
  expect(await sparkyard('wait run')).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('KeyError: 7'),
  });
  expect(await sparkyard('logs run --tail 1')).toMatchObject({ code: 0, stdout: 'KeyError: 7\n' });
});

test('list shows the namespaces that may be read, and rerun and cancel change it', async () => {
  cluster.server.intercept(({ namespace }) => (namespace === 'web' ? refusal(403, 'Forbidden') : undefined));
  cluster.server.put(application('run', 'FAILED'));
  const again = (await sparkyard('rerun run --detach')).stdout.trim();
  await sparkyard('cancel run');

  expect(await sparkyard('list')).toMatchObject({
    stdout: expect.stringMatching(`\netl +${again} +- +NEW`),
    stderr: expect.stringContaining('Left out web'),
  });
  expect(JSON.parse((await sparkyard('list --format json')).stdout)).toMatchObject({
    runs: [{ name: again, namespace: 'etl' }],
  });
});

test('ui says why there is nothing to show', async () => {
  cluster.server.put(application('run', 'SUBMITTED'));

  expect(await sparkyard('ui run')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('is SUBMITTED, and has no UI'),
  });
  expect(await sparkyard('ui')).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('test-system/spark-history does not exist'),
  });
});

test('with no platform file, Ctrl-C leaves the job running and says how to attach', async () => {
  const cwd = folderWith({ config: cluster.server.kubeconfig() });
  const command = inBackground(['submit', 'pi', '-n', 'etl'], { cwd, env: { KUBECONFIG: join(cwd, 'config') } });
  const [, name] = await command.printed(/Submitted (\S+) in[^]*NEW/);

  expect(await command.interrupt()).toMatchObject({
    code: 130,
    output: expect.stringContaining(`sparkyard wait ${name} -n etl\n`),
  });
  expect(cluster.server.all('SparkApplication')).toHaveLength(1);
});
