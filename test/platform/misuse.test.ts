import { Chart, JsonPatch, Testing } from 'cdk8s';
import { ConfigMap, ServiceAccount } from 'cdk8s-plus-28';
import * as sparkyard from '../../src';
import { synthesise } from '../../src/platform/construct/synthesise';
import { errorsOf, KEYS, like, picker, PY } from '../support/platform';

function analytics(props: object = {}, labels = {}): any {
  const chart = new Chart(Testing.app(), 'test', { labels });
  const platform = new sparkyard.SparkPlatform(chart, 'Analytics', { name: 'analytics', ...props });
  return { chart, platform, etl: platform.addNamespace('etl'), synth: () => synthesise(chart) };
}

describe('what plain JavaScript can pass', () => {
  const CLASSES = Object.entries<any>(sparkyard).filter(([, value]) => value.isConstruct);

  test.each([[undefined], [null], [true], [[]], [() => 1]])('%p is taken or refused, and never crashes', (value) => {
    expect(CLASSES.length).toBeGreaterThan(12);
    for (const [, Class] of CLASSES) errorsOf(() => new Class(Testing.chart(), 'Part', value));

    const { platform, etl } = analytics();
    const parts = [platform, etl, platform.addBucket('lake', KEYS), etl.addJob('a', PY), etl.addStream('b', PY)];
    for (const part of parts) {
      const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(part)).filter((name) =>
        /^(add(Bucket|History|Namespace|Template|Job|Stream|Stardog|Rule|JsonPatch)|grant.*|urlFor)$/.test(name),
      );
      // `JobNamespace.addNamespace` is private.
      for (const method of methods.filter((name) => part !== etl || name !== 'addNamespace')) {
        errorsOf(() => part[method](value));
        if (part[method].length === 2 || method === 'addNamespace')
          expect(errorsOf(() => part[method]('name', value ?? null))).toHaveLength(1);
      }
    }
  });

  test('data that holds itself is refused', () => {
    const sparkConf: any = {};
    sparkConf.self = sparkConf;
    expect(errorsOf(() => analytics().etl.addJob('a', { ...PY, sparkConf }))).toEqual(like(/self holds itself/));
  });
});

describe('a rule', () => {
  const judgedBy = (rule: object) => {
    const { etl, synth } = analytics();
    etl.addRule({ id: 'mine', severity: 'error', why: 'Because.', check: () => [], ...rule });
    etl.addJob('a', { ...PY, arguments: ['first'], runOnDeploy: true });
    return synth();
  };

  test.each([
    [{ id: undefined }, /rule.id is missing/],
    [{ severity: 'warn' }, /rule.severity is "warn"/],
    [{ why: undefined }, /rule.why is missing/],
    [{ check: undefined }, /rule.check is not a function/],
    [{ check: () => undefined }, /rules.mine.check gives neither/],
    [{ check: async () => [] }, /cannot be async/],
    [{ check: () => ['bad'] }, /rules.mine.check\[0\] is "bad"/],
    [{ check: () => [{ path: 'image', problem: 'is bad' }] }, /check\[0\].fix is missing/],
  ])('with %p is refused', (rule, error) => {
    expect(errorsOf(() => judgedBy(rule))).toEqual(like(error));
  });

  test('cannot change the job that it judges', () => {
    const { objects } = judgedBy({ check: ({ spec }) => spec.arguments.splice(0).slice(1) });
    expect(picker(objects).one('SparkApplication', 'a').spec.arguments).toEqual(['first']);
  });
});

