import { ClusterError } from '../../src/base/errors';
import { reportPage } from '../../src/cli/views/report/page';
import { reportText } from '../../src/cli/views/report/text';
import { connect } from '../../src/kube/connect';
import { MeasuredRun } from '../../src/runtime/report/measured-run';
import { RecentRuns } from '../../src/runtime/report/recent-runs';
import { jobReport } from '../../src/runtime/report/report';
import { Reporter } from '../../src/runtime/report/reporter';
import { PY, specOf } from '../support/platform';
import { application, useCluster } from '../support/runs';

const MIB = 2 ** 20;
const GIB = 1024 * MIB;
const MINUTE = 60_000;
const PRICES = { cpuHour: 0.04, gibHour: 0.005 };
const at = (minute: number) => new Date(minute * MINUTE).toISOString().replace('Z', 'GMT');

const RECORDING = {
  'spark.eventLog.logStageExecutorMetrics': 'true',
  'spark.executor.metrics.pollingInterval': '2s',
};
const PEAKS = {
  JVMHeapMemory: 3.5 * GIB,
  JVMOffHeapMemory: 100 * MIB,
  OnHeapUnifiedMemory: GIB,
  OnHeapStorageMemory: 0,
  DirectPoolMemory: 0,
  ProcessTreeJVMRSSMemory: 4 * GIB,
  ProcessTreePythonRSSMemory: 0,
  ProcessTreeOtherRSSMemory: 0,
};
const SMALL_PEAKS = { JVMHeapMemory: 700 * MIB, OnHeapUnifiedMemory: 100 * MIB, ProcessTreeJVMRSSMemory: GIB };
const spread = (time: number[], records: number[], bytes = [MIB, MIB]) => ({
  executorRunTime: time,
  inputMetrics: { recordsRead: [0, 0] },
  shuffleReadMetrics: { readRecords: records, readBytes: bytes },
});
const node = (nodeName: string, metrics = {}) => ({
  nodeName,
  metrics: Object.entries(metrics).map(([name, value]) => ({ name, value })),
});

/** Unless told otherwise, a well-sized hour: four executors of two cores, which start in a minute and are then busy. */
function history({ conf = {}, peaks = {}, executor = {}, stage = {}, nodes = [] as object[] } = {}): any {
  const sizes = { 'spark.executor.memory': '4g', 'spark.executor.cores': '2', 'spark.executor.instances': '4' };
  const whole = {
    stageId: 0,
    status: 'COMPLETE',
    name: 'save',
    numTasks: 200,
    submissionTime: at(1),
    completionTime: at(60),
    executorRunTime: 400 * MINUTE,
    executorCpuTime: 300 * MINUTE * 1e6,
    jvmGcTime: MINUTE,
    inputBytes: 0,
    shuffleReadBytes: 40 * GIB,
    memoryBytesSpilled: 0,
    diskBytesSpilled: 0,
    taskMetricsDistributions: spread([MINUTE, 2 * MINUTE], [100, 150]),
    ...stage,
  };
  const executors = ['1', '2', '3', '4'].map((id) => ({
    id,
    addTime: at(1),
    maxTasks: 2,
    totalDuration: whole.executorRunTime / 4,
    peakMemoryMetrics: { ...PEAKS, ...peaks },
    ...executor,
  }));
  return {
    attempt: { startTimeEpoch: 0, endTimeEpoch: 60 * MINUTE, completed: true },
    sparkProperties: Object.entries({ ...RECORDING, ...sizes, ...conf }),
    executors: [{ id: 'driver', addTime: at(0), maxTasks: 0, totalDuration: 60 * MINUTE }, ...executors],
    stages: [whole],
    jobs: [{ jobId: 0, stageIds: [0] }],
    queries: [{ successJobIds: [0], failedJobIds: [], nodes }],
  };
}

const measured = (made: any, state: any = 'COMPLETED', pod?: any) =>
  new MeasuredRun({ name: 'totals-1', namespace: 'etl', state, attempts: 1 }, made, pod);
