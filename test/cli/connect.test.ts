import { once } from 'node:events';
import { createConnection } from 'node:net';
import { join } from 'node:path';
import { define } from '../../src/cli/commands/connect';
import { synthesisePlatform } from '../../src/platform/construct/synthesise';
import { ApiServer } from '../support/api-server';
import { inBackground } from '../support/background';
import { folderWith } from '../support/cli';
import { runCommand } from '../support/command';

const expose = { from: ['web'], tokenSecret: 'shared-token' };
const PLATFORM = { name: 'acme', namespaces: { etl: { connect: { sql: {}, shared: { expose } } } } };
const { objects } = synthesisePlatform(PLATFORM);
const READY = { phase: 'Running', conditions: [{ type: 'Ready', status: 'True' }] };

function podOf(server: string, name: string, status: object = READY) {
  const deployment: any = objects.find(({ kind, metadata }) => kind === 'Deployment' && metadata.name.endsWith(server));
  const { metadata, spec } = deployment.spec.template;
  return { apiVersion: 'v1', kind: 'Pod', metadata: { ...metadata, name, namespace: 'etl' }, spec, status };
}

let server: ApiServer;
afterEach(() => server.stop());

async function flagsFor(pods: object[], files = {}) {
  server = await ApiServer.start(...pods);
  const folder = folderWith({ config: server.kubeconfig(), ...files });
  return { folder, flags: ['-n', 'etl', '--kubeconfig', join(folder, 'config')] };
}

test('prints the address first, with no platform file, and leads each connection to the pod that is ready then', async () => {
  const { folder, flags } = await flagsFor([podOf('shared', 'old')]);
  const command = inBackground(['connect', ...flags], { cwd: folder });
  const [, port] = await command.printed(/^sc:\/\/localhost:(\d+)\n/);
  await command.printed(/key "token" of Secret shared-token/);

  server.remove('Pod', 'etl', 'old');
  server.put(podOf('shared', 'new'));
  await once(createConnection(Number(port), '127.0.0.1').resume(), 'close');

  // This server forwards nothing.
  await command.printed(/Could not forward to port 15002 of pod etl\/new/);
  expect((await command.interrupt()).code).toBe(0);
});

test.each([
  [[], [], 'There is no Connect server in etl.'],
  [[], [podOf('sql', 'a'), podOf('shared', 'b')], 'could be meant: etl/sql, etl/shared.'],
  [['sqll'], [podOf('sql', 'a')], 'Did you mean "sql"?'],
])('says what is wrong with the name %j', async (name, pods, message) => {
  const { flags } = await flagsFor(pods);

  await expect(runCommand(define, [...name, ...flags])).rejects.toThrow(message);
});

test('says that a server of the platform file has no pod', async () => {
  const { folder, flags } = await flagsFor([], { 'sparkyard.yaml': JSON.stringify({ version: 2, ...PLATFORM }) });

  await expect(runCommand(define, ['sql', '-f', join(folder, 'sparkyard.yaml'), ...flags])).rejects.toThrow(
    'Connect server etl/sql has no pod.',
  );
});

test('says why a server cannot start, and does not wait for it', async () => {
  const waiting = { reason: 'CreateContainerConfigError', message: 'secret "shared-token" not found' };
  const status = { phase: 'Pending', initContainerStatuses: [{ name: 'sparkyard-connect', state: { waiting } }] };
  const { flags } = await flagsFor([podOf('shared', 'stuck', status)]);

  await expect(runCommand(define, flags)).rejects.toThrow(/etl\/shared is not ready\. Pod stuck .*shared-token/);
});
