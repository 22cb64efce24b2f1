import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import fc from 'fast-check';
import { synthesisePlatform } from '../../src/platform/construct/synthesise';
import { Submitter } from '../../src/runtime';
import { runName } from '../../src/runtime/names';
import { applicationNameProblem, NAME_LIMITS } from '../../src/spark/names';
import { refusal } from '../support/api-server';
import { folderWith, ROOT } from '../support/cli';
import { application, PI, published, useCluster } from '../support/runs';

const PLATFORM = {
  vars: { day: 'monday' },
  templates: {
    small: { executor: { instances: 2, memory: '1g' }, sparkConf: { 'spark.example.size': 'small' } },
    large: { executor: { instances: 8, memory: '8g' }, sparkConf: { 'spark.example.size': 'large' } },
  },
  namespaces: {
    etl: {
      jobs: {
        totals: {
          ...PI,
          templates: ['small'],
          executor: { instances: 3 },
          arguments: ['${vars.day}', '$(SPARK_USER)'],
        },
        nightly: { ...PI, schedule: '0 2 * * *', timeToLiveSeconds: 60 },
      },
    },
    other: { templates: { theirs: { executor: { cores: 2 } } } },
  },
};
const HEAD = 'apiVersion: sparkoperator.k8s.io/v1beta2\nkind: SparkApplication\nspec: {}\n';
const PUBLISHED = published(PLATFORM);
const cluster = useCluster(() => PUBLISHED);

const created = () => cluster.server.all('SparkApplication');
const fileWith = (name: string, content: string | object) =>
  join(folderWith({ [name]: typeof content === 'string' ? content : JSON.stringify(content, null, 2) }), name);
const annotated = (annotations: Record<string, string>) =>
  application('plain', undefined, {
    metadata: {
      annotations: Object.fromEntries(
        Object.entries(annotations).map(([key, value]) => [`spark-application.template.${key}`, value]),
      ),
    },
  }) as any;

