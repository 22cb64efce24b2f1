import { stringsIn } from '../base/data';
import type { Path } from '../base/path';
import { connectionSchema, type ConnectionInput } from '../features/buckets/props';
import { jobOf, type Job } from '../spark/model/job';
import { s3aKey, s3aOption } from '../spark/model/s3a';
import type { Pod } from '../spark/model/pod';
import { ANY_BUCKET, type JobDraft } from './draft';

/** The options of S3A that a connection stands for. */
const OPTIONS = [
  'endpoint',
  'endpoint.region',
  'path.style.access',
  'connection.ssl.enabled',
  'aws.credentials.provider',
  'access.key',
  'secret.key',
  'session.token',
] as const;
type Option = (typeof OPTIONS)[number];

const BUCKET_NAME = '[a-z0-9][a-z0-9.-]{1,61}?[a-z0-9]';
const BUCKET_SETTING = new RegExp(
  `^(?:spark\\.hadoop\\.)?fs\\.s3a\\.bucket\\.(${BUCKET_NAME})\\.(?:${OPTIONS.join('|')})$`,
);
/** The name must end there: `s3a://logs-$(STAGE)` does not name the bucket `logs`. */
export const BUCKET_ADDRESS = new RegExp(`\\bs3a://(${BUCKET_NAME})(?=[/,\\s"']|$)`, 'g');

/** The buckets that a job names, by address or by a setting, each with a place where it does. */
export function bucketsNamedBy(draft: JobDraft): Map<string, Path> {
  const named = new Map<string, Path>();
  for (const [text, path] of stringsIn(draft.definition)) {
    const configured = BUCKET_SETTING.exec(String(path.at(-1)))?.[1];
    const names = [
      ...Array.from(text.matchAll(BUCKET_ADDRESS), (match) => match[1]!),
      ...(configured ? [configured] : []),
    ];
    for (const name of names) if (!named.has(name)) named.set(name, path);
  }
  return named;
}

export function settingKey(scope: string, option: string): string {
  return s3aKey(option, scope === ANY_BUCKET ? undefined : scope);
}

/** Where the job sets the options that a connection stands for. */
export function connectionSettings(draft: JobDraft, scope: string): Path[] {
  return OPTIONS.map((option) => settingKey(scope, option))
    .flatMap((key) => [
      ['hadoopConf', key],
      ['sparkConf', `spark.hadoop.${key}`],
    ])
    .filter((path) => draft.get(path) !== undefined);
}

/** The variable that a Hadoop setting stands for, if that is all that it holds. */
export function variableIn(setting: unknown): string | undefined {
  return /^\$\{env\.(\w+)\}$/.exec(String(setting))?.[1];
}

/** How the job reaches a bucket. Undefined if a connection cannot say it, as with a provider of the team's own. */
export function connectionOf(draft: JobDraft, bucket: string): ConnectionInput | undefined {
  const job = jobOf(draft.definition);
  const setting = (option: Option): string | undefined =>
    s3aOption(job.conf, bucket, option)?.value.trim() || undefined;
  const credentials = credentialsOf(job, setting);
  const host = setting('endpoint')?.replace(/\/$/, '');
  const region = setting('endpoint.region');
  const scheme = setting('connection.ssl.enabled')?.toLowerCase() === 'false' ? 'http' : 'https';
  const endpoint = host === undefined || host.includes('://') ? host : `${scheme}://${host}`;
  const pathStyle = setting('path.style.access')?.toLowerCase() === 'true';
  const ca = (draft.stores.get(bucket) ?? draft.stores.get(ANY_BUCKET))?.ca;
  const connection = {
    ...(endpoint && { endpoint }),
    ...(region && !(endpoint && region === 'us-east-1') && { region }),
    ...(pathStyle !== Boolean(endpoint) && { pathStyle }),
    ...(ca && { ca }),
    credentials,
  };
  return credentials && connectionSchema.safeParse(connection).success ? connection : undefined;
}

function credentialsOf(
  { spec, driver }: Job,
  setting: (option: Option) => string | undefined,
): ConnectionInput['credentials'] {
  const providers = setting('aws.credentials.provider')?.split(',') ?? ['Default'];
  const provider = providers[0]!.trim().split('.').at(-1)!;
  if (provider.startsWith('Anonymous')) return { anonymous: true };
  if (/^(IAMInstance|InstanceProfile|(EC2)?Container)/.test(provider)) {
    // Our provider for a role came with Hadoop 3.3, and so with Spark 3.2.
    const tooOld = /^([12]|3\.[01])\./.test(spec.sparkVersion);
    return tooOld || providers.length > 1 ? undefined : { role: 'instance' };
  }
  if (!/^(Simple|Temporary|EnvironmentVariable|Default)/.test(provider)) return undefined;

  // The providers of the AWS SDK read only the environment. Spark copies that into the settings, unless they are set.
  const inConf = /^(Simple|Temporary|Default$)/.test(provider) && setting('access.key') !== undefined;
  const [accessKey, secretKey, sessionToken] = (
    inConf
      ? (['access.key', 'secret.key', 'session.token'] as const).map((option) => variableIn(setting(option)))
      : ['AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY', 'AWS_SESSION_TOKEN']
  ).map((variable, index) =>
    variable ? secretBehind(driver, variable, index < 2 && (inConf || provider.startsWith('Environment'))) : undefined,
  );
  if (
    !accessKey?.name ||
    !secretKey ||
    secretKey.name !== accessKey.name ||
    (sessionToken && sessionToken.name !== accessKey.name)
  )
    return undefined;

  const keys = {
    ...(accessKey.key !== 'accessKey' && { accessKey: accessKey.key }),
    ...(secretKey.key !== 'secretKey' && { secretKey: secretKey.key }),
    ...(sessionToken && { sessionToken: sessionToken.key }),
  };
  return { secret: accessKey.name, ...(Object.keys(keys).length > 0 && { keys }) };
}

/** The entry of a Secret from which the driver gets a variable. One that must be there can only come from a sole `envFrom`. */
export function secretBehind(
  driver: Pod,
  variable: string,
  mustBeSet: boolean,
): { name?: string; key: string } | undefined {
  const listed = driver.variable(variable);
  if (listed) return listed.value.valueFrom?.secretKeyRef;
  const [sole, ...others] = driver.envFrom;
  const name = mustBeSet && others.length === 0 && !sole?.value.prefix ? sole?.value.secretRef?.name : undefined;
  return name ? { name, key: variable } : undefined;
}
