import { get, until } from '../support/cluster';
import { connectTo, Neighbour, podOf, query, smallServer, SPARK_3 } from '../support/connect';
import { NAME, platform, useSharedPlatform } from '../support/shared';

const NOTEBOOKS = `${NAME}-notebooks`;

describe('a Connect server', () => {
  const neighbour = new Neighbour(`${NAME}-neighbour`);
  useSharedPlatform({ settings: { namespaces: { [NOTEBOOKS]: { connect: { sql: smallServer(SPARK_3) } } } } });
  afterAll(() => neighbour.remove());

  test('answers PySpark through `sparkyard connect`, and refuses a pod of another namespace', async () => {
    const [tunnel] = await Promise.all([connectTo(NOTEBOOKS, 'sql'), neighbour.start()]);
    const rows = await query(SPARK_3, tunnel.url, 'SELECT sum(id) FROM range(10)').finally(tunnel.interrupt);

    expect(rows).toEqual([[45]]);
    expect(await neighbour.call((await podOf(NOTEBOOKS, 'sql')).status.podIP)).toBe('PERMISSION_DENIED');
  });

  test('goes with its executor, and the deploy says that sessions will be cut', async () => {
    platform.write({ ...platform.props, namespaces: { ...platform.props.namespaces, [NOTEBOOKS]: undefined } });

    const { stderr } = await platform.deploy();

    expect(stderr).toContain('spark-connect-sql: the server stops, and its sessions will be cut');
    await until('its namespace to go', async () => !(await get('namespace', NOTEBOOKS)), 90);
  });
});
