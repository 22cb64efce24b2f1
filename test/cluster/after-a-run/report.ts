import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '../../../src/kube/connect';
import { watch } from '../../../src/kube/watch';
import { parseQuantity } from '../../../src/spark/memory';
import { ROOT } from '../../support/cli';
import { launchBrowser } from '../support/browser';
import { setting, until } from '../support/cluster';
import { JOBS, platform, runToItsEnd } from './platform';

const isRecording = process.env.SPARKYARD_TEST_RECORD === '1';

describe('report', () => {
  const watching = new AbortController();
  /** By name: each Spark pod as it last was, and when its container was first seen to have ended. */
  const pods = new Map<string, { pod: any; endedAt?: number }>();
  let cluster: Awaited<ReturnType<typeof connect>>;
  let oversized: any;

  beforeAll(async () => {
    cluster = await connect({ kubeconfig: setting('KUBECONFIG') });
    const saw = (pod: any) => {
      const finishedAt = pod.status.containerStatuses?.[0].state.terminated?.finishedAt;
      const endedAt = pods.get(pod.metadata.name)?.endedAt ?? (finishedAt && Date.parse(finishedAt));
      pods.set(pod.metadata.name, { pod, endedAt: endedAt && endedAt > 0 ? endedAt : undefined });
    };
    const query = { apiVersion: 'v1', kind: 'Pod', namespace: JOBS, labels: 'spark-role' };
    const handlers = { changed: saw, deleted: saw, listed: () => undefined, interrupted: () => undefined };
    watch(cluster, query, handlers, watching.signal).catch(() => undefined);
  });
  afterAll(() => {
    watching.abort();
    cluster.close();
  });

  /** Runs a job, and gives its report once the history server has all of its log. */
  async function reportOf(job: string) {
    const { name, state } = await runToItsEnd(job);
    expect(state).toBe('COMPLETED');
    const ask = async () => {
      const { code, stdout, stderr } = await platform.run('report', name, '--format', 'json');
      if (code !== 0 && !stderr.includes('has no event log')) throw new Error(stderr);
      // For a moment the server has the log under its unfinished name.
      return code === 0 && !stdout.includes('did not complete') && JSON.parse(stdout);
    };
    const report = await until(`the report of ${name}`, ask, 60);
    return { ...report, kinds: report.advice.map(({ kind }) => kind) };
  }

  function heldByPods(run: string, resource: 'cpu' | 'memory') {
    const own = [...pods.values()].filter(({ pod }) => pod.metadata.labels['sparkoperator.k8s.io/app-name'] === run);
    const hours = own.map(({ pod, endedAt }) => {
      const request = parseQuantity(pod.spec.containers[0].resources.requests[resource])!;
      return (request * (endedAt! - Date.parse(pod.status.startTime))) / 3_600_000;
    });
    return hours.reduce((a, b) => a + b) / (resource === 'memory' ? 2 ** 30 : 1);
  }

  test("an oversized job is told so, and its hours agree with its pods' lifetimes within 10%", async () => {
    oversized = await reportOf('oversized');
    const ratios = [
      oversized.cpuHours / heldByPods(oversized.name, 'cpu'),
      oversized.gibHours / heldByPods(oversized.name, 'memory'),
    ];
    console.info('The report over the pods, in core-hours and GiB-hours:', ratios);

    expect(oversized.kinds).toEqual(['memory-too-large']);
    for (const ratio of ratios) expect(Math.abs(ratio - 1)).toBeLessThan(0.1);
    expect(oversized.cost).toBeCloseTo(0.04 * oversized.cpuHours + 0.005 * oversized.gibHours, 8);
  });

  test('following the advice saves 40% of the GiB-hours, and the job then gets none', async () => {
    const { props } = platform;
    Object.assign(props.namespaces[JOBS].jobs.oversized, oversized.advice[0].change);
    platform.write(props);
    await platform.deploy('--only', 'jobs');
    const resized = await reportOf('oversized');
    console.info('GiB-hours before and after:', oversized.gibHours, resized.gibHours, oversized.advice[0].fix);

    expect(resized.gibHours).toBeLessThan(0.6 * oversized.gibHours);
    expect(resized.advice).toEqual([]);
  });

  test('a skewed job and a spilling one each get that advice, and not the other', async () => {
    const [skewed, spilling] = await Promise.all([reportOf('skewed'), reportOf('spilling')]);

    expect(skewed.kinds).toEqual(['skew']);
    expect(spilling.kinds.filter((kind) => kind !== 'garbage-collection')).toEqual(['spill']);
  });

  test("the namespace's jobs are ranked, and a job's runs listed", async () => {
    const [namespace, job] = await Promise.all([platform.succeed('report'), platform.succeed('report', 'oversized')]);

    expect(namespace.stdout).toMatch(/Jobs by waste:\n.*\noversized /);
    expect(job.stdout).toContain('its last 2 runs');
  });

  test('the page shows in a browser, and fetches nothing', async () => {
    const file = join(platform.folder, 'report.html');
    writeFileSync(file, (await platform.succeed('report', oversized.name, '--format', 'html')).stdout);
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ viewport: { width: 1000, height: 600 } });
      const requests: string[] = [];
      page.on('request', (request) => requests.push(request.url()));
      await page.goto(`file://${file}`);
      if (isRecording) await page.screenshot({ path: join(ROOT, 'docs/report.png'), fullPage: true });

      expect(await page.innerText('body')).toMatch(/memory-too-large[^]*Stage 0[^]*Memory used against memory held/);
      expect((await page.locator('.track .used').first().boundingBox()).width).toBeGreaterThan(20);
      expect(requests).toHaveLength(1);
    } finally {
      await browser.close();
    }
  });
});
