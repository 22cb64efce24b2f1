// Runs the init container of a rendered job on this machine, with the python3 and the pip that are on the path.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { podFailure } from '../../src/runtime/diagnosis/diagnose';
import { folderWith, ROOT, run } from '../support/cli';
import { PackageIndex, sha256 } from '../support/package-index';
import { specOf } from '../support/platform';

const PASSWORD = 'plantedword "\\#$:@/';
/** Nothing of this machine's own settings for pip, so that it asks no other index. */
const BARE = {
  ...Object.fromEntries(
    Object.keys(process.env).flatMap((name) => (/^pip_|_proxy$|_CA_BUNDLE$/i.test(name) ? [[name, undefined]] : [])),
  ),
  PIP_CONFIG_FILE: '/dev/null',
  PIP_RETRIES: '0',
};

let index: PackageIndex;
beforeEach(async () => {
  index = await new PackageIndex().start();
  index.publish('leaf', '1.0');
  index.publish('branch', '1.0', ['leaf']);
});
afterEach(() => index.stop());

const jobWith = (job: object, python: object = {}, platform: object = {}) =>
  specOf(job, { python: { index: index.url, ...python }, ...platform });

interface Surroundings {
  secrets?: Record<string, string>;
  cache?: string;
  env?: Record<string, string | undefined>;
  /** Of an executor. */
  driver?: { annotations: Record<string, string> };
}

/** Does as the kubelet would, with a folder in the place of /opt/sparkyard. */
async function startPod(spec: any, { secrets = {}, cache, env, driver }: Surroundings = {}) {
  const role = driver ? spec.executor : spec.driver;
  const root = folderWith({ 'archive/code': role.template.metadata?.annotations['sparkyard/code'] ?? '' });
  cpSync(join(ROOT, 'src/features/python/scripts'), join(root, 'scripts'), { recursive: true });
  mkdirSync(join(root, 'python'));
  const here = (text: string) =>
    text.replace('/opt/sparkyard/packages', cache!).replaceAll('/opt/sparkyard', root).replaceAll('$$', '$');
  const valueOf = ({ value, valueFrom }) =>
    value ??
    (valueFrom.secretKeyRef ? secrets[valueFrom.secretKeyRef.key] : (driver?.annotations['sparkyard/packages'] ?? ''));
  const variablesOf = (container) =>
    Object.fromEntries((container.env ?? []).map((variable) => [variable.name, here(valueOf(variable))]));

  const init = role.initContainers.find(({ name }) => name === 'sparkyard-python');
  const [program, ...args] = [...init.command, ...init.args].map(here);
  const { code, stdout, stderr } = await run(program, args, { env: { ...BARE, ...variablesOf(init), ...env } });

  const optionsFile = here(/^@(\S+)/.exec(spec.driver.javaOptions ?? '')?.[1] ?? '');
  const options = existsSync(optionsFile) ? readFileSync(optionsFile, 'utf8') : '';
  const annotations = options.matchAll(/^-Dspark\.kubernetes\.executor\.annotation\.(.+?)=(.*)/gm);
  const status = { name: init.name, state: { terminated: { exitCode: code, message: stderr } } };
  const pod: any = {
    metadata: { name: 'p' },
    spec: { ...role, containers: [] },
    status: { initContainerStatuses: [status] },
  };
  return {
    output: stdout + stderr,
    annotations: Object.fromEntries(Array.from(annotations, ([, key, value]) => [key, value])),
    failure: podFailure(pod, { application: { spec } as any, events: [], logs: {} }),
    /** What Python prints in Spark's container. */
    async python(...words: string[]) {
      const result = await run('python3', words.map(here), { env: variablesOf(role) });
      return (result.stdout + result.stderr).trim();
    },
  };
}

/** This machine's own. */
async function publishPip() {
  const { stdout } = await run('python3', ['-c', 'import pip; print(pip.__path__[0])']);
  const cwd = dirname(stdout.trim());
  const files = globSync('pip/**', { cwd, ignore: '**/__pycache__' });
  index.publish('pip', '99.0', [], Object.fromEntries(files.map((file) => [file, readFileSync(join(cwd, file))])));
}

const LEAF_VERSION = ['-c', 'import branch, leaf; print(leaf.VERSION)'];
const wheelsFetched = () => index.requests.filter((url) => url.endsWith('.whl'));

