// The command, through a port-forward, against a played log keeper.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { folderWith, sparkyard } from '../support/cli';
import { application, sparkPod, useCluster } from '../support/runs';

const stamped = (...lines: string[]) =>
  lines.map((line, index) => `2030-01-01T00:00:0${index}.000000000Z ${line}\n`).join('');
const TRACE = [
  'Traceback (most recent call last):',
  '  File "/totals.py", line 3, in <module>',
  'ValueError: no totals',
];
const failed = {
  phase: 'Failed',
  containerStatuses: [{ name: 'spark-kubernetes-driver', state: { terminated: { exitCode: 1 } } }],
};

const FILES = {
  'runs/gone.json': JSON.stringify({ application: application('gone', 'FAILED'), events: [] }),
  'pods/gone/first/driver/1.log': stamped(...TRACE),
  'pods/gone/first/driver/pod.json': JSON.stringify(sparkPod('gone', 'driver', failed)),
  'pods/live/first/executor-2/1.log': stamped('last words'),
};

const keeper = createServer(({ url }, response) => {
  const [, kind, path] = /^\/(files|list)\/(.*)/.exec(url!)!;
  const listed = Object.keys(FILES).flatMap((name) => (name.startsWith(`${path}/`) ? [{ name, modified: 0 }] : []));
  const body = kind === 'list' ? JSON.stringify(listed) : FILES[path];
  response.writeHead(body ? 200 : 404).end(body);
});
beforeAll(() => once(keeper.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => void keeper.close());

const keeperPod = (status: string) => ({
  apiVersion: 'v1',
  kind: 'Pod',
  metadata: { name: 'keeper', namespace: 'etl', labels: { 'sparkyard/component': 'log-keeper' } },
  spec: { containers: [{ name: 'log-keeper' }] },
  status: { phase: 'Running', conditions: [{ type: 'Ready', status }] },
});
const cluster = useCluster(() => [keeperPod('True'), application('live', 'RUNNING')]);
beforeEach(() => cluster.server.forwardPorts({ 18081: (keeper.address() as any).port }));

function command(...args: string[]) {
  const platform = JSON.stringify({ version: 1, name: 'test', namespaces: { bi: {}, etl: {} } });
  const cwd = folderWith({ config: cluster.server.kubeconfig(), 'sparkyard.yaml': platform });
  return sparkyard([...args, '--kubeconfig', 'config'], { cwd });
}

async function linesOf(name: string, options = {}) {
  const lines: string[] = [];
  for await (const line of (await cluster.submitter.attach(name)).logs(options)) lines.push(line);
  return lines;
}

test('`status` finds a deleted run among the namespaces and gives its cause, and `wait` says that it is gone', async () => {
  const [status, wait] = await Promise.all([command('status', 'gone'), command('wait', 'gone')]);

  expect(status).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/FAILED \(deleted\)[^]*ValueError: no totals/),
  });
  expect(wait).toMatchObject({ code: 2, stderr: expect.stringContaining('no run "gone"') });
});

test("a deleted run's log is read from the keeper, and so is that of a live run's lost executor", async () => {
  expect(await linesOf('gone')).toEqual(TRACE);
  expect(await linesOf('live', { executor: 2 })).toEqual(['last words']);
  await expect(linesOf('gone', { executor: 1 })).rejects.toThrow(/no log of executor 1 was kept/);
});

test('a name that nobody knows is refused as before, with a word on the keeper only if that is down', async () => {
  await expect(cluster.submitter.attach('liev')).rejects.toThrow(/has no run "liev"\.\n[^\n]*live[^\n]{1,3}$/);
  cluster.server.put(keeperPod('False'));

  await expect(cluster.submitter.attach('gone')).rejects.toThrow(/has no run "gone"[^]*keeper of etl is not ready/);
});
