import type { Conf, Setting } from './conf';

export const EXTENSIONS_KEY = 'spark.sql.extensions';

export const ICEBERG = {
  catalog: 'org.apache.iceberg.spark.SparkCatalog',
  extension: 'org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions',
  hadoopFileIo: 'org.apache.iceberg.hadoop.HadoopFileIO',
} as const;

export const DELTA = {
  /** It takes the place of Spark's own catalog. */
  key: 'spark.sql.catalog.spark_catalog',
  catalog: 'org.apache.spark.sql.delta.catalog.DeltaCatalog',
  extension: 'io.delta.sql.DeltaSparkSessionExtension',
} as const;

const CATALOG_KEY = /^(spark\.sql\.catalog\.([^.]+))(?:\.|$)/;

/** One of Spark SQL's catalogs: `spark.sql.catalog.NAME` and the options under it. */
export class Catalog {
  constructor(
    private readonly conf: Conf,
    readonly key: string,
    readonly name: string,
  ) {}

  /** Names its class. */
  get plugin(): Setting | undefined {
    return this.conf.get(this.key);
  }

  get isIceberg(): boolean {
    return /^org\.apache\.iceberg\.spark\.Spark(Session)?Catalog$/.test(this.plugin?.value.trim() ?? '');
  }

  /** Iceberg's word for it, such as `rest`, whether it is given as a type or as a class. */
  get type(): string | undefined {
    if (!this.isIceberg) return undefined;
    const implementation = this.option('catalog-impl')?.value.trim();
    if (implementation === undefined) return this.option('type')?.value.trim().toLowerCase() ?? 'hive';
    return /^org\.apache\.iceberg\.[\w.]*?(\w+)Catalog$/.exec(implementation)?.[1]?.toLowerCase();
  }

  /** The class, without its package, by which Iceberg reaches the tables' files. A REST server may choose another. */
  get fileIo(): string | undefined {
    const named = this.option('io-impl')?.value.trim().split('.').at(-1);
    if (named !== undefined || this.type === undefined) return named;
    if (this.type === 'glue') return 'S3FileIO';
    return this.type === 'rest' ? 'ResolvingFileIO' : 'HadoopFileIO';
  }

  /** Whether Iceberg talks to S3 itself, and so reads none of S3A's settings. */
  get usesOwnS3(): boolean {
    const isOnS3 = /^s3[an]?:/.test(this.option('warehouse')?.value ?? '') || this.option('s3.endpoint') !== undefined;
    return this.fileIo === 'S3FileIO' || (this.fileIo === 'ResolvingFileIO' && isOnS3);
  }

  option(name: string): Setting | undefined {
    return this.conf.get(`${this.key}.${name}`);
  }
}

/** The catalog that a setting belongs to. */
export function catalogOf(conf: Conf, key: string): Catalog | undefined {
  const [, prefix, name] = CATALOG_KEY.exec(key) ?? [];
  return prefix && name ? new Catalog(conf, prefix, name) : undefined;
}

/** Those that have a class. */
export function catalogsOf(conf: Conf): Catalog[] {
  return conf.written.flatMap(({ key }) => {
    const catalog = catalogOf(conf, key);
    return catalog?.key === key ? [catalog] : [];
  });
}
