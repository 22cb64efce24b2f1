import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAllDocuments } from 'yaml';
import { FakeCluster } from '../deploy/fake-cluster';
import { refusal } from '../support/api-server';
import { appProject, program } from '../support/app';
import { CLI, folderWith, sparkyard } from '../support/cli';

const OPERATOR = { existing: { namespace: 'default', release: 'spark-operator' } };
const JOB = { mainClass: 'Main', mainApplicationFile: 'https://example.com/app.jar' };
const json = JSON.stringify;
const PASSWORD = 'correct-horse-battery';

/** Lines 2 to 4 of a program. */
const DEMO = `const chart = new Chart(app, 'spark');
const platform = new s.SparkPlatform(chart, 'P', { name: 'demo', operator: ${json(OPERATOR)} });
const etl = platform.addNamespace('etl');`;
const own = (kind: string, metadata: object, rest: object = {}) =>
  `new ApiObject(chart, '${kind}', ${json({ apiVersion: 'v1', kind, metadata, ...rest })});`;
const SECRET = own('Secret', { name: 'db', namespace: 'etl' }, { stringData: { password: PASSWORD } });
const WARNS = `platform.addRule({ id: 'ours', severity: 'warning', why: 'Because.', *check() { yield { path: ['image'], problem: 'is disliked', fix: 'Change it.' }; } });`;

const objectsIn = (yaml: string) => parseAllDocuments(yaml).map((document) => document.toJS());
const namesIn = (yaml: string) => objectsIn(yaml).map(({ kind, metadata }) => `${kind} ${metadata.name}`);

async function withCluster() {
  const cluster = await FakeCluster.start();
  return { cluster, env: { KUBECONFIG: join(folderWith({ config: cluster.server.kubeconfig() }), 'config') } };
}

describe('an app and the file that says the same', () => {
  const stardog = { url: 'http://stardog.graph.svc:5820', serviceAccount: { name: 'stardog', namespace: 'graph' } };
  const props = { name: 'demo', operator: OPERATOR, namespaces: { etl: { jobs: { pi: JOB }, stardog } } };
  const file = folderWith({ 'sparkyard.yaml': json(props) });
  const app = appProject(`${DEMO}\netl.addJob('pi', ${json(JOB)});\netl.addStardog(${json(stardog)});`);

  test.each(['synth --stdout', 'synth --stdout --only jobs', 'describe', 'dockerfile', 'stardog export out'])(
    'give the same to `%s`',
    async (line) => {
      const [ofFile, ofApp] = await Promise.all([file, app].map((cwd) => sparkyard(line.split(' '), { cwd })));

      expect(ofFile).toMatchObject({ code: 0, stdout: expect.stringMatching(/\w/) });
      expect(ofApp).toMatchObject({ code: 0, stdout: ofFile.stdout });
    },
  );
});

