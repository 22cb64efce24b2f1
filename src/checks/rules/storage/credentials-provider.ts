import { own, type Dictionary } from '../../../base/data';
import { nearest } from '../../../base/suggest';
import type { Job } from '../../../spark/model/job';
import { hasHadoopFiles } from '../../../spark/model/places';
import { S3A, s3aOption, s3aSettings, sdkOf } from '../../../spark/model/s3a';
import type { Rule, Violation } from '../../rule';

const PACKAGE = 'org.apache.hadoop.fs.s3a.';
const SIMPLE = 'SimpleAWSCredentialsProvider';
const OWN_PROVIDERS = [
  SIMPLE,
  'TemporaryAWSCredentialsProvider',
  'AnonymousAWSCredentialsProvider',
  'SharedInstanceCredentialProvider',
  'auth.IAMInstanceCredentialsProvider',
  'auth.AssumedRoleCredentialProvider',
  'auth.ProfileAWSCredentialsProvider',
];
/** The first SDK's names that Hadoop 3.4 maps to the second's. */
const REMAPPED =
  /\.(AnonymousAWSCredentials|EC2ContainerCredentialsProviderWrapper|(InstanceProfile|EnvironmentVariable|Profile)CredentialsProvider)$/;
const SUCCESSORS: Dictionary = {
  WebIdentityTokenCredentialsProvider: 'WebIdentityTokenFileCredentialsProvider',
  DefaultAWSCredentialsProviderChain: 'DefaultCredentialsProvider',
};

export const credentialsProvider: Rule = {
  id: 'credentials-provider',
  severity: 'error',
  why: 'A provider is a class of the AWS SDK that Hadoop uses: the first for Spark 3, the second for Spark 4.',
  connect: true,
  *check(job) {
    for (const { value, path, bucket } of s3aSettings(job.conf, 'aws.credentials.provider')) {
      const names = value.split(',').map((name) => name.trim());
      for (const name of names) {
        const found = classProblem(name, job);
        if (found) yield { path, ...found };
      }
      if (names.slice(0, -1).some((name) => name.includes('.AnonymousAWS'))) {
        yield {
          path,
          problem: 'has providers after the anonymous one, which are never asked',
          fix: 'List the anonymous provider last.',
          unsure: true,
        };
      }
      if (names.join() === PACKAGE + SIMPLE && !mayHaveKeys(job, bucket)) {
        yield {
          path,
          problem: 'takes credentials from the settings, and none are in sight',
          fix: 'Give both roles AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY from a Secret.',
          unsure: true,
        };
      }
    }
  },
};

function classProblem(name: string, job: Job): Omit<Violation, 'path'> | undefined {
  const { conf, driver, artifacts } = job;
  if (name.startsWith(PACKAGE)) {
    const typed = name.slice(PACKAGE.length);
    const meant = OWN_PROVIDERS.includes(typed) ? undefined : nearest(typed, OWN_PROVIDERS);
    if (!meant) return undefined;
    return {
      problem: `names ${name}, which S3A does not have`,
      fix: `Did you mean ${PACKAGE}${meant}?`,
      unsure: !driver.stock,
    };
  }

  const sdk = sdkOf(job);
  // There may be both SDKs.
  const unsure =
    !driver.stock || artifacts.some((artifact) => artifact.name === (sdk === 1 ? 'bundle' : 'aws-java-sdk-bundle'));
  if (sdk === 1 && name.startsWith('software.amazon.awssdk.')) {
    return {
      problem: 'names a class of the second AWS SDK, and this S3A uses the first',
      fix: 'Use its counterpart in com.amazonaws.auth.',
      unsure,
    };
  }
  const isMapped = REMAPPED.test(name) || conf.get(`${S3A}aws.credentials.provider.mapping`);
  if (sdk !== 2 || !name.startsWith('com.amazonaws.auth.') || isMapped) return undefined;
  const successor = own(SUCCESSORS, name.split('.').at(-1)!);
  const fix = `Use ${successor ?? 'its counterpart'} in software.amazon.awssdk.auth.credentials.`;
  return { problem: 'names a class of the first AWS SDK, and this S3A comes with the second', fix, unsure };
}

function mayHaveKeys(job: Job, bucket: string | undefined): boolean {
  const { conf, driver } = job;
  const named = bucket === undefined ? s3aSettings(conf, 'secret.key')[0] : s3aOption(conf, bucket, 'secret.key');
  const hasStore = conf.written.some(({ key }) => key.endsWith('credential.provider.path'));
  return (
    named !== undefined || hasStore || driver.mayHave('AWS_SECRET_ACCESS_KEY') || hasHadoopFiles(job) || !driver.stock
  );
}
