import { createHash, randomBytes } from 'node:crypto';
import { chmodSync, symlinkSync, utimesSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Lazy, Testing } from 'cdk8s';
import { unzipSync } from 'fflate';
import { check, loadPlatform, SparkPlatform } from '../../src';
import { define as defineExplain } from '../../src/cli/commands/explain';
import { folderWith } from '../support/cli';
import { errorsOf, like, PY, specOf, synth } from '../support/platform';
import { published, useCluster } from '../support/runs';
import { runCommand } from '../support/command';

type Files = Record<string, string | Buffer>;

const PROJECT = { 'app/main.py': 'import lib.sums\n', 'app/lib/sums.py': 'print("${vars.absent}")\n' };
const KEY = '-----BEGIN PRIVATE KEY-----\nplanted\n-----END PRIVATE KEY-----\n';
const mainIn = (files: Files) => join(folderWith({ '.git/HEAD': '', ...PROJECT, ...files }), 'app/main.py');
const archiveIn = (role) => role.template.metadata.annotations['sparkyard/code'];
const namesIn = (role) =>
  Object.keys(unzipSync(gunzipSync(Buffer.from(archiveIn(role), 'base64')))).map((name) => name.slice(2));

function deployed(mainApplicationFile: string, more: object = { runOnDeploy: true }) {
  const manifest = synth({ namespaces: { etl: { jobs: { job: { mainApplicationFile, ...more } } } } });
  const spec = manifest.one('SparkApplication', 'job')?.spec;
  return {
    ...manifest,
    spec,
    others: spec && namesIn(spec.driver).filter((name) => !/^(main|lib\/sums)\.py$/.test(name)),
  };
}

describe('a local main file', () => {
  const PLATFORM = `
name: acme
buckets: { lake: { inCluster: true } }
namespaces:
  etl:
    buckets: [lake]
    jobs:
      job: { mainApplicationFile: ./app/main.py, runOnDeploy: true, schedule: '@daily' }
    streams:
      stream: { mainApplicationFile: .\\app\\main.py, sink: 's3a://lake/out' }
`;
  const folder = folderWith({ ...PROJECT, 'sparkyard.yaml': PLATFORM });
  const fromFile = synth(loadPlatform(join(folder, 'sparkyard.yaml')));

  test('has its folder inside the job, the schedule and the stream, which need no other object for it', () => {
    const specs = [...fromFile.all('SparkApplication'), ...fromFile.all('ScheduledSparkApplication')].map(
      ({ spec }) => spec.template ?? spec,
    );

    expect(specs).toHaveLength(3);
    for (const { driver, executor, volumes } of specs) {
      expect([namesIn(driver), namesIn(executor)]).toEqual(Array(2).fill(['lib/sums.py', 'main.py']));
      expect(volumes.flatMap(({ configMap }) => configMap?.name ?? [])).toEqual(['sparkyard-scripts']);
    }
    expect([...fromFile.warnings, ...check(fromFile.objects)]).toEqual([]);
  });

  test("gives the same from constructs, by a path from the program's folder, and from a Lazy", () => {
    const platform = new SparkPlatform(Testing.chart(), 'Platform', {
      name: 'acme',
      buckets: { lake: { inCluster: true } },
    });
    const etl = platform.addNamespace('etl', { buckets: ['lake'] });
    const main = join(folder, 'app/main.py');
    const job = etl.addJob('job', { mainApplicationFile: Lazy.any({ produce: () => main }) });
    const stream = etl.addStream('stream', { mainApplicationFile: `./${relative('.', main)}`, sink: 's3a://lake/out' });

    expect(job.spec).toEqual(fromFile.one('SparkApplication', 'job').spec);
    expect(stream.spec).toEqual(fromFile.one('SparkApplication', 'stream').spec);
  });

  test('is shown by `explain` without its archive', async () => {
    const { stdout } = await runCommand(defineExplain, ['job', '-f', join(folder, 'sparkyard.yaml')]);

    expect(stdout).toContain('sparkyard/code');
    expect(stdout).not.toContain(archiveIn(fromFile.one('SparkApplication', 'job').spec.driver).slice(0, 30));
  });

  test('in a template is not brought by a job that names another', () => {
    const templates = { app: { mainApplicationFile: mainIn({}) } };

    expect(namesIn(specOf({ templates: ['app'], mainApplicationFile: undefined }, { templates }).driver)).toHaveLength(
      2,
    );
    expect(specOf({ templates: ['app'], ...PY }, { templates }).driver.initContainers).toBeUndefined();
  });

  test('that is not there has one error', () => {
    expect(errorsOf(() => deployed('./absent/main.py'))).toEqual(
      like(/mainApplicationFile cannot be used\. absent.main\.py: .*no such file/),
    );
  });
});

