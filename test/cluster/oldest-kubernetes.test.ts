import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { changingPlatform } from '../support/changing-platforms';
import { folderWith, ROOT, sparkyard } from '../support/cli';
import { synth } from '../support/platform';
import { startApiServer } from './support/api-server';
import { setting, succeed, until } from './support/cluster';
import { established } from './support/synthesised';

// These run an API server of their own, and leave the tests' cluster alone.

const OF_OTHER_PROJECTS = /^(Certificate|Issuer|PodMonitor|PrometheusRule|ExternalSecret|LocalQueue)$/;

/** With the two settings that the manual gives for a cluster that has no admission policies. */
function forKubernetes29({ policy, namespaces, ...props }: any) {
  const unbounded = Object.entries<object>(namespaces).map(([name, fields]) => [
    name,
    { ...fields, maxRunning: false },
  ]);
  return { ...props, policy: { ...policy, admission: false }, namespaces: Object.fromEntries(unbounded) };
}

let server: Awaited<ReturnType<typeof startApiServer>>;
beforeAll(async () => void (server = await startApiServer(setting('OLDEST_KUBERNETES'))));
afterAll(() => server?.stop());

const serverSide = (objects: readonly object[], ...flags: string[]) =>
  server.kubectl(['apply', '--server-side', '--validate=strict', '-f', '-', ...flags], objects);

test('Kubernetes 1.29 takes one random platform after another, each after a dry run and with no deletion', async () => {
  expect(JSON.parse(await server.kubectl(['get', '--raw', '/version'])).minor).toBe('29');
  await server.kubectl(['create', 'namespace', 'helm']);

  for (const props of fc.sample(changingPlatform, { seed: 29, numRuns: 8 })) {
    const objects = synth(forKubernetes29(props)).objects.filter(({ kind }) => !OF_OTHER_PROJECTS.test(kind));
    const foundation = objects.filter(({ kind }) => /^(Namespace|CustomResourceDefinition)$/.test(kind));
    const rest = objects.filter((object) => !foundation.includes(object));
    // As plain `kubectl apply` does it, since that has a limit on an object's size.
    await server.kubectl(['apply', '-f', '-'], foundation);
    await established(() => server.kubectl(['get', 'crds', '-o', 'json']));

    // No webhook answers here, so only Argo CD's dry run gets an application past.
    await serverSide(rest, '--field-manager=argocd-controller', '--dry-run=server');
    const withoutApplications = rest.filter(({ kind }) => !kind.endsWith('SparkApplication'));
    await serverSide(withoutApplications, '--field-manager=argocd-controller');
  }
});

test('`deploy` names the setting that 1.29 needs, before it changes anything', async () => {
  const props = { version: 2, name: 'bounded', namespaces: { bounded: { quota: { cpu: '8' } } } };
  const cwd = folderWith({ 'sparkyard.yaml': JSON.stringify(props) });

  const { code, stderr } = await sparkyard(['deploy', '--kubeconfig', join(server.folder, 'kubeconfig')], { cwd });

  expect({ code, stderr }).toEqual({ code: 3, stderr: expect.stringContaining('set `maxRunning: false`') });
  expect(await server.kubectl(['get', 'namespace', 'bounded', '--ignore-not-found'])).toBe('');
});

test('the cleanup deletes superseded Jobs and no others, and nothing if a later change has come', async () => {
  const stateWith = (maven: string[]) =>
    synth({
      name: 'tidy',
      operator: { namespace: 'tidy' },
      namespaces: { tidy: { jars: { delivery: 'volume', maven } } },
    });
  const [first, second] = [stateWith([]), stateWith(['org.postgresql:postgresql:42.7.15'])];
  const namesIn = (jobs: any[]) => jobs.map(({ metadata }) => metadata.name).sort();
  const live = async () => JSON.parse(await server.kubectl(['get', 'jobs', '-n', 'tidy', '-o', 'json'])).items;
  const jobNamed = (name: string, labels: object) => ({
    ...first.all('Job')[0],
    metadata: { namespace: 'tidy', name, labels },
  });
  const users = [
    jobNamed('backup', {}),
    jobNamed('spark-operator-gate', {}),
    jobNamed('report', { 'sparkyard/platform': 'tidy' }),
  ];
  const ofRelease = jobNamed('sparkyard-jars-fill', { 'sparkyard/platform': 'tidy' });

  copyFileSync(join(server.folder, 'apiserver.crt'), join(server.folder, 'ca.crt'));
  function cleanUp({ one }) {
    const { metadata, spec } = one('Job', 'sparkyard-cleanup');
    const address = { KUBERNETES_SERVICE_HOST: '127.0.0.1', KUBERNETES_SERVICE_PORT: String(server.port) };
    const env = { ...address, ACCOUNT_DIR: server.folder, PLATFORM: 'tidy', NAMESPACE: 'tidy', JOB: metadata.name };
    const script = join(ROOT, 'src/features/operator/scripts/cleanup.sh');
    return succeed('bash', [script, ...spec.template.spec.containers[0].args], { env });
  }

  await serverSide([...first.all('Namespace'), ...first.all('Job'), ...users, ofRelease]);
  const firstApplied = Date.now();
  await until('a later second', async () => Date.now() > firstApplied + 1000);
  await serverSide(second.all('Job'));
  const both = namesIn(await live());

  await cleanUp(first);
  expect(namesIn(await live())).toEqual(both);

  await cleanUp(second);
  expect(namesIn(await live())).toEqual(namesIn([...second.all('Job'), ...users]));
});