const reportOf = (...runs: MeasuredRun[]) => jobReport('job', 'totals', { runs, unlogged: 0, prices: PRICES });
const changesOf = (...runs: MeasuredRun[]) => reportOf(...runs).advice.map(({ kind, change }) => [kind, change]);

test("hours count each pod's requests from its start, and the driver's pod gives its own times", () => {
  const terminated = { exitCode: 0, finishedAt: at(90) };
  const pod = {
    metadata: {},
    spec: { containers: [{ name: 'driver' }] },
    status: { startTime: at(-30), containerStatuses: [{ name: 'driver', state: { terminated } }] },
  };
  const report = reportOf(measured(history({ conf: { 'spark.executor.memoryOverhead': '1g' } }), 'COMPLETED', pod));

  expect(report.cpuHours).toBeCloseTo(2 + 4 * 2);
  expect(report.gibHours).toBeCloseTo(2 * 1.375 + 4 * 5);
  expect(report.usedCpuHours).toBeCloseTo(2 + 400 / 60);
  expect(report.usedGibHours).toBeCloseTo(2 * 1.375 + 4 * 4);
  expect(report.cost).toBeCloseTo(10 * 0.04 + 22.75 * 0.005);
});

const PYTHON = { 'spark.kubernetes.resource.type': 'python' };
const SPILL = { memoryBytesSpilled: 400 * GIB, diskBytesSpilled: 30 * GIB };
const SKEW = { taskMetricsDistributions: spread([MINUTE, 30 * MINUTE], [100, 9000], [MIB, GIB]) };
const narrow = (numTasks: number) => ({
  numTasks,
  executorRunTime: numTasks * 55 * MINUTE,
  executorCpuTime: numTasks * 50 * MINUTE * 1e6,
});

