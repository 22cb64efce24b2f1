import { hasHadoopFiles } from '../../../spark/model/places';
import { S3A } from '../../../spark/model/s3a';
import type { Rule } from '../../rule';

const PAIR = ['AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY'] as const;

export const incompleteCredentials: Rule = {
  id: 'incomplete-credentials',
  severity: 'warning',
  why: 'An access key is used only with its secret key, and a temporary one only with its session token.',
  connect: true,
  *check(job) {
    const { pods, driver, conf } = job;
    for (const pod of pods) {
      const given = PAIR.map((name) => pod.variable(name)).find(Boolean);
      const missing = PAIR.find((name) => !pod.mayHave(name));
      // The first SDK knows these names too, and a setting may name any variable.
      const hasOtherName = ['AWS_ACCESS_KEY', 'AWS_SECRET_KEY'].some((name) => pod.variable(name));
      if (!given || !missing || hasOtherName || conf.written.some(({ key }) => key.endsWith('.secret.key'))) continue;
      yield {
        path: given.path,
        problem: `comes without ${missing}, so it is not used`,
        fix: `Give the ${pod.role} ${missing} too.`,
      };
    }

    const provider = conf.get(`${S3A}aws.credentials.provider`);
    if (!provider || provider.value.includes(',') || hasHadoopFiles(job)) return;
    const hasToken = driver.variable('AWS_SESSION_TOKEN') ?? conf.get(`${S3A}session.token`);
    if (hasToken && provider.value.endsWith('.SimpleAWSCredentialsProvider')) {
      yield {
        path: provider.path,
        problem: 'leaves out the session token, so the temporary credentials are refused',
        fix: 'Use org.apache.hadoop.fs.s3a.TemporaryAWSCredentialsProvider.',
      };
    }
    const hasNoVariables = [...PAIR, 'AWS_ACCESS_KEY'].every((name) => !driver.mayHave(name));
    const hasKeysInConf = conf.get(`${S3A}access.key`) !== undefined;
    if (provider.value.endsWith('.EnvironmentVariableCredentialsProvider') && hasNoVariables && hasKeysInConf) {
      yield {
        path: provider.path,
        problem: 'reads only variables, and the credentials are given as settings',
        fix: `Give both roles ${PAIR.join(' and ')} from a Secret.`,
      };
    }
  },
};
