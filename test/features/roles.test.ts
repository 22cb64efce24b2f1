import { join } from 'node:path';
import { Testing } from 'cdk8s';
import { ServiceAccount } from 'cdk8s-plus-28';
import { loadPlatform, SparkPlatform } from '../../src';
import { define as dockerfile } from '../../src/cli/commands/dockerfile';
import { folderWith } from '../support/cli';
import { errorsOf, KEYS, like, picker, PY, specOf, synth } from '../support/platform';
import { runCommand } from '../support/command';

const ROLE = 'arn:aws:iam::123456789012:role/';
const PROVIDER = 'fs.s3a.bucket.lake.aws.credentials.provider';
const NO_NODE_ROLE = { name: 'AWS_EC2_METADATA_DISABLED', value: 'true' };

const annotationOf = (account) => account.metadata.annotations?.['eks.amazonaws.com/role-arn'];
const rolesOf = ({ all }) =>
  Object.fromEntries(
    all('ServiceAccount').flatMap((account) =>
      annotationOf(account)
        ? [[`${account.metadata.namespace}/${account.metadata.name}`, annotationOf(account).replace(ROLE, '')]]
        : [],
    ),
  );
const sdkIn = (object) => /aws-java-sdk-core[:-]([\d.]+\d)/.exec(JSON.stringify(object))?.[1];

describe('the role of an account', () => {
  test("is that of the team's bucket, while the history server that they share has the log bucket's", () => {
    const manifest = synth(loadPlatform(join(__dirname, 'cases/a-role-for-each-team.yaml')));
    expect(rolesOf(manifest)).toEqual({
      'etl/spark-driver': 'etl',
      'ml/spark-driver': 'ml',
      'acme-system/spark-history': 'history',
    });
  });

  test('is its own `role`, whatever its buckets name, and they then need no credentials', () => {
    const manifest = synth({
      buckets: { logs: {}, one: { credentials: { role: `${ROLE}one` } }, two: { credentials: { role: `${ROLE}two` } } },
      history: { role: `${ROLE}history`, eventLog: { bucket: 'logs' } },
      namespaces: {
        etl: { role: `${ROLE}etl`, buckets: ['one', 'two'], stardog: { url: 'http://stardog.test:5820' } },
        ml: { buckets: ['two'] },
      },
    });
    expect(rolesOf(manifest)).toEqual({
      'etl/spark-driver': 'etl',
      'etl/stardog-spark-runner': 'etl',
      'ml/spark-driver': 'two',
      'acme-system/spark-history': 'history',
    });
    expect(manifest.secrets).toEqual([]);
  });

  test('reaches an account of yours by grantDrive, also where the namespace has no bucket', () => {
    const chart = Testing.chart();
    const etl = new SparkPlatform(chart, 'Platform', { name: 'acme' }).addNamespace('etl', { role: `${ROLE}etl` });
    etl.grantDrive(new ServiceAccount(chart, 'Own', { metadata: { name: 'own' } }));
    expect(rolesOf(picker(Testing.synth(chart)))).toEqual({ 'etl/spark-driver': 'etl', 'etl/own': 'etl' });
  });

  test('leaves a bucket with a Secret to that Secret', () => {
    const { hadoopConf } = specOf({}, { buckets: { lake: KEYS } }, { role: `${ROLE}etl` });
    expect(hadoopConf[PROVIDER]).toContain('SimpleAWSCredentialsProvider');
  });

  test('must be there for each user of a bucket with no credentials', () => {
    const props = {
      buckets: { lake: {}, logs: {} },
      history: { eventLog: { bucket: 'logs' } },
      namespaces: { etl: { role: `${ROLE}etl`, buckets: ['lake'] }, ml: { buckets: ['lake'] } },
    };
    expect(errorsOf(() => synth(props)).sort()).toEqual(
      like(
        /^history.role is missing, and bucket "logs"/,
        /^namespaces.ml.role is missing, and bucket "lake"/,
        /^namespaces.ml.role is missing, and bucket "logs"/,
      ),
    );
  });

  test('is not asked for as well where the platform has none, and a bucket lacks credentials', () => {
    const props = { buckets: { lake: {} }, namespaces: { etl: { buckets: ['lake'] } } };
    expect(errorsOf(() => synth(props))).toEqual(like(/^buckets.lake.credentials is missing/));
  });

  test('must be there for Pod Identity to give', () => {
    expect(errorsOf(() => synth({ namespaces: { etl: { podIdentity: true } } }))).toEqual(
      like(/^namespaces.etl.podIdentity is on, but there is no role/),
    );
  });
});