describe('packages', () => {
  test("an executor gets its driver's versions, though newer ones have been published since", async () => {
    const spec = jobWith({ pip: ['branch>=1'] });
    const driver = await startPod(spec);
    index.publish('leaf', '2.0');
    const [executor, nextDriver] = await Promise.all([startPod(spec, { driver }), startPod(spec)]);

    expect(await executor.python(...LEAF_VERSION)).toBe('1.0');
    expect(await nextDriver.python(...LEAF_VERSION)).toBe('2.0');
  });

  test('an executor that is not told the versions picks none of its own', async () => {
    const executor = await startPod(jobWith({ pip: ['branch'] }), { driver: { annotations: {} } });

    expect(executor.failure?.problem).toContain('The driver did not say which versions it has');
  });

  test('with a cache, each distinct set is installed once, even by pods that start together', async () => {
    const cache = folderWith();
    const spec = jobWith({ pip: ['branch'] }, { cache: true });
    const [driver, other] = await Promise.all([startPod(spec, { cache }), startPod(spec, { cache })]);
    const executor = await startPod(spec, { cache, driver });

    expect(await other.python(...LEAF_VERSION)).toBe('1.0');
    expect(await executor.python(...LEAF_VERSION)).toBe('1.0');
    expect(wheelsFetched()).toHaveLength(2);
    await startPod(jobWith({ pip: ['branch'], image: 'example.com/other:1' }, { cache: true }), { cache });
    expect(wheelsFetched()).toHaveLength(4);
  });

  test("an executor gets its driver's versions after the cache has been filled anew", async () => {
    const spec = jobWith({ pip: ['branch'] }, { cache: true });
    const driver = await startPod(spec, { cache: folderWith() });
    index.publish('leaf', '2.0');
    const cache = folderWith();
    await startPod(spec, { cache });

    expect(await (await startPod(spec, { cache, driver })).python(...LEAF_VERSION)).toBe('1.0');
  });

  test('PySpark is not downloaded, whether the job or a package asks for it', async () => {
    index.publish('pyspark', '3.5.9');
    index.publish('tables', '3.0', ['pyspark[sql]>=3.5,<3.6']);
    const pod = await startPod(jobWith({ pip: ['PySpark==3.5.9', 'tables'] }));

    expect(await pod.python('-c', 'import tables; print(tables.VERSION)')).toBe('3.0');
    expect(index.requests.filter((url) => /pyspark/i.test(url))).toEqual([]);
  });

  test('hashes are checked, in executors too', async () => {
    const hash = sha256(index.publish('tables', '3.0', ['pyspark']));
    const spec = jobWith({ pip: [`tables==3.0 --hash=sha256:${hash}`] });
    const executor = await startPod(spec, { driver: await startPod(spec) });
    const forged = await startPod(jobWith({ pip: [`tables==3.0 --hash=sha256:${'0'.repeat(64)}`] }));

    expect(await executor.python('-c', 'import tables; print(tables.VERSION)')).toBe('3.0');
    expect(forged.failure?.problem).toContain('DO NOT MATCH THE HASHES');
  });

  test('a marker and an address reach pip as they are written', async () => {
    const address = `branch @ ${index.origin}/files/branch-1.0-py3-none-any.whl`;
    const spec = jobWith({ pip: [address, 'absent>1; python_version < "3"'] });
    const executor = await startPod(spec, { driver: await startPod(spec) });

    expect(await executor.python(...LEAF_VERSION)).toBe('1.0');
  });

  test("a package's .pth file is read, and the image's PYTHONPATH and sitecustomize still hold", async () => {
    index.publish('hooked', '1.0', [], { 'hooked.pth': 'import os; os.environ["HOOK"] = "ran"\n' });
    const image = folderWith({ 'sitecustomize.py': 'print("customised")', 'of_image.py': '' });
    const pod = await startPod(jobWith({ pip: ['hooked'] }), { env: { PYTHONPATH: image } });

    expect(await pod.python('-c', 'import os, of_image; print(os.environ["HOOK"])')).toBe('customised\nran');
  });

  test("they are installed by the job's own Python, which takes pip from the index if it has none", async () => {
    await publishPip();
    index.login = `ada:${PASSWORD}`;
    const environment = folderWith();
    await run('python3', ['-m', 'venv', '--without-pip', environment]);
    const job = { pip: ['branch'], sparkConf: { 'spark.pyspark.python': join(environment, 'bin/python') } };
    const secrets = { username: 'ada', password: PASSWORD };

    const pod = await startPod(jobWith(job, { credentials: { secret: 'index' } }), { secrets });
    expect(await pod.python(...LEAF_VERSION)).toBe('1.0');
    expect(wheelsFetched()).toContain('/files/pip-99.0-py3-none-any.whl');
    expect((await startPod(specOf(job))).failure).toMatchObject({ kind: 'image-unfit' });
  });

  test('a pip that is too old to notice conflicts fetches a newer one, if the index has one', async () => {
    const { stdout } = await run('python3', ['-c', 'import pip; print(pip.__path__[0])']);
    const old = folderWith({
      'pip/__init__.py': `__path__ = [${JSON.stringify(stdout.trim())}]\n__version__ = "20.0.2"`,
    });
    const start = () => startPod(jobWith({ pip: ['branch'] }), { env: { PYTHONPATH: old } });

    expect(await (await start()).python(...LEAF_VERSION)).toBe('1.0');
    await publishPip();
    expect(await (await start()).python(...LEAF_VERSION)).toBe('1.0');
    expect(wheelsFetched()).toContain('/files/pip-99.0-py3-none-any.whl');
  });
});

