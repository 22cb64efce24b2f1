import type { Problem } from '../../base/findings';
import { concurrentWriters, ONE_DELTA_WRITER } from '../../checks/rules/libraries/concurrent-writers';
import type { CatalogSettings, NamespaceSettings } from '../../job/settings';

/** A table's folder follows from its name, so two catalogs would put their tables of one name in one folder. */
export function* checkSharedWarehouses(catalogs: readonly CatalogSettings[]): Generator<Problem> {
  for (const catalog of catalogs.filter(({ warehouse }) => warehouse?.includes('://'))) {
    const first = catalogs.find(({ warehouse }) => warehouse === catalog.warehouse)!;
    if (first === catalog) continue;
    yield {
      rule: 'shared-warehouse',
      severity: 'warning',
      path: ['catalogs', catalog.name, 'warehouse'],
      problem: `is also that of catalog ${first.name}, so cleaning up a table of one can delete the files of its namesake in the other`,
      fix: 'Give each catalog a folder of its own.',
    };
  }
}

/** Programs name their tables in code that we do not see, and two teams know nothing of each other's runs. */
export function* checkSharedDelta(namespaces: readonly NamespaceSettings[]): Generator<Problem> {
  const users = new Map<string, string>();
  for (const { namespace, catalogs = [] } of namespaces) {
    const { name, warehouse } = catalogs.find(({ type }) => type === 'delta') ?? {};
    if (!name || !/^s3a?:/.test(warehouse ?? '')) continue;
    if (!users.has(name)) {
      users.set(name, namespace);
      continue;
    }
    yield {
      rule: concurrentWriters.id,
      severity: 'warning',
      path: ['namespaces', namespace, 'catalogs'],
      problem: `has the Delta catalog ${name}, as namespace ${users.get(name)} does. ${ONE_DELTA_WRITER}`,
      fix: "Give each namespace a Delta catalog with a warehouse of its own. It can read the other's tables by their addresses.",
    };
  }
}