describe('a job of the namespace', () => {
  test('is merged over its templates, records them, and expires after a day', async () => {
    const run = await cluster.submitter.submit('totals');

    expect(run.name).toMatch(/^totals-[a-z0-9]{10}$/);
    expect(created()).toMatchObject([
      {
        spec: {
          executor: { instances: 3, memory: '1g' },
          arguments: ['monday', '$(SPARK_USER)'],
          timeToLiveSeconds: 86400,
        },
      },
    ]);
    expect(await run.status()).toMatchObject({
      job: 'totals',
      state: 'NEW',
      templates: [{ name: 'small', digest: expect.any(String) }],
    });
  });

  test('takes more templates, settings and arguments at submission, and those arguments are not expanded', async () => {
    await cluster.submitter.submit('totals', {
      templates: ['large'],
      sparkConf: { 'spark.example.size': 'mine' },
      arguments: ['$(HOME)', '${vars.day}'],
    });

    expect(created()[0].spec).toMatchObject({
      executor: { instances: 3, memory: '8g' },
      sparkConf: { 'spark.example.size': 'mine' },
      arguments: ['$$(HOME)', '${vars.day}'],
    });
  });

  test('runs now although it has a schedule, and keeps its own time-to-live', async () => {
    await cluster.submitter.submit('nightly');

    expect(created()).toMatchObject([{ kind: 'SparkApplication', spec: { timeToLiveSeconds: 60 } }]);
  });

  test("an edited template reaches the next run, but neither an earlier one nor that one's rerun", async () => {
    const first = await cluster.submitter.submit('totals');
    published({ ...PLATFORM, templates: { small: { executor: { memory: '2g' } } } }).forEach((object) =>
      cluster.server.put(object),
    );
    const runs = [first, await cluster.submitter.submit('totals'), await first.rerun()];

    expect(created().map(({ spec }) => spec.executor.memory)).toEqual(['1g', '2g', '1g']);
    const [before, after, again] = await Promise.all(runs.map(async (run) => (await run.status()).templates[0].digest));
    expect([after === before, again === before]).toEqual([false, true]);
  });

  test.each([
    ['a misspelt job', 'total', {}, 'Did you mean "totals"?'],
    ['a job that no name could have', 'a/b', {}, 'has no job "a/b"'],
    ['a missing template', 'totals', { templates: ['lage'] }, 'Did you mean "large"?'],
    ["another namespace's template", 'totals', { templates: ['theirs'] }, 'not a template of namespace etl'],
    ['a misspelt field', { ...PI, executor: { instance: 2 } }, {}, 'instances'],
    ['an incomplete job', { templates: ['small'] }, {}, 'mainApplicationFile'],
    ['an empty key', 'totals', { key: '' }, 'The key is empty'],
    ['an argument that is not text', 'totals', { arguments: ['a', 1] }, 'Argument 2'],
    ['a namespace of no platform', 'totals', { namespace: 'default' }, 'sparkyard deploy'],
  ])('%s is refused, and nothing is created', async (_, job: any, options: any, message) => {
    await expect(cluster.submitter.submit(job, options)).rejects.toThrow(message);
    expect(created()).toEqual([]);
  });

  test('synthesis and submission give the same spec', async () => {
    const conf = fc.dictionary(
      fc.constantFrom('spark.example.a', 'spark.example.b'),
      fc.constantFrom('x', '${vars.day}', null),
      { noNullPrototype: true },
    );
    const env = fc.uniqueArray(
      fc.record({ name: fc.constantFrom('A', 'B', 'C'), value: fc.constantFrom('1', '$(A)') }),
      { selector: ({ name }) => name },
    );
    const role = fc.record(
      { memory: fc.constantFrom('1g', '2g', null), cores: fc.integer({ min: 1, max: 4 }), env },
      { requiredKeys: [] },
    );
    const layer = fc.record(
      { sparkConf: conf, driver: role, executor: role, arguments: fc.array(fc.constantFrom('a', '${buckets.lake}')) },
      { requiredKeys: [] },
    );

    const property = fc.asyncProperty(
      layer,
      layer,
      layer,
      fc.shuffledSubarray(['shared', 'own']),
      async (shared, own, job, templates) => {
        const jobs = { job: { ...PI, ...job, templates, runOnDeploy: true } };
        const { objects } = synthesisePlatform(
          JSON.parse(
            JSON.stringify({
              name: 'test',
              vars: { day: 'monday' },
              operator: { existing: { namespace: 'ops', release: 'spark-operator' } },
              buckets: { lake: { credentials: { secret: 'keys' } } },
              templates: { shared },
              namespaces: { etl: { buckets: ['lake'], templates: { own }, jobs } },
            }),
          ),
        );
        objects.filter(({ kind }) => kind === 'ConfigMap').forEach((object) => cluster.server.put(object));
        await cluster.submitter.submit('job');

        const deployed: any = objects.find(({ kind }) => kind === 'SparkApplication');
        expect(created().at(-1).spec).toEqual({ ...deployed.spec, timeToLiveSeconds: 86400 });
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 20 });
  });
});

