import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { define } from '../../src/cli/commands/diagnose';
import { folderWith, ROOT, sparkyard } from '../support/cli';
import { runCommand } from '../support/command';

const saved = (name: string) => readFileSync(join(ROOT, `test/runtime/logs/${name}.log`), 'utf8');
const MAIN = 'Exception in thread "main" ';
const TASK = `${MAIN}org.apache.spark.SparkException: Job aborted due to stage failure: Lost task 0.3 in stage 0.0 (TID 3) (10.0.0.2 executor 1): `;
const LOST =
  '31/05/04 10:00:00 ERROR TaskSchedulerImpl: Lost executor 1 on 10.0.0.2:\nThe executor with id 1 exited with exit code';
const API = `failed to run spark-submit: ${MAIN}io.fabric8.kubernetes.client.KubernetesClientException: Failure executing: POST at: https://k/pods. Message: `;

async function diagnose(log: string | Buffer) {
  const { stdout } = await runCommand(define, [join(folderWith({ log }), 'log'), '--format', 'json']);
  process.exitCode = undefined;
  return JSON.parse(stdout);
}

test.each([
  ['kafka-source-missing', 'job', /spark-sql-kafka/],
  ['kafka-broker-unreachable', 'cluster', /localhost\/127.0.0.1:9092.*bootstrap/],
  ['python-version-differs', 'job', /PYSPARK_PYTHON/],
  ['java-agent-missing', 'job', /Build \S+jmx_prometheus_javaagent/],
  ['volcano-webhook-denies-pod.submit', 'cluster', /PodGroup waits/],
  ['driver-outlives-job.running', 'job', /non-daemon thread/],
  ['executors-deleted-shuffle-lost', 'cluster', /reclaim/],
])('%s is the fault of the %s', async (name, fault, said) => {
  const found = await diagnose(saved(name));

  expect(Object.keys(found)).toEqual(['kind', 'fault', 'problem', 'fix']);
  expect(found.fault).toBe(fault);
  expect(`${found.problem} ${found.fix}`).toMatch(said);
});

