import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { terminalFinding } from '../../src/cli/findings';
import { define } from '../../src/cli/commands/check';
import { check } from '../../src/config/check';
import { application, other } from '../checks/support';
import { folderWith, sparkyard } from '../support/cli';
import { runCommand } from '../support/command';

const JOB = `apiVersion: sparkoperator.k8s.io/v1beta2
kind: SparkApplication
metadata: { name: report }
spec:
  type: Python
  sparkVersion: "3.5.0"
  image: registry.example.com/report:1
  mainApplicationFile: local:///report.py
  executor: &sizes { memory: 1g }
  driver:
    <<: *sizes
    serviceAccount: spark
`;
const BROKEN = `${JOB}    memory: 2Gi\n`;
const HELM = JOB.replace('{ name: report }', '\n  name: {{ .Release.Name }}\n  {{- include "labels" . }}');

/** Checks a folder of these files, or the named ones in it. */
async function checking(files: Record<string, string | Buffer>, flags: string[] = [], names = ['.']) {
  const folder = folderWith(files);
  process.env.CI_PROJECT_DIR = process.env.GITHUB_WORKSPACE = folder;
  try {
    const { stdout, stderr } = await runCommand(define, [...names.map((name) => join(folder, name)), ...flags]);
    return { stdout: stdout.replaceAll(`${folder}/`, ''), stderr, code: process.exitCode ?? 0 };
  } finally {
    process.exitCode = undefined;
  }
}

async function placesIn(files: Record<string, string | Buffer>, names?: string[]) {
  const { findings } = JSON.parse((await checking(files, ['--format', 'json'], names)).stdout);
  return findings.map(({ file, line, severity, rule }: any) => `${file}:${line} ${severity} ${rule}`);
}

test('a finding has its file, line, path, consequence, rule and fix, and an error exits with 1', async () => {
  expect(await checking({ 'jobs/a.yml': BROKEN })).toEqual({
    stdout:
      'jobs/a.yml:13: error: spec.driver.memory is "2Gi", which Spark cannot read as a size, so the job does not start. [memory-format]\n' +
      '  Fix: Write a whole number and k, m, g or t, as in "2g".\n',
    stderr: 'Checked 1 Spark object: 1 error, 0 warnings.\n',
    code: 1,
  });
});

test('a warning fails only under --strict', async () => {
  const files = { 'a.yaml': JOB.replace('    serviceAccount: spark\n', '') };
  expect([(await checking(files)).code, (await checking(files, ['--strict'])).code]).toEqual([0, 1]);
});

test('documents, Lists and JSON are read, and objects in other files serve as surroundings', async () => {
  const list = { apiVersion: 'v1', kind: 'List', items: [other('Service', 'a'), application({ mode: 'client' })] };
  const quota = other('ResourceQuota', 'team', { spec: { hard: { pods: 1 } } });

  expect(
    await placesIn({
      'a.yaml': `---\n# empty\n---\n${JOB}---\n${BROKEN}`,
      'b.json': JSON.stringify(list, null, 1),
      'c.yaml': JSON.stringify(quota),
    }),
  ).toEqual(['a.yaml:29 error memory-format', 'b.json:26 error client-mode', 'b.json:30 error over-quota']);
});

test('YAML is judged by what kubectl would send', () => {
  const findings = check(`${JOB}  arguments: [yes, 0755, "no", 12:30]\n  suspend: off\n  suspend: on\n`);
  expect(findings.map(({ path, rule }) => `${path} ${rule}`)).toEqual([
    'spec.arguments[0] wrong-type',
    'spec.arguments[1] wrong-type',
    'spec.suspend repeated-key',
  ]);
});

test('an unrendered Helm template is named as one, and braces in a comment do not make one', () => {
  expect(check(HELM)).toMatchObject([
    { rule: 'unrendered-template', line: 4, fix: expect.stringContaining('helm template') },
  ]);
  expect(check(`# {{ .Values.a }}\n${JOB} oops: [`)).toMatchObject([{ rule: 'unreadable' }]);
});