test.each<[string, Parameters<typeof history>[0], unknown[]]>([
  ['a well-sized run', {}, []],
  [
    'a large heap',
    { peaks: SMALL_PEAKS },
    [['memory-too-large', { executor: { memory: '1g', memoryOverhead: '409m' } }]],
  ],
  [
    'a large heap beside a hungry Python',
    { conf: PYTHON, peaks: { ...SMALL_PEAKS, ProcessTreePythonRSSMemory: GIB } },
    [['memory-too-large', { executor: { memory: '1g', memoryOverhead: '1536m' } }]],
  ],
  [
    'a large heap beside a Python that was not measured',
    { conf: PYTHON, peaks: { ...SMALL_PEAKS, ProcessTreeJVMRSSMemory: 0 } },
    [['memory-too-large', { executor: { memory: '1g', memoryOverhead: '1638m' } }]],
  ],
  ['a heap that was never sampled', { peaks: { ...SMALL_PEAKS, JVMHeapMemory: 0 } }, []],
  [
    'a heap that was sampled by heartbeat',
    { peaks: SMALL_PEAKS, conf: { 'spark.executor.metrics.pollingInterval': '0' } },
    [],
  ],
  ['executors of several sizes', { peaks: SMALL_PEAKS, executor: { resourceProfileId: 1 } }, []],
  [
    'a kill at the limit',
    { peaks: SMALL_PEAKS, executor: { removeReason: 'termination reason: OOMKilled' } },
    [['memory-too-small', { executor: { memoryOverhead: '1g' } }]],
  ],
  [
    'a full heap',
    { executor: { removeReason: 'exited with exit code 52(JVM OOM)' } },
    [['memory-too-small', { executor: { memory: '6g' } }]],
  ],
  ['much garbage', { stage: { jvmGcTime: 100 * MINUTE } }, [['garbage-collection', { executor: { memory: '6g' } }]]],
  ['few tasks', { stage: narrow(3) }, [['too-many-executors', { executor: { instances: 2 } }]]],
  ['few tasks over cached data', { stage: narrow(3), nodes: [node('InMemoryTableScan')] }, []],
  [
    'one task',
    { stage: narrow(1) },
    [
      ['too-many-executors', { executor: { instances: 1 } }],
      ['idle-cores', { executor: { cores: 1 } }],
    ],
  ],
  [
    'a driver that works alone',
    { stage: { completionTime: at(10), executorRunTime: 70 * MINUTE } },
    [['idle-cores', { dynamicAllocation: expect.objectContaining({ enabled: true, maxExecutors: 4 }) }]],
  ],
  [
    'tasks that wait',
    { stage: { executorCpuTime: 20 * MINUTE * 1e6 } },
    [['idle-cores', { executor: { coreRequest: '250m' } }]],
  ],
  ['tasks whose work Python does', { conf: PYTHON, stage: { executorCpuTime: 20 * MINUTE * 1e6 } }, []],
  ['a shuffle that spills', { stage: SPILL }, [['spill', { sparkConf: { 'spark.sql.shuffle.partitions': 800 } }]]],
  [
    "a spill in partitions of the program's choice",
    { stage: { ...SPILL, numTasks: 400 } },
    [['spill', { executor: { memory: '8g' } }]],
  ],
  [
    'a skewed join that spills',
    { stage: { ...SKEW, ...SPILL }, nodes: [node('SortMergeJoin')] },
    [['skew', { sparkConf: { 'spark.sql.adaptive.forceOptimizeSkewedJoin': true } }]],
  ],
  [
    'a spill in partitions that Spark had joined',
    { stage: { ...SPILL, numTasks: 100 }, nodes: [node('AQEShuffleRead', { 'number of partitions': '100' })] },
    [
      [
        'spill',
        {
          sparkConf: { 'spark.sql.shuffle.partitions': 800, 'spark.sql.adaptive.advisoryPartitionSizeInBytes': '52m' },
        },
      ],
    ],
  ],
  ['a skewed window', { stage: SKEW, nodes: [node('Window')] }, [['skew', undefined]]],
  [
    'a slow task with no more data',
    { stage: { taskMetricsDistributions: spread([MINUTE, 30 * MINUTE], [100, 110]) } },
    [],
  ],
  [
    'small files read',
    { nodes: [node('Scan parquet', { 'number of files read': '1,200', 'size of files read': '2.4 MiB' })] },
    [['small-files', undefined]],
  ],
  [
    'large files read',
    { nodes: [node('Scan parquet', { 'number of files read': '1,200', 'size of files read': '90.0 GiB' })] },
    [],
  ],
  [
    'one small file for each partition',
    {
      nodes: [
        node('Write', {
          'number of written files': '365',
          'written output': '9.0 MiB',
          'number of dynamic part': '365',
        }),
      ],
    },
    [],
  ],
])('the advice for %s', (_, shape, expected) => {
  const run = measured(history(shape));

  expect(changesOf(run)).toEqual(expected);
  // Each change is in the file's own words.
  for (const { change } of reportOf(run).advice) expect(specOf({ ...change })).toBeDefined();
});

test('a job is sized by its largest run, and never by one that failed', () => {
  const [small, large] = [
    history({ peaks: SMALL_PEAKS }),
    history({ peaks: { ...SMALL_PEAKS, JVMHeapMemory: 1.5 * GIB } }),
  ];

  expect(changesOf(measured(small), measured(large))).toMatchObject([
    ['memory-too-large', { executor: { memory: '2g' } }],
  ]);
  expect(changesOf(measured(small), measured(history()))).toEqual([]);
  expect(reportOf(measured(small, 'FAILED'))).toMatchObject({
    advice: [],
    notes: expect.arrayContaining([expect.stringContaining('did not complete')]),
  });
});

test('a trouble that earlier settings had is not brought up again', () => {
  const now = history({ conf: { 'spark.sql.shuffle.partitions': '800' } });

  expect(changesOf(measured(now), measured(history({ stage: SPILL })))).toEqual([]);
});

test('where memory was not recorded it says so, and how to record it', () => {
  const conf = { 'spark.eventLog.logStageExecutorMetrics': 'false' };
  const text = reportText(reportOf(measured(history({ conf, executor: { peakMemoryMetrics: undefined } }))));

  expect(text).toMatch(/GiB-hours +\S+ +not measured/);
  expect(text).toContain('`recordUsage: true`');
});

