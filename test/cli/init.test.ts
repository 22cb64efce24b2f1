import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { App } from 'cdk8s';
import { inPromotionOrder } from '../../src/cli/starter/pipelines';
import { define } from '../../src/cli/commands/init';
import { checkPlatformFile, readPlatform } from '../../src/config/load';
import { readYaml } from '../../src/files/yaml';
import { synthesise, synthesisePlatform } from '../../src/platform/construct/synthesise';
import { linkPackages } from '../support/app';
import { folderWith, ROOT, run } from '../support/cli';
import { runCommand } from '../support/command';

const init = (...args: string[]) => runCommand(define, args);
const pipelineIn = (folder: string, file: string): any => readYaml(join(folder, file), 'sparkyard')[0].value;
const [GITLAB, GITHUB] = ['.gitlab-ci.yml', '.github/workflows/sparkyard.yml'];

test('the first file draws no finding, and its job waits to be submitted', async () => {
  const folder = join(folderWith(), 'new folder');

  const { stderr } = await init(folder);

  expect(checkPlatformFile(folder)).toEqual([]);
  expect(readPlatform(folder).props.namespaces!['spark-jobs'].jobs!.pi).not.toHaveProperty('runOnDeploy');
  expect(readFileSync(join(folder, 'sparkyard.yaml'), 'utf8')).toMatch(
    /^# yaml-language-server: \$schema=\S+sparkyard\.schema\.json\n/,
  );
  expect(stderr).toMatch(/cd '.*new folder'[^]*sparkyard deploy[^]*sparkyard submit pi/);
});

test.each([
  ['sparkyard.yaml', []],
  ['sparkyard.yml', []],
  [GITLAB, ['--ci', 'gitlab']],
])('it writes nothing where %s exists', async (name, flags) => {
  const folder = folderWith({ [name]: 'mine' });

  await expect(init(folder, ...flags)).rejects.toThrow(/exists already/);
  expect(readdirSync(folder)).toEqual([name]);
  expect(readFileSync(join(folder, name), 'utf8')).toBe('mine');
});

test('with a pipeline, dev deploys by itself and prod on approval, as an account that the platform makes', async () => {
  const folder = folderWith();

  await init(folder, '--ci', 'gitlab');

  expect(checkPlatformFile(folder)).toEqual([]);
  expect(readPlatform(folder, { env: 'prod' }).props.namespaces!['spark-jobs'].deployer).toBe(true);
  const pipeline = pipelineIn(folder, GITLAB);
  expect(pipeline['deploy-dev'].rules[0].when).toBeUndefined();
  expect(pipeline['deploy-prod']).toMatchObject({
    needs: ['deploy-dev'],
    rules: [{ when: 'manual' }],
    script: ['sparkyard deploy --only jobs -n spark-jobs -e prod'],
  });
});

test("beside a platform file, the pipeline follows that file's environments and deployers", async () => {
  const namespaces = 'namespaces: { a: { deployer: true }, b: {}, c: { deployer: true } }';
  const folder = folderWith({ 'sparkyard.yaml': `name: x\n${namespaces}\nenvironments: { '1.0': {}, dev: {} }` });

  await init(folder, '--ci', 'github');

  const { needs, environment, steps } = pipelineIn(folder, GITHUB).jobs['deploy-1_0'];
  expect([needs, environment]).toEqual(['deploy-dev', '1.0']);
  expect(steps.slice(-4)).toMatchObject(
    ['a', 'c'].flatMap((name) => [
      { env: { KUBECONFIG_TEXT: `\${{ secrets.KUBECONFIG_${name.toUpperCase()} }}` } },
      { run: `sparkyard deploy --only jobs -n ${name} -e 1.0` },
    ]),
  );
});

test("each of several namespaces is deployed with its own deployer's kubeconfig, and never with none", async () => {
  const namespaces = 'namespaces: { etl: { deployer: true }, web-shop: { deployer: true } }';
  const folder = folderWith({ 'sparkyard.yaml': `name: x\n${namespaces}\nenvironments: { dev: {} }` });

  const { stderr } = await init(folder, '--ci', 'gitlab');

  const script = ['sparkyard() { echo "$5 $KUBECONFIG"; }', ...pipelineIn(folder, GITLAB)['deploy-dev'].script];
  const runWith = (env: object) => run('bash', ['-ec', script.join('\n')], { env: { KUBECONFIG_ETL: '/a', ...env } });
  expect(await runWith({ KUBECONFIG_WEB_SHOP: '/b c' })).toMatchObject({ code: 0, stdout: 'etl /a\nweb-shop /b c\n' });
  expect(await runWith({})).toMatchObject({
    stdout: 'etl /a\n',
    stderr: expect.stringContaining('KUBECONFIG_WEB_SHOP'),
  });
  expect(stderr).toContain('KUBECONFIG_ETL, KUBECONFIG_WEB_SHOP');
});

