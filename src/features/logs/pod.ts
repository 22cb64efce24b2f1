import { unexpanded } from '../../base/text';
import { podAccess } from '../../job/access';
import { eventLogDirectory } from '../../job/event-log';
import { loopbackProbe } from '../../job/loopback-probe';
import { bucketsOf, type NamespaceSettings } from '../../job/settings';
import { withImageClassPath } from '../../job/staging';
import { toolImage, toolPodFrame } from '../../job/tool-pod';
import type { PodSpec } from '../../spark/application';
import { formatBytes, formatCpu } from '../../spark/memory';
import type { Retention } from '../history/conf';
import { KEEPER, KEEPER_REQUESTS } from './keeper';

const PROGRAM = { name: 'program', mountPath: '/opt/sparkyard/log-keeper', readOnly: true };
const TMP = { name: 'tmp', mountPath: '/tmp' };

/** It runs as the drivers do, so that it has their way to the bucket, whichever that is. */
export function keeperPod(settings: NamespaceSettings, retention: Retention | undefined): PodSpec {
  const { spark, jars, namespace, eventLog } = settings;
  const { pod, container } = toolPodFrame(settings, false);
  const access = podAccess({
    spark,
    sparkVersion: spark.version,
    image: toolImage(settings),
    buckets: bucketsOf({ buckets: [], eventLog }),
    // The jar volume may tie a pod to one node, and the jobs' own jars are of no use here.
    jars: { ...jars, maven: [], files: [], claim: undefined },
  });
  const args = [
    // The history server passes over a folder that is no event log.
    `--folder=${eventLogDirectory(eventLog!)}/_logs/${namespace}`,
    `--port=${KEEPER.port}`,
    '--account=/var/run/secrets/kubernetes.io/serviceaccount',
    ...(retention ? [`--max-age=${retention.maxAgeSeconds}`, `--interval=${retention.intervalSeconds}`] : []),
    ...Object.entries(access.hadoopConf).map(([key, value]) => `--conf=${key}=${value}`),
  ];
  const memory = formatBytes(KEEPER_REQUESTS.memory);
  const javaOptions = access.javaOptions.join(' ');
  const probe = { ...loopbackProbe(KEEPER.port, '/ready'), timeoutSeconds: 5 };
  const volumeMounts = [...access.volumeMounts, TMP];
  return {
    ...pod,
    automountServiceAccountToken: true,
    initContainers: access.initContainers.map((stage) => ({ ...withImageClassPath(stage), volumeMounts })),
    containers: [
      {
        ...container,
        name: 'log-keeper',
        command: ['bash', `${PROGRAM.mountPath}/log-keeper.sh`],
        args: args.map(unexpanded),
        env: [...access.env, ...(javaOptions ? [{ name: 'KEEPER_JAVA_OPTIONS', value: javaOptions }] : [])],
        resources: { requests: { cpu: formatCpu(KEEPER_REQUESTS.cpu), memory }, limits: { memory } },
        startupProbe: { ...probe, periodSeconds: 2, failureThreshold: 150 },
        livenessProbe: { ...probe, periodSeconds: 60, failureThreshold: 5 },
        volumeMounts: [...volumeMounts, PROGRAM],
      },
    ],
    volumes: [
      ...access.volumes,
      { name: TMP.name, emptyDir: {} },
      { name: PROGRAM.name, configMap: { name: KEEPER.name } },
    ],
  };
}
