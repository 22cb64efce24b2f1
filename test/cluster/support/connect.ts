// Real PySpark clients outside the cluster, and a pod that knocks from inside it. It needs the extra `connect`.
import { join } from 'node:path';
import { inBackground } from '../../support/background';
import { run } from '../../support/cli';
import { apply, kubectl, list, setting, succeed, until } from './cluster';
import { changedKubeconfig } from './kubeconfig';

export const SPARK_3 = '3.5.0';
export const SPARK_4 = '4.0.4';

const role = { coreRequest: '100m', memory: '768m', javaOptions: '-XX:TieredStopAtLevel=1' };

/** Fits beside others on two cores. */
export const smallServer = (sparkVersion: string) => ({
  sparkVersion,
  driver: role,
  executor: role,
  sparkConf: { 'spark.sql.shuffle.partitions': '1' },
});

/** A kubeconfig with the rights of this service account, and no others. */
export async function kubeconfigOf(namespace: string, account: string) {
  const token = (await kubectl('create', 'token', account, '-n', namespace)).trim();
  return changedKubeconfig(() => ({ user: { token } }));
}

/** Runs `sparkyard connect` with no platform file, until `interrupt`. */
export async function connectTo(namespace: string, server: string, kubeconfig = setting('KUBECONFIG')) {
  const command = inBackground(['connect', server, '-n', namespace, '--kubeconfig', kubeconfig], { cwd: __dirname });
  const [url] = await command.printed(/^sc:\/\/\S+(?=\n)/m);
  return { ...command, url };
}

/** Runs Python that has a session as `spark`, and gives the rows of the DataFrame that it leaves in `result`. */
export async function inSession(sparkVersion: string, url: string, program: string): Promise<unknown[][]> {
  const whole = `
import json, sys
from pyspark.sql import SparkSession, functions
spark = SparkSession.builder.remote(sys.argv[1]).getOrCreate()
${program}
print(json.dumps([list(row) for row in result.collect()]))
spark.stop()`;
  const env = { PYTHONPATH: join(setting('CONNECT_CLIENTS'), sparkVersion) };
  return JSON.parse(await succeed('timeout', ['240', 'python3', '-c', whole, url], { env }));
}

export const query = (sparkVersion: string, url: string, sql: string) =>
  inSession(sparkVersion, url, `result = spark.sql(${JSON.stringify(sql)})`);

const podsOf = (namespace: string, server: string, selector: string) =>
  list('pods', '-n', namespace, '-l', `sparkyard/connect-server=${server},${selector}`);

export const executorsOf = (namespace: string, server: string) => podsOf(namespace, server, 'spark-role=executor');

export const podOf = async (namespace: string, server: string) =>
  (await podsOf(namespace, server, 'sparkyard/component=connect'))[0];

const GRPC_STATUS = { 7: 'PERMISSION_DENIED', 16: 'UNAUTHENTICATED' };
const CURL_EXIT = { 7: 'refused', 28: 'timed out' };

/** A pod in a namespace of its own. */
export class Neighbour {
  constructor(readonly namespace: string) {}

  async start() {
    const { namespace } = this;
    const container = { name: 'curl', image: `docker.io/apache/spark:${SPARK_3}`, command: ['sleep', 'infinity'] };
    await apply({ apiVersion: 'v1', kind: 'Namespace', metadata: { name: namespace } });
    await until('its account', async () => (await list('serviceaccounts', '-n', namespace)).length);
    await apply({
      apiVersion: 'v1',
      kind: 'Pod',
      metadata: { name: 'neighbour', namespace },
      spec: { terminationGracePeriodSeconds: 0, containers: [container] },
    });
    await kubectl('wait', '--for=condition=Ready', 'pod/neighbour', '-n', namespace, '--timeout=120s');
  }

  /** What becomes of an empty call to a server. One that gets past its guard is `answered`. */
  async call(host: string, token?: string): Promise<string> {
    const headers = [
      'content-type: application/grpc',
      'te: trailers',
      ...(token ? [`authorization: Bearer ${token}`] : []),
    ];
    const address = `http://${host}:15002/spark.connect.SparkConnectService/Config`;
    const flags = ['--http2-prior-knowledge', '--data-binary', '@-', ...headers.flatMap((header) => ['-H', header])];
    const { code, stdout } = await this.curl([...flags, address]);
    const [, status] = /^grpc-status: (\d+)/m.exec(stdout) ?? [];
    return status ? (GRPC_STATUS[status] ?? 'answered') : (CURL_EXIT[code!] ?? `curl exited with ${code}`);
  }

  async openUi(host: string): Promise<string> {
    const { code } = await this.curl([`http://${host}:4040/`]);
    return code === 0 ? 'answered' : (CURL_EXIT[code!] ?? `curl exited with ${code}`);
  }

  private curl(args: string[]) {
    const curl = ['curl', '--silent', '--include', '--connect-timeout', '5', ...args];
    // An empty message of gRPC.
    return run('kubectl', ['exec', '-i', '-n', this.namespace, 'neighbour', '--', ...curl], { input: Buffer.alloc(5) });
  }

  remove = () => kubectl('delete', 'namespace', this.namespace, '--ignore-not-found', '--wait=false');
}
