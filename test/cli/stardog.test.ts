import { chmodSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as stardog from '../../src/cli/commands/stardog';
import * as submit from '../../src/cli/commands/submit';
import { readCompute } from '../../src/features/stardog/compute';
import { Submitter } from '../../src/runtime';
import { ApiServer } from '../support/api-server';
import { folderWith } from '../support/cli';
import { errorsOf, like } from '../support/platform';
import { runCommand } from '../support/command';

const TOKEN = 'marker.of-the.token';
const CA = '-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n';
const K8S = 'stardog.external.spark.k8s.';

let server: ApiServer;
beforeEach(async () => {
  const data = { token: btoa(TOKEN), 'ca.crt': btoa(CA) };
  server = await ApiServer.start({
    apiVersion: 'v1',
    kind: 'Secret',
    metadata: { namespace: 'compute', name: 'stardog-token' },
    data,
  });
});
afterEach(() => server.stop());

async function exported(block: object = {}, folder = folderWith()) {
  const platform = {
    name: 'acme',
    namespaces: { compute: { stardog: { url: 'https://stardog.example.com', ...block } } },
  };
  writeFileSync(join(folder, 'sparkyard.yaml'), JSON.stringify(platform));
  writeFileSync(join(folder, 'kubeconfig'), server.kubeconfig());
  const output = await runCommand(stardog.define, [
    'export',
    folder,
    '-f',
    join(folder, 'sparkyard.yaml'),
    '--kubeconfig',
    join(folder, 'kubeconfig'),
  ]);
  const file = join(folder, 'spark-k8s.properties');
  return { ...output, folder, file, text: readFileSync(file, 'utf8') };
}

describe('stardog export', () => {
  test('writes the token to a file that only its owner can read, even over a looser one, and never prints it', async () => {
    const first = await exported();
    chmodSync(first.file, 0o644);
    const { file, text, stdout, stderr } = await exported({}, first.folder);
    expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(text).toContain(
      `${K8S}in-cluster=false\n${K8S}api-server-url=${server.connection.server}\n${K8S}bearer-token=${TOKEN}\n`,
    );
    expect(stdout + stderr).not.toContain(TOKEN);
  });

  test("writes the cluster's CA, and removes it once it is no longer wanted", async () => {
    const url = 'https://api.example.com:6443';
    const { folder, text } = await exported({ apiServer: { url }, directory: 'C:\\stardog\\spark' });
    expect(readFileSync(join(folder, 'k8s-ca.crt'), 'utf8')).toBe(CA);
    expect(text).toContain(`${K8S}ca-cert-path=C:\\\\stardog\\\\spark\\\\k8s-ca.crt\n`);

    expect((await exported({ apiServer: { url, trust: 'any' } }, folder)).text).toMatch(
      /token\n\S+skip-tls-verify=true/,
    );
    expect(existsSync(join(folder, 'k8s-ca.crt'))).toBe(false);
  });

  test('needs no cluster for Stardog inside', async () => {
    const { stdout } = await exported({ serviceAccount: { name: 'stardog', namespace: 'graphs' } });
    expect(stdout).toContain('statefulset-patch.yaml');
    expect(server.calls).toEqual([]);
  });

  test('says to deploy first when there is no token', async () => {
    server.remove('Secret', 'compute', 'stardog-token');
    await expect(exported()).rejects.toThrow(/no token yet[^]*Deploy the platform first/);
  });
});

describe('a rehearsal', () => {
  beforeEach(
    () =>
      void server.intercept(({ headers, resource }) =>
        headers.authorization === `Bearer ${TOKEN}` && resource !== 'sparkapplications' ? { status: 403 } : undefined,
      ),
  );

  test("adds only a name, the class and the arguments to the template, with Stardog's token", async () => {
    const { file } = await exported();
    const submitter = await Submitter.fromProperties(file);
    await submitter.submitTemplate({
      name: 'StardogImportPeople',
      mainClass: 'Import',
      arguments: [submitter.compute!.hostUrl],
    });
    submitter.close();

    const { body, headers } = server.calls.find(({ verb }) => verb === 'create')!;
    const { template } = readCompute(file);
    expect(headers.authorization).toBe(`Bearer ${TOKEN}`);
    expect(body.spec).toEqual({ ...template.spec, mainClass: 'Import', arguments: ['https://stardog.example.com'] });
    expect(body.metadata).toMatchObject({
      name: expect.stringMatching(/^stardog-import-people-/),
      namespace: 'compute',
    });
  });

  test('by the command passes every word on, and waits no longer than the properties say', async () => {
    const { file } = await exported({ reconcileTimeoutSeconds: 1 });
    await expect(
      runCommand(submit.define, ['--compute', file, '--class', 'Import', '--', 'first', '--second']),
    ).rejects.toThrow(/No operator has taken the run up/);
    expect(server.calls.find(({ verb }) => verb === 'create')!.body.spec.arguments).toEqual(['first', '--second']);
  });

  test('that completes has asked for nothing but SparkApplications', async () => {
    const { file } = await exported();
    server.calls.length = 0;
    const rehearsal = runCommand(submit.define, ['--compute', file, '--class', 'Import']);
    await server.until(() => server.openWatches);
    const [{ metadata }] = server.all('SparkApplication');
    server.merge('SparkApplication', 'compute', metadata.name, {
      status: { applicationState: { state: 'COMPLETED' } },
    });
    expect((await rehearsal).stdout).toContain('completed');
    expect(new Set(server.calls.map(({ resource }) => resource))).toEqual(new Set(['sparkapplications']));
  });

  test('needs a class', async () => {
    await expect(runCommand(submit.define, ['--compute', (await exported()).file])).rejects.toThrow(/--class/);
  });
});

describe('compute properties', () => {
  const TEMPLATE = `kind: SparkApplication
metadata: { namespace: compute }
spec: { type: Java, sparkVersion: 3.5.0, mainApplicationFile: 'local:///c.jar', driver: {}, executor: {} }`;
  const INSIDE = `stardog.external.compute.platform = spark\nstardog.host.url: http://stardog:5820\n${K8S}template-path /srv/stardog/t.yaml\n`;
  const OUTSIDE = `${INSIDE}${K8S}in-cluster=FALSE\n${K8S}api-server-url=https://api.example.com\n${K8S}bearer-token=${TOKEN}\n`;
  const read = (text: string, template = TEMPLATE) =>
    readCompute(join(folderWith({ 'c.properties': text, 't.yaml': template, 'ca.crt': CA }), 'c.properties'));

  test("have Stardog's defaults, and a file that is not at its path is looked for beside them", () => {
    expect(read(INSIDE)).toMatchObject({
      connection: { inCluster: true },
      reconcileTimeoutSeconds: 120,
      unknownGraceSeconds: 120,
      warnings: [{ line: 3, problem: expect.stringMatching(/not on this machine/) }],
    });
  });

  test('are read with the escapes and continued lines of Java', () => {
    const { connection } = read(OUTSIDE.replace(TOKEN, 'ab\\\r\n    c\\u0064\\=').replace('https:', 'https\\:'));
    expect(connection).toMatchObject({ server: 'https://api.example.com', token: 'abcd=' });
  });

  test.each([
    ['', [/platform is missing/, /host\.url is missing/, /template-path is missing/]],
    [`${INSIDE}${K8S}in-cluster=false`, [/api-server-url is missing/, /bearer-token is missing/]],
    [`${INSIDE}${K8S}bearer-token=${TOKEN}`, [/bearer-token is set, but in-cluster is true by default/]],
    [
      `${OUTSIDE}${K8S}ca-cert-path=/srv/stardog/ca.crt\n${K8S}skip-tls-verify=true`,
      [/skip-tls-verify is true, yet ca-cert-path/],
    ],
    [OUTSIDE.replace('FALSE', 'no'), [/in-cluster is neither true nor false/]],
    [OUTSIDE.replace(TOKEN, `"${TOKEN}"`), [/bearer-token has quotes/]],
    [`${INSIDE}${K8S}unknown-grace-seconds=2m`, [/unknown-grace-seconds is not a whole number/]],
    [INSIDE.replace('stardog:5820', 'localhost'), [/host\.url names localhost/]],
    [INSIDE.replace('/srv/stardog/', ''), [/template-path is not an absolute path/]],
    [INSIDE.replace('/srv/stardog/', 'C:\\users\\'), [/template-path has a malformed \\u escape/]],
    [INSIDE.replace('= spark', '= emr'), [/platform is not spark/]],
  ])('name what is missing or contradictory (%#)', (text, expected) => {
    const errors = errorsOf(() => read(text)).filter((error) => !error.includes('not on this machine'));
    expect(errors).toEqual(like(...expected));
    expect(errors.join()).not.toContain(TOKEN);
  });

  test.each([
    [`${INSIDE}${K8S}in_cluster=false`, /Did you mean \S+\.in-cluster/],
    [`${INSIDE}stardog.host.url=http://other`, /contradicts line 2/],
    [INSIDE.replace('5820', '5820 '), /ends in a blank/],
    [`\uFEFF${INSIDE}`, /byte-order mark/],
  ])('warn of what Stardog would pass over in silence (%#)', (text, expected) => {
    expect(JSON.stringify(read(text).warnings)).toMatch(expected);
  });

  test('need a template with a namespace', () => {
    expect(() => read(INSIDE, 'kind: SparkApplication\nspec: {}')).toThrow(
      /metadata\.namespace does not name a namespace/,
    );
    expect(() => read(INSIDE, '[]')).toThrow(/not one SparkApplication/);
  });
});
