import { Testing } from 'cdk8s';
import { JobNamespace, SparkOperator } from '../../src';
import { synthesise } from '../../src/platform/construct/synthesise';
import { errorsOf, KEYS, like, picker, PY, specOf, synth } from '../support/platform';

/** Each of its pods requests one CPU and 2Gi. */
const SIZES = { driver: { memory: '1g', memoryOverhead: '1g' }, executor: { memory: '1g', memoryOverhead: '1g' } };
const JOB = { ...PY, ...SIZES };
const STREAM = { ...JOB, sink: '${buckets.lake}/orders' };

const etl = (namespace: object, platform: object = {}) =>
  synth({ version: 2, buckets: { lake: KEYS }, ...platform, namespaces: { etl: { buckets: ['lake'], ...namespace } } });
const hardOf = (made: ReturnType<typeof picker>, quota: string) => made.one('ResourceQuota', quota)?.spec.hard;
const boundOf = (made: ReturnType<typeof picker>) => hardOf(made, 'sparkyard-max-running')?.pods;
const findingsOf = ({ warnings }: ReturnType<typeof synth>, wanted: string) =>
  warnings.filter(({ rule }) => rule === wanted).map(({ problem, fix }) => `${problem} Fix: ${fix}`);

describe('the bound', () => {
  test.each([
    [{ cpu: 9 }, '4'],
    [{ cpu: 9, memory: '12Gi' }, '3'],
    [{ pods: 3 }, '1'],
    [{ storage: '1Ti' }, undefined],
  ])('of a quota of %j is %s', (quota, bound) => {
    expect(boundOf(etl({ quota, jobs: { a: JOB } }))).toBe(bound);
  });

  test('goes by the largest job, and not by how many executors it would like', () => {
    const large = { ...JOB, executor: { ...SIZES.executor, cores: 3, instances: 3 } };

    expect(boundOf(etl({ quota: { cpu: 12 }, jobs: { a: JOB, large } }))).toBe('3');
  });

  test('keeps the place of streams and of the history server from all batch pods', () => {
    const history = { eventLog: { bucket: 'lake' }, resources: { requests: { cpu: '1', memory: '2Gi' } } };
    const orders = { ...STREAM, executor: { ...SIZES.executor, instances: 2 } };

    const made = etl({
      quota: { cpu: 8, memory: '20Gi', pods: 20 },
      jobs: { a: JOB },
      streams: { orders },
      history,
      keepLogs: false,
    });

    expect(hardOf(made, 'sparkyard-batch')).toEqual({ 'requests.cpu': '4', 'requests.memory': '12Gi', pods: '16' });
    expect(boundOf(made)).toBe('2');
  });

  test('is asked for by version 2 or by name, and can be turned off', () => {
    const namespace = { quota: { cpu: 4 }, jobs: { a: JOB } };

    expect(boundOf(etl(namespace, { version: 1 }))).toBeUndefined();
    expect(boundOf(etl({ ...namespace, maxRunning: true }, { version: 1 }))).toBe('2');
    expect(etl({ ...namespace, maxRunning: false }).all('ValidatingAdmissionPolicy')).toEqual([]);
    expect(errorsOf(() => etl({ maxRunning: true }))).toEqual(like(/maxRunning is true, but there is no quota/));
  });

  test("changes no stream's spec, no job's retries or priority, and no spec when its number changes", () => {
    const restartPolicy = { type: 'OnFailure', onFailureRetries: 2 };
    const specs = (maxRunning: number | false) => {
      const jobs = { a: { ...JOB, restartPolicy, runOnDeploy: true } };
      const made = etl({ maxRunning, priorityClassName: 'low', jobs, streams: { orders: STREAM } });
      return ['a', 'orders'].map((name) => made.one('SparkApplication', name).spec);
    };

    const [job, stream] = specs(2);

    expect(specs(5)).toEqual([job, stream]);
    expect(specs(false)[1]).toEqual(stream);
    expect(job.restartPolicy).toEqual(specs(false)[0].restartPolicy);
    expect(job.driver.priorityClassName).toBe('low');
  });

  test("counts a schedule's runs, and keeps the job's own affinity and deadline", () => {
    const own = { weight: 5, podAffinityTerm: { topologyKey: 'zone', labelSelector: { matchLabels: { a: 'b' } } } };
    const affinity = { podAntiAffinity: { preferredDuringSchedulingIgnoredDuringExecution: [own] } };
    const driver = { template: { spec: { activeDeadlineSeconds: 600, affinity } } };

    const made = etl({ maxRunning: 1, jobs: { a: { ...PY, driver, schedule: '@daily' } } });

    const { template } = made.one('ScheduledSparkApplication', 'a').spec;
    expect(template.driver.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution).toMatchObject([
      own,
      { podAffinityTerm: { namespaces: ['etl'] } },
    ]);
    expect(template.driver.template.spec.activeDeadlineSeconds).toBe(600);
    expect(template.executor.template.spec.activeDeadlineSeconds).toBe(2 ** 31 - 1);
  });

  test('draws a finding only if it can deadlock', () => {
    const at = (maxRunning: number, more = {}) =>
      findingsOf(etl({ maxRunning, quota: { pods: 4 }, jobs: { a: JOB }, ...more }), 'quota-deadlock');

    expect(at(3)).toEqual([]);
    expect(at(4)).toEqual(like(/is 4, which can deadlock: .* need 5 of pods, and the quota leaves 4 .*Lower it to 2/));
    expect(at(1, { quota: { pods: 3 }, streams: { orders: STREAM } })).toEqual(like(/leaves 1 .*Raise the quota/));
  });

  test('refuses executors that would be counted as drivers', () => {
    const term = { topologyKey: 'zone', namespaceSelector: {} };
    const executor = { affinity: { podAffinity: { requiredDuringSchedulingIgnoredDuringExecution: [term] } } };

    expect(errorsOf(() => etl({ maxRunning: 2, jobs: { a: { ...PY, executor } } }))).toEqual(
      like(/would count the executor of a as a run/),
    );
  });

  test('follows the jobs that a program adds later', () => {
    const chart = Testing.chart();
    const operator = new SparkOperator(chart, 'Operator');
    const namespace = new JobNamespace(chart, 'Etl', { version: 2, name: 'etl', operator, quota: { cpu: 12 } });
    namespace.addJob('large', { ...PY, executor: { cores: 5 } });

    expect(boundOf(picker(synthesise(chart).objects))).toBe('2');
  });
});

