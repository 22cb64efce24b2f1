import { join } from 'node:path';
import { parse } from 'yaml';
import { define as defineDescribe } from '../../src/cli/commands/describe';
import { define as defineExplain } from '../../src/cli/commands/explain';
import { readPlatform } from '../../src/config/load';
import { overviewOf } from '../../src/inspect/overview';
import { folderWith } from '../support/cli';
import { runCommand } from '../support/command';

const PLATFORM = `name: shop
spark: { version: 3.5.1 }
vars: { topic: orders-dev }
buckets:
  lake: { credentials: { secret: lake-keys } }
  logs: { credentials: { fromEnv: { accessKey: ID, secretKey: KEY } } }
history: { eventLog: { bucket: logs } }
templates:
  small:
    executor: { memory: 2g, instances: 2 }
    sparkConf: { spark.speculation: 'true' }
    deps: { jars: ['\${buckets.lake}/a.jar'] }
  large:
    executor: { memory: 4g, cores: 2 }
namespaces:
  etl:
    buckets: [lake]
    quota: { cpu: '6', memory: 32Gi }
    submitters: [{ group: 'a"] --> x; <b>#1 \`%%' }, { serviceAccount: airflow, namespace: airflow }]
    jobs:
      totals:
        templates: [small, large]
        mainApplicationFile: local:///totals.py
        arguments: ['\${vars.topic}']
        schedule: { cron: 0 2 * * *, timeZone: Europe/Oslo }
        sparkConf: { spark.speculation: null }
        deps: { jars: [local:///b.jar] }
        executor: { memory: 8g }
    streams: streams/*.yaml
  web:
    jobs:
      totals:
        mainApplicationFile: local:///web.py
        dynamicAllocation: { enabled: true, minExecutors: 1, maxExecutors: 4 }
        driver: { sidecars: [{ name: proxy, image: 'proxy:1', resources: { requests: { cpu: 500m, memory: 100Mi } } }] }
environments:
  prod:
    vars: { topic: orders }
    buckets: { lake: { name: lake-prod } }
    templates: { large: { executor: { cores: 4 } } }
`;
const folder = folderWith({
  'sparkyard.yaml': PLATFORM,
  'streams/orders.yaml': 'sink: ${buckets.lake}/orders\nmainApplicationFile: local:///orders.py\n',
});
const file = join(folder, 'sparkyard.yaml');
const output =
  (define: typeof defineExplain) =>
  async (...args: string[]) =>
    (await runCommand(define, [...args, '-f', file])).stdout.replaceAll(`${folder}/`, '');
const [explain, describePlatform] = [output(defineExplain), output(defineDescribe)];
const tight = (text: string) => text.replace(/ +/g, ' ');

