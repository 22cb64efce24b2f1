import { join } from 'node:path';
import { check, loadPlatform } from '../../src';
import { define as defineDescribe } from '../../src/cli/commands/describe';
import { folderWith } from '../support/cli';
import { errorsOf, like, PY, specOf, synth } from '../support/platform';
import { runCommand } from '../support/command';

const INDEX = 'https://index.example.com:8443/simple';
const initOf = (role) => role.initContainers?.find(({ name }) => name === 'sparkyard-python');
const requirementsOf = (spec) => initOf(spec.driver).args.flatMap((arg) => /^--require=(.*)/.exec(arg)?.[1] ?? []);
const variableOf = (role, name: string) => role.env.find((variable) => variable.name === name)?.value;
const withJob = (job: object, platform = {}, namespace = {}) =>
  synth({ ...platform, namespaces: { etl: { ...namespace, jobs: { job: { ...PY, runOnDeploy: true, ...job } } } } });

describe('pip', () => {
  test("runs on each role's own image, as the cluster's user and through its proxy, and draws no finding", () => {
    const { one, objects, warnings } = withJob(
      { pip: ['pandas'], executor: { image: 'example.com/gpu:3.5.0' } },
      { cluster: { userId: 4321, proxy: { url: 'http://proxy.example.com:3128' } } },
    );
    const { driver, executor } = one('SparkApplication', 'job').spec;

    expect([initOf(driver).image, initOf(executor).image]).toEqual(['apache/spark:3.5.0', 'example.com/gpu:3.5.0']);
    expect(variableOf(initOf(executor), 'HTTPS_PROXY')).toBe('http://proxy.example.com:3128');
    expect(initOf(driver).volumeMounts).toContainEqual(expect.objectContaining({ mountPath: '/etc/passwd' }));
    expect([...warnings, ...check(objects)]).toEqual([]);
  });

  test("joins a template's list by package, in an order that does not depend on how it was written", () => {
    const templates = { base: { pip: ['Scikit_Learn==1.2', 'numpy<2', 'rich; python_version < "3.9"'] } };
    const spec = specOf(
      { templates: ['base'], pip: ['rich>=13', 'scikit-learn==${vars.v}'] },
      { templates, vars: { v: '1.3' } },
    );

    expect(requirementsOf(spec)).toEqual(['numpy<2', 'rich; python_version < "3.9"', 'rich>=13', 'scikit-learn==1.3']);
  });

  test.each([[[]], [null], [['pyspark==3.5.0']]])(
    '%j leaves a job as it is without, even with an index and a cache',
    (pip) => {
      expect(specOf({ pip }, { python: { index: INDEX, cache: true } })).toEqual(specOf({}));
    },
  );

  test("warns that PySpark's extras are not installed", () => {
    expect(withJob({ pip: ['pyspark[sql]'] }).warnings).toMatchObject([{ rule: 'pyspark-extras' }]);
  });

  test.each([
    ['--index-url=https://example.com', /names an index.*python\.index/],
    ['-e .', /is an option of pip/],
    ['pandas --no-binary :all:', /is not a requirement/],
    ['pandas; python_version > "3" --global-option=x', /is not a requirement/],
    ['pandas\n--pre', /is not a requirement/],
    ['pandas numpy', /is not a requirement/],
    ['pandas=2', /is not a requirement/],
    ['$(touch x)', /is not a requirement/],
    ['./vendor/lib', /is not a requirement/],
    ['lib @ https://example.com/${PYTHON_INDEX_PASSWORD}.whl', /a login or a variable/],
    ['lib @ https://ada:planted@example.com/lib.whl', /^(?!.*planted).*a login or a variable/],
    ['requirements.txt', /names a file inside a list/],
  ])('refuses %j', (requirement, error) => {
    const errors = errorsOf(() => specOf({ pip: ['numpy', requirement] }));

    expect(errors).toEqual(like(error));
    expect(errors).toEqual(like(/pip\[1\]/));
  });

  test('refuses an option that comes by way of a var', () => {
    expect(errorsOf(() => specOf({ pip: ['${vars.p}'] }, { vars: { p: '--pre' } }))).toEqual(
      like(/is an option of pip/),
    );
  });

  test('keeps Kubernetes from expanding an address', () => {
    expect(requirementsOf(specOf({ pip: ['a @ https://example.com/$(HOME).whl'] }))).toEqual([
      'a @ https://example.com/$$(HOME).whl',
    ]);
  });

  test("keeps the job's own PYTHONPATH and Java options, however it sets them", () => {
    const valueFrom = { configMapKeyRef: { name: 'paths', key: 'python' } };
    const { driver, executor } = specOf({
      pip: ['pandas'],
      sparkConf: { 'spark.executorEnv.PYTHONPATH': '/own', 'spark.driver.extraJavaOptions': '-Da=1' },
      driver: { env: [{ name: 'PYTHONPATH', valueFrom }], javaOptions: '-Db=2' },
    });

    expect(variableOf(executor, 'PYTHONPATH')).toMatch(/\/packages:.*:\/own$/);
    expect(driver.env).toEqual([
      { name: 'OWN_PYTHONPATH', valueFrom },
      { name: 'PYTHONPATH', value: expect.stringMatching(/:\$\(OWN_PYTHONPATH\)$/) },
    ]);
    expect(driver.javaOptions).toMatch(/^-Da=1 @\S+ -Db=2$/);
  });

  test('serves a job in Java too, whose executors get room for Python unless the job says how much', () => {
    const job = { mainApplicationFile: 'local:///opt/spark/jars/a.jar', mainClass: 'Main', pip: ['pandas'] };
    const spec = specOf(job);

    expect(variableOf(spec.executor, 'PYTHONPATH')).toContain('/packages');
    expect(spec.sparkConf).toEqual({ 'spark.executor.memoryOverheadFactor': '0.4' });
    expect(specOf({ ...job, executor: { memoryOverhead: '1g' } }).sparkConf).toBeUndefined();
  });

  test('serves a Connect server, which passes its versions to its executors as a driver does', () => {
    const { all } = synth({ namespaces: { etl: { connect: { notebooks: { pip: ['pandas'] } } } } });
    const { data } = all('ConfigMap', 'etl').find((each) => each.data['executor.json']);

    expect(initOf(all('Deployment', 'etl')[0].spec.template.spec).args).toContain('--require=pandas');
    expect(initOf(JSON.parse(data['executor.json']).spec).args).toContain('--require=pandas');
    expect(data['spark.properties']).toContain('spark.driver.extraJavaOptions=@/opt/sparkyard/python/java-options');
  });
});

