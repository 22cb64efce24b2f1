import { kubectl, list } from '../support/cluster';
import { failedRuns, JOBS, OPERATOR, prometheus } from './platform';

describe('alerts', () => {
  test('each failed job fires an alert, which names it and says what to run', async () => {
    await prometheus.untilSeen('leader_election_master_status == 1');
    expect(await prometheus.firing()).toEqual([]);
    await failedRuns();
    await prometheus.untilSeen('count(ALERTS{alertstate="firing"}) >= 2', 30);

    const firing = (await prometheus.firing()).sort((a, b) => a.labels.spark_job.localeCompare(b.labels.spark_job));
    expect(firing).toMatchObject(
      ['greedy', 'throws'].map((job) => ({
        labels: { alertname: 'SparkJobFailed', namespace: JOBS, spark_job: job },
        annotations: {
          summary: `Spark job ${job} failed in ${JOBS}.`,
          description: expect.stringContaining(`sparkyard list ${job} -n ${JOBS}`),
        },
      })),
    );
  });

  test("every rule is sound, and each of the operator's series that one reads exists", async () => {
    const rules = await prometheus.rules();
    const selectors = new Set(rules.flatMap(({ query }) => query.match(/\w+\{[^}]*podmonitor[^}]*\}/g) ?? []));
    const missing: string[] = [];
    for (const selector of selectors) if ((await prometheus.query(selector)).length === 0) missing.push(selector);

    expect(rules.filter(({ health }) => health !== 'ok')).toEqual([]);
    expect(selectors.size).toBeGreaterThan(5);
    expect(missing).toEqual([]);
  });

  test('a restarted operator counts the old failure again, and fires nothing', async () => {
    const selector = ['-n', OPERATOR, '-l', 'app.kubernetes.io/component=controller'];
    await kubectl('delete', 'pods', ...selector);
    const [{ metadata }] = await list('pods', ...selector);
    const recount = `spark_application_failure_count{pod="${metadata.name}", spark_job="throws"}`;
    // By its fourth scrape the rules have seen it, and the old pod's series are stale.
    await prometheus.untilSeen(`count_over_time(${recount}[5m]) >= 4`, 90);

    expect(await prometheus.firing()).toEqual([]);
  });
});