describe('explain', () => {
  test('prints the final spec, as YAML', async () => {
    const { application } = readPlatform(file).plan.namespaces.etl.jobs.totals;
    expect(parse(await explain('etl/totals')).spec).toEqual(application.spec);
  });

  test('says beside each value where it came from, and what it overrode', async () => {
    const lines = tight(await explain('totals', '-n', 'etl', '--env', 'prod')).split('\n');
    expect(lines).toEqual(
      expect.arrayContaining([
        ' memory: 8g # job, sparkyard.yaml:28; overrides 4g (template large, sparkyard.yaml:14), 2g (template small, sparkyard.yaml:10), 1g (platform)',
        ' cores: 4 # template large, environment prod, sparkyard.yaml:40; overrides 2 (template large, sparkyard.yaml:14), 1 (platform)',
        ' image: apache/spark:3.5.1 # platform, sparkyard.yaml:2',
        ' arguments: ["orders"] # job, sparkyard.yaml:24; written as ["${vars.topic}"], with vars.topic from environment prod, sparkyard.yaml:38',
        expect.stringMatching(
          /^ - s3a:\/\/lake-prod\/a\.jar # template small, sparkyard.yaml:12; written as \$\{buckets.lake\}\/a.jar/,
        ),
        ' - local:///b.jar # job, sparkyard.yaml:27',
        ' cron: 0 2 * * * # job, sparkyard.yaml:25',
        ' concurrencyPolicy: Forbid # platform',
        '# sparkConf["spark.speculation"] is removed by job, sparkyard.yaml:26; overrides "true" (template small, sparkyard.yaml:11)',
      ]),
    );
  });

  test('says what the environment took away', async () => {
    const job = { mainApplicationFile: 'local:///a.py', arguments: ['x'] };
    const environments = { prod: { namespaces: { a: { jobs: { job: { arguments: null } } } } } };
    const file = { name: 'a', namespaces: { a: { jobs: { job } } }, environments };
    const { stdout } = await runCommand(defineExplain, [
      'job',
      '-e',
      'prod',
      '-f',
      folderWith({ 'sparkyard.yaml': JSON.stringify(file) }),
    ]);
    expect(stdout).toMatch(/# arguments is removed by job, environment prod, \S+; overrides \["x"\] \(job, /);
  });

  test("points into a stream's own file", async () => {
    expect(tight(await explain('orders'))).toContain(
      'mainApplicationFile: local:///orders.py # stream, streams/orders.yaml:2',
    );
  });

  test('ends with what the job will request, overhead and sidecars included', async () => {
    expect(
      tight(await explain('web/totals'))
        .split('\n')
        .slice(-4, -1),
    ).toEqual([
      '# driver 1 1500m CPU 1533Mi each: 1Gi heap + 409Mi overhead + 100Mi off-heap, Python and other containers',
      '# executors 1 to 4 1 CPU 1433Mi each: 1Gi heap + 409Mi overhead',
      '# at most 5 5500m CPU 7265Mi',
    ]);
  });

  test('gives the same as JSON', async () => {
    const { values } = JSON.parse(await explain('etl/totals', '--format', 'json'));
    expect(values.find(({ path }) => path === 'executor.instances')).toMatchObject({
      value: 2,
      source: { layer: 'template', template: 'small', line: 10 },
      overrides: [{ value: 1, source: { layer: 'platform' } }],
    });
  });

  test('shows no secret that was written inline, also where it was overridden', async () => {
    const job = {
      mainApplicationFile: 'local:///a.py',
      templates: ['t'],
      arguments: ['--token', 'marker-1'],
      driver: { env: [{ name: 'PASSWORD', value: '' }] },
    };
    const templates = { t: { driver: { env: [{ name: 'PASSWORD', value: 'marker-2' }] } } };
    const other = folderWith({
      'sparkyard.yaml': JSON.stringify({ name: 'a', templates, namespaces: { a: { jobs: { job } } } }),
    });
    expect((await runCommand(defineExplain, ['job', '-f', other])).stdout).not.toContain('marker');
  });

  test.each([
    [['total'], /no job or stream "total"\.\n.*Did you mean "totals"/],
    [['totals'], /in several namespaces: etl, web/],
    [['constructor/totals'], /no namespace "constructor"/],
  ])('refuses %j', async (args, message) => {
    await expect(explain(...args)).rejects.toThrow(message);
  });
});

describe('describe', () => {
  test('shows who may submit, which credentials reach each namespace, and requests against quota', async () => {
    const [etl, web] = tight(await describePlatform())
      .split('\nNamespace ')
      .slice(1);
    expect(etl).toContain('account airflow/airflow');
    expect(etl).toContain('lake (s3a://lake): Secret lake-keys');
    expect(etl).toMatch(/totals 0 2 \* \* \* Europe\/Oslo \d{4}-\d\d-\d\d 0[23]:00, .* 5 24369Mi/);
    expect(etl).toContain('streams 2 of 6 2866Mi of 32Gi 2');
    expect(etl).toContain('all at once 7 of 6, over quota 27235Mi of 32Gi 5');
    expect(web).toContain('logs (s3a://logs, event log): Secret sparkyard-s3-logs, from the environment');
    expect(web).not.toContain('lake');
  });

  test('lists every image and jar that an air-gapped site must copy, and no signature', async () => {
    const platform = {
      name: 'a',
      cluster: { registry: 'mirror.example.com' },
      buckets: { lake: { inCluster: true } },
      history: {
        eventLog: { bucket: 'lake' },
        login: { issuer: 'https://id.example.com', clientId: 'spark', secret: 'login', groups: ['data'] },
      },
      jars: { files: [{ url: 'https://example.com/a.jar?signature=made-up', sha256: 'a'.repeat(64) }] },
      templates: { four: { sparkVersion: '4.0.4', driver: { sidecars: [{ name: 'tail', image: 'busybox:1.36' }] } } },
      namespaces: {
        etl: {
          buckets: ['lake'],
          streams: { a: { mainApplicationFile: 'local:///a.py', sink: 's3a://lake/a', kafka: true } },
          jobs: { b: { mainApplicationFile: 'local:///b.py', deps: { packages: ['a:package:1'] } } },
        },
      },
    };
    const path = join(folderWith({ 'sparkyard.yaml': JSON.stringify(platform) }), 'sparkyard.yaml');

    const { images, jars } = JSON.parse((await runCommand(defineDescribe, ['-f', path, '--format', 'json'])).stdout);
    expect(images).toEqual([
      { name: 'docker.io/library/busybox:1.36' },
      { name: 'mirror.example.com/apache/spark:3.5.0', source: 'docker.io/apache/spark:3.5.0' },
      { name: 'mirror.example.com/apache/spark:4.0.4', source: 'docker.io/apache/spark:4.0.4' },
      { name: 'mirror.example.com/chrislusf/seaweedfs:4.48', source: 'docker.io/chrislusf/seaweedfs:4.48' },
      { name: expect.stringMatching(/^mirror.example.com\/kubeflow\//), source: expect.stringMatching(/^ghcr.io/) },
      { name: expect.stringMatching(/^mirror.example.com\/oauth2-proxy\//), source: expect.stringMatching(/^quay.io/) },
    ]);
    expect(jars).toEqual(
      expect.arrayContaining([
        { coordinates: 'org.apache.hadoop:hadoop-aws:3.3.4', dependencies: false, sha256: expect.any(String) },
        { coordinates: 'org.apache.hadoop:hadoop-aws:3.4.1', dependencies: false, sha256: expect.any(String) },
        { coordinates: 'org.apache.spark:spark-sql-kafka-0-10_2.12:3.5.0', dependencies: true },
        { coordinates: 'a:package:1', dependencies: true },
        { url: 'https://example.com/a.jar', sha256: 'a'.repeat(64) },
      ]),
    );
  });

  test("gives next run times by the schedule's own zone", () => {
    const [{ jobs }] = overviewOf(readPlatform(file).plan, new Date('2027-06-01T12:00Z')).namespaces;
    expect(jobs[0].schedule?.nextRuns).toEqual(['02', '03', '04'].map((day) => `2027-06-${day}T00:00:00.000Z`));
  });

  test.each([
    ['schedule: { cron: "@daily", suspend: true }', true],
    ['schedule: "@daily", suspend: true', false],
  ])('with %s, whether the schedule is paused is %s', (settings, suspended) => {
    const text = `name: a\nnamespaces: { etl: { jobs: { a: { mainApplicationFile: local:///a.py, ${settings} } } } }`;

    const [{ jobs }] = overviewOf(readPlatform(folderWith({ 'sparkyard.yaml': text })).plan, new Date()).namespaces;

    expect(jobs[0].suspended).toBe(suspended);
    expect(jobs[0].schedule?.nextRuns).toHaveLength(suspended ? 0 : 3);
  });

  test("draws the platform, and keeps users' text as text", async () => {
    const lines = (await describePlatform('--format', 'mermaid', '-n', 'etl')).trimEnd().split('\n');
    expect(lines).toEqual([
      'flowchart LR',
      '  subgraph ns0["namespace etl"]',
      '    ns0j0["totals<br/>0 2 #42; #42; #42; Europe/Oslo<br/>5 CPU, 24369Mi"]',
      '    ns0j1["orders<br/>stream<br/>2 CPU, 2866Mi"]',
      '  end',
      '  n0(["group a#34;#93; --#62; x#59; #60;b#62;#35;1 #96;#37;#37;"])',
      '  n1(["account airflow/airflow"])',
      '  n2[("bucket lake")]',
      '  n3[("bucket logs")]',
      '  n4[["history server<br/>in shop-system"]]',
      '  n0 -- submits --> ns0',
      '  n1 -- submits --> ns0',
      '  ns0 -- keys --> n2',
      '  ns0 -- event log --> n3',
      '  n3 --> n4',
    ]);
  });
});
