import { stringsIn } from '../base/data';
import type { Problem } from '../base/findings';
import { nearest } from '../base/suggest';
import { bucketsNamedIn } from './s3a';
import type { BucketScope } from './settings';
import { withheldBucket } from './substitute';

/** Finds `s3a://` addresses of a bucket that the namespace does not list, or that probably mean one that it does. */
export function* checkAddresses(value: unknown, settings: BucketScope): Generator<Problem> {
  const { buckets, withheldBuckets } = settings;
  for (const [text, path] of stringsIn(value)) {
    for (const name of bucketsNamedIn(text).filter((each) => !buckets.some((bucket) => bucket.name === each))) {
      const withheld = Object.keys(withheldBuckets).find((key) => withheldBuckets[key] === name);
      const meant = buckets.find((bucket) => nearest(name, [bucket.key, bucket.name]));
      if (withheld !== undefined) {
        yield withheldBucket(path, withheld, settings);
      } else if (meant) {
        yield {
          rule: 'undeclared-bucket',
          severity: 'warning',
          path,
          problem: `names bucket ${name}, which is not declared, so it gets no endpoint and no credentials`,
          fix: `Did you mean \${buckets.${meant.key}}, which is s3a://${meant.name}? Otherwise declare it.`,
        };
      }
    }
  }
}