describe('running the app', () => {
  test("leaves nothing behind, keeps the app's output off ours, and prints each warning once", async () => {
    const cwd = appProject(`${DEMO}\netl.addJob('pi', ${json(JOB)});\n${SECRET}\n${WARNS}
      new Chart(app, 'second');
      console.log(app.synthYaml());
      console.error('mode', (require('fs').statSync(require('path').dirname(app.outdir)).mode & 0o777).toString(8));`);
    const scratch = folderWith();

    const { code, stdout, stderr } = await sparkyard(['synth', '-o', 'out'], { cwd, env: { TMPDIR: scratch } });

    expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringMatching(/^Wrote \d+ objects of platform demo/) });
    expect(stdout + stderr).not.toContain(PASSWORD);
    expect(stderr.match(/is disliked/g)).toHaveLength(1);
    expect(stderr).toContain('mode 700');
    expect(stderr).toContain('They hold the values of Secret etl/db.');
    expect(readdirSync(scratch)).toEqual([]);
    expect(existsSync(join(cwd, 'dist'))).toBe(false);
  });

  test('removes its files when it is interrupted', async () => {
    const scratch = folderWith();
    const args = [CLI, 'describe', '--app', 'echo started >&2; exec sleep 600'];
    const child = spawn(process.execPath, args, { env: { ...process.env, TMPDIR: scratch } });
    await once(child.stderr, 'data');
    expect(readdirSync(scratch)).toHaveLength(1);

    child.kill('SIGTERM');

    expect(await once(child, 'exit')).toEqual([2, null]);
    expect(readdirSync(scratch)).toEqual([]);
  });

  test.each([
    ['fails', ['--app', 'echo TS2322; exit 3'], /TS2322\nThe app `echo TS2322; exit 3` exited with 3/],
    ['has no platform', ['--app', 'true'], /synthesised no platform[^]*same release/],
    ['is of a later release', ['--app', `echo '{"format":99}' > "$SPARKYARD_HANDOVER"`], /format 99/],
    ['comes with a file', ['--app', 'true', '-f', 'other.yaml'], /cannot be used with option '-f/],
    ['is the command itself, with no file', [], /There is no sparkyard.yaml[^]*exited with 2/],
  ])('one that %s is an error', async (_, flags, message) => {
    const cwd = folderWith({ 'cdk8s.yaml': `app: node ${CLI} synth` });

    expect(await sparkyard(['check', ...flags], { cwd })).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  test('a platform file wins over cdk8s.yaml', async () => {
    const cwd = folderWith({ 'cdk8s.yaml': 'app: exit 9', 'sparkyard.yaml': 'name: filed' });

    expect(await sparkyard(['describe'], { cwd })).toMatchObject({ code: 0, stdout: expect.stringContaining('filed') });
  });
});

describe('check', () => {
  const findingsOf = async (cwd: string, ...flags: string[]) => {
    const { code, stdout, stderr } = await sparkyard(['check', '--format', 'json', ...flags], { cwd });
    return { code, stderr, findings: JSON.parse(stdout).findings };
  };

  test("gives the errors and the warnings of the app's final objects and its own rules, with their lines", async () => {
    const patch = `.addJsonPatch(JsonPatch.add('/spec/driver/memory', '1Gi'))`;
    const cwd = appProject(`${DEMO}\netl.addJob('pi', ${json(JOB)})${patch};\n${WARNS}`);

    expect(await findingsOf(cwd)).toEqual({
      code: 1,
      stderr: '',
      findings: expect.arrayContaining([
        expect.objectContaining({ rule: 'memory-format', severity: 'error', file: 'main.js', line: 5 }),
        expect.objectContaining({ rule: 'ours', severity: 'warning', file: 'main.js', line: 5 }),
      ]),
    });
    expect(await sparkyard(['describe'], { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/^main.js:5: error: .*\[memory-format\]\n {2}Fix: .*\n$/),
    });
  });

  test('gives what a constructor throws, at its place as seen from here', async () => {
    const folder = appProject('', { 'infra/cdk8s.yaml': 'app: node main.js' });
    writeFileSync(join(folder, 'infra/main.js'), program(`${DEMO}\nplatform.addNamespace('b', { qouta: {} });`));

    expect(await sparkyard(['check', '-f', 'infra', '--format', 'github'], { cwd: folder })).toEqual({
      code: 1,
      stdout: expect.stringMatching(/^::error file=infra\/main.js,line=5,.*qouta/),
      stderr: 'Checked the app: 1 error, 0 warnings.\n',
    });
  });

  test('passes an app with only a warning, unless it is strict', async () => {
    const cwd = appProject(`${DEMO}\netl.addJob('pi', ${json(JOB)});\n${WARNS}`);

    const results = await Promise.all([findingsOf(cwd), findingsOf(cwd, '--strict')]);

    expect(results).toMatchObject([0, 1].map((code) => ({ code, findings: [{ rule: 'ours' }] })));
  });
});

describe('explain', () => {
  test("names the program's lines, and what a JSON patch set or removed", async () => {
    const cwd = appProject(`${DEMO}
      const large = etl.addTemplate('large', { executor: { instances: 8, memory: '8g' } });
      const pi = etl.addJob('pi', { ...${json(JOB)}, templates: [large], arguments: ['1'], driver: { env: [{ name: 'A', value: 'a' }] } });
      pi.addJsonPatch(JsonPatch.replace('/spec/executor/memory', '2g'), JsonPatch.remove('/spec/arguments'));
      pi.addJsonPatch(JsonPatch.add('/spec/driver/env/0', { name: 'B', value: 'b' }));`);

    const { stdout } = await sparkyard(['explain', 'pi'], { cwd });

    expect(stdout).toMatch(/mainClass: Main +# job, main.js:6\n/);
    expect(stdout).toMatch(/instances: 8 +# template large, main.js:5/);
    expect(stdout).toMatch(/memory: 2g +# JSON patch; overrides 8g \(template large, main.js:5\)/);
    expect(stdout).toMatch(/value: b +# JSON patch\n[^]*value: a +# job, main.js:6\n/);
    expect(stdout.match(/^.* is removed .*$/gm)).toEqual([
      '# arguments is removed by JSON patch; overrides ["1"] (job, main.js:6)',
    ]);
  });

  test('names the lines of a file that the app loads', async () => {
    const cwd = appProject(`new s.SparkPlatform(app, 'P', s.loadPlatform('base.yaml'));`, {
      'base.yaml': `name: demo\nnamespaces:\n  etl:\n    jobs:\n      pi:\n        mainApplicationFile: ${JOB.mainApplicationFile}\n        mainClass: Main\n`,
    });

    expect((await sparkyard(['explain', 'pi'], { cwd })).stdout).toMatch(/mainClass: Main +# job, base.yaml:7\n/);
  });

  test('reads parts that are used alone', async () => {
    const cwd = appProject(`const chart = new Chart(app, 'spark');
      const operator = new s.SparkOperator(chart, 'Operator', ${json(OPERATOR)});
      const etl = new s.JobNamespace(chart, 'Etl', { name: 'etl', operator, vars: { main: 'Main' } });
      etl.addJob('pi', ${json({ ...JOB, mainClass: '${vars.main}' })});`);

    expect((await sparkyard(['explain', 'pi'], { cwd })).stdout).toMatch(/main.js:5;.* vars.main from main.js:4/);
  });
});

describe('an app with several platforms', () => {
  const cwd = appProject(`for (const env of ['dev', 'prod']) {
      const chart = new Chart(app, env);
      new s.SparkPlatform(chart, 'P', { name: 'demo', operator: ${json(OPERATOR)} }).addNamespace('etl-' + env);
      new ApiObject(chart, 'Own', { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: env + '-' + process.env.SPARKYARD_ENV } });
    }
    const chart = new Chart(app, 'other');
    ${own('ConfigMap', { name: 'stray' })}`);

  test('gives the chart that the environment names, and no other', async () => {
    const { stdout, stderr } = await sparkyard(['synth', '--stdout', '-e', 'prod'], { cwd });

    expect(namesIn(stdout)).toEqual(expect.arrayContaining(['Namespace etl-prod', 'ConfigMap prod-prod']));
    expect(namesIn(stdout).filter((name) => /dev|stray/.test(name))).toEqual([]);
    expect(stderr).toContain('are left out: other.');
  });

  test('asks for a choice', async () => {
    expect(await sparkyard(['describe'], { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/several platforms: demo \(in dev\), demo \(in prod\)[^]*--env/),
    });
  });

  test('is refused if they share a chart', async () => {
    const shared = appProject(`${DEMO}\nnew s.SparkPlatform(chart, 'Q', { name: 'b', operator: ${json(OPERATOR)} });`);

    expect(await sparkyard(['describe', '-e', 'demo'], { cwd: shared })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('share a chart'),
    });
  });
});

describe('deploy', () => {
  test("applies, prunes and destroys the user's own objects and lone parts, and shows no value", async () => {
    const { cluster, env } = await withCluster();
    const always = `${DEMO}\n${SECRET}
      new s.S3Bucket(chart, 'Lake', { name: 'lake', inCluster: true }).grantAccess(etl);
      new ApiObject(new Chart(app, 'more', { namespace: 'etl' }), 'Role', { apiVersion: 'rbac.authorization.k8s.io/v1', kind: 'ClusterRole', metadata: { name: 'wide' } });`;
    const cwd = appProject(`${always}\n${own('ConfigMap', { name: 'nowhere' })}`);
    const { server } = cluster;

    const preview = await sparkyard(['deploy', '--dry-run'], { cwd, env });
    expect(preview).toMatchObject({ code: 0, stdout: expect.stringContaining('Secret etl/db') });
    expect(preview.stdout + preview.stderr).not.toContain(PASSWORD);

    expect(await sparkyard(['deploy'], { cwd, env })).toMatchObject({ code: 0 });
    expect(server.get('Secret', 'etl', 'db').stringData).toEqual({ password: PASSWORD });
    expect(server.get('ConfigMap', 'default', 'nowhere')).toBeDefined();
    expect(server.get('ClusterRole', undefined, 'wide')).toBeDefined();

    writeFileSync(join(cwd, 'main.js'), program(always));
    expect(await sparkyard(['deploy'], { cwd, env })).toMatchObject({ stdout: 'Platform demo is ready: 1 deleted.\n' });
    expect(server.get('ConfigMap', 'default', 'nowhere')).toBeUndefined();

    expect(await sparkyard(['destroy', '--yes', '--delete-data'], { cwd, env })).toMatchObject({ code: 0 });
    expect(['Secret', 'ClusterRole', 'Deployment'].flatMap((kind) => server.all(kind))).toEqual([]);
  });

  test.each([
    [
      'an object that is made twice',
      `${DEMO}\n${own('Namespace', { name: 'etl' })}`,
      [],
      'Namespace etl is made twice',
    ],
    [
      'the half that the app leaves out',
      DEMO.replace('name:', "only: 'jobs', name:"),
      ['--only', 'platform'],
      'only the jobs half',
    ],
    [
      'another context than the pinned one',
      DEMO.replace('name:', "context: 'prod', name:"),
      ['--context', 'dev'],
      'pins context prod',
    ],
  ])('refuses %s', async (_, body, flags, message) => {
    const { cluster, env } = await withCluster();

    const result = await sparkyard(['deploy', ...flags], { cwd: appProject(body), env });

    expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
    expect(cluster.writes()).toEqual([]);
  });

  test('does not repeat a value that the server quotes in refusing a Secret', async () => {
    const { cluster, env } = await withCluster();
    const detail =
      'failed to create typed patch object: .stringData.pin: expected string, got &value.valueUnstructured{Value:8675309}';
    cluster.before = ({ resource, query }) =>
      resource === 'secrets' && query.dryRun ? refusal(500, 'InternalError', detail) : undefined;
    const cwd = appProject(`${DEMO}\n${own('Secret', { name: 'db' }, { stringData: { pin: 8675309 } })}`);

    const { stdout, stderr } = await sparkyard(['deploy', '--dry-run'], { cwd, env });

    expect(stderr).toMatch(/refuses Secret default\/db: .*pin: expected string/);
    expect(stdout + stderr).not.toContain('8675309');
  });
});

describe('a job command', () => {
  test('runs the app to learn the namespaces, and not when it is given one', async () => {
    const { env } = await withCluster();
    const cwd = appProject(`${DEMO}\nrequire('fs').appendFileSync('runs', 'x');`);

    expect(await sparkyard(['list'], { cwd, env })).toMatchObject({ code: 0, stderr: 'No runs in etl.\n' });
    expect(await sparkyard(['list', '-n', 'b'], { cwd, env })).toMatchObject({ code: 0, stderr: 'No runs in b.\n' });

    expect(readFileSync(join(cwd, 'runs'), 'utf8')).toBe('x');
  });

  test("takes the context's namespace beside an app that has no platform", async () => {
    const cluster = await FakeCluster.start();
    const config = parseAllDocuments(cluster.server.kubeconfig())[0].toJS();
    config.contexts[0].context.namespace = 'mine';
    const cwd = folderWith({ 'cdk8s.yaml': 'app: exit 0', config: json(config) });

    expect(await sparkyard(['list', '--kubeconfig', 'config'], { cwd })).toMatchObject({
      stderr: 'No runs in mine.\n',
    });
  });
});