test('in a folder, broken files that are not about Spark are passed over; named, they are reported', async () => {
  const files = {
    'a.yaml': JOB,
    'service.yaml': 'a: {{ .b }}',
    'job.yaml': HELM,
    '.git/a.yaml': BROKEN,
    'notes.txt': BROKEN,
  };

  expect(await placesIn(files)).toEqual(['job.yaml:4 error unrendered-template']);
  expect(await placesIn(files, ['service.yaml', 'notes.txt'])).toEqual([
    'service.yaml:1 error unrendered-template',
    'notes.txt:13 error memory-format',
  ]);
});

test('a file is checked once, however it is reached', async () => {
  const folder = folderWith({ 'a.yaml': BROKEN });
  symlinkSync(join(folder, 'a.yaml'), join(folder, 'b.yaml'));
  symlinkSync(folder, join(folder, 'loop'));
  const { stderr } = await runCommand(define, [folder, join(folder, 'a.yaml')]);
  process.exitCode = undefined;

  expect(stderr).toContain('1 Spark object: 1 error');
});

test('a wrong path, or input with nothing to check, is never a success', async () => {
  await expect(checking({}, [], ['absent.yaml'])).rejects.toMatchObject({
    exitCode: 2,
    message: expect.stringContaining('absent.yaml'),
  });
  await expect(checking({ 'a.yaml': '# nothing\n' })).rejects.toMatchObject({ exitCode: 2 });
  expect(() => check('jobs/report.yaml')).toThrow('no Kubernetes object');
});

test("GitLab's report keeps a finding's fingerprint when it only moves, and tells twins apart", async () => {
  const report = async (text: string) =>
    JSON.parse((await checking({ 'jobs/a.yaml': text }, ['--format', 'gitlab'])).stdout);
  const [[before], [after, twin]] = [await report(BROKEN), await report(`\n${BROKEN}---\n${BROKEN}`)];

  expect(before).toMatchObject({
    check_name: 'memory-format',
    severity: 'major',
    location: { path: 'jobs/a.yaml', lines: { begin: 13 } },
  });
  expect(after.fingerprint).toBe(before.fingerprint);
  expect(twin.fingerprint).not.toBe(before.fingerprint);
  expect(await report(JOB)).toEqual([]);
});

test("GitHub's annotation is one line, whatever the file's name and values hold", async () => {
  const { stdout } = await checking({ 'a,b.yaml': `${JOB}    memory: "5%\\n::stop"\n` }, ['--format', 'github']);
  expect(stdout).toMatch(
    /^::error file=a%2Cb\.yaml,line=13,title=memory-format::spec\.driver\.memory is "5%25.*%0AFix: .*\n$/,
  );
});

test('a terminal shows the source line, less any value that may be secret', () => {
  const text = `${BROKEN}    env:\n      - name: PIN\n        value: 4711\n  hadoopConf: { fs.s3a.secret.key: hunter2 }\n`;
  const shown = check(text).map((finding) => terminalFinding(finding, text).split('\n')[1]);
  expect(shown).toEqual(['  13 | memory: 2Gi', '  16 | value: …', '  17 | hadoopConf: …']);
});

test('the command checks every environment of a platform file, also from standard input', async () => {
  const platform = `version: 1
name: acme
namespaces:
  etl: { jobs: { pi: { mainApplicationFile: local:///opt/spark/examples/pi.py } } }
environments:
  dev: {}
  prod:
    namespaces: { etl: { jobs: { pi: { driver: { memory: 2Gi } } } } }
`;
  const cwd = folderWith({ 'sparkyard.yaml': platform });
  const [bare, piped] = await Promise.all([
    sparkyard(['check'], { cwd }),
    sparkyard(['check', '-'], { input: platform }),
  ]);

  expect(bare).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^sparkyard\.yaml:8: error: .*\(in prod\)\. \[memory-format\]/),
  });
  expect(piped).toMatchObject({ code: 1, stdout: bare.stdout.replace('sparkyard.yaml', '<stdin>') });
});
