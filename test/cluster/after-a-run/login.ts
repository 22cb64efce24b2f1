import { inBackground } from '../../support/background';
import { run } from '../../support/cli';
import { launchBrowser } from '../support/browser';
import { expectConfined, list } from '../support/cluster';
import { HISTORY_HOST } from '../support/login';
import { failedRuns, NAME, platform, surroundings, SYSTEM, TOOLS } from './platform';

describe('the login', () => {
  let browser: any;
  let applicationId: string;
  beforeAll(async () => {
    applicationId = (await failedRuns()).thrown.sparkApplicationId;
    browser = await launchBrowser(await surroundings.expose(SYSTEM), surroundings.certificate);
  });
  afterAll(() => browser?.close());

  async function visitAs(user: string) {
    const page = await (await browser.newContext()).newPage();
    await page.goto(`https://${HISTORY_HOST}/history/${applicationId}/stages/`);
    expect(new URL(page.url()).hostname).toBe(surroundings.providerHost);
    await page.fill('input', user);
    const [response] = await Promise.all([page.waitForNavigation({ timeout: 60_000 }), page.click('button')]);
    return { page, status: response.status() };
  }

  test("a member of the group reaches a run's stages", async () => {
    const { page, status } = await visitAs('member');

    expect(status).toBe(200);
    expect(await page.innerText('body')).toMatch(/Completed Stages \(\d+\)/);
  });

  test('another user is refused, and gets nothing from the API either', async () => {
    const { page, status } = await visitAs('outsider');

    expect(status).toBe(403);
    expect((await page.goto(`https://${HISTORY_HOST}/api/v1/applications`)).status()).toBe(401);
  });

  test("another pod is asked to log in, and cannot reach the server's own port", async () => {
    const [{ status }] = await list('pods', '-n', SYSTEM, '-l', 'sparkyard/component=history');
    const curl = ['exec', '-n', TOOLS, 'id', '--', 'curl', '-sS', '-w', '%{http_code}'];
    const ask = (port: number) => run('kubectl', [...curl, `http://${status.podIP}:${port}/api/v1/version`]);

    expect((await ask(4180)).stdout).toMatch(/401$/);
    // curl's code for a connection that was refused.
    expect((await ask(18080)).code).toBe(7);
  });

  test('`ui` and `doctor` still work, and nothing warns of exposure', async () => {
    const ui = inBackground(['ui'], { cwd: platform.folder });
    const [url] = await ui.printed(/http:\/\/127\.0\.0\.1:\d+/);
    const applications = await (await fetch(`${url}/api/v1/applications`)).json().finally(() => ui.interrupt());

    expect(applications).toContainEqual(expect.objectContaining({ id: applicationId }));
    expect((await platform.run('doctor')).stdout).toContain('is ready, and its login answers');
    expect(platform.output).not.toContain('history-exposed');
    await expectConfined(NAME);
  });
});
