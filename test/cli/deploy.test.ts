import { join } from 'node:path';
import { define as deploy } from '../../src/cli/commands/deploy';
import { define as destroy } from '../../src/cli/commands/destroy';
import { FakeCluster } from '../deploy/fake-cluster';
import { refusal } from '../support/api-server';
import { folderWith, sparkyard } from '../support/cli';
import { runCommand } from '../support/command';

const FILE = {
  version: 1,
  name: 'demo',
  operator: { existing: { namespace: 'default', release: 'spark-operator' } },
  namespaces: { etl: {} },
  environments: { dev: {}, prod: { context: 'prod' } },
};
const file = ['-f', join(folderWith({ 'sparkyard.yaml': JSON.stringify(FILE) }), 'sparkyard.yaml')];

test.each([
  [['-e', 'prod', '--context', 'dev'], 'pins context prod, and --context is dev'],
  [['-e', 'dev', '-n', 'etl'], 'Add --only jobs'],
  [['-e', 'dev', '--only', 'jobs', '-n', 'elt'], 'Did you mean "etl"?'],
])('deploy %j is refused before any cluster is asked', async (args, message) => {
  await expect(runCommand(deploy, [...file, ...args])).rejects.toMatchObject({
    exitCode: 2,
    message: expect.stringContaining(message),
  });
});

test('the command deploys, prints an empty list of changes as JSON, and destroys nothing unasked', async () => {
  const cluster = await FakeCluster.start();
  const kubeconfig = join(folderWith({ config: cluster.server.kubeconfig() }), 'config');
  const common = [...file, '-e', 'dev', '--kubeconfig', kubeconfig];
  const first = await runCommand(deploy, common);
  expect(first).toMatchObject({ stdout: expect.stringMatching(/^Platform demo is ready: \d+ created.\n$/) });
  expect(JSON.parse((await runCommand(deploy, ['--dry-run', '--format', 'json', ...common])).stdout)).toEqual({
    changes: [],
  });

  cluster.writes();
  const unasked = await sparkyard(['destroy', ...common]);
  expect(unasked).toMatchObject({ code: 2, stderr: expect.stringMatching(/delete {2}Namespace etl[^]*Pass --yes/) });
  expect(cluster.writes()).toEqual([]);
});

test('an environment that pins a context is destroyed in no other', async () => {
  await expect(runCommand(destroy, [...file, '-e', 'prod', '--context', 'dev', '--yes'])).rejects.toThrow(
    'pins context prod',
  );
});

describe('a Secret that only a job names', () => {
  const env = [{ name: 'PASSWORD', valueFrom: { secretKeyRef: { name: 'db', key: 'password' } } }];
  const jobs = {
    report: { mainApplicationFile: 'https://example.com/report.py', driver: { env }, imagePullSecrets: ['registry'] },
  };
  const platform = JSON.stringify({ ...FILE, namespaces: { etl: { jobs } } });

  async function deployTo(cluster: FakeCluster, ...flags: string[]) {
    const folder = folderWith({ 'sparkyard.yaml': platform, config: cluster.server.kubeconfig() });
    return runCommand(deploy, ['-f', folder, '-e', 'dev', '--kubeconfig', join(folder, 'config'), ...flags]);
  }

  test('is to be made as a registry login, if it pulls images', async () => {
    expect((await deployTo(await FakeCluster.start())).stderr).toContain('create secret docker-registry registry');
  });

  test('draws a warning until it has its key, and holds up no deploy', async () => {
    const cluster = await FakeCluster.start();
    const secret = { apiVersion: 'v1', kind: 'Secret', metadata: { namespace: 'etl', name: 'db' } };

    expect((await deployTo(cluster, '--dry-run')).stdout).toContain('Secret etl/db, for job report, does not exist');
    expect(await deployTo(cluster)).toEqual({
      stdout: expect.stringContaining('is ready'),
      stderr: expect.stringMatching(
        /does not exist:\s+kubectl -n etl create secret generic db --from-file=password=FILE/,
      ),
    });
    cluster.server.put({ ...secret, data: { user: 'YQ==' } });
    expect((await deployTo(cluster)).stderr).toContain('Secret etl/db, for job report, lacks password.');
    cluster.server.put({ ...secret, data: { password: 'YQ==' } });
    expect((await deployTo(cluster)).stderr).not.toContain('etl/db');
  });

  test('does not stop a deployer who may not read Secrets', async () => {
    const cluster = await FakeCluster.start();
    await deployTo(cluster, '--only', 'platform');
    cluster.allows = ({ resource }) => !['*', 'secrets'].includes(resource);
    cluster.before = ({ resource }) => (resource === 'secrets' ? refusal(403, 'Forbidden') : undefined);

    expect(await deployTo(cluster, '--only', 'jobs', '-n', 'etl')).toEqual({
      stdout: expect.stringContaining('is ready'),
      stderr: expect.stringContaining('Secret etl/db, for job report, must exist. You may not read it'),
    });
  });
});
