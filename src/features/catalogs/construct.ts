import { Construct } from 'constructs';
import type { CatalogOptions, TableCatalogProps } from '../../../generated/props';
import { Entry } from '../../constructs/declarations';
import { addPart, assertNamespace, enter, type IJobNamespace } from '../../constructs/parts';
import { parseProps, refuseErrors } from '../../constructs/props';
import { Registry } from '../../constructs/registry';
import type { S3Bucket } from '../buckets/construct';
import { liesIn } from '../buckets/warehouses';
import { catalogsFeature, planCatalogs } from './plan';
import { catalogName, catalogPartSchema, catalogSchema, type CatalogConfig } from './props';

/** An Iceberg catalog, or Delta Lake. Only the namespaces that are given it get its login and its warehouse's bucket. */
export class TableCatalog extends Construct {
  /** What SQL calls it, unless it is Delta. */
  readonly name: string;
  private readonly registry = Registry.of(this);
  private readonly warehouse?: string;

  constructor(scope: Construct, id: string, props: TableCatalogProps);
  /** @internal */
  constructor(scope: Construct, id: string, entry: Entry<CatalogConfig>);
  constructor(scope: Construct, id: string, props: TableCatalogProps | Entry<CatalogConfig>) {
    super(scope, id);
    const entry = props instanceof Entry ? props : enterPart(this, props);
    this.name = String(entry.path.at(-1));
    this.warehouse = entry.config.warehouse;
    addPart(this, entry, [catalogsFeature]);
  }

  /** Gives the namespace's jobs the catalog's jars, settings and login, and the bucket of its warehouse. Safe to repeat. */
  grantAccess(namespace: IJobNamespace): void {
    assertNamespace(this, namespace);
    const registry = Registry.of(namespace);
    const list = ['namespaces', namespace.name, 'catalogs'];
    this.deliverTo(namespace);
    if (registry === this.registry) return registry.declarations.include(list, this.name);
    registry.declarations.include(list, this.registry.planner.of(planCatalogs)[this.name]);
    this.withBucket((bucket) => bucket.grantAccess(namespace));
  }

  /**
   * Brings the credentials of the warehouse's bucket to a namespace. Safe to repeat.
   *
   * @internal
   */
  deliverTo(namespace: IJobNamespace): void {
    const first = Registry.of(namespace).once(`${namespace.name} has catalog ${this.name}`, () => this.registry);
    if (first !== this.registry) {
      const problem = `is given to namespace ${namespace.name}, which has a catalog of that name from platform ${first.name}`;
      refuseErrors(this, [{ path: [], problem, fix: 'Rename one of the two.' }]);
    }
    this.withBucket((bucket) => bucket.deliverTo(namespace, namespace.name));
  }

  /** The warehouse's bucket may be declared later. */
  private withBucket(use: (bucket: S3Bucket) => void): void {
    this.registry.declarations.forEachPart<S3Bucket>('buckets', (bucket) => {
      if (liesIn(this.warehouse, bucket)) use(bucket);
    });
  }
}

/** @internal For `SparkPlatform.addCatalog`. */
export function enterCatalog(platform: Construct, name: string, options: CatalogOptions): Entry<CatalogConfig> {
  const parsedName = parseProps(platform, catalogName, name, ['name']);
  return enterAt(platform, parsedName, parseProps(platform, catalogSchema, options, ['catalogs', parsedName]));
}

function enterPart(catalog: Construct, props: TableCatalogProps): Entry<CatalogConfig> {
  const { name, ...config } = parseProps(catalog, catalogPartSchema, props);
  return enterAt(catalog, name, config);
}

function enterAt(construct: Construct, name: string, config: CatalogConfig): Entry<CatalogConfig> {
  return enter(construct, ['catalogs', name], config, (owner) => ({
    path: ['name'],
    problem: `is "${name}", which ${owner} already declares`,
    fix: 'Use that one, or choose another name.',
  }));
}
