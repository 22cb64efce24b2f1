import { sparkyard } from '../../support/cli';
import { kubectl, list, until } from '../support/cluster';
import { changedKubeconfig } from '../support/kubeconfig';
import { failedRuns, JOBS, platform, SECRET_SETTING } from './platform';

const KEEPER = ['-n', JOBS, '-l', 'sparkyard/component=log-keeper'];

describe('kept logs', () => {
  let thrown: any;
  let killed: any;
  let liveLog: string;
  let kubeconfig: string;
  const asSubmitter = (...args: string[]) =>
    sparkyard([...args, '-n', JOBS, '--kubeconfig', kubeconfig], { cwd: platform.folder });
  const askKeeper = (path: string) =>
    kubectl(
      'exec',
      '-n',
      JOBS,
      'deployment/spark-log-keeper',
      '-c',
      'log-keeper',
      '--',
      'curl',
      '-s',
      `http://127.0.0.1:18081${path}`,
    );

  beforeAll(async () => {
    ({ thrown, killed } = await failedRuns());
    const token = (await kubectl('create', 'token', 'submitter', '-n', JOBS)).trim();
    kubeconfig = await changedKubeconfig(() => ({ user: { token } }));
    liveLog = await kubectl('logs', '-n', JOBS, `${thrown.name}-driver`, '-c', 'spark-kubernetes-driver');
    await kubectl('delete', 'sparkapplications', thrown.name, killed.name, '-n', JOBS, '--cascade=foreground');
    const ends = async () => (await askKeeper('/list/pods')).match(/driver\/pod\.json/g) ?? [];
    await until('both drivers to be kept', async () => (await ends()).length === 2, 30);
  });

  test("a deleted run's log is whole, with Python's traceback, and its status gives the exception", async () => {
    const [logs, status] = await Promise.all([
      asSubmitter('logs', thrown.name),
      asSubmitter('status', thrown.name, '--format', 'json'),
    ]);

    expect(logs.stderr + status.stderr).toBe('');
    expect(logs.stdout).toBe(liveLog);
    expect(logs.stdout).toMatch(/Traceback[^]*ValueError: the totals do not add up/);
    expect(status.code).toBe(1);
    expect(JSON.parse(status.stdout)).toMatchObject({
      state: 'FAILED',
      isDeleted: true,
      job: 'throws',
      failure: { kind: 'exception', problem: expect.stringContaining('the totals do not add up') },
    });
  });

  test('a driver that was killed for memory keeps its last words, and its cause', async () => {
    const [logs, status] = await Promise.all([
      asSubmitter('logs', killed.name, '--tail', '20'),
      asSubmitter('status', killed.name),
    ]);

    expect(logs.stdout).toMatch(/holding \d{3} MiB/);
    expect(status.stdout).toContain('FAILED (deleted)');
    expect(status.stdout).toContain('[driver-out-of-memory]');
  });

  test('the log of an executor that failed is kept', async () => {
    const [failed, other] = await Promise.all(
      ['1', '9'].map((number) => asSubmitter('logs', thrown.name, '--executor', number)),
    );

    expect(failed.stdout).toContain('Running task 0.0 in stage 1.0');
    expect(other).toMatchObject({ code: 2, stderr: expect.stringContaining('that failed are: 1') });
  });

  test("a job's variables are not kept, no path leads out of the namespace's folder, and the keeper never restarted", async () => {
    const record = await askKeeper(`/files/runs/${thrown.name}.json`);
    const [{ status }] = await list('pods', ...KEEPER);

    expect(record).toContain(thrown.sparkApplicationId);
    expect(record).not.toContain(SECRET_SETTING);
    expect(await askKeeper('/list/runs/%2e%2e')).toBe('');
    expect(status.containerStatuses[0].restartCount).toBe(0);
  });

  test('`report` still knows a deleted run', async () => {
    const { stdout } = await platform.succeed('report', thrown.name, '--format', 'json');

    expect(JSON.parse(stdout)).toMatchObject({ kind: 'run', advice: [], usedGibHours: expect.any(Number) });
    expect(stdout).not.toContain('is an estimate');
  });
});