describe('code is named by its content', () => {
  const { spec } = deployed(mainIn({}));

  test('so another checkout, with other times, modes and litter, gives the same spec', () => {
    const litter = [
      '__pycache__/a.pyc',
      '.venv/pyvenv.cfg',
      '.venv/a.py',
      '.DS_Store',
      'sparkyard.yaml',
      'dist/0-a.k8s.yaml',
      'Pulumi.dev.yaml',
    ];
    const main = mainIn(Object.fromEntries(litter.map((name) => [`app/${name}`, 'x'])));
    utimesSync(main, 1, 1);
    chmodSync(main, 0o755);

    expect(deployed(main).spec).toEqual(spec);
  });

  test.each([{ 'app/lib/sums.py': 'edited' }, { 'app/lib/__init__.py': '' }])('and %j gives another name', (files) => {
    expect(deployed(mainIn(files)).spec.mainApplicationFile).not.toBe(spec.mainApplicationFile);
  });

  test('in every release, or an upgrade would restart streams', () => {
    const numbers = Array.from({ length: 20_000 }, (_, index) => (index * index) % 977).join(' ');
    const { mainApplicationFile, driver } = deployed(mainIn({ 'app/numbers.txt': numbers })).spec;

    expect([mainApplicationFile, createHash('sha256').update(archiveIn(driver)).digest('hex')]).toMatchInlineSnapshot(`
     [
       "local:///opt/sparkyard/python/14ee35b4ff0a09ef/main.py",
       "9ef3c522aecfa1427fca81601d7f64a1cc147d1b894ab1f9f00d5722e922aead",
     ]
    `);
  });
});

describe('what stays behind', () => {
  const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [`app/${name}`, '']));

  test('is what the .gitignore files name, of which the nearest wins', () => {
    const { others, warnings } = deployed(
      mainIn({
        '.gitignore': '*.csv\r\n/app/out/\nbuild/\n.env\n',
        'app/lib/.gitignore': '!rates.csv\n!build/\n/top.txt',
        ...empty(
          'a.csv',
          'A.CSV',
          'out/a',
          'build/a',
          '.env',
          'lib/rates.csv',
          'lib/build/a',
          'lib/build/b.csv',
          'lib/top.txt',
          'top.txt',
        ),
      }),
    );

    expect([others, warnings]).toEqual([['A.CSV', 'lib/build/a', 'lib/rates.csv', 'top.txt'], []]);
  });

  test.each([
    [{ '.gitignore': 'app/\n*.csv' }, ['data']],
    [{ '.gitignore': '*' }, ['a.csv', 'data']],
    [{ '.gitignore': '*.csv', 'app/.git': 'gitdir: elsewhere' }, ['a.csv', 'data']],
  ])('under %j is not the folder itself', (files, kept) => {
    expect(deployed(mainIn({ ...files, ...empty('a.csv', 'data') })).others).toEqual(kept);
  });

  test('is not what a link leads to, unless that is nothing, a circle or a secret', () => {
    const main = mainIn({ 'common/a.py': '', id_rsa: '' });
    const links = { common: '../common', loop: '.', broken: 'nowhere', 'notes.txt': '../id_rsa' };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(main, '..', name));

    expect(deployed(main).others).toEqual(['common/a.py']);
  });

  test.each([
    '.env',
    '.env.prod',
    'prod.env',
    'conf/tls.key',
    'id_ed25519',
    'credentials.json',
    'store.jks',
    '.netrc',
    '.aws/config',
  ])('includes %s, with a warning', (name) => {
    const { others, warnings } = deployed(mainIn(empty(name)));

    expect(others).toEqual([]);
    expect(warnings).toMatchObject([
      { rule: 'secret-file-left-out', problem: expect.stringContaining(name.replace('/config', '')) },
    ]);
  });

  test('includes a private key by any name, but not what only sounds like a secret', () => {
    const harmless = ['.env.example', 'ca.pem', 'credentials/__init__.py', 'id_rsa.pub', 'secrets.py'];
    const { others, warnings } = deployed(
      mainIn({ ...empty(...harmless), 'app/account.json': JSON.stringify({ KEY }) }),
    );

    expect(others).toEqual(harmless);
    expect(warnings).toMatchObject([{ problem: expect.stringContaining('without account.json,') }]);
  });

  test('is no file with a password among its lines, which is warned of and not shown', () => {
    const { others, warnings } = deployed(
      mainIn({
        'app/clean.py':
          'password = os.environ["PASSWORD"]\nurl = f"postgres://ada:{password}@db"\ntoken = ""\ndef f(secret: str): pass',
        'app/conf.yaml': 'host: db\npassword: planted\n',
        'app/db.py': 'API_KEY = "planted"',
      }),
    );

    expect(others).toHaveLength(3);
    expect(warnings).toMatchObject([
      { rule: 'inline-secret', problem: expect.stringContaining('in conf.yaml:2, db.py:1,') },
    ]);
    expect(JSON.stringify(warnings)).not.toContain('planted');
  });
});

