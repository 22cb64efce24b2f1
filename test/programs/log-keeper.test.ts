// The real keeper, between a played API server and a local folder, read back by the runtime's own reader.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, symlinkSync, utimesSync, writeFileSync, readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { createServer } from 'node:https';
import { createServer as createListener } from 'node:net';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { setTimeout as pause } from 'node:timers/promises';
import { keptStatus } from '../../src/runtime/deleted-run';
import { KeptLogs } from '../../src/runtime/kept-logs';
import { SPARK_LINES } from '../../src/spark/versions';
import { folderWith, ROOT, run } from '../support/cli';
import { application, sparkPod } from '../support/runs';
import { classPathOf } from './spark-jars';

jest.setTimeout(5 * 60_000);

const account = folderWith({ namespace: 'etl', token: 'test-token' });
const archive = folderWith();
const home = folderWith();

/** What the kubelet and the API server know, by the object's path below the namespace. */
const objects = new Map<string, any>();
const logs = new Map<string, string[]>();
const open = new Map<ServerResponse, string>();
let clock = 0;

function tell(type: string, object: any) {
  const resource = `${object.kind.toLowerCase()}s`;
  const path = `${resource}/${object.metadata.name}`;
  Object.assign(object.metadata, { uid: object.metadata.name, resourceVersion: String(++clock) });
  if (type === 'DELETED') objects.delete(path);
  else objects.set(path, object);
  for (const [response, subject] of open) {
    if (subject === resource) response.write(`${JSON.stringify({ type, object })}\n`);
    if (subject === `${path}/log` && !object.status.containerStatuses[0].state.running) response.end();
  }
}

function print(pod: string, ...texts: string[]) {
  const lines = texts.map((text) => `2030-01-01T00:00:00.${String(++clock).padStart(9, '0')}Z ${text}\n`);
  logs.set(pod, [...(logs.get(pod) ?? []), ...lines]);
  for (const [response, subject] of open) if (subject === `pods/${pod}/log`) response.write(lines.join(''));
}

function serve(url: URL, response: ServerResponse) {
  const path = url.pathname.split('/namespaces/etl/')[1];
  const [resource, name, log] = path.split('/');
  if (resource === 'events') return response.end('{"items": []}');
  if (name && !objects.has(`${resource}/${name}`)) return response.writeHead(404).end();
  if (name && !log) return response.end(JSON.stringify(objects.get(path)));
  response.flushHeaders();
  if (log) response.write(logs.get(name)?.join('') ?? '');
  if (url.searchParams.get('follow') === 'false') return response.end();
  for (const [key, object] of objects)
    if (!log && key.startsWith(`${resource}/`)) response.write(`${JSON.stringify({ type: 'ADDED', object })}\n`);
  open.set(response, path);
  return response.on('close', () => open.delete(response));
}

const RUNNING = { running: {} };
const ended = (exitCode: number, reason = 'Error') => ({ terminated: { exitCode, reason } });

function pod(name: string, state: object, executor?: number, metadata = {}) {
  const role = executor ? 'executor' : 'driver';
  const labels = { 'sparkoperator.k8s.io/submission-id': 'first', ...(executor && { 'spark-exec-id': `${executor}` }) };
  const status = { phase: 'Running', containerStatuses: [{ name: `spark-kubernetes-${role}`, state }] };
  const made = sparkPod(name, role, status, labels);
  return { ...made, metadata: { ...made.metadata, name: `${name}-${executor ?? role}`, ...metadata } };
}

async function until(condition: () => unknown) {
  while (!(await condition())) {
    if (keeper.exitCode !== null) throw new Error(`The keeper has ended:\n${output}`);
    await pause(100);
  }
}

const isFollowed = (name: string) => [...open.values()].includes(`pods/${name}/log`);
const hasEnded = (name: string, role = 'driver') => existsSync(join(archive, 'pods', name, 'first', role, 'pod.json'));

let server: ReturnType<typeof createServer>;
let keeper: ChildProcess;
let output = '';
let port: number;

const ask = (path: string) => fetch(`http://127.0.0.1:${port}${path}`).then((each) => (each.ok ? each : undefined));
const kept = new KeptLogs({
  json: async (path: string): Promise<any> => (await ask(path))?.json(),
  stream: async (path: string): Promise<any> => Readable.from(await (await ask(path))!.text()),
  close: () => undefined,
});

async function keptLog(name: string, options = {}) {
  const lines: string[] = [];
  for await (const line of (await kept.log(application(name, 'RUNNING') as any, options)) ?? []) lines.push(line);
  return lines;
}

async function startKeeper(...more: string[]) {
  const args = [`--folder=file://${archive}`, `--port=${port}`, `--account=${account}`, ...more];
  const api = { KUBERNETES_SERVICE_HOST: '127.0.0.1', KUBERNETES_SERVICE_PORT: `${(server.address() as any).port}` };
  // Hadoop's usual local file system writes checksums beside each file, and a bucket does not.
  const plain = '--conf=fs.file.impl=org.apache.hadoop.fs.RawLocalFileSystem';
  keeper = spawn('bash', [join(ROOT, 'src/features/logs/scripts/log-keeper.sh'), ...args, plain], {
    env: { ...process.env, ...api, SPARK_HOME: home, TMPDIR: home },
  });
  keeper.stderr!.on('data', (text) => (output += text));
  await until(() => ask('/ready').catch(() => undefined));
}

