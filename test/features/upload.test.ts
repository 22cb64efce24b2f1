import { join } from 'node:path';
import { connect } from '../../src/kube/connect';
import { withToolPod } from '../../src/pods/tool-pod';
import { upload } from '../../src/features/jars/upload';
import { planUpload } from '../../src/features/jars/upload-plan';
import { planPlatform } from '../../src/platform/plan';
import { platformSchema } from '../../src/platform/props';
import { ApiServer } from '../support/api-server';
import { folderWith } from '../support/cli';

const folder = folderWith({ 'a.jar': 'a', 'b.py': 'b', 'old/a.jar': 'c' });
const plan = (names: string[], target: string) =>
  planUpload(
    names.map((name) => join(folder, name)),
    target,
  );

test.each([
  [['a.jar'], 's3a://lake', ['a.jar']],
  [['a.jar'], 's3a://lake/jars/', ['jars/a.jar']],
  [['a.jar'], 's3a://lake/jars/b c.jar', ['jars/b c.jar']],
  [['a.jar', 'b.py'], 's3a://lake/jobs', ['jobs/a.jar', 'jobs/b.py']],
  [['a.jar'], 'volume://claim', ['a.jar']],
])('%j to %s becomes %j', (names, target, keys) => {
  expect(plan(names, target).files.map(({ key }) => key)).toEqual(keys);
});

test.each([
  [['a.jar'], 's3://lake/', 'is no target'],
  [['a.jar'], 'volume://claim/../a.jar', 'is no plain path'],
  [['a.jar'], 's3a://lake//a.jar', 'is no plain path'],
  [['a.jar', 'old/a.jar'], 's3a://lake/', 'would both become a.jar'],
  [['none.jar'], 's3a://lake/', 'none.jar cannot be read'],
  [['old'], 's3a://lake/', 'old is not a file'],
])('%j to %s is refused: %s', (names, target, problem) => {
  expect(() => plan(names, target)).toThrow(problem);
});

describe('against a cluster', () => {
  const { etl, bi } = planPlatform(
    platformSchema.parse({
      name: 'p',
      jars: { files: ['s3a://lake-dev/still-to-upload.jar'] },
      buckets: {
        lake: { inCluster: true, name: 'lake-dev' },
        logs: { inCluster: true },
        unlisted: { inCluster: true },
      },
      namespaces: { etl: { buckets: ['lake', 'logs'] }, bi: { buckets: ['lake'] } },
    }),
  ).namespaces;
  const { settings } = etl.context;
  const namespaces = [settings, bi.context.settings];
  let server: ApiServer;
  let cluster: Awaited<ReturnType<typeof connect>>;

  beforeEach(async () => {
    server = await ApiServer.start();
    cluster = await connect(server.connection);
  });
  afterEach(async () => {
    cluster.close();
    await server.stop();
  });

  const created = () => server.until(() => server.all('Pod')[0]);
  const reaches = async (status: object) => server.merge('Pod', 'etl', (await created()).metadata.name, { status });

  test.each([
    ['s3a://lake/', 'Write s3a://lake-dev/'],
    ['s3a://lake-deb/', 'Did you mean'],
    ['s3a://unlisted/', "It is declared; list it in a namespace's `buckets`"],
    ['volume://none', 'There is no claim none in namespaces etl, bi'],
  ])('%s is refused before a pod starts', async (target, text) => {
    await expect(upload(cluster, plan(['a.jar'], target), { namespaces })).rejects.toThrow(text);
    expect(server.calls.filter(({ verb }) => verb === 'create')).toEqual([]);
  });

  test('a claim that two namespaces have is not guessed at', async () => {
    for (const namespace of ['etl', 'bi'])
      server.put({ apiVersion: 'v1', kind: 'PersistentVolumeClaim', metadata: { name: 'jars', namespace } });
    await expect(upload(cluster, plan(['a.jar'], 'volume://jars'), { namespaces })).rejects.toThrow(
      'Choose one with --namespace',
    );
  });

  test("the pod gets one bucket's credentials, waits for no other jar, and goes when we are interrupted", async () => {
    const stop = new AbortController();
    const uploading = upload(cluster, plan(['a.jar'], 's3a://lake-dev/'), { namespaces, signal: stop.signal });
    const pod = JSON.stringify(await created());
    stop.abort(new Error('Interrupted.'));

    await expect(uploading).rejects.toThrow('Interrupted.');
    expect(pod).toContain('sparkyard-s3-lake');
    expect(pod).not.toMatch(/sparkyard-s3-logs|still-to-upload/);
    expect(server.all('Pod')).toEqual([]);
  });

  test('the pod goes when the work in it fails', async () => {
    void reaches({ phase: 'Running' });
    await expect(withToolPod(cluster, { settings }, () => Promise.reject(new Error('No luck.')))).rejects.toThrow(
      'No luck.',
    );
    expect(server.all('Pod')).toEqual([]);
  });

  test('a pod that cannot start gives its own reason, and goes', async () => {
    const terminated = { exitCode: 1, message: 'Could not download hadoop-aws' };
    void reaches({ phase: 'Failed', initContainerStatuses: [{ name: 'sparkyard-stage', state: { terminated } }] });
    await expect(withToolPod(cluster, { settings, buckets: settings.buckets }, async () => 'never')).rejects.toThrow(
      terminated.message,
    );
    expect(server.all('Pod')).toEqual([]);
  });
});