describe('reading what is not whole yet', () => {
  const STARDOG = { url: 'http://stardog.stardog.svc:5820', connector: { image: 'example.com/connector:1' } };

  test.each([
    [(etl) => etl.addJob('a', { ...PY, templates: ['large'] }).spec, /templates\[0\] is "large"/],
    [(etl) => etl.addJob('a', { ...PY, arguments: ['${vars.day}'] }).spec, /vars.day/],
    [(etl) => etl.addJob('a', { mainApplicationFile: '${buckets.lake}/a.py' }).spec, /buckets.lake/],
    [(etl) => etl.addStream('a', PY).checkpoint, /sink is missing/],
    [(etl) => etl.addStream('a', { ...PY, sink: '${buckets.lake}/a' }).checkpoint, /buckets.lake/],
    [(etl) => etl.addStardog({ ...STARDOG, templates: ['large'] }).template, /templates\[0\] is "large"/],
  ])('throws, and gives no wrong value: %#', (read, error) => {
    expect(errorsOf(() => read(analytics().etl))).toEqual(like(error));
  });

  test('a checkpoint needs the grant, and not the templates', () => {
    const { platform, etl } = analytics();
    const lake = platform.addBucket('lake', KEYS);
    const stream = etl.addStream('a', { ...PY, sink: '${buckets.lake}/a', templates: ['large'] });
    expect(errorsOf(() => stream.checkpoint)).toEqual(like(/sink names bucket "lake"/));
    lake.grantAccess(etl);
    expect(stream.checkpoint).toBe('s3a://lake/checkpoints/etl/a');
  });
});

describe.each(['platform', 'jobs'])('the %s half', (only) => {
  test("keeps the user's objects that stand under our constructs", () => {
    const { etl, synth } = analytics({ only });
    new ConfigMap(etl, 'Mine', { metadata: { name: 'mine', namespace: 'etl' } });
    expect(picker(synth().objects).one('ConfigMap', 'mine')).toBeDefined();
  });

  test('is judged with the other, at every synthesis', () => {
    const { chart, etl, synth } = analytics({ only });
    new ServiceAccount(chart, 'Mine', { metadata: { name: 'mine', namespace: 'etl' } });
    etl.resource.addJsonPatch(JsonPatch.add('/metadata/labels/pod-security.kubernetes.io~1enforce', 'privileged'));
    etl.addJob('a', { ...PY, driver: { hostNetwork: true }, runOnDeploy: true });
    expect([...synth().warnings, ...synth().warnings]).toEqual([]);
  });
});

describe('labels that the plan does not have', () => {
  test("a chart's that is invalid is refused", () => {
    const { etl, synth } = analytics({}, { team: 'not valid' });
    for (const name of ['a', 'b']) etl.addJob(name, { ...PY, runOnDeploy: true });
    expect(errorsOf(synth)).toEqual(like(/labels.team/));
  });

  test("a chart's satisfies the policy for every stream", () => {
    const { platform, etl, synth } = analytics({ policy: { requiredLabels: ['team'] } }, { team: 'data' });
    platform.addBucket('lake', KEYS).grantAccess(etl);
    for (const name of ['a', 'b']) etl.addStream(name, { ...PY, sink: `s3a://lake/${name}` });
    expect(errorsOf(synth)).toEqual([]);
  });

  test('one that is added after a synthesis is judged at the next', () => {
    const { etl, synth } = analytics();
    const job = etl.addJob('a', { ...PY, runOnDeploy: true });
    synth();
    job.application.metadata.addLabel('team', 'not valid');
    expect(errorsOf(synth)).toEqual(like(/labels.team/));
  });
});

test('an account drives in one namespace', () => {
  const { chart, platform, etl } = analytics();
  const account = new ServiceAccount(chart, 'Mine');
  etl.grantDrive(account);
  etl.grantDrive(account);
  expect(errorsOf(() => platform.addNamespace('web').grantDrive(account))).toEqual(like(/drives in namespace etl/));
});

test.each([
  ['lake', KEYS, /has a bucket with key lake of platform analytics/],
  ['other', { inCluster: true }, /has buckets in an in-cluster store of platform analytics/],
])("two platforms' buckets whose objects would clash are refused: %s", (name, settings, error) => {
  const { chart, platform, etl } = analytics();
  platform.addBucket('lake', settings).grantAccess(etl);
  const foreign = new sparkyard.S3Bucket(chart, 'Foreign', { name, ...settings });
  expect(errorsOf(() => foreign.grantAccess(etl))).toEqual(like(error));
});
