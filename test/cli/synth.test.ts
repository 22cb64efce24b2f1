import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { define } from '../../src/cli/commands/synth';
import { parseYaml } from '../../src/files/yaml';
import { folderWith, sparkyard } from '../support/cli';
import { runCommand } from '../support/command';

const PLATFORM = `name: a
operator: { existing: { namespace: spark-operator, release: spark-operator } }
buckets:
  lake: { credentials: { secret: lake-keys } }
namespaces:
  etl:
    buckets: [lake]
    jobs:
      once: { mainApplicationFile: local:///a.py, runOnDeploy: true }
`;

function project(text = PLATFORM) {
  const folder = folderWith({ 'sparkyard.yaml': text });
  const dist = join(folder, 'dist');
  return {
    folder,
    dist,
    synth: (...args: string[]) =>
      runCommand(define, ['-f', folder, ...(args.includes('--stdout') ? [] : ['-o', dist]), ...args]),
    output: () => readdirSync(dist).map((name) => [name, readFileSync(join(dist, name), 'utf8')]),
  };
}
const objectsIn = (text: string): any[] => parseYaml(text, 'output', 'kubectl').map(({ value }) => value);

test('it writes the same bytes every time, in the order of the waves, and lists the Secrets that must exist', async () => {
  const [first, second] = [project(), project()];

  const { stderr } = await first.synth();
  await second.synth();

  expect(first.output()).toEqual(second.output());
  const waves = first
    .output()
    .flatMap(([, text]) => objectsIn(text).map(({ metadata }) => metadata.annotations['argocd.argoproj.io/sync-wave']));
  expect([...new Set(waves)]).toEqual(expect.arrayContaining(['0', '1', '3', '4']));
  expect(waves).toEqual(waves.toSorted());
  expect(stderr).toMatch(/etl\/lake-keys +accessKey, secretKey/);
});

test('a bad file leaves the previous output as it was', async () => {
  const { folder, synth, output } = project();
  await synth();
  const before = output();

  writeFileSync(join(folder, 'sparkyard.yaml'), `${PLATFORM}histroy: {}\n`);

  await expect(synth()).rejects.toThrow(/sparkyard\.yaml:10: .*histroy/);
  expect(output()).toEqual(before);
});

test('--stdout prints nothing but the objects, and --only takes one half', async () => {
  const { folder, synth } = project();

  const { stdout } = await synth('--stdout', '--only', 'jobs');

  expect(new Set(objectsIn(stdout).map(({ kind }) => kind))).toEqual(new Set(['ConfigMap', 'SparkApplication']));
  expect(readdirSync(folder)).toEqual(['sparkyard.yaml']);
});

test('a chart holds the jobs half, and takes the place of earlier manifests', async () => {
  const { dist, synth } = project();
  await synth();

  await synth('--format', 'helm');

  expect(readdirSync(dist)).toEqual(['Chart.yaml', 'templates']);
  expect(readdirSync(join(dist, 'templates'))).toContain('4-applications_etl.k8s.yaml');
  expect(readdirSync(join(dist, 'templates'))).not.toContain('0-foundation.k8s.yaml');
  await expect(synth('--format', 'helm', '--only', 'platform')).rejects.toThrow(/only the jobs half/);
});

test('with no platform file it says how to get one', async () => {
  await expect(runCommand(define, ['-f', join(folderWith(), 'sparkyard.yaml')])).rejects.toThrow(
    /There is no [^]*sparkyard init/,
  );
});

test('under cdk8s it writes to the folder and takes the environment that it is given', async () => {
  const { folder } = project(`${PLATFORM}environments: { prod: { name: b } }\n`);

  const { stdout } = await sparkyard(['synth'], { cwd: folder, env: { CDK8S_OUTDIR: 'out', SPARKYARD_ENV: 'prod' } });

  expect(stdout).toMatch(/of platform b to out/);
  expect(readdirSync(join(folder, 'out'))).toContain('0-foundation.k8s.yaml');
});

test('it lists a Secret that only a job names, with either half', async () => {
  const job = { mainApplicationFile: 'https://example.com/a.py', driver: { envFrom: [{ secretRef: { name: 'db' } }] } };
  const { synth } = project(JSON.stringify({ name: 'a', namespaces: { etl: { jobs: { report: job } } } }));

  for (const half of [[], ['--only', 'jobs']]) expect((await synth(...half)).stderr).toMatch(/etl\/db +job report/);
});