describe('the size', () => {
  const ofKib = (kib: number) => mainIn({ 'app/model.bin': randomBytes(kib * 1024) });

  test('may be up to 128 KiB, though kubectl then needs a flag for what is deployed', () => {
    expect(deployed(ofKib(127)).warnings).toMatchObject([{ rule: 'needs-server-side-apply' }]);
    expect(deployed(ofKib(127), {}).warnings).toEqual([]);
  });

  test.each([129, 9000])('of %d KiB is an error that names the largest file, and what to do', (kib) => {
    expect(errorsOf(() => deployed(ofKib(kib)))).toEqual(
      like(/more than 128 KiB.*: model\.bin \([\d,]+ KiB\).*Fix: .*\.gitignore.*upload/),
    );
  });
});

describe('submitting', () => {
  const stored = mainIn({});
  const PUBLISHED = published({
    namespaces: { etl: { jobs: { job: { mainApplicationFile: stored, pip: ['rich', 'numpy'] } } } },
  });
  const cluster = useCluster(() => PUBLISHED);
  const created = () => cluster.server.all('SparkApplication')[0].spec;
  const LARGE = { 'app/video.bin': randomBytes(200_000) };

  test('a file brings its folder, and tells what stays behind', async () => {
    const run = await cluster.submitter.submitFile(mainIn({ 'app/.env': '' }));

    expect(namesIn(created().executor)).toEqual(['lib/sums.py', 'main.py']);
    expect(run.warnings).toMatchObject([{ rule: 'secret-file-left-out' }]);
  });

  test('a job needs no checkout, and takes further packages', async () => {
    await cluster.submitter.submit('job', { pip: ['rich==13'] });

    expect(archiveIn(created().driver)).toBe(archiveIn(deployed(stored).spec.driver));
    expect(created().driver.initContainers[0].args.slice(-2)).toEqual(['--require=numpy', '--require=rich==13']);
  });

  test('from a folder that is too large is refused, unless the script imports nothing from there', async () => {
    await expect(cluster.submitter.submitFile(mainIn(LARGE))).rejects.toThrow('video.bin (196 KiB)');
    const run = await cluster.submitter.submitFile(mainIn({ ...LARGE, 'app/main.py': 'import os, sys' }));

    expect(created().mainApplicationFile).toBe('local:///opt/sparkyard/script/main.py');
    expect(run.warnings).toMatchObject([{ rule: 'code-too-large', problem: expect.stringContaining('goes alone') }]);
  });

  test('to a platform of an older release is the same', async () => {
    const metadata = { namespace: 'etl', name: 'sparkyard-scripts' };
    cluster.server.put({ apiVersion: 'v1', kind: 'ConfigMap', metadata, data: { 'stage.sh': '' } });

    await expect(cluster.submitter.submitFile(mainIn({}))).rejects.toThrow('Deploy the platform with this release');
    await cluster.submitter.submitFile(mainIn({ 'app/main.py': 'pass' }));
    expect(created().driver.initContainers).toBeUndefined();
  });

  test("a definition never reads the submitter's own files", async () => {
    const relatively = `./${relative('.', stored)}`;
    for (const job of [{ mainApplicationFile: relatively }, { ...PY, pip: stored }])
      await expect(cluster.submitter.submit(job)).rejects.toThrow('names a local file');
    await expect(cluster.submitter.submit({ mainApplicationFile: stored })).rejects.toThrow('[file-without-scheme]');
  });
});
