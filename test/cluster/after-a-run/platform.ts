import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { apply, get, kubectl, list, SMALL, TestPlatform, until } from '../support/cluster';
import { HISTORY_HOST, LoginSurroundings } from '../support/login';
import { MONITORING_CRDS, Prometheus } from '../support/prometheus';

export const NAME = 'after';
export const [JOBS, OPERATOR, SYSTEM, TOOLS] = ['jobs', 'operator', 'system', 'tools'].map((each) => `${NAME}-${each}`);
export const SECRET_SETTING = 'a-setting-that-must-not-be-kept';

const job = (mode: string, more: object = {}) => ({ templates: ['python'], arguments: [mode], ...more });
const python = {
  ...SMALL,
  mainApplicationFile: 'local:///programs/programs.py',
  volumes: [{ name: 'programs', configMap: { name: 'programs' } }],
  driver: {
    ...SMALL.driver,
    volumeMounts: [{ name: 'programs', mountPath: '/programs' }],
    env: [{ name: 'REMARK', value: SECRET_SETTING }],
  },
};

export const surroundings = new LoginSurroundings(TOOLS);
export const prometheus = new Prometheus(TOOLS);
export const platform = new TestPlatform({
  version: 2,
  name: NAME,
  monitoring: { alerts: true },
  prices: { cpuHour: 0.04, gibHour: 0.005 },
  buckets: { logs: { inCluster: true } },
  history: {
    eventLog: { bucket: 'logs' },
    cleaner: true,
    sparkConf: { 'spark.history.fs.update.interval': '3s' },
    ingress: { host: HISTORY_HOST },
    login: surroundings.login,
  },
  namespaces: {
    [JOBS]: {
      submitters: [{ serviceAccount: 'submitter' }],
      templates: { python },
      jobs: {
        throws: job('throws', { sparkConf: { 'spark.task.maxFailures': '1' } }),
        greedy: job('greedy'),
        oversized: job('even', { executor: { memory: '4g' } }),
        skewed: job('skewed'),
        spilling: job('spilling', { sparkConf: { 'spark.sql.shuffle.partitions': '2' } }),
      },
    },
  },
});

/** Submits a job, and gives its last status. */
export async function runToItsEnd(name: string) {
  const { stdout, stderr } = await platform.run('submit', name, '--format', 'json');
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

let failures: Promise<any[]> | undefined;

/** A run that loses an executor and then throws, and one whose driver is killed for memory. */
export async function failedRuns() {
  const [thrown, killed] = await (failures ??= Promise.all([runToItsEnd('throws'), runToItsEnd('greedy')]));
  return { thrown, killed };
}

beforeAll(async () => {
  await kubectl('create', 'namespace', TOOLS);
  await apply(...MONITORING_CRDS);
  const [refused] = await Promise.all([platform.run('deploy'), surroundings.startProvider()]);
  expect(refused.stderr).toContain(`Secret ${SYSTEM}/login`);
  const data = { 'programs.py': readFileSync(join(__dirname, 'programs.py'), 'utf8') };
  await apply(
    surroundings.secretIn(SYSTEM),
    { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: 'programs', namespace: JOBS }, data },
    { apiVersion: 'v1', kind: 'ServiceAccount', metadata: { name: 'submitter', namespace: JOBS } },
  );
  const startPrometheus = async () => {
    await until('the rules', () => get('prometheusrule', 'spark-alerts', '-n', OPERATOR));
    await until('the PodMonitor', async () => (await list('podmonitors', '-n', OPERATOR)).length > 0);
    await prometheus.start();
  };
  await Promise.all([platform.deploy(), startPrometheus()]);
});

afterAll(async () => {
  surroundings.close();
  await Promise.all([platform.remove(), kubectl('delete', 'namespace', TOOLS)]);
  await kubectl('delete', 'crds', ...MONITORING_CRDS.map(({ metadata }) => metadata.name));
});
