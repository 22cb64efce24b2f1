import { kubectl } from '../support/cluster';
import { NAME, platform, useSharedPlatform } from '../support/shared';
import { addTablePrograms, CatalogDatabase, reportOf, tableProgram } from '../support/tables';

const NAMESPACE = `${NAME}-tables`;

describe('a namespace with catalogs', () => {
  const database = new CatalogDatabase(`${NAME}-database`);
  const catalogs = {
    lake: database.catalog('${buckets.lake}/warehouse'),
    delta: { delta: true, warehouse: '${buckets.lake}/delta' },
  };
  const jobs = { write: tableProgram('write.py', '${buckets.lake}/delta/numbers') };
  Object.assign(platform.env, database.env);
  useSharedPlatform({ settings: { catalogs, namespaces: { [NAMESPACE]: { catalogs: ['lake', 'delta'], jobs } } } });
  afterAll(async () => {
    await database.remove();
    await kubectl('delete', 'sparkapplications', '--all', '-n', NAMESPACE);
    await kubectl('delete', 'configmap', 'table-programs', '-n', NAMESPACE, '--ignore-not-found');
  });

  test('runs a job that writes and reads Iceberg, by way of PostgreSQL, and Delta', async () => {
    await Promise.all([database.start(), addTablePrograms(NAMESPACE)]);
    await database.ready();

    const { stdout } = await platform.succeed('submit', 'write', '-n', NAMESPACE, '--format', 'json');

    const { orders, delta } = await reportOf(NAMESPACE, JSON.parse(stdout).name);
    expect([orders.length, delta.length]).toEqual([2, 3]);
    expect(await database.tables()).toEqual(['shop.orders']);
  });
});
