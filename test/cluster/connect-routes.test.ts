// Connect servers under Pulumi and kubectl. It needs a cluster that enforces NetworkPolicies.
import { kubectl, TestPlatform } from './support/cluster';
import { connectTo, inSession, Neighbour, query, smallServer, SPARK_3, SPARK_4 } from './support/connect';
import { stackFor } from './support/pulumi';
import { indexAt } from './support/python';
import { applyWaves, filesOf, gatePassed } from './support/synthesised';

describe('under Pulumi, in a closed namespace', () => {
  const NAME = 'served';
  const JOBS = `${NAME}-jobs`;
  const TOKEN = 'made-up-token-0123456789';
  const [invited, uninvited] = [new Neighbour(`${NAME}-invited`), new Neighbour(`${NAME}-uninvited`)];
  const described = (more: object = {}) => ({
    version: 2,
    name: NAME,
    python: { index: indexAt() },
    namespaces: {
      [JOBS]: {
        existing: true,
        networkPolicy: { egress: [{ port: 16443 }] },
        connect: {
          sql: {
            ...smallServer(SPARK_4),
            pip: ['humanize==4.9.0'],
            expose: { from: [invited.namespace], tokenSecret: 'token' },
            ...more,
          },
        },
      },
    },
  });
  const platform = new TestPlatform(described());
  let pulumi: Awaited<ReturnType<typeof stackFor>>;

  beforeAll(async () => {
    await kubectl('create', 'namespace', JOBS);
    await kubectl('create', 'secret', 'generic', 'token', '-n', JOBS, `--from-literal=token=${TOKEN}`);
    pulumi = await stackFor(platform);
    await Promise.all([pulumi('up', '--yes', '--skip-preview'), invited.start(), uninvited.start()]);
  });
  afterAll(async () => {
    await kubectl('delete', 'namespace', JOBS, invited.namespace, uninvited.namespace, '--wait=false');
    await platform.remove();
  });

  test("a client's function imports a package of `pip` on the executors", async () => {
    const program = `
def in_words(number):
    import humanize
    return humanize.apnumber(number)
result = spark.range(3, 4).select(functions.udf(in_words)('id'))`;
    const tunnel = await connectTo(JOBS, 'sql');
    const url = `${tunnel.url}/;authorization=Bearer%20${TOKEN}`;

    expect(await inSession(SPARK_4, url, program).finally(tunnel.interrupt)).toEqual([['three']]);
  });

  test('the token lets in only the pods of the namespaces in `from`', async () => {
    const service = `spark-connect-sql.${JOBS}.svc`;

    expect(await invited.call(service, TOKEN)).toBe('answered');
    expect(await uninvited.call(service, TOKEN)).toMatch(/refused|timed out/);
  });

  test('a preview warns that sessions will be cut, and only if they will', async () => {
    expect(await pulumi('preview')).not.toContain('sessions');

    platform.write(described({ sparkConf: { 'spark.sql.shuffle.partitions': '2' } }));

    expect(await pulumi('preview')).toContain(
      `warning: Deployment ${JOBS}/spark-connect-sql: the server restarts, and its sessions will be cut`,
    );
  });
});

describe('from synthesised files', () => {
  const JOBS = 'synthesised-jobs';
  const platform = new TestPlatform({
    version: 2,
    name: 'synthesised',
    namespaces: { [JOBS]: { connect: { sql: smallServer(SPARK_3) } } },
  });
  afterAll(() => platform.remove());

  test('`sparkyard connect` waits for a server that kubectl has just applied', async () => {
    await platform.succeed('synth');
    await applyWaves(platform, '0');
    await applyWaves(platform, '1-3');
    await gatePassed(platform);
    await applyWaves(platform, '4');
    await kubectl('wait', '--for=jsonpath={.status.replicas}=1', ...filesOf(platform, '4'));

    const tunnel = await connectTo(JOBS, 'sql');
    const rows = await query(SPARK_3, tunnel.url, 'SELECT sum(id) FROM range(10)').finally(tunnel.interrupt);

    expect(rows).toEqual([[45]]);
    expect((await tunnel.ended).output).toContain('Waiting for Connect server');
  });
});
