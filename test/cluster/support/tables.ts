// An Iceberg catalog on real PostgreSQL, and programs that use it. It needs the extra `tables`.
import { apply, get, kubectl, podLogs, setting, SMALL, until } from './cluster';

/** No file that holds it can spell it another way. */
export const PASSWORD_MARK = 'planted7c41e9';
/** With all that a shell, a URL, Kubernetes or a settings file might take for syntax. */
export const PASSWORD = `${PASSWORD_MARK} =#:&%"\\$(HOME)\${x}é`;

const POSTGRES = `
export PATH=$PATH:$(echo /usr/lib/postgresql/*/bin)
initdb -D /tmp/data -U iceberg --pwfile=/login/password -A scram-sha-256 -E UTF8 --no-sync --no-locale
echo 'host all all all scram-sha-256' >>/tmp/data/pg_hba.conf
exec postgres -D /tmp/data -h '*' -k /tmp`;

/** A database in a namespace of its own, which lets in nobody without the password. */
export class CatalogDatabase {
  readonly env = { CATALOG_USER: 'iceberg', CATALOG_PASSWORD: PASSWORD };

  constructor(readonly namespace: string) {}

  /** An entry of `catalogs`. The command makes its Secret from `env`. */
  catalog(warehouse: string) {
    return {
      iceberg: { jdbc: `jdbc:postgresql://postgres.${this.namespace}.svc/postgres` },
      warehouse,
      credentials: { fromEnv: { username: 'CATALOG_USER', password: 'CATALOG_PASSWORD' } },
    };
  }

  async start() {
    const labels = { 'app.kubernetes.io/name': 'postgres' };
    const metadata = { name: 'postgres', namespace: this.namespace, labels };
    const container = {
      name: 'postgres',
      image: setting('POSTGRES_IMAGE'),
      imagePullPolicy: 'IfNotPresent',
      command: ['bash', '-ec', POSTGRES.replaceAll('$(', '$$$(')],
      readinessProbe: { tcpSocket: { port: 5432 }, periodSeconds: 2 },
      volumeMounts: [{ name: 'login', mountPath: '/login' }],
    };
    const pod = {
      terminationGracePeriodSeconds: 0,
      enableServiceLinks: false,
      securityContext: { runAsUser: 65534 },
      containers: [container],
      volumes: [{ name: 'login', secret: { secretName: 'postgres' } }],
    };
    await apply(
      { apiVersion: 'v1', kind: 'Namespace', metadata: { name: this.namespace } },
      { apiVersion: 'v1', kind: 'Secret', metadata, stringData: { password: PASSWORD } },
      { apiVersion: 'v1', kind: 'Service', metadata, spec: { selector: labels, ports: [{ port: 5432 }] } },
      {
        apiVersion: 'apps/v1',
        kind: 'StatefulSet',
        metadata,
        spec: {
          serviceName: 'postgres',
          selector: { matchLabels: labels },
          template: { metadata: { labels }, spec: pod },
        },
      },
    );
  }

  ready = () => kubectl('rollout', 'status', 'statefulset/postgres', '-n', this.namespace, '--timeout=120s');

  /** The tables that Iceberg has recorded, as NAMESPACE.TABLE. */
  async tables(): Promise<string[]> {
    const query = "SELECT table_namespace || '.' || table_name FROM iceberg_tables ORDER BY 1";
    const psql =
      'PGPASSWORD=$(cat /login/password) /usr/lib/postgresql/*/bin/psql -h /tmp -U iceberg -Atc "$0" postgres';
    const rows = await kubectl('exec', '-n', this.namespace, 'postgres-0', '--', 'bash', '-c', psql, query);
    return rows.split('\n').filter(Boolean);
  }

  remove = () => kubectl('delete', 'namespace', this.namespace, '--ignore-not-found', '--wait=false');
}

const PRELUDE = `
import json, sys
from pyspark.sql import SparkSession
spark = SparkSession.builder.getOrCreate()
def report(**facts): print('REPORT', json.dumps(facts), flush=True)
def rows(query): return [list(row) for row in spark.sql(query).collect()]
`;