describe('a requirements file', () => {
  const specFrom = (files: Record<string, string | Buffer>) => {
    const platform = `name: a\nnamespaces: { etl: { jobs: 'jobs/*.yaml' } }`;
    const job = JSON.stringify({ ...PY, runOnDeploy: true, pip: 'needs.txt' });
    const folder = folderWith({ 'sparkyard.yaml': platform, 'jobs/job.yaml': job, ...files });
    return synth(loadPlatform(join(folder, 'sparkyard.yaml'))).one('SparkApplication', 'job').spec;
  };

  test("is read as pip reads it, from beside the job's own file", () => {
    const text =
      '\uFEFF# Pinned\r\n-r ../base.txt\r\n\r\npandas==2.0.3 \\\r\n\t--hash=sha256:ab \\\r\n  --hash sha256:cd\r\n  # via x\r\n';
    const spec = specFrom({
      'jobs/needs.txt': Buffer.from(text, 'utf16le'),
      'base.txt': 'a @ https://example.com/a.zip#sha256=ef  # why',
    });

    expect(requirementsOf(spec)).toEqual([
      'a @ https://example.com/a.zip#sha256=ef',
      'pandas==2.0.3 --hash=sha256:ab --hash=sha256:cd',
    ]);
  });

  test.each([
    [{}, /pip cannot be used.*needs\.txt: The file cannot be read/],
    [
      { 'jobs/needs.txt': 'pandas\n\n--extra-index-url https://example.com' },
      /needs\.txt:3: This line .* names an index/,
    ],
    [{ 'jobs/needs.txt': '-r needs.txt' }, /needs\.txt:1: This line includes a file that includes this one/],
  ])('with %j has one error, which says where', (files, error) => {
    expect(errorsOf(() => specFrom(files))).toEqual(like(error));
  });

  test('is told from a package that lacks its list', () => {
    expect(errorsOf(() => specOf({ pip: 'pandas==2.0.3' }))).toEqual(like(/as a list: \["pandas==2\.0\.3"\]/));
  });
});

