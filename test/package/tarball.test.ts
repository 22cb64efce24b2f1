// What a stranger gets: the tarball, installed from the registry's packages in folders outside the checkout.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, ROOT, run } from '../support/cli';
import { blocksIn, read } from '../support/pages';

jest.setTimeout(10 * 60_000);

// Nothing of the checkout may be found by way of the npm that runs the tests.
const env = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^npm_(package|lifecycle|config_local)/.test(name))
      .map((name) => [name, undefined]),
  ),
  PATH: process.env
    .PATH!.split(':')
    .filter((path) => !path.startsWith(ROOT))
    .join(':'),
  NODE_PATH: undefined,
  CDK8S_CHECK_UPGRADE: 'false',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_yes: 'false',
};

/** Runs a line as a user would type it, and gives its output. */
async function sh(cwd: string, line: string) {
  const { code, stdout, stderr } = await run('sh', ['-c', line], { cwd, env });
  if (code !== 0) throw new Error(`${line} exited with ${code}\n${stdout}\n${stderr}`);
  return stdout;
}

function write(folder: string, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

const EXPORTS = { sparkyard: 'SparkPlatform', 'sparkyard/runtime': 'Submitter', 'sparkyard/pulumi': 'Platform' };
type Entry = keyof typeof EXPORTS;

async function expectToLoad(folder: string, entry: Entry) {
  const names = JSON.stringify(entry);
  write(folder, {
    'load.mjs': `import { createRequire } from 'node:module';
      const [imported, required] = [await import(${names}), createRequire(import.meta.url)(${names})];
      console.log(JSON.stringify([Object.keys(required), Object.keys(required).filter((name) => imported[name] === required[name])]));`,
  });
  const [required, imported] = JSON.parse(await sh(folder, 'node load.mjs'));
  expect(required).toContain(EXPORTS[entry]);
  expect(imported).toEqual(required);
}

test("in a fresh clone, the README's `npm start` is enough for `cdk8s synth`", async () => {
  const clone = folderWith();
  await sh(ROOT, `git ls-files -z | xargs -0 cp --parents -t '${clone}'`);

  await sh(clone, 'npm start && rm -r dist && npx cdk8s synth');

  expect(readdirSync(join(clone, 'dist'))).toContain('0-foundation.k8s.yaml');
});

const bare = folderWith({ 'package.json': '{}' });

beforeAll(async () => {
  const packed = folderWith();
  await sh(ROOT, `npm pack --pack-destination '${packed}'`);
  await sh(bare, `npm install '${packed}'/sparkyard-*.tgz`);
});

describe('without Pulumi', () => {
  test('init, check and synth run, and the editor is pointed at the schema in the package', async () => {
    await sh(bare, 'npx sparkyard init && npx sparkyard check --strict && npx sparkyard synth');

    expect(readdirSync(join(bare, 'dist'))).toContain('3-gate_spark-operator.k8s.yaml');
    const [, schema] = /^# yaml-language-server: \$schema=(.*)/.exec(
      readFileSync(join(bare, 'sparkyard.yaml'), 'utf8'),
    )!;
    expect(schema).toBe('node_modules/sparkyard/lib/sparkyard.schema.json');
    expect(JSON.parse(readFileSync(join(bare, schema), 'utf8')).properties).toHaveProperty('namespaces');
  });

  test('every verb loads, and so does the Kubernetes client', async () => {
    write(bare, {
      'verbs.cjs': `const src = './node_modules/sparkyard/lib/src';
        for (const name of require('node:fs').readdirSync(src + '/cli/commands')) if (name.endsWith('.js')) require(src + '/cli/commands/' + name);
        require(src + '/kube/library').loadLibrary().then(({ PortForward }) => console.log(PortForward.name));`,
    });

    expect(await sh(bare, 'node verbs.cjs')).toBe('PortForward\n');
  });

  test.each<Entry>(['sparkyard', 'sparkyard/runtime'])('%s is the same by import and by require', (entry) =>
    expectToLoad(bare, entry),
  );

  test.each(['import', 'require'])('sparkyard/pulumi says what to install, by %s', async (load) => {
    expect(existsSync(join(bare, 'node_modules/@pulumi'))).toBe(false);
    await expect(sh(bare, `node -e '${load}("sparkyard/pulumi")'`)).rejects.toThrow(
      'Run: npm install @pulumi/pulumi @pulumi/kubernetes',
    );
  });
});

