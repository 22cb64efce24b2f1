import { errorsOf, KEYS, like, synth } from '../support/platform';

const LOGIN = { issuer: 'https://id.example.com', clientId: 'spark', secret: 'history-login', groups: ['data'] };
const withLogin = (login: object = {}, history: object = {}, more: object = {}) =>
  synth({
    buckets: { logs: KEYS },
    history: { eventLog: { bucket: 'logs' }, login: { ...LOGIN, ...login }, ...history },
    namespaces: { etl: {} },
    ...more,
  });
const containersOf = (deployment) => deployment.spec.template.spec.containers;
const proxyOf = ({ one }) => containersOf(one('Deployment', 'spark-history'))[1];

test('every Service of every group leads to the proxy, and the server listens on the loopback address', () => {
  const { all } = withLogin({}, { groups: { main: {}, readers: {} } });
  const servers = all('Deployment', 'acme-system').map(containersOf);

  expect(all('Service', 'acme-system').map(({ spec }) => spec.ports[0].targetPort)).toEqual(['http', 'http', 'http']);
  expect(servers).toHaveLength(2);
  for (const [server, proxy] of servers) {
    expect(server.ports).toBeUndefined();
    expect(server.env).toContainEqual({ name: 'SPARK_LOCAL_IP', value: '127.0.0.1' });
    expect(proxy.ports).toMatchObject([{ name: 'http', containerPort: 4180 }]);
  }
});

test.each([
  ['3.5.0', 'org.sparkproject.jetty.servlets.HeaderFilter'],
  ['4.2.0', 'org.sparkproject.jetty.ee10.servlets.HeaderFilter'],
])('Spark %s tells browsers to stay on HTTPS, by the filter that it has', (version, filter) => {
  const conf = withLogin({}, {}, { spark: { version } }).one('ConfigMap', 'spark-history').data['history.properties'];

  expect(conf).toContain(`spark.ui.filters=${filter}\n`);
  expect(conf).toContain(`spark.${filter}.param.headerConfig=set Strict-Transport-Security`);
});

test('an exposed server draws the warning only without a login', () => {
  const ingress = { host: 'history.example.com' };

  expect(withLogin({}, { ingress }).warnings).toEqual([]);
  expect(withLogin({}, { ingress, login: undefined }).warnings).toMatchObject([{ rule: 'history-exposed' }]);
});

test('its Secrets must exist, and a change of one restarts the server', () => {
  const { secrets, one } = withLogin({ ca: { secret: 'provider-ca' } });

  expect(secrets.filter(({ namespace }) => namespace === 'acme-system')).toMatchObject([
    { name: 'history-login', keys: ['client-secret', 'cookie-secret'] },
    { name: 'keys' },
    { name: 'provider-ca', keys: ['ca.crt'] },
  ]);
  expect(one('Deployment', 'spark-history').metadata.annotations['sparkyard/restart-with']).toBe(
    'keys,history-login,provider-ca',
  );
});

test("a group's name reaches the proxy as one group, whatever is in it", () => {
  const { args } = proxyOf(withLogin({ groups: ['cn=data,ou="x"', '$(HOME)'] }));

  expect(args.filter((flag) => flag.startsWith('--allowed-group'))).toEqual([
    '--allowed-group="cn=data,ou=""x"""',
    '--allowed-group=$$(HOME)',
  ]);
});

test("the proxy comes from the cluster's registry", () => {
  const { image } = proxyOf(withLogin({}, {}, { cluster: { registry: 'mirror.example.com' } }));

  expect(image).toMatch(/^mirror\.example\.com\/oauth2-proxy\/oauth2-proxy:v/);
});

test.each([
  [{ groups: undefined }, {}, /history.login would admit everybody/],
  [{ issuer: 'http://id.example.com' }, {}, /history.login.issuer .*https/],
  [{}, { env: { SPARK_LOCAL_IP: '0.0.0.0' } }, /SPARK_LOCAL_IP would open the server's own port/],
])('a login that would not protect is refused: %j %j', (login, history, error) => {
  expect(errorsOf(() => withLogin(login, history))).toEqual(like(error));
});