// prettier-ignore
test.each([
  ['class-not-found', /^An executor lacks the JDBC driver/, `${TASK}java.sql.SQLException: No suitable driver`],
  ['class-not-found', /GCS connector/, `${MAIN}org.apache.hadoop.fs.UnsupportedFileSystemException: No FileSystem for scheme "gs"`],
  ['version-mismatch', /another Scala/, `${MAIN}java.lang.NoSuchMethodError: 'void scala.Predef$.wrap()'`],
  ['version-mismatch', /Hadoop jars/, `${MAIN}java.lang.NumberFormatException: For input string: "60s"\n\tat org.apache.hadoop.fs.s3a.S3AUtils.longOption(S3AUtils.java:1)`],
  ['image-unfit', /user id/, `${MAIN}org.apache.hadoop.security.KerberosAuthException: failure to login: invalid null input: name`],
  ['not-writable', /\/data\/out/, `${MAIN}java.nio.file.AccessDeniedException: /data/out`],
  ['disk-full', /^An executor/, `${TASK}java.io.IOException: No space left on device`],
  ['python-environment', /^An executor lacks a Python module/, `Traceback (most recent call last):\n  File "a.py", line 1, in <module>\n    run()\npyspark.errors.PythonException:\n  An exception was thrown from the Python worker. Please see the stack trace below.\nTraceback (most recent call last):\n  File "a.py", line 2, in f\nModuleNotFoundError: No module named 'geo'`],
  ['service-unreachable', /the database: .*db:5432/, `${MAIN}org.postgresql.util.PSQLException: Connection to db:5432 refused. Connection refused\nCaused by: java.net.ConnectException: Connection refused`],
  ['service-unreachable', /the database: .*orders-db/, `Traceback (most recent call last):\npy4j.protocol.Py4JJavaError: An error occurred while calling o1.load.\n: org.postgresql.util.PSQLException: The connection attempt failed.\nCaused by: java.net.UnknownHostException: orders-db`],
  ['service-unreachable', /Hive metastore/, `${MAIN}org.apache.hadoop.hive.metastore.api.MetaException: Could not connect to meta store using any of the URIs provided`],
  ['service-unreachable', /^An executor cannot reach the driver/, `${MAIN}java.io.IOException: Failed to connect to pi-driver-svc.etl.svc:7078\nCaused by: java.net.UnknownHostException: pi-driver-svc.etl.svc`],
  ['service-unreachable', /API server/, `${MAIN}io.fabric8.kubernetes.client.KubernetesClientException: Operation: [get] failed.\nCaused by: java.net.SocketTimeoutException: timeout`],
  ['executor-out-of-memory', /OOMKilled/, `${LOST} 137.\n\t termination reason: OOMKilled\n${TASK}org.apache.spark.shuffle.FetchFailedException\nCaused by: java.io.IOException: Failed to connect to /10.0.0.2:4000`],
  ['evicted', /^An executor .*local disk/, `${LOST} 137.\nThe API gave the following brief reason: Evicted\nThe API gave the following message: The node was low on resource: ephemeral-storage.`],
  ['executors-failed', /does not say why/, `${TASK}org.apache.spark.shuffle.FetchFailedException\nCaused by: java.io.IOException: Failed to connect to /10.0.0.2:4000`],
  ['not-started', /no executor/, '31/05/04 10:00:00 WARN TaskSchedulerImpl: Initial job has not accepted any resources'],
  ['admission-denied', /needs an owner/, `${API}admission webhook "policy.example.com" denied the request: needs an owner`],
  ['invalid-setting', /name or a label/, `${API}Service "x" is invalid: metadata.name: must be no more than 63 characters`],
  ['submit-failed', /Ivy's cache/, `{"level":"error","msg":"failed to run spark-submit","error":${JSON.stringify(`\n${MAIN}java.io.FileNotFoundException: /home/spark/.ivy2/cache/a.xml`)}}`],
  ['file-not-found', /^An executor/, `${TASK}java.io.FileNotFoundException: File file:/data/a.csv does not exist`],
  ['exception', /^The driver threw ValueError: no day$/, '31/05/04 10:00:00 WARN NetworkClient: Broker may not be available.\nTraceback (most recent call last):\nValueError: no day'],
  ['unknown', /unknown/, '31/05/04 10:00:00 INFO SparkContext: Successfully stopped SparkContext\n31/05/04 10:00:00 INFO ShutdownHookManager: Shutdown hook called'],
])('%s: %s', async (kind, problem, log) => {
  expect(await diagnose(log)).toMatchObject({ kind, problem: expect.stringMatching(problem) });
});

describe.each([
  ['s3a://lake', 'org.apache.hadoop.fs.s3a.S3AFileSystem'],
  ['Google Cloud Storage', 'com.google.cloud.hadoop.fs.gcs.GoogleHadoopFileSystem'],
  ['Azure Storage', 'org.apache.hadoop.fs.azurebfs.AzureBlobFileSystem'],
])('%s', (store, client) => {
  test.each([
    ['refused', '403 Forbidden'],
    ['unreachable', 'Connection refused'],
    ['untrusted', 'PKIX path building failed'],
  ])("is the cluster's fault when %s", async (fault, message) => {
    const address = store.startsWith('s3a') ? store : '';

    expect(
      await diagnose(`${MAIN}java.io.IOException: ${address} ${message}\n\tat ${client}.open(A.java:1)`),
    ).toMatchObject({
      kind: expect.stringMatching(`-${fault}$`),
      fault: 'cluster',
      problem: expect.stringContaining(store),
    });
  });
});

const eachLine =
  (prefix: string, suffix = '') =>
  (log: string) =>
    log.replace(/^.+$/gm, (line) => prefix + line + suffix);
const AIRFLOW_ENDS =
  'Traceback (most recent call last):\n  File "/lib/site-packages/airflow/models/task.py", line 1, in run\nairflow.exceptions.AirflowException: It failed';

test.each<[string, (log: string) => string | Buffer]>([
  ['with CRLF', (log) => log.replaceAll('\n', '\r\n')],
  ['as UTF-16', (log) => Buffer.from(`\uFEFF${log}`, 'utf16le')],
  ['in colour', eachLine('\u001b[31m', '\u001b[0m')],
  ['by kubectl', eachLine('[pod/run-driver/spark] 2031-05-04T10:00:00.123456789Z ')],
  ['by Airflow', (log) => eachLine('[2031-05-04, 10:00:00 UTC] {pod_manager.py:1} INFO - [base] ')(log) + AIRFLOW_ENDS],
  ['by Docker', (log) => log.replace(/^.+$/gm, (line) => JSON.stringify({ log: `${line}\n` }))],
  ['before 3 MB of routine', (log) => log + '31/05/04 10:00:00 INFO Executor: Finished a task\n'.repeat(60_000)],
  ['after a line of backslashes', (log) => `${'\\'.repeat(60_000)}\n${log}`],
  ['after a line of 3 MB', (log) => `${'x'.repeat(3_000_000)}\n${log}`],
])('a log saved %s reads the same', async (_, save) => {
  for (const name of ['kafka-broker-unreachable', 'python-version-differs', 'executors-deleted-shuffle-lost'])
    expect(await diagnose(save(saved(name)))).toEqual(await diagnose(saved(name)));
});

test("Spark 4's JSON gives its exception", async () => {
  const stacktrace = [{ class: 'org.postgresql.Driver', method: 'connect', file: 'Driver.java', line: 1 }];
  const exception = { class: 'java.net.UnknownHostException', msg: 'db', stacktrace };
  const log = JSON.stringify({
    ts: '2031-05-04T10:00:00.000Z',
    level: 'ERROR',
    msg: 'Aborting',
    exception,
    logger: 'Utils',
  });

  expect((await diagnose(log)).problem).toBe('The driver cannot reach the database: java.net.UnknownHostException: db');
});

test.each([
  'No suitable driver found for jdbc:pg://me:hunter2@db/x',
  `password=${'hunter2'.repeat(90)} Connection refused`,
  '403 Forbidden s3a://hunter2:hunter2@lake/x',
  '403, HEAD, https://a.dfs.core.windows.net/x?sv=1&sig=hunter2',
])('no secret is quoted from %.40s', async (message) => {
  expect(JSON.stringify(await diagnose(`${MAIN}java.io.IOException: ${message}`))).not.toContain('hunter2');
});

test('every setting that a remedy names exists', () => {
  const folder = join(ROOT, 'src/runtime/diagnosis/causes');
  const texts = (from: string, names: string[]) =>
    names.map((name) => readFileSync(join(from, name), 'utf8')).join('\n');
  const known = texts(ROOT, [
    'docs/reference/file.md',
    'imports/sparkapplications.json',
    'imports/scheduledsparkapplications.json',
  ]);
  const words = new Set(known.match(/\w+/g));
  const settings = [...texts(folder, readdirSync(folder)).matchAll(/ \\?`([a-z{][\w.{}]+)(?:: \w+)?\\?`/g)];

  expect(settings.length).toBeGreaterThan(100);
  expect(
    settings.flatMap(([, path]) => path.split('.')).filter((key) => !key.startsWith('{') && !words.has(key)),
  ).toEqual([]);
});

test('the command reads standard input, and its exit code says whether it found a failure', async () => {
  expect(await sparkyard(['diagnose'], { input: saved('java-agent-missing') })).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/\[image-unfit\]\n {2}Fix: .*\n {2}At fault: the job\.\n$/),
  });
  expect(await sparkyard(['diagnose', '-'], { input: 'hello' })).toMatchObject({ code: 1, stderr: '' });
  expect(await sparkyard(['diagnose'])).toMatchObject({ code: 2, stderr: expect.stringContaining('empty') });
  expect(await sparkyard(['diagnose', 'absent.log'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('absent.log'),
  });
});