/** They know the Iceberg catalog as `lake`. */
const PROGRAMS = {
  // Its argument is the address of a Delta table.
  'write.py': `${PRELUDE}
spark.sql("CREATE TABLE lake.shop.orders USING iceberg AS SELECT * FROM VALUES (1, 'new'), (2, 'new') AS t (id, state)")
spark.range(3, numPartitions=1).write.format('delta').save(sys.argv[1])
report(
    orders=rows('SELECT * FROM lake.shop.orders ORDER BY id'),
    delta=rows(f'SELECT id FROM delta.\`{sys.argv[1]}\` ORDER BY id'),
)
spark.stop()
`,
  // Its arguments are the address of that Delta table, and of the folders in which to look for the password.
  'merge.py': `${PRELUDE}
before = rows('SELECT * FROM lake.shop.orders ORDER BY id')
spark.sql("""
    MERGE INTO lake.shop.orders o USING (SELECT * FROM VALUES (2, 'paid'), (3, 'new') AS t (id, state)) c ON o.id = c.id
    WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *""")
spark.sql(f'INSERT INTO delta.\`{sys.argv[1]}\` VALUES (3)')

services = open('/opt/sparkyard/catalogs/pg_service.conf', encoding='utf-8').read()
mark = services.split('password=')[1].split()[0].encode()
read, leaking = [], []
for folder in map(spark._jvm.org.apache.hadoop.fs.Path, sys.argv[2:]):
    store = folder.getFileSystem(spark._jsc.hadoopConfiguration())
    files = store.listFiles(folder, True)
    while files.hasNext():
        path = files.next().getPath()
        stream = store.open(path)
        read.append(path.toString())
        if mark in stream.readAllBytes(): leaking.append(path.toString())
        stream.close()

report(
    before=before,
    after=rows('SELECT * FROM lake.shop.orders ORDER BY id'),
    delta=rows(f'SELECT id FROM delta.\`{sys.argv[1]}\` ORDER BY id'),
    ticks=[value for value, in rows('SELECT value FROM lake.shop.ticks ORDER BY value')],
    writers=[id for id, in rows("SELECT DISTINCT summary['spark.app.id'] FROM lake.shop.ticks.snapshots")],
    read=read,
    leaking=leaking,
)
spark.stop()
`,
  'ticks.py': `${PRELUDE}
table, checkpoint = sys.argv[1:]
spark.sql(f'CREATE TABLE IF NOT EXISTS {table} (value BIGINT) USING iceberg')
# As if the last driver had died after it wrote a batch, and before it noted that.
folder = spark._jvm.org.apache.hadoop.fs.Path(checkpoint)
store = folder.getFileSystem(spark._jsc.hadoopConfiguration())
batches = [int(file.getPath().getName()) for file in store.globStatus(folder.suffix('/offsets/[0-9]*'))]
if batches: store.delete(folder.suffix(f'/commits/{max(batches)}'), False)

ticks = spark.readStream.format('rate').load().select('value')
ticks.writeStream.trigger(processingTime='20 seconds').toTable(table, checkpointLocation=checkpoint).awaitTermination()
`,
};

/** Waits for the namespace, so it may be called beside the deploy that makes it. */
export async function addTablePrograms(namespace: string) {
  await until(`namespace ${namespace}`, () => get('namespace', namespace));
  await apply({ apiVersion: 'v1', kind: 'ConfigMap', metadata: { namespace, name: 'table-programs' }, data: PROGRAMS });
}

/** For so short a run, the optimising compiler would only take CPU. */
const SHORT_LIVED = { memory: '768m', javaOptions: '-XX:TieredStopAtLevel=1' };

export const tableProgram = (name: keyof typeof PROGRAMS, ...args: string[]) => ({
  mainApplicationFile: `local:///programs/${name}`,
  arguments: args,
  sparkConf: {
    'spark.sql.shuffle.partitions': '1',
    'spark.databricks.delta.snapshotPartitions': '1',
    // So that a search of the event log would find what is in it.
    'spark.eventLog.compress': 'false',
  },
  volumes: [{ name: 'programs', configMap: { name: 'table-programs' } }],
  driver: { ...SMALL.driver, ...SHORT_LIVED, volumeMounts: [{ name: 'programs', mountPath: '/programs' }] },
  executor: { ...SMALL.executor, ...SHORT_LIVED },
});

/** What a run of one of the programs has reported. */
export async function reportOf(namespace: string, run: string) {
  return JSON.parse(/^REPORT (.*)$/m.exec(await podLogs(namespace, `${run}-driver`, 1000))![1]);
}
