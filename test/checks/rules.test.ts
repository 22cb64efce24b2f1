import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { formatFinding } from '../../src/base/findings';
import { localPathOf, schemeOf } from '../../src/spark/model/address';
import { stockImageOf } from '../../src/spark/model/image';
import { hostOf } from '../../src/spark/model/s3a';
import { checksPage } from '../../src/checks/page';
import { RULES } from '../../src/checks/rules';
import { check } from '../../src/config/check';
import { ROOT } from '../support/cli';
import { CASES } from './cases';
import { application, connect, findingsIn, other, schedule } from './support';

describe.each(RULES)('$id', ({ id, severity }) => {
  test('finds each form of its mistake once, and passes what only looks like it', () => {
    const { error = [], warning = [], fine } = CASES[id]!;
    const verdicts = (inputs: object[]) =>
      inputs.map((input) => check(input).map((finding) => `${finding.severity} ${finding.rule}`));

    expect(severity === 'error' ? error : warning).not.toEqual([]);
    expect({ error: verdicts(error), warning: verdicts(warning), fine: verdicts(fine) }).toEqual({
      error: error.map(() => [`error ${id}`]),
      warning: warning.map(() => [`warning ${id}`]),
      fine: fine.map(() => []),
    });
  });
});

describe('mistakes from public bug reports', () => {
  const read = (name: string) => readFileSync(join(__dirname, 'fixtures', name), 'utf8');
  const rows = read('expected.tsv').trim().split('\n').slice(1);

  test.each(rows.map((row) => row.split('\t')))(
    '%s is found at %s, and its mended twin is clean',
    (file, path, words, severity) => {
      const finding = check(read(file)).find((candidate) => candidate.path === path);

      expect(finding).toMatchObject({ severity, line: expect.any(Number) });
      expect(formatFinding(finding!)).toMatch(new RegExp(words, 'i'));
      // Kueue's twin has no coreRequest, which draws a warning of its own.
      const left = file.startsWith('kueue') ? ['warning queue-conf spec.driver.coreRequest'] : [];
      expect(findingsIn(read(file.replace('.yaml', '.fixed.yaml')))).toEqual(left);
    },
  );
});

test("a schedule's and a SparkConnect's findings point at their own fields", () => {
  expect(findingsIn([schedule({}, { driver: { memory: '1Gi' } }), connect({ server: { memory: '1Gi' } })])).toEqual([
    'error memory-format spec.template.driver.memory',
    'error memory-format spec.server.memory',
  ]);
});

test('a malformed value is reported once, and no rule reasons from the default in its place', () => {
  expect(findingsIn(application({ image: ['a'], driver: { cores: 0.1, coreLimit: '200m' } }))).toEqual([
    'error wrong-type spec.image',
    'error wrong-type spec.driver.cores',
  ]);
});

test('a required field that the webhook fills in draws only a warning', () => {
  const monitoring = { exposeDriverMetrics: true, prometheus: { jmxExporterJar: '/jmx.jar' } };
  expect(findingsIn(application({ sparkVersion: undefined, mainApplicationFile: undefined, monitoring }))).toEqual([
    'warning missing-field spec.monitoring.exposeExecutorMetrics',
    'error missing-field spec.mainApplicationFile',
    'warning missing-field spec.sparkVersion',
  ]);
});

test("the operator's kinds are known by their group, and other operators' are left alone", () => {
  const as = (apiVersion?: string, kind = 'SparkApplication') => findingsIn({ ...application(), apiVersion, kind });

  expect([as('sparkoperator.k8s.io/v1beta1'), as('spark-operator.k8s.io/v1beta2'), as(undefined)].flat()).toEqual(
    Array(3).fill('error api-version apiVersion'),
  );
  expect(as('sparkoperator.k8s.io/v1beta2', 'SparkApp')).toEqual(['error api-version kind']);
  expect(findingsIn({ ...application(), kind: undefined, Kind: 'SparkApplication' })).toEqual([
    'error api-version Kind',
  ]);
  expect([as('spark.stackable.tech/v1alpha1'), as('spark.apache.org/v1')].flat()).toEqual([]);
});

describe('a waiver', () => {
  const waiving = (annotations: object) =>
    findingsIn(application({ mode: 'client', failureRetries: 1 }, { annotations })).map((line) => line.split(' ')[1]);

  test('silences one rule on its object', () => {
    expect(waiving({ 'sparkyard/waive.client-mode': 'Our operator is patched for it.' })).toEqual(['ignored-retries']);
  });

  test.each([
    { 'sparkyard/waive.client-mode': ' ' },
    { 'sparkyard/waive.client-mode': 'true' },
    { 'sparkyard/waive.clientmode': 'Patched.' },
    { 'sparkyard/waive': 'client-mode' },
  ])('like %j silences nothing, and says so', (annotations) =>
    expect(waiving(annotations)).toEqual(['client-mode', 'ignored-retries', 'invalid-waiver']),
  );
});