async function stopKeeper() {
  if (keeper.exitCode === null && keeper.kill('SIGKILL')) await once(keeper, 'close');
}

beforeAll(async () => {
  symlinkSync(dirname(await classPathOf(SPARK_LINES[0])), join(home, 'jars'));
  const request =
    'req -x509 -newkey rsa:2048 -nodes -keyout key -out ca.crt -subj /CN=api -addext subjectAltName=IP:127.0.0.1';
  await run('openssl', request.split(' '), { cwd: account });
  const tls = { cert: readFileSync(join(account, 'ca.crt')), key: readFileSync(join(account, 'key')) };
  server = createServer(tls, ({ url }, response) => serve(new URL(url!, 'https://api'), response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const listener = createListener().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  port = (listener.address() as any).port;
  await once(listener.close(), 'close');
  await startKeeper();
});

afterAll(async () => {
  await stopKeeper();
  server.close().closeAllConnections();
});

test('a log is kept as it grows, and whole after a broken connection and a restart of the keeper', async () => {
  const lines = Array.from({ length: 6000 }, (_, index) => `línea ${index} ${'.'.repeat(80)}`);
  print('long-driver', ...lines.slice(0, 2000));
  tell('ADDED', pod('long', RUNNING));
  await until(async () => (await keptLog('long')).length === 2000);

  server.closeAllConnections();
  print('long-driver', ...lines.slice(2000, 4000));
  await until(async () => (await keptLog('long')).length >= 4000);
  await stopKeeper();
  // The kubelet has rotated the file, so the parts are cut in other places.
  logs.get('long-driver')!.splice(0, 500);
  print('long-driver', ...lines.slice(4000), '', 'last');
  await startKeeper();
  tell('MODIFIED', pod('long', ended(0)));
  await until(() => hasEnded('long'));

  expect(await keptLog('long')).toEqual([...lines, '', 'last']);
  expect(await keptLog('long', { tail: 3 })).toEqual([lines.at(-1), '', 'last']);
  expect(await keptLog('long', { tail: 0 })).toEqual([]);
});

test('a run that is deleted as soon as its driver is killed keeps its cause and its last words, and no setting', async () => {
  const failed = application('killed', 'FAILED', { spec: { sparkConf: { 'spark.password': 'hunter2' } } });
  tell('ADDED', pod('killed', RUNNING));
  await until(() => isFollowed('killed-driver'));
  print('killed-driver', 'last words');
  tell('MODIFIED', pod('killed', ended(137, 'OOMKilled')));
  tell('DELETED', failed);
  tell('DELETED', pod('killed', ended(137, 'OOMKilled')));
  await until(() => hasEnded('killed') && kept.run('killed'));

  expect(await keptLog('killed')).toEqual(['last words']);
  expect(await keptStatus(kept, { name: 'killed', namespace: 'etl' })).toMatchObject({
    state: 'FAILED',
    isDeleted: true,
    failure: { kind: 'driver-out-of-memory' },
  });
  expect(JSON.stringify(await kept.run('killed'))).not.toContain('hunter2');
});

test('of executors, only one that failed is kept, though Spark deletes it at once', async () => {
  const ends = [ended(0), ended(143), ended(52)];
  for (const number of [1, 2, 3]) {
    print(`lossy-${number}`, `I am ${number}`);
    tell('ADDED', pod('lossy', RUNNING, number));
    await until(() => isFollowed(`lossy-${number}`));
    tell('DELETED', pod('lossy', ends[number - 1], number, { deletionTimestamp: '2030-01-01T00:00:01Z' }));
  }
  await until(() => hasEnded('lossy', 'executor-3') && readdirSync(join(home, 'spool')).length === 0);

  expect(readdirSync(join(archive, 'pods/lossy/first'))).toEqual(['executor-3']);
  expect(await keptLog('lossy', { executor: 3 })).toEqual(['I am 3']);
});

test('a log that cannot be written at first is kept once it can', async () => {
  const obstacle = join(archive, 'pods/blocked');
  writeFileSync(obstacle, '');
  print('blocked-driver', 'patience');
  tell('ADDED', pod('blocked', ended(1)));
  await until(() => output.includes('Could not keep the log of blocked-driver'));
  tell('DELETED', pod('blocked', ended(1)));
  await run('rm', [obstacle]);
  await until(() => hasEnded('blocked'));

  expect(await keptLog('blocked')).toEqual(['patience']);
});

test('files past their age go, with their folders, and others stay', async () => {
  const folder = join(archive, 'pods/killed/first/driver');
  for (const file of readdirSync(folder)) utimesSync(join(folder, file), 0, 0);
  await stopKeeper();
  await startKeeper('--max-age=3600', '--interval=3600');
  await until(() => !existsSync(join(archive, 'pods/killed')));

  expect(await keptLog('blocked')).toEqual(['patience']);
});