describe('a private index', () => {
  const withLogin = (password: string) => {
    index.login = `ada:${PASSWORD}`;
    const spec = jobWith({ pip: ['branch'] }, { credentials: { secret: 'index' } });
    return startPod(spec, { secrets: { username: 'ada\n', password } });
  };

  test('gets the login, which is not printed', async () => {
    const pod = await withLogin(`${PASSWORD}\n`);

    expect(await pod.python(...LEAF_VERSION)).toBe('1.0');
    expect(pod.output).not.toContain('plantedword');
  });

  test('that refuses the login is diagnosed as such', async () => {
    const { failure, output } = await withLogin('plantedword');

    expect(failure).toMatchObject({ kind: 'dependency-download', fix: expect.stringContaining('python.credentials') });
    expect(output).not.toContain('plantedword');
  });

  test("is reached through the cluster's proxy", async () => {
    const spec = jobWith(
      { pip: ['branch'] },
      { index: 'http://index.invalid/simple' },
      { cluster: { proxy: { url: index.origin } } },
    );

    expect(await (await startPod(spec)).python(...LEAF_VERSION)).toBe('1.0');
    expect(index.requests).toContain('http://index.invalid/simple/branch/');
  });

  test('is trusted by its CA, and not without', async () => {
    const cwd = folderWith();
    const request = 'req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=index -keyout key -out cert';
    await run('openssl', [...request.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1'], { cwd });
    const [key, cert] = ['key', 'cert'].map((file) => readFileSync(join(cwd, file), 'utf8'));
    index.stop();
    index = await new PackageIndex({ key, cert }).start();
    index.publish('leaf', '1.0');

    const trusting = await startPod(jobWith({ pip: ['leaf'] }, { ca: { secret: 'ca' } }), {
      secrets: { 'ca.crt': cert },
    });
    expect(trusting.annotations['sparkyard/packages']).toContain('leaf==1.0');
    expect((await startPod(jobWith({ pip: ['leaf'] }))).failure?.fix).toContain('python.ca');
  });
});

describe("a failed install is diagnosed with pip's reason", () => {
  test.each([
    [['leaf==7'], /satisfies the requirement leaf==7.* \(from versions: 1\.0\)/],
    [['absent'], /No matching distribution found for absent/],
    [['picky', 'leaf==1.0'], /requested leaf==1\.0; picky 1\.0 depends on leaf>=2/],
    [['modern'], /The image has PySpark 3\.5\.0; modern 1\.0 depends on pyspark>=4/],
  ])('%j', async (pip, reason) => {
    index.publish('picky', '1.0', ['leaf>=2']);
    index.publish('modern', '1.0', ['pyspark>=4']);

    const { failure } = await startPod(jobWith({ pip }));
    expect(failure).toMatchObject({ kind: 'python-environment', fault: 'job', problem: expect.stringMatching(reason) });
  });

  test('an index that does not answer, after which the cache has no set', async () => {
    const cache = folderWith();
    const spec = jobWith({ pip: ['leaf'] }, { cache: true });
    index.stop();

    const { failure } = await startPod(spec, { cache });
    expect(failure).toMatchObject({
      kind: 'dependency-download',
      problem: expect.stringContaining('Connection refused'),
    });
    expect(globSync('*', { cwd: cache, onlyDirectories: true })).toEqual([]);
  });
});

test("a main file runs with its folder's modules, data and programs", async () => {
  const main = 'import os, deep.sums; print(deep.sums.TOTAL, os.popen(os.path.dirname(__file__) + "/say").read())';
  const sums = 'import os; TOTAL = sum(open(os.path.dirname(__file__) + "/../größe 1.bin", "rb").read())';
  const folder = folderWith({
    'deep/sums.py': sums,
    'größe 1.bin': Buffer.from([0, 255, 13, 10]),
    say: '#!/bin/sh\necho hi',
  });
  writeFileSync(join(folder, 'my main.py'), main);
  const spec = specOf({ mainApplicationFile: join(folder, 'my main.py') });
  const [driver, executor] = await Promise.all([startPod(spec), startPod(spec, { driver: { annotations: {} } })]);

  expect(await driver.python(spec.mainApplicationFile.replace('local://', ''))).toBe('278 hi');
  expect(await executor.python('-c', 'import deep.sums; print(deep.sums.TOTAL)')).toBe('278');
});
