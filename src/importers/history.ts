import { mapStrings, stringsIn, type Dictionary } from '../base/data';
import type { Finding } from '../base/findings';
import { REDACTED, replaceSpans, type SecretFinder } from '../base/secrets';
import type { DeclaredBucket } from './buckets';
import type { JobDraft } from './draft';
import type { Field } from './field';

const ENABLED = 'spark.eventLog.enabled';
const DIRECTORY = 'spark.eventLog.dir';

export interface ImportedHistoryServer {
  readonly source: Field;
  readonly namespace: string;
  readonly version: string;
  readonly bucket: DeclaredBucket;
  readonly prefix: string;
  /** The rest of `history`. */
  readonly settings: Dictionary<unknown>;
  readonly notices: readonly Finding[];
}

/** A history server's settings cannot refer to a Secret. */
export function withoutSecrets(server: ImportedHistoryServer, finder: SecretFinder): ImportedHistoryServer {
  const notices = [...server.notices];
  const settings = mapStrings(server.settings, (text, path) =>
    replaceSpans(text, finder.find(text, String(path.at(-1))), (secret) => {
      const [, place = []] = [...stringsIn(server.source.value)].find(([written]) => written.includes(secret)) ?? [];
      const fix = "Remove it from `history`. The event log's credentials go in its bucket's `credentials`.";
      notices.push(server.source.at(...place).notice('secret', `holds a secret, so it now reads ${REDACTED}`, fix));
      return REDACTED;
    }),
  );
  return { ...server, settings, notices };
}

/** The platform makes every job log to its server, so a job says only how it differs. Its buckets are already placeholders. */
export function logTo(job: JobDraft, directory: string): void {
  const logs = job.conf(ENABLED)?.toLowerCase() === 'true';
  if (!logs && job.conf(ENABLED) === undefined) {
    job.set(['sparkConf', ENABLED], 'false');
    job.notify(
      job.source,
      'changed',
      'This job wrote no event log, so it is told not to',
      `Remove ${ENABLED} from it to see it in the history server.`,
    );
  }
  if (!logs || job.conf(DIRECTORY)?.replace(/\/+/g, '/').replace(/\/$/, '') !== directory) return;
  for (const draft of [job, ...job.templates]) for (const key of [ENABLED, DIRECTORY]) draft.remove(['sparkConf', key]);
}