describe('the project of init --typescript', () => {
  const project = folderWith();
  beforeAll(async () => {
    await sh(bare, `npx sparkyard init --typescript '${project}'`);
    await sh(project, 'npm install');
  });

  test('synthesises, passes its first test and its type check, as it is', async () => {
    await Promise.all(
      ['npx cdk8s synth', 'npx sparkyard check --strict', 'npm test', 'npx tsc'].map((line) => sh(project, line)),
    );

    expect(readFileSync(join(project, 'dist/spark.k8s.yaml'), 'utf8')).toContain('name: spark-operator-gate');
  });

  test('has sparkyard/pulumi, the same by import and by require', () => expectToLoad(project, 'sparkyard/pulumi'));

  test('runs the example of constructs', async () => {
    write(project, { 'constructs.ts': read('examples/constructs/main.ts') });

    await sh(project, 'CDK8S_OUTDIR=parts npx ts-node --transpile-only constructs.ts');

    expect(readFileSync(join(project, 'parts/spark.k8s.yaml'), 'utf8')).toContain('kind: ScheduledSparkApplication');
  });

  test("checks the types of a third party's construct, and runs it", async () => {
    const files = ['main.ts', 'team-workspace.ts'].map((name) => [
      `teams/${name}`,
      read(`examples/team-workspace/${name}`),
    ]);
    mkdirSync(join(project, 'teams'));
    write(project, Object.fromEntries(files));

    await sh(project, 'CDK8S_OUTDIR=teams/dist npx ts-node teams/main.ts');

    const written = readFileSync(join(project, 'teams/dist/spark.k8s.yaml'), 'utf8');
    expect(written).toMatch(/kind: CronJob[^]*name: sparkyard-s3-research-data/);
  });

  /** The errors in these files and in our declarations. Other packages' declarations are not ours to mend. */
  async function typeErrors(files: Record<string, string>, options: object) {
    const compilerOptions = { target: 'es2022', types: ['node'], strict: true, noEmit: true, ...options };
    write(project, { ...files, 'tsconfig.check.json': JSON.stringify({ compilerOptions, files: Object.keys(files) }) });
    const tsc = join(ROOT, 'node_modules/@typescript/native/lib/tsc.js');
    const { code, stdout, stderr } = await run(
      process.execPath,
      [tsc, '-p', 'tsconfig.check.json', '--pretty', 'false'],
      { cwd: project },
    );
    if (code !== 0 && !stdout) throw new Error(stderr);
    return stdout.split(/\n(?! )/).filter((error) => error && !/^node_modules\/(?!sparkyard\/)/.test(error));
  }

  const USES = `import type { SparkPlatformProps } from 'sparkyard';
    import { Platform } from 'sparkyard/pulumi';
    import { Submitter } from 'sparkyard/runtime';
    export const props: SparkPlatformProps = { name: 'a', namespaces: { etl: { jobs: { a: { executor: { instances: 2 } } } } } };
    // @ts-expect-error
    export const wrong: SparkPlatformProps = { name: 'a', namespaces: { etl: { jobs: { a: { executor: { instance: 2 } } } } } };
    // @ts-expect-error
    new Platform('a', { name: 1 });
    // @ts-expect-error
    void Submitter.connect({ namespace: 1 });`;

  test.each([
    ['node16', 'node16'],
    ['bundler', 'preserve'],
  ])('has the types of all three entries under %s resolution', async (moduleResolution, module) => {
    expect(await typeErrors({ 'uses.cts': USES, 'uses.mts': USES }, { module, moduleResolution })).toEqual([]);
  });

  /** What the manual's snippets take from the program around them. */
  const AROUND = `import type * as kubernetes from '@pulumi/kubernetes';
    import type { Output, Resource } from '@pulumi/pulumi';
    declare global {
      const chart: import('cdk8s').Chart;
      const namespace: import('sparkyard').JobNamespace;
      const { JarVolume, JobTemplate }: typeof import('sparkyard');
      const { Platform }: typeof import('sparkyard/pulumi');
      const { readFileSync }: typeof import('node:fs');
      const { parse }: typeof import('yaml');
      const k8s: typeof kubernetes;
      const platform: Resource, stardogChart: Resource;
      const bucket: { bucket: Output<string> };
      const cluster: { kubeconfig: Output<object> }, accessKey: { id: Output<string>; secret: Output<string> };
    }`;

  test('compiles every program of the manual and of the examples', async () => {
    const snippets = blocksIn('ts').map(({ page, line, text }) => [`${page.replaceAll('/', '-')}-${line}.mts`, text]);
    const examples = ['constructs/main.ts', 'streaming/index.mjs', 'submitter-service/server.mjs'].map((file) => [
      file.replace('/', '-'),
      read(`examples/${file}`),
    ]);
    expect(snippets.length).toBeGreaterThan(5);

    const files = { 'around.d.ts': AROUND, ...Object.fromEntries([...snippets, ...examples]) };
    const options = { module: 'node16', skipLibCheck: true, checkJs: true, noImplicitAny: false };
    expect(await typeErrors(files, options)).toEqual([]);
  });
});
