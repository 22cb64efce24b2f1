import { stringsIn } from '../base/data';
import type { Problem } from '../base/findings';
import { nameAt } from '../base/secrets';
import { hasInlineSecret } from './secrets';

/** The `inline-secret` rule, for what is synthesised without being a job: a history server's settings, vars, a template. */
export function* secretsWrittenIn(settings: unknown): Generator<Problem> {
  for (const [text, path] of stringsIn(settings)) {
    const name = nameAt(settings, path);
    // This only names a Secret.
    if (name === 'secret' || !hasInlineSecret(text, name)) continue;
    yield {
      rule: 'inline-secret',
      severity: 'warning',
      path,
      problem: 'holds a secret in clear, so it is readable in the synthesised files and in the cluster',
      fix: "Put it in a Secret: a bucket's credentials under its `credentials`, anything else under a job's env with secretKeyRef.",
    };
  }
}