test('no finding shows a secret', () => {
  const findings = check(
    application({
      mainApplicationFile: 'file://me:hunter2@host/a.jar',
      arguments: ['--password=hunter2'],
      hadoopConf: { 'fs.s3a.secret.key': 'hunter2', 'fs.s3a.endpoint': 'http://me:hunter2@minio:9000' },
      sparkConf: {
        'spark.hadoop.fs.s3a.secret.key': 'hunter2!',
        'spark.db.password=hunter2': '',
        'spark.pin.password': 20_241_234,
      },
      driver: { envVars: { TOKEN: 'hunter2' }, env: { PASSWORD: 'hunter2' }, javaOptions: '-Xmx1g -Dpassword=hunter2' },
    }),
  );

  expect(findings.length).toBeGreaterThan(8);
  expect(JSON.stringify(findings)).not.toMatch(/hunter2|20241234/);
});

test('no value, wherever it stands, makes a rule throw', () => {
  const inputs = Object.values(CASES).flatMap(({ error = [], warning = [], fine }) => [...error, ...warning, ...fine]);
  const junk = fc.oneof(
    fc.constantFrom(null, '', [], {}, [null], [{}], '__proto__', 'constructor', -1),
    fc.jsonValue({ maxDepth: 2 }),
  );
  const damage = (value: any, steps: number[], replacement: unknown): unknown => {
    const keys = typeof value === 'object' && value ? Object.keys(value) : [];
    if (keys.length === 0 || steps.length === 0) return replacement;
    const key = keys.at(-1 - (steps[0]! % keys.length))!;
    return Object.assign(Array.isArray(value) ? [...value] : { ...value }, {
      [key]: damage(value[key], steps.slice(1), replacement),
    });
  };

  fc.assert(
    fc.property(
      fc.constantFrom(...inputs),
      fc.array(fc.nat(6), { minLength: 1, maxLength: 7 }),
      junk,
      (input, steps, replacement) => {
        // With no object at all, `check` would refuse its input.
        const findings = check([other('Service', 'web'), damage(input, steps, replacement)]);
        expect(findings.map(({ problem, fix }) => `${problem} ${fix}`).join()).not.toMatch(/undefined|NaN|\[object/);
      },
    ),
    { seed: 9, numRuns: Number(process.env.FUZZ_RUNS ?? 600) },
  );
});

test('an address is taken apart as a URL is', () => {
  const word = fc.stringMatching(/^[a-z][a-z\d-]{0,6}[a-z]$/);
  const optional = (text: string) => fc.constantFrom('', text);
  const folders = fc.array(word, { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(
      fc.tuple(fc.constantFrom('http://', 'HTTPS://'), optional('me:pass@'), folders, optional(':9000')),
      fc.tuple(fc.constantFrom('file:', 'file://', 'local:', 'local://'), folders, optional('#alias')),
      ([scheme, user, labels, port], [local, names, alias]) => {
        const [authority, file] = [`${user}${labels.join('.')}${port}`, `/${names.join('/')}${alias}`];
        const { protocol, hostname } = new URL(scheme + authority + file);

        expect(`${schemeOf(scheme + authority)}:`).toBe(protocol);
        expect([hostOf(scheme + authority + file), hostOf(authority)]).toEqual([hostname, hostname]);
        expect([localPathOf(local + file), localPathOf(scheme + authority + file)]).toEqual([
          new URL(local + file).pathname,
          undefined,
        ]);
      },
    ),
    { seed: 9, numRuns: 50 },
  );
});

test("the tag of one of Apache's images says what it holds, and the same tag on another's says nothing", () => {
  const version = fc.tuple(fc.integer({ min: 3, max: 5 }), fc.nat(12), fc.nat(12)).map((parts) => parts.join('.'));
  const home = fc.constantFrom('apache/spark', 'spark', 'docker.io/apache/spark', 'docker.io/library/spark');
  fc.assert(
    fc.property(
      fc.tuple(home, version, fc.constantFrom('2.12', '2.13'), fc.constantFrom(11, 17, 21)),
      fc.tuple(fc.boolean(), fc.boolean(), fc.constantFrom('', `@sha256:${'0'.repeat(64)}`)),
      ([name, version, scala, java], [python, r, digest]) => {
        const tag = `${version}-scala${scala}-java${java}${python ? '-python3' : ''}${r ? '-r' : ''}-ubuntu`;

        expect(stockImageOf(`${name}:${tag}${digest}`)).toEqual({
          version,
          scala,
          java,
          lacksPython: !python,
          lacksR: !r,
        });
        expect(stockImageOf(`registry.example.com/${name}:${tag}${digest}`)).toBeUndefined();
        expect(stockImageOf(`${name}:${tag}-mine${digest}`)).toBeUndefined();
      },
    ),
    { seed: 9, numRuns: 50 },
  );
});

test('docs/reference/rules.md is current: `npm run generate:checks` writes it', () => {
  const page = readFileSync(join(ROOT, 'docs/reference/rules.md'), 'utf8');
  expect(page).toBe(checksPage(page));
});