describe('Kueue', () => {
  const queue = { kueue: 'batch' };

  test('gets a LocalQueue that schedules join with their priority, and streams stay out of', () => {
    const jobs = { a: { ...JOB, schedule: '@daily', templates: ['urgent'] } };

    const made = etl({ queue, jobs, streams: { orders: STREAM }, templates: { urgent: { priority: 'high' } } });

    expect(made.one('LocalQueue', 'sparkyard-batch', 'etl').spec).toEqual({ clusterQueue: 'batch' });
    expect(made.one('ScheduledSparkApplication', 'a').metadata.labels).toMatchObject({
      'kueue.x-k8s.io/queue-name': 'sparkyard-batch',
      'kueue.x-k8s.io/priority-class': 'high',
    });
    expect(JSON.stringify(made.one('SparkApplication', 'orders'))).not.toContain('kueue');
    expect(findingsOf(made, 'queue-conf')).toEqual([]);
  });

  test('is shown the whole of each pod, also where sparkConf sizes it', () => {
    const sparkConf = { 'spark.executor.instances': '3', 'spark.executor.cores': '2', 'spark.executor.memory': '10g' };

    const { executor } = specOf({ sparkConf }, {}, { queue });

    expect(executor).toMatchObject({ instances: 3, coreRequest: '2' });
    expect(executor.initContainers).toMatchObject([
      { resources: { requests: { memory: '14Gi' } }, securityContext: { allowPrivilegeEscalation: false } },
    ]);
  });

  test('finds nothing that a deployer owns in the fields that it replaces', () => {
    const tolerations = [{ key: 'spark', operator: 'Exists' }];

    const spec = specOf({}, {}, { queue, tolerations, nodeSelector: { pool: 'spark' } });

    expect([spec.nodeSelector, spec.suspend, spec.driver.tolerations]).toEqual([undefined, undefined, undefined]);
    expect(spec.driver).toMatchObject({ nodeSelector: { pool: 'spark' }, template: { spec: { tolerations } } });
  });

  test("lets viewers read the reasons on a run's Workload", () => {
    const { rules } = etl({ queue, viewers: [{ group: 'data' }] }).one('Role', 'spark-viewer');

    expect(rules).toContainEqual({ apiGroups: ['kueue.x-k8s.io'], resources: ['workloads'], verbs: ['get', 'list'] });
  });

  test.each([
    [{ dynamicAllocation: { enabled: true, maxExecutors: 2 } }, { queue }, /dynamicAllocation.enabled is on, but/],
    [{ sparkConf: { 'spark.dynamicAllocation.enabled': 'true' } }, { queue }, /enabled"\] is on, but .* Kueue/],
    [{ suspend: false }, { queue }, /suspend is set by Kueue/],
    [{ priority: 'high' }, {}, /priority needs Kueue/],
    [{ batchScheduler: 'yunikorn', batchSchedulerOptions: { queue: 'a' } }, {}, /the operator is not set up for/],
  ])('%j in a namespace with %j is an error', (job, namespace, error) => {
    expect(errorsOf(() => specOf(job, {}, namespace))).toContainEqual(expect.stringMatching(error));
  });
});
