import type { Command } from 'commander';
import type { Dictionary } from '../../base/data';
import { ClusterError, UsageError } from '../../base/errors';
import type { ObjectMeta } from '../../base/manifest';
import { plural, printable, table } from '../../base/text';
import type { Cluster } from '../../kube/client';
import { upload } from '../../features/jars/upload';
import { planUpload } from '../../features/jars/upload-plan';
import type { NamespaceSettings } from '../../job/settings';
import { fromStored, storedName } from '../../job/stored';
import { findApp } from '../app/find';
import {
  formatFlag,
  namespaceFlag,
  timeoutFlag,
  withClusterFlags,
  withExamples,
  withPlatformFlags,
  type PlatformFlags,
} from '../flags';
import { print, printJson, say } from '../output';
import { hasPlatformFile, namesPlatform, platformFrom } from '../platform';
import { stopAfter, withSession, type SessionFlags } from '../session';

interface UploadFlags extends PlatformFlags, SessionFlags {
  readonly namespace?: string;
  readonly force?: boolean;
  readonly format: 'text' | 'json';
}

const DEFAULT_TIMEOUT_SECONDS = 3600;

export function define(command: Command): void {
  withClusterFlags(withPlatformFlags(command))
    .description(
      'Put local files in a declared bucket or on a claim, through a short-lived pod, and verify each by its checksum. ' +
        'The target is a folder if it ends in "/" or there are several files; otherwise it is the new name.',
    )
    .usage('[options] <file...> <target>')
    .argument('<file...>', 'the files, and then s3a://BUCKET/PATH or volume://CLAIM[/PATH]')
    .addOption(namespaceFlag("the job namespace to go through, where it is not the platform's first that will do"))
    .option('--force', 'overwrite what is there')
    .addOption(timeoutFlag('give up after this long (default: 1h)'))
    .addOption(formatFlag())
    .action(uploadFiles);
  withExamples(
    command,
    'sparkyard upload jobs/*.py s3a://lake/jobs/',
    'sparkyard upload udfs.jar volume://sparkyard-jars -n etl',
  );
}

async function uploadFiles(words: string[], flags: UploadFlags): Promise<void> {
  if (words.length < 2)
    throw new UsageError('upload needs files and a target.', 'Write: sparkyard upload FILE… s3a://BUCKET/PATH');
  const plan = planUpload(words.slice(0, -1), words.at(-1)!);
  const { namespace, force, timeout = DEFAULT_TIMEOUT_SECONDS } = flags;
  // A namespace knows its own buckets, so naming one makes the platform optional, and an app is not run unasked.
  const isNeedless = namespace && !namesPlatform(flags) && !hasPlatformFile(flags) && !(flags.env && findApp(flags));
  const config = isNeedless ? undefined : (await platformFrom(flags)).plan.config;
  const names = namespace ? [namespace] : Object.keys(config?.namespaces ?? {});

  const uploaded = await withSession(
    config ?? { name: `of namespace ${namespace}` },
    { ...flags, timeout },
    async (session) => {
      const { cluster, signal } = session;
      stopAfter(session, timeout, 'Allow more with --timeout.');
      const namespaces = await deployedSettings(cluster, names, signal);
      return upload(cluster, plan, { namespaces, force, signal, lifetimeSeconds: timeout, onProgress: say });
    },
  );
  if (flags.format === 'json') printJson({ uploaded });
  else print(table(uploaded.map(({ target, bytes, sha256 }) => [target, plural(bytes, 'byte'), `sha256:${sha256}`])));
}

/** A namespace that is closed to us, or not deployed yet, matters only if all are. */
async function deployedSettings(
  cluster: Cluster,
  namespaces: string[],
  signal: AbortSignal,
): Promise<NamespaceSettings[]> {
  const answers = await Promise.allSettled(
    namespaces.map((namespace) =>
      cluster.get<{ metadata: ObjectMeta; data?: Dictionary }>(
        { apiVersion: 'v1', kind: 'ConfigMap', metadata: { namespace, name: storedName('settings') } },
        { signal },
      ),
    ),
  );
  const found = answers.flatMap((answer) =>
    answer.status === 'fulfilled' && answer.value ? [fromStored('settings', answer.value)] : [],
  );
  if (found.length > 0) return found;
  const failure = answers.find((answer) => answer.status === 'rejected');
  if (failure) throw failure.reason;
  throw new ClusterError(
    printable(`No job namespace is deployed${namespaces.length > 0 ? ` as ${namespaces.join(' or ')}` : ''}.`),
    'Check the namespace and the context, or run `sparkyard deploy` first.',
  );
}
