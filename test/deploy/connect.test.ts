import { FakeCluster, withEtl } from './fake-cluster';

const withServer = (sql?: object) => withEtl({ connect: sql && { sql } });

let cluster: FakeCluster;
beforeEach(async () => {
  cluster = await FakeCluster.start();
  await cluster.haveDeployed(withServer({}));
});

test('a deploy says that sessions will be cut before it writes anything', async () => {
  let saidBefore: string[] | undefined;
  cluster.before = ({ verb, name, query }: any) => {
    if (verb === 'patch' && name === 'spark-connect-sql' && !query.dryRun) saidBefore ??= [...cluster.said];
  };

  await cluster.deploy(withServer({ executor: { memory: '2g' } }));

  expect(saidBefore?.join('\n')).toContain(
    'Deployment etl/spark-connect-sql: the server restarts, and its sessions will be cut',
  );
});

test.each([
  ['stays as it is', {}, []],
  ['is suspended', { suspend: true }, ['the server stops, and its sessions will be cut']],
  ['is removed', undefined, ['the server stops, and its sessions will be cut']],
])('a dry run says what becomes of the sessions of a server that %s', async (_, sql, effects) => {
  const { changes } = await cluster.preview(withServer(sql));

  expect(changes.flatMap(({ effect }) => effect ?? [])).toEqual(effects);
});