describe('a SparkApplication', () => {
  test('gets a name, the class and the arguments, and nothing else, with rights on nothing else', async () => {
    cluster.server.allowOnly({ sparkapplications: ['create'] });
    const template = application('placeholder');
    const run = await cluster.submitter.submitFile(fileWith('template.yaml', template), {
      name: 'StardogImportOrders',
      mainClass: 'a.Main',
      arguments: ['x'],
    });

    expect(run.name).toMatch(/^stardog-import-orders-/);
    expect(cluster.server.calls.flatMap(({ body }) => body ?? [])).toEqual([
      {
        ...template,
        metadata: { name: run.name, namespace: 'etl' },
        spec: { ...template.spec, mainClass: 'a.Main', arguments: ['x'] },
      },
    ]);
  });

  test('may be what kubectl printed', async () => {
    await cluster.submitter.submit(
      application('old', 'FAILED', { metadata: { uid: 'old', resourceVersion: '7' } }) as any,
    );

    const { metadata, status } = cluster.server.calls.at(-1)!.body;
    expect([Object.keys(metadata), status]).toEqual([['name', 'namespace'], undefined]);
  });

  test('is checked first, and a mistake is given with its line', async () => {
    const file = fileWith(
      'app.yaml',
      'apiVersion: sparkoperator.k8s.io/v1beta2\nkind: SparkApplication\nspec:\n  driver:\n    memroy: 1g\n',
    );

    await expect(cluster.submitter.submitFile(file)).rejects.toThrow(/app.yaml:5: error: spec.driver.memroy/);
    expect(cluster.server.calls.filter(({ verb }) => verb !== 'get')).toEqual([]);
  });

  test.each([
    ['', 'The file is empty'],
    ['a: 1\n---\nb: 2\n', 'holds 2 objects'],
    [HEAD.replace(/sparkoperator.*/, 'spark.stackable.tech/v1alpha1'), 'sparkyard import'],
    ['- a\n', 'not a SparkApplication'],
    ['kind: ScheduledSparkApplication\nspec: {}\n', 'not a SparkApplication'],
    [`${HEAD}metadata: { labels: { sparkyard/stream: a }, name: a }`, 'a is a stream'],
    [`${HEAD}metadata: { namespace: other }`, 'is for namespace other, and etl was asked for'],
  ])('the file %j is refused', async (text, message) => {
    await expect(cluster.submitter.submitFile(fileWith('app.yaml', text), { namespace: 'etl' })).rejects.toThrow(
      message,
    );
  });

  test('takes the templates that its annotations name, in numeric order, and wins over them', async () => {
    const plain = annotated({
      merge: 'true',
      '10.name': 'small',
      '2.name': 'large',
      upgradeStrategy: 'onCreate',
      applyStrategy: 'enforce',
    });
    const run = await cluster.submitter.submit({ ...plain, spec: { ...plain.spec, executor: { instances: 5 } } });

    expect(created()[0].spec.executor).toMatchObject({ memory: '1g', instances: 5 });
    expect((await run.status()).templates.map(({ name }) => name)).toEqual(['large', 'small']);
  });

  test('keeps what its templates give under a bare key', async () => {
    const head = 'apiVersion: sparkoperator.k8s.io/v1beta2\nkind: SparkApplication\n';
    const file = fileWith(
      'app.yaml',
      `${head}spec:\n  mainApplicationFile: local:///opt/spark/examples/a.py\n  executor:\n`,
    );
    await cluster.submitter.submitFile(file, { templates: ['large'] });

    expect(created()[0].spec.executor).toMatchObject({ memory: '8g', instances: 8 });
  });

  test('takes none unless merging is turned on, and a warning says so', async () => {
    const run = await cluster.submitter.submit(annotated({ '0.name': 'large' }));

    expect(created()[0].spec.executor).toEqual({});
    expect(run.warnings).toContainEqual(expect.objectContaining({ problem: expect.stringContaining('has no effect') }));
  });

  test.each([
    [{ upgradeStrategy: 'always' }, /upgradeStrategy"\] is "always"[^]*Write "onCreate"/],
    [{ applyStrategy: 'merge' }, /Write "enforce"/],
    [{ merge: 'True' }, /Write "true" or "false"/],
    [{ 'x.name': 'large' }, /is not a template annotation/],
    [{ '1.name': 'absent' }, /template.1.name"\] is "absent"/],
  ])('the annotations %j are refused, and nothing is created', async (annotations, message) => {
    await expect(
      cluster.submitter.submit(annotated({ merge: 'true', '0.name': 'small', ...annotations })),
    ).rejects.toThrow(message);
    expect(created()).toEqual([]);
  });
});

describe('a script', () => {
  test('travels in the run as it was written', async () => {
    const text = 'print("${vars.absent} é")\n';
    const run = await cluster.submitter.submitFile(fileWith('Count rows.py', text));

    expect(run.name).toMatch(/^count-rows-/);
    expect(created()[0].spec).toMatchObject({
      type: 'Python',
      mainApplicationFile: 'local:///opt/sparkyard/script/Count_rows.py',
      driver: { template: { metadata: { annotations: { 'sparkyard/script': text } } } },
    });
  });

  test.each([
    ['big.py', `# ${randomBytes(200_000).toString('base64')}`],
    ['app.jar', 'PK'],
  ])('%s cannot travel, and the error says how else to bring it', async (name, text) => {
    await expect(cluster.submitter.submitFile(fileWith(name, text))).rejects.toThrow('sparkyard upload');
  });
});

describe('once only', () => {
  test('two submitters that race with one key get one run', async () => {
    const rival = await Submitter.connect({ ...cluster.server.connection, namespace: 'etl' });
    const runs = await Promise.all([cluster.submitter, rival].map((each) => each.submit('totals', { key: 'monday' })));
    rival.close();

    expect(cluster.server.calls.filter(({ verb }) => verb === 'create')).toHaveLength(2);
    expect(runs.map(({ name }) => name)).toEqual([created()[0].metadata.name, created()[0].metadata.name]);
    expect(runs.map(({ isNew }) => isNew).sort()).toEqual([false, true]);
  });

  test('a key finds the run of a process that died after its create was sent, even if the job is gone since', async () => {
    cluster.server.failNext({ verb: 'create' }, 'lose answer');
    const dying = await Submitter.connect({ ...cluster.server.connection, namespace: 'etl', retrySeconds: 0 });
    await expect(dying.submit('totals', { key: 'monday' })).rejects.toThrow('Could not reach');
    dying.close();
    cluster.server.remove('ConfigMap', 'etl', 'sparkyard-job-totals');

    expect(await cluster.submitter.submit('totals', { key: 'monday' })).toMatchObject({
      name: created()[0].metadata.name,
      isNew: false,
    });
    expect(created()).toHaveLength(1);
  });

  test('with no key, a lost answer does not start a second run either', async () => {
    cluster.server.failNext({ verb: 'create' }, 'lose answer');

    expect((await cluster.submitter.submit('totals')).isNew).toBe(true);
    expect(created()).toHaveLength(1);
  });

  test('a name is valid whatever it is made from, and differs for each text and key', () => {
    const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ size: 'large' }));
    const property = fc.property(text, text, (name, key) => {
      const names = [
        runName(name),
        runName(name),
        runName(name, key),
        runName(name, `${key} `),
        runName(`${name} `, key),
      ];
      expect(names.map((each) => applicationNameProblem(each, NAME_LIMITS.prometheus)).filter(Boolean)).toEqual([]);
      expect(new Set([...names, runName(name, key)]).size).toBe(5);
    });
    fc.assert(property, { seed: 5 });
  });

  test.each([
    ['Crème brûlée!', 'creme-brulee'],
    ['2031 totals', 'run-2031-totals'],
    ['日本語', 'run'],
  ])('%s is named %s-…', (text, stem) => expect(runName(text).slice(0, -11)).toBe(stem));

  test("a key's name stays the same from one release to the next", () => {
    expect(runName('totals', 'monday')).toBe('totals-29pgvdu49si5r');
  });
});

test.each([
  [refusal(404, 'NotFound', 'namespaces "etl" not found'), 'Namespace etl does not exist'],
  [{ status: 404, body: '404 page not found' }, 'no Spark operator'],
])('a create that finds nothing says what is missing', async (reply, message) => {
  cluster.server.failNext({ verb: 'create' }, reply);

  await expect(cluster.submitter.submit('totals')).rejects.toThrow(message);
});

test('sparkyard/runtime loads neither cdk8s nor Pulumi', () => {
  const loaded = execFileSync(
    process.execPath,
    ['-p', 'require("sparkyard/runtime"), Object.keys(require.cache).join()'],
    { cwd: ROOT },
  ).toString();

  expect(loaded).toContain('submitter.js');
  expect(loaded).not.toMatch(/node_modules\/(cdk8s|constructs|@pulumi)/);
});