describe('Pod Identity', () => {
  const identity = { role: `${ROLE}etl`, podIdentity: true };

  test.each([
    ['3.5.0', 'IAMInstanceCredentialsProvider', '1.12.797'],
    ['4.0.4', 'awssdk.auth.credentials.ContainerCredentialsProvider', undefined],
  ])(
    "on Spark %s has a provider and an SDK that know it, and never takes the node's role",
    (version, provider, sdk) => {
      const spec = specOf({}, { spark: { version }, buckets: { lake: {} } }, identity);
      expect(spec.hadoopConf[PROVIDER]).toContain(provider);
      expect(sdkIn(spec)).toBe(sdk);
      for (const { env } of [spec.driver, spec.executor]) expect(env).toContainEqual(NO_NODE_ROLE);
    },
  );

  test("serves the history server and the jar volume's filler too, and annotates no account", () => {
    const manifest = synth({
      buckets: { lake: {}, logs: {} },
      history: { ...identity, eventLog: { bucket: 'logs' } },
      namespaces: {
        etl: { ...identity, buckets: ['lake'], jars: { delivery: 'volume', files: ['s3a://lake/a.jar'] } },
      },
    });
    for (const { spec } of [manifest.one('Deployment', 'spark-history'), ...manifest.all('Job', 'etl')]) {
      expect(sdkIn(spec)).toBe('1.12.797');
      expect(spec.template.spec.containers[0].env).toContainEqual(NO_NODE_ROLE);
    }
    expect(rolesOf(manifest)).toEqual({});
  });

  test('of the history server alone puts the newer SDK in the image', async () => {
    const props = { name: 'acme', buckets: { logs: {} }, history: { ...identity, eventLog: { bucket: 'logs' } } };
    const file = join(folderWith({ 'sparkyard.yaml': JSON.stringify(props) }), 'sparkyard.yaml');
    expect(sdkIn((await runCommand(dockerfile, ['-f', file])).stdout)).toBe('1.12.797');
  });

  test.each([
    [{}, {}, '1.12.262'],
    [{}, { stageForRoles: true }, '1.12.797'],
    [{ version: 2 }, {}, '1.12.797'],
    [{ version: 2 }, { stageForRoles: false }, '1.12.262'],
  ])('may stand behind `role: instance`: with %j and %j the SDK is %s', (platform, namespace, sdk) => {
    const spec = specOf({}, { ...platform, buckets: { lake: { credentials: { role: 'instance' } } } }, namespace);
    expect(sdkIn(spec)).toBe(sdk);
    expect(spec.driver.env).not.toContainEqual(NO_NODE_ROLE);
  });
});

describe('an init container that may need the role', () => {
  const buckets = { lake: { credentials: { role: `${ROLE}etl` } } };
  const jars = { files: ['s3a://lake/a.jar'] };
  const places = (pod) =>
    [pod.initContainers, pod.template.spec.initContainers].map((list) => list?.map(({ name }) => name));

  test("stands in the pod template, where EKS's webhook sees it whichever webhook runs first", () => {
    const job = { driver: { initContainers: [{ name: 'mine', image: 'example/fetch:1' }] } };
    const { driver, executor } = specOf(job, { version: 2, buckets, jars });
    expect(places(driver)).toEqual([undefined, ['sparkyard-stage', 'mine']]);
    expect(places(executor)).toEqual([undefined, ['sparkyard-stage']]);
  });

  test.each([
    [{ name: 'spark' }, {}, 1],
    [{ name: 'analytics' }, {}, 0],
    [{ name: 'spark' }, { stageForRoles: false }, 0],
    [{ name: 'spark', version: 2 }, {}, 0],
  ])("with %j and %j gets %i warnings that our webhook runs after EKS's", (platform, etl, count) => {
    const { warnings } = synth({ ...platform, buckets, jars, namespaces: { etl: { buckets: ['lake'], ...etl } } });
    expect(warnings.filter(({ rule }) => rule === 'staging-may-lack-role')).toHaveLength(count);
  });

  test('stays where it was under version 1', () => {
    expect(places(specOf({}, { buckets, jars }).driver)).toEqual([['sparkyard-stage'], undefined]);
  });
});