describe('the index', () => {
  const python = { index: INDEX, credentials: { secret: 'login' } };

  test("has its login go from a Secret to the init container alone, and never to another namespace's index", () => {
    const { one, secrets } = withJob({ pip: ['pandas'] }, { python });
    const { driver } = one('SparkApplication', 'job').spec;

    expect(secrets.flatMap(({ name, keys }) => keys.map((key) => `${name} ${key}`)).sort()).toEqual([
      'login password',
      'login username',
    ]);
    expect(JSON.stringify(driver.env)).not.toContain('login');
    expect(
      withJob({ pip: ['pandas'] }, { python }, { python: { index: 'https://example.com/simple' } }).secrets,
    ).toEqual([]);
  });

  test.each([
    [{ credentials: { secret: 'login' } }, /python\.credentials is set without an index/],
    [{ index: 'https://ada:planted@example.com/simple' }, /^(?!.*planted)python\.index/],
  ])('%j is refused', (given, error) => {
    expect(errorsOf(() => withJob({}, { python: given }))).toEqual(like(error));
  });

  test.each([
    [{}, {}, [8081]],
    [{ pip: ['pandas'] }, {}, [8081, 443]],
    [{ pip: ['a @ http://example.com:81/a.whl'] }, { python }, [8081, 8443, 81]],
  ])('with %j and %j, a closed namespace opens %j', (job, platform, ports) => {
    const jars = { repository: 'http://maven.example.com:8081' };
    const { egress } = withJob(job, { ...platform, jars }, { networkPolicy: true }).one(
      'NetworkPolicy',
      'spark-pods',
    ).spec;

    expect(egress.filter(({ to, ports }) => !to && ports.length === 1).map(({ ports }) => ports[0].port)).toEqual(
      ports,
    );
  });
});

describe('the cache', () => {
  test('is a claim that only the init container can write to', () => {
    const { one, warnings } = withJob({ pip: ['pandas'] }, { python: { cache: { storageClass: 'efs' } } });
    const { executor } = one('SparkApplication', 'job').spec;
    const mountOf = ({ volumeMounts }) => volumeMounts.find(({ name }) => name === 'sparkyard-packages');

    expect(one('PersistentVolumeClaim', 'sparkyard-packages').spec.accessModes).toEqual(['ReadWriteMany']);
    expect([mountOf(initOf(executor)).readOnly, mountOf(executor).readOnly]).toEqual([undefined, true]);
    expect([executor.affinity, warnings]).toEqual([undefined, []]);
  });

  test("with no class keeps its pods on one node, in the zone of the namespace's jars", () => {
    const { one, warnings } = withJob({ pip: ['pandas'] }, { python: { cache: true }, jars: { delivery: 'volume' } });
    const { executor } = specOf({ pip: ['pandas'] }, { python: { cache: true } });

    expect(executor.labels).toEqual({ 'sparkyard/shares-node': 'true' });
    expect(warnings).toContainEqual(
      expect.objectContaining({ rule: 'claim-on-one-node', path: expect.stringContaining('python.cache') }),
    );
    expect(JSON.stringify(one('Job', 'sparkyard-jars-fill'))).toContain('sparkyard-packages');
  });

  test('can be turned off for one namespace', () => {
    expect(withJob({}, { python: { cache: true } }, { python: { cache: false } }).all('PersistentVolumeClaim')).toEqual(
      [],
    );
  });
});

test('`describe` lists the packages that a closed site must have in its index', async () => {
  const platform = {
    name: 'a',
    templates: { t: { pip: ['rich'] } },
    namespaces: { etl: { jobs: { a: { ...PY, pip: ['pandas==2.0.3 --hash=sha256:ab'] } } } },
  };
  const file = join(folderWith({ 'sparkyard.yaml': JSON.stringify(platform) }), 'sparkyard.yaml');

  const { stdout } = await runCommand(defineDescribe, ['-f', file, '--format', 'json']);
  expect(JSON.parse(stdout).pip).toEqual(['pandas==2.0.3', 'rich']);
});
