import type { Problem } from '../base/findings';
import { checkAddresses } from './addresses';
import { warehouseBucket } from './catalogs/layer';
import type { StreamDefinition, TemplateDefinition } from './definition';
import { rollingEventLog } from './event-log';
import { mergeJobs } from './merge';
import { bucketsNamedIn } from './s3a';
import type { JobContext, NamespaceSettings } from './settings';
import { substitute } from './substitute';

const CHECKPOINT_KEY = 'spark.sql.streaming.checkpointLocation';
const FOLDER = /^s3a:\/\/[^/]+(\/[^/]+)+$/;

export interface StreamLocations {
  readonly sink: string;
  readonly checkpoint: string;
}

/** The default checkpoint follows from the sink, the namespace and the name alone: a new one on an old sink silently skips data. */
export function streamLocations(
  name: string,
  definition: StreamDefinition,
  context: JobContext,
  problems: Problem[],
): StreamLocations {
  const { settings } = context;
  const resolve = (key: keyof StreamLocations, text: string, known: Partial<StreamLocations> = {}): string => {
    const before = problems.length;
    const address = substitute({ [key]: text }, context, problems, { name, ...known })[key]!.replace(/\/+$/, '');
    problems.push(...checkAddresses({ [key]: address }, settings));
    if (problems.length === before && !FOLDER.test(address)) {
      problems.push({
        path: [key],
        problem: text ? 'is not a folder on S3' : 'is missing',
        fix: `Name a folder inside a bucket, such as \${buckets.lake}/${name}${key === 'sink' ? ', or a table of an Iceberg catalog that the namespace lists' : ''}.`,
      });
    }
    return address;
  };

  const table = tableSink(definition.sink ?? '', name, context);
  const sink = table?.name ?? resolve('sink', definition.sink ?? '');
  const bucket = table ? table.bucket : bucketsNamedIn(sink)[0];
  if (table && !bucket && !definition.checkpoint) {
    problems.push({
      path: ['checkpoint'],
      problem: `is missing, and the warehouse of ${sink} is in none of the namespace's buckets`,
      fix: `Name a folder inside a bucket, such as \${buckets.lake}/checkpoints/${name}.`,
    });
  }
  const checkpoint = definition.checkpoint
    ? resolve('checkpoint', definition.checkpoint, { sink })
    : `s3a://${bucket}/checkpoints/${settings.namespace}/${name}`;
  // Spark's readers skip names that start with "_" or ".", so such a folder may sit inside the sink.
  if (FOLDER.test(sink) && overlap(sink, checkpoint) && !/^\/[_.]/.test(checkpoint.slice(sink.length))) {
    problems.push({
      path: [definition.checkpoint ? 'checkpoint' : 'sink'],
      problem: 'puts the sink and the checkpoint in one folder',
      fix: 'Give each a folder of its own.',
    });
  }
  return { sink, checkpoint };
}

/** For a sink that is a table of one of the namespace's Iceberg catalogs: its name, and the bucket of the warehouse. */
function tableSink(
  written: string,
  stream: string,
  context: JobContext,
): { name: string; bucket?: string } | undefined {
  const { catalogs = [], buckets } = context.settings;
  const name = substitute(written, context, [], { name: stream });
  const catalog = catalogs.find((each) => each.type !== 'delta' && name.startsWith(`${each.name}.`));
  return catalog && isTableName(name) ? { name, bucket: warehouseBucket(catalog, buckets)?.name } : undefined;
}

/** `CATALOG.NAMESPACE.TABLE` */
export function isTableName(sink: string): boolean {
  return /^\w+(\.[\w`-]+){2,}$/.test(sink);
}

/** Whether two folders are the same, or one lies inside the other. */
export function overlap(a: string, b: string): boolean {
  return `${a}/`.startsWith(`${b}/`) || `${b}/`.startsWith(`${a}/`);
}

/** What makes a job a stream. Counts and intervals are written out, since the operator restarts nothing without them. */
export function streamDefaults(
  layers: readonly TemplateDefinition[],
  checkpoint: string,
  settings: NamespaceSettings,
  problems: Problem[],
): TemplateDefinition {
  const { restartPolicy, sparkConf } = mergeJobs(layers);
  if (![undefined, checkpoint, '${stream.checkpoint}'].includes(sparkConf?.[CHECKPOINT_KEY] ?? undefined)) {
    problems.push({
      path: ['sparkConf', CHECKPOINT_KEY],
      problem: 'would hide the checkpoint from the guards against changing or sharing it',
      fix: "Move it to the stream's `checkpoint`.",
    });
  }
  const type = restartPolicy?.type ?? 'Always';
  return {
    restartPolicy: {
      type,
      ...(type !== 'Never' && { onFailureRetryInterval: 10, onSubmissionFailureRetryInterval: 10 }),
      // The operator counts successful submissions against the second limit too.
      ...(type === 'OnFailure' && {
        onFailureRetries: 5,
        onSubmissionFailureRetries: (restartPolicy?.onFailureRetries ?? 5) + 5,
      }),
    },
    sparkConf: { [CHECKPOINT_KEY]: checkpoint, ...rollingEventLog(settings.eventLog) },
    driver: { terminationGracePeriodSeconds: 60 },
  };
}