test.each([
  [2, {}, '2s'],
  [2, { recordUsage: false }, undefined],
  [1, {}, undefined],
  [1, { recordUsage: true }, '2s'],
])('under version %d with %j, memory is sampled every %s', (version, namespace, interval) => {
  const { sparkConf } = specOf(PY, { version, history: { namespace: 'etl', eventLog: { volume: {} } } }, namespace);

  expect(sparkConf['spark.executor.metrics.pollingInterval']).toBe(interval);
});

test("a stage's name stays text in the page and in a terminal", () => {
  const runs = [measured(history({ stage: { ...SKEW, name: '"><script>alert(1)</script>\u001b[2J' } }))];
  const report = reportOf(...runs);

  expect(reportPage({ report, runs })).toContain('&#34;&#62;&#60;script&#62;');
  expect(reportPage({ report, runs })).not.toContain('<script');
  expect(reportText(report)).not.toContain('\u001b');
});

describe('finding runs', () => {
  const ended = (name: string, job: string, day: number) =>
    application(name, 'COMPLETED', {
      metadata: { labels: { 'sparkyard/job': job }, creationTimestamp: `2030-01-0${day}T00:00:00Z` },
      status: { sparkApplicationId: name },
    });
  const cluster = useCluster(() => [
    ended('totals-2', 'totals', 2),
    ended('totals-3', 'totals', 3),
    ended('roomy', 'roomy', 4),
    ended('unlogged', 'other', 5),
  ]);
  const deleted = {
    'totals-1': ended('totals-1', 'totals', 1),
    'totals-old-1': ended('totals-old-1', 'totals-old', 1),
  };
  const kept: any = {
    runNames: async () => Object.keys(deleted),
    run: async (name) => deleted[name] && { application: deleted[name] },
    driverOf: async () => undefined,
  };
  const server: any = {
    async json(path: string) {
      const [, id, page = ''] = /applications\/([^/]+)\/?(\w+)?/.exec(path)!;
      const made = history(id === 'roomy' ? { peaks: SMALL_PEAKS, conf: { 'spark.executor.memory': '32g' } } : {});
      const pages = {
        '': { attempts: [made.attempt] },
        environment: made,
        allexecutors: made.executors,
        sql: made.queries,
      };
      return id === 'unlogged' ? undefined : (pages[page] ?? made[page]);
    },
  };
  async function on(name?: string, openKept = async () => kept): Promise<any> {
    const connection = await connect(cluster.server.connection);
    const reporter = new Reporter('etl', server, new RecentRuns(connection, 'etl', openKept), PRICES);
    return (await reporter.on(name).finally(() => connection.close())).report;
  }

  test("a job's runs include the deleted ones, and a run with its job's name is a run", async () => {
    expect((await on('totals')).runs.map(({ name }) => name)).toEqual(['totals-3', 'totals-2', 'totals-1']);
    expect([(await on('totals-1')).kind, (await on('roomy')).kind]).toEqual(['run', 'run']);
  });

  test('a keeper that is down costs only the deleted runs, and a note says so', async () => {
    const { runs, notes } = await on('totals', () => Promise.reject(new ClusterError('It is not ready.', 'Wait.')));

    expect(runs.map(({ name }) => name)).toEqual(['totals-3', 'totals-2']);
    expect(notes).toContain('Deleted runs are left out. It is not ready. Wait.');
  });

  test('a namespace ranks its jobs by cost and by waste, and counts the runs that have no log', async () => {
    const text = reportText(await on());

    expect(text).toMatch(/Jobs by cost:\n.*\ntotals +3 /);
    expect(text).toMatch(/Jobs by waste:\n.*\nroomy .* memory-too-large/);
    expect(text).toContain('no event log of 1 more run');
  });

  test.each([
    ['nothing', /has no run "nothing"/],
    ['../x', /has no run/],
    ['unlogged', /has no event log of unlogged/],
  ])('%s is refused', async (name, error) => {
    await expect(on(name)).rejects.toThrow(error);
  });
});
