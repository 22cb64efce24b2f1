import { own, type Dictionary } from '../../base/data';

interface BucketName {
  readonly key: string;
  readonly name: string;
}

/** Whether a warehouse, as it is written, lies in this bucket. */
export function liesIn(warehouse: string | undefined, { key, name }: BucketName): boolean {
  const roots = [`\${buckets.${key}}`, `s3a://${name}`, `s3://${name}`];
  return roots.some((root) => `${warehouse}/`.startsWith(`${root}/`));
}

/** Whether one of the catalogs that a namespace lists keeps its warehouse in this bucket. */
export function holdsWarehouse(
  bucket: BucketName,
  listed: readonly unknown[] = [],
  catalogs: Dictionary<{ readonly warehouse?: string }> = {},
): boolean {
  return listed.some((name) => typeof name === 'string' && liesIn(own(catalogs, name)?.warehouse, bucket));
}