test.each([
  [['prod', 'staging', 'dev'], 'dev staging? prod?'],
  [['eu-prod', 'test'], 'test eu-prod?'],
  [['production'], 'production?'],
  [['devices-prod', 'devices-test'], 'devices-test devices-prod?'],
])('of %j, production never deploys by itself', (names, expected) => {
  const stages = inPromotionOrder(names.map((env) => ({ env, namespaces: [] })));

  expect(stages.map(({ env, needsApproval }) => env + (needsApproval ? '?' : '')).join(' ')).toBe(expected);
});

test('the streaming example draws no finding, and has the pipelines that init writes for it', async () => {
  const example = join(ROOT, 'examples/streaming');
  const text = (file: string, folder = example) => readFileSync(join(folder, file), 'utf8');
  const folder = folderWith(
    Object.fromEntries(['sparkyard.yaml', 'streams/orders.yaml'].map((file) => [file, text(file)])),
  );

  await init(folder, '--ci', 'gitlab');
  await init(folder, '--ci', 'github');

  expect(checkPlatformFile(example)).toEqual([]);
  for (const file of [GITLAB, GITHUB]) expect(text(file)).toBe(text(file, folder));
});

describe('a Pulumi project', () => {
  test('has the first file, and the packages that its program needs', async () => {
    const folder = folderWith();

    await init(folder, '--pulumi');

    expect(checkPlatformFile(folder)).toEqual([]);
    expect(readdirSync(folder)).toEqual(expect.arrayContaining(['Pulumi.yaml', 'index.mjs']));
    const { dependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    expect(Object.keys(dependencies)).toEqual(['sparkyard', '@pulumi/kubernetes', '@pulumi/pulumi']);
  });

  test('leaves a platform file that exists, and writes nothing beside another Pulumi project', async () => {
    const [withFile, withProject] = [folderWith({ 'sparkyard.yaml': 'mine' }), folderWith({ 'Pulumi.yaml': 'mine' })];

    await init(withFile, '--pulumi');
    await expect(init(withProject, '--pulumi')).rejects.toThrow(/exists already/);

    expect(readFileSync(join(withFile, 'sparkyard.yaml'), 'utf8')).toBe('mine');
    expect(readdirSync(withProject)).toEqual(['Pulumi.yaml']);
  });
});

describe('a TypeScript project', () => {
  test('describes the same platform as the first file', async () => {
    const [project, plain] = [folderWith(), folderWith()];

    await init(project, '--typescript');
    await init(plain);

    jest.doMock('sparkyard', () => jest.requireActual('../../src'));
    linkPackages(project);
    const { SparkChart } = jest.requireActual(join(project, 'platform.ts'));
    const { props } = readPlatform(plain);
    expect(synthesise(new SparkChart(new App(), 'spark'))).toEqual(synthesisePlatform(props));
  });

  test.each([
    ['an ES module package', { 'package.json': '{ "type": "module" }' }, '--typescript', /folder of its own/],
    ['a pipeline beside it', { 'platform.ts': '' }, '--ci=github', /in TypeScript/],
  ])('refuses %s, and writes nothing', async (_, files, flag, message) => {
    const folder = folderWith(files);

    await expect(init(folder, flag)).rejects.toThrow(message);

    expect(readdirSync(folder)).toEqual(Object.keys(files));
  });

  test('leaves a package.json as it is, and says what to install', async () => {
    const folder = folderWith({ 'package.json': '{}' });

    const { stderr } = await init(folder, '--typescript');

    expect(readFileSync(join(folder, 'package.json'), 'utf8')).toBe('{}');
    expect(stderr).toMatch(/npm install .*ts-jest.*\n {2}npx jest +# runs[^]*npx sparkyard deploy/);
  });
});
