import { basename } from 'node:path/posix';
import { canonicalJson, type Dictionary } from '../../base/data';
import { formatProperties } from '../../base/properties';
import type { Exposure } from '../../job/definition';
import type { Container, EnvVar, PodSpec, VolumeMount } from '../../spark/application';
import type { Job } from '../../spark/model/job';
import { LOCAL_DIR } from '../../spark/model/storage';
import { LOOPBACK, SPARK_PORTS } from '../../spark/ports';
import { connectConf, needsGuard, PATHS } from './conf';
import { CONNECT_PORT, objectNameOf, SERVER_POD, TOKEN } from './names';
import { lastOfEachName, podOf, type PodTemplate } from './pod';

const SERVER_CLASS = 'org.apache.spark.sql.connect.service.SparkConnectServer';
const SCRIPTS = '/opt/sparkyard/connect/scripts';
const FILES_VOLUME = 'sparkyard-connect';
const CLASSES: VolumeMount = { name: 'sparkyard-connect-classes', mountPath: PATHS.classes };
const SCRATCH: VolumeMount = { name: `${LOCAL_DIR}sparkyard`, mountPath: '/var/data/sparkyard' };
const POD_IP = 'SPARK_DRIVER_BIND_ADDRESS';
const POD_NAME = 'SPARKYARD_POD_NAME';

/** What a server reads from its ConfigMap, beside its scripts. */
export function connectFiles(job: Job, expose: Exposure | undefined): Dictionary {
  const executor = { apiVersion: 'v1', kind: 'Pod', ...podOf(job, job.executor) };
  return {
    [basename(PATHS.properties)]: formatProperties(connectConf(job, expose !== undefined)),
    [basename(PATHS.executorTemplate)]: canonicalJson(executor, 2),
  };
}

/** A job's driver pod that runs the Connect server. The image's entry point starts it, as it does any driver. */
export function connectPod(job: Job, expose: Exposure | undefined): PodTemplate {
  const { metadata, spec } = podOf(job, job.driver);
  const [driver, ...sidecars] = spec.containers as [Container, ...Container[]];
  const needsScratch = !driver.volumeMounts!.some(({ name }) => name.startsWith(LOCAL_DIR));
  const ownMounts = [CLASSES, ...(needsScratch ? [SCRATCH] : [])];
  const volumeMounts = [...driver.volumeMounts!, ...ownMounts];
  const env = lastOfEachName([...ownEnv(volumeMounts, expose), ...driver.env!]);
  // A Deployment refuses a deadline, and any policy but to restart.
  const { activeDeadlineSeconds, restartPolicy, ...rest } = spec;
  const pod: PodSpec = {
    ...rest,
    initContainers: [...(spec.initContainers ?? []), prepareContainer(job, { ...driver, env, volumeMounts })],
    containers: [serverContainer(job, { ...driver, env, volumeMounts }), ...sidecars],
    volumes: [
      ...spec.volumes!,
      { name: FILES_VOLUME, configMap: { name: objectNameOf(job.metadata.name) } },
      ...ownMounts.map(({ name }) => ({ name, emptyDir: {} })),
    ],
  };
  return { metadata: { ...metadata, labels: { ...metadata.labels, ...SERVER_POD } }, spec: pod };
}

function ownEnv(mounts: readonly VolumeMount[], expose: Exposure | undefined): EnvVar[] {
  const localDirs = mounts.filter(({ name }) => name.startsWith(LOCAL_DIR)).map(({ mountPath }) => mountPath);
  const field = (fieldPath: string): EnvVar['valueFrom'] => ({ fieldRef: { apiVersion: 'v1', fieldPath } });
  return [
    { name: POD_IP, valueFrom: field('status.podIP') },
    { name: POD_NAME, valueFrom: field('metadata.name') },
    // Where the UI listens, which shows every session's queries and can stop them.
    { name: 'SPARK_LOCAL_IP', value: LOOPBACK },
    { name: 'SPARK_LOCAL_DIRS', value: localDirs.join(',') },
    ...(expose
      ? [{ name: TOKEN.variable, valueFrom: { secretKeyRef: { name: expose.tokenSecret, key: TOKEN.key } } }]
      : []),
  ];
}

function prepareContainer(job: Job, driver: Container): Container {
  const { image, imagePullPolicy, env, envFrom, securityContext, volumeMounts = [] } = driver;
  return {
    name: 'sparkyard-connect',
    image,
    imagePullPolicy,
    command: ['bash', `${SCRIPTS}/prepare.sh`, ...(needsGuard(job) ? [PATHS.classes] : [])],
    env,
    envFrom,
    volumeMounts: [...volumeMounts, { name: FILES_VOLUME, mountPath: SCRIPTS, readOnly: true }],
    resources: { requests: { cpu: '10m', memory: '256Mi' }, limits: { memory: '256Mi' } },
    securityContext,
    terminationMessagePolicy: 'FallbackToLogsOnError',
  };
}

function serverContainer(job: Job, driver: Container): Container {
  const { proxyUser } = job.spec;
  // Mounted one by one, they stay as they are while a deploy changes the ConfigMap.
  const files = [PATHS.properties, PATHS.executorTemplate].map((mountPath): VolumeMount => ({
    name: FILES_VOLUME,
    mountPath,
    subPath: basename(mountPath),
    readOnly: true,
  }));
  const otherPorts = (driver.ports ?? []).filter(
    ({ name, containerPort }) => name !== CONNECT_PORT.name && containerPort !== CONNECT_PORT.number,
  );
  const exec = { command: ['bash', '-c', healthCheck(job)] };
  return {
    terminationMessagePolicy: 'FallbackToLogsOnError',
    ...driver,
    startupProbe: { exec, periodSeconds: 2, timeoutSeconds: 5, failureThreshold: 300 },
    readinessProbe: { exec, periodSeconds: 10, timeoutSeconds: 10 },
    // A restart cuts every session, so a long pause for garbage must not cause one.
    livenessProbe: { exec, periodSeconds: 30, timeoutSeconds: 20, failureThreshold: 5 },
    args: [
      'driver',
      ...(proxyUser ? ['--proxy-user', proxyUser] : []),
      ...['--properties-file', PATHS.properties],
      ...['--conf', `spark.driver.host=$(${POD_IP})`],
      // The pod then owns its executors, which go when it does.
      ...['--conf', `spark.kubernetes.driver.pod.name=$(${POD_NAME})`],
      ...['--class', SERVER_CLASS, 'spark-internal'],
    ],
    ports: [{ name: CONNECT_PORT.name, containerPort: CONNECT_PORT.number, protocol: 'TCP' }, ...otherPorts],
    volumeMounts: [...driver.volumeMounts!, ...files],
  };
}

/**
 * The kernel accepts connections for a JVM that hangs, so it waits for the first byte of HTTP/2, a zero. The server also
 * outlives a SparkContext that has stopped, which shows in that the port for executors is closed.
 */
function healthCheck({ conf }: Job): string {
  const driverPort = conf.number('spark.driver.port')?.value ?? SPARK_PORTS.driver;
  const answers = `read -r -d '' </dev/tcp/${LOOPBACK}/${CONNECT_PORT.number}`;
  return driverPort === 0 ? answers : `${answers} && : </dev/tcp/$${POD_IP}/${driverPort}`;
}