describe('further S3A options', () => {
  const KMS = { 'encryption.algorithm': 'SSE-KMS', 'encryption.key': 'arn:aws:kms:eu-west-1:123456789012:key/1a-2b' };

  test("reach jobs, their staging, the history server and the filler, with the connection's beneath them", () => {
    const { one, all, warnings } = synth({
      connections: { aws: { ...KEYS, s3a: { 'encryption.algorithm': 'SSE-KMS', 'encryption.key': 'alias/other' } } },
      buckets: { lake: { connection: 'aws', s3a: { 'encryption.key': KMS['encryption.key'] } } },
      history: { eventLog: { bucket: 'lake' } },
      jars: { files: ['s3a://lake/a.jar'] },
      namespaces: {
        etl: { buckets: ['lake'], jobs: { job: { ...PY, runOnDeploy: true } } },
        ml: { buckets: ['lake'], jars: { delivery: 'volume' } },
      },
    });
    const { spec } = one('SparkApplication', 'job');
    const stagers = [
      spec.executor.initContainers[0],
      one('Deployment', 'spark-history').spec.template.spec.initContainers[0],
      all('Job', 'ml')[0].spec.template.spec.containers[0],
    ];
    for (const [option, value] of Object.entries(KMS)) {
      const key = `fs.s3a.bucket.lake.${option}`;
      expect(spec.hadoopConf[key]).toBe(value);
      for (const { args } of stagers) expect(args).toContain(`--conf=${key}=${value}`);
      expect(one('ConfigMap', 'spark-history').data['history.properties'].replaceAll('\\', '')).toContain(
        `${key}=${value}`,
      );
    }
    expect(warnings.map(({ rule }) => rule)).not.toContain('inline-secret');
  });

  test.each([
    [{ 'fs.s3a.encryption.algorithm': 'AES256' }, /has a prefix .* Name it encryption.algorithm/],
    [{ 'endpoint.region': 'eu-west-1' }, /is set by the bucket's `region`/],
    [{ 'a b=c': 'd' }, /is not the name of an S3A option/],
    [{ 'encryption.key': 'cGxhbnRlZA==' }, /^(?!.*cGxhbnRlZA).*holds a secret in clear/],
    [{ 'proxy.password': 'planted' }, /^(?!.*planted).*holds a secret in clear/],
  ])('are refused as %j', (s3a, error) => {
    expect(errorsOf(() => synth({ buckets: { lake: { ...KEYS, s3a } } }))).toEqual(like(error));
  });
});

describe('the region', () => {
  const lakeAt = (endpoint: string, more = {}) => ({ buckets: { lake: { ...KEYS, endpoint, ...more } } });

  test.each([
    ['s3-eu-west-1.amazonaws.com', 'eu-west-1'],
    ['S3.EU-WEST-1.amazonaws.com:443', 'eu-west-1'],
    ['s3.dualstack.ap-southeast-2.amazonaws.com', 'ap-southeast-2'],
    ['s3-fips-us-gov-west-1.amazonaws.com', 'us-gov-west-1'],
    ['s3.cn-north-1.amazonaws.com.cn', 'cn-north-1'],
    ['s3.eusc-de-east-1.amazonaws.eu', 'eusc-de-east-1'],
    ['bucket.vpce-1a2b-us-east-1.s3.eu-west-1.vpce.amazonaws.com', 'eu-west-1'],
    ['s3-external-1.amazonaws.com', 'us-east-1'],
    ['minio.eu-west-1.example.com', 'us-east-1'],
    ['minio-123.eu-west-1.elb.amazonaws.com', 'us-east-1'],
  ])('of %s is %s', (host, region) => {
    expect(specOf({}, lakeAt(`https://${host}`)).hadoopConf['fs.s3a.bucket.lake.endpoint.region']).toBe(region);
  });

  test.each([
    [lakeAt('https://s3.amazonaws.com'), 'signed for us-east-1'],
    [lakeAt('https://s3-eu-west-1.amazonaws.com', { region: 'us-east-2' }), 'the endpoint is in eu-west-1'],
  ])('gets a warning where AWS may refuse it: %j', (props, problem) => {
    expect(synth(props).warnings).toMatchObject([{ rule: 'bucket-region', problem: expect.stringContaining(problem) }]);
  });
});

test.each([
  ['lake.2024', 1],
  ['lake..prod', 1],
  ['lake-.prod', 1],
  ['2024.lake', 0],
  ['2024-lake', 0],
])('a bucket named %s, which Java must take for a host, has %i errors', (name, count) => {
  const errors = errorsOf(() => synth({ buckets: { lake: { ...KEYS, name } } }));
  expect(errors).toEqual(Array(count).fill(expect.stringMatching(/^buckets.lake.name .* S3A cannot open/)));
});
