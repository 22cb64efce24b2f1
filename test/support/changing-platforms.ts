import fc from 'fast-check';
import { KEYS, PY } from './platform';

const some = (fields: Record<string, fc.Arbitrary<unknown>>) => fc.record(fields, { requiredKeys: [] });
const oneOf = (...values: unknown[]) => fc.constantFrom(...values);

const POSTGRES = 'org.postgresql:postgresql:42.7.15';

const bucket = oneOf(KEYS, { inCluster: true }, { credentials: { externalSecret: { store: 'vault', key: 'lake' } } });

const operator = fc.oneof(
  oneOf({ existing: { namespace: 'helm' } }, { existing: { namespace: 'helm', release: 'prod' } }),
  some({
    namespace: oneOf('etl'),
    image: oneOf('mirror.example.com/operator:2.5.2'),
    replicas: oneOf(2),
    webhookPort: oneOf(10250),
    fastSubmit: fc.boolean(),
    podMonitor: fc.boolean(),
    certManager: oneOf(true, { issuer: 'corporate' }),
    batchSchedulers: oneOf(['volcano']),
    nodeSelector: oneOf({ pool: 'system' }),
  }),
);

const server = some({
  service: oneOf({ type: 'NodePort' }, { type: 'LoadBalancer' }),
  ingress: oneOf({ host: 'spark.example.com' }, { host: 'history.example.com', className: 'traefik' }),
  login: oneOf({ issuer: 'https://id.example.com', clientId: 'spark', secret: 'login', groups: ['data'] }),
}).chain((fields) =>
  oneOf({}, { cleaner: true }, { replicas: 2 }, { groups: { main: { cleaner: true }, readers: { replicas: 2 } } }).map(
    (replicas) => ({ ...fields, ...(replicas as object) }),
  ),
);

const stardog = fc
  .tuple(
    oneOf(
      { url: 'https://stardog.example.com:5820' },
      { url: 'http://stardog.graphs.svc:5820', serviceAccount: { name: 'stardog', namespace: 'graphs' } },
    ),
    some({ jdbcDrivers: oneOf(['postgresql']) }),
  )
  .map((parts) => Object.assign({}, ...parts));

const namespace = some({
  buckets: oneOf(['lake'], ['lake', 'raw']),
  catalogs: oneOf(['ice']),
  jars: some({ delivery: oneOf('volume', 'volume', 'download'), maven: oneOf([POSTGRES]) }),
  python: some({ index: oneOf('https://index.example.com/simple'), cache: fc.boolean() }),
  quota: oneOf({ cpu: '32' }, { memory: '64Gi', pods: 50 }),
  maxRunning: oneOf(2, 10),
  queue: oneOf({ kueue: 'batch' }, { kueue: 'urgent' }),
  networkPolicy: fc.boolean(),
  deployer: fc.boolean(),
  submitters: fc.subarray([{ user: 'ada' }, { group: 'data' }]),
  jobs: oneOf(
    { pi: { ...PY, runOnDeploy: true } },
    { pi: { ...PY, schedule: '@daily' } },
    { pi: { ...PY, arguments: ['9'], runOnDeploy: true } },
  ),
  connect: oneOf({ sql: {} }, { sql: { suspend: true } }, { sql: { expose: { from: ['web'], tokenSecret: 'token' } } }),
  stardog,
});

/** One Stardog cannot serve two namespaces from one folder. */
const withoutStardog = namespace.map((fields) => ({ ...fields, stardog: undefined }));

/** States that one platform, `acme`, may pass through. No volume changes its class, which would mean moving its data. */
export const changingPlatform = fc
  .record(
    {
      version: oneOf(1, 2),
      spark: oneOf({ image: 'registry.example.com/spark:3.5.0' }),
      cluster: oneOf({ type: 'openshift' }, { type: 'gke', registry: 'mirror.example.com/spark' }),
      monitoring: oneOf({ alerts: true }),
      operator,
      policy: oneOf({ maxExecutors: 50 }),
      buckets: fc.record({ lake: bucket, raw: bucket, logs: bucket }),
      catalogs: oneOf({ ice: { iceberg: { hive: 'thrift://hive:9083' }, warehouse: '${buckets.raw}/ice' } }),
      history: server.map((fields) => ({ ...fields, eventLog: { bucket: 'logs' } })),
      namespaces: fc.record({ etl: namespace, bi: withoutStardog }, { requiredKeys: ['etl'] }),
    },
    { requiredKeys: ['operator', 'buckets', 'catalogs', 'namespaces'] },
  )
  .filter(({ monitoring, operator }: any) => !(monitoring && operator.existing))
  .map((drawn) => ({ name: 'acme', ...JSON.parse(JSON.stringify(drawn)) }));
