import type { ApiObject } from 'cdk8s';
import { k8s } from 'cdk8s-plus-28';
import { Construct } from 'constructs';
import { digest, type Dictionary } from '../../../base/data';
import { ANNOTATION } from '../../../base/manifest';
import { lazy } from '../../../constructs/lazy';
import { metadataFor } from '../../../constructs/resource';
import { addDeployment, addService, spreadOverNodes } from '../../../constructs/workloads';
import { inOneZone } from '../../../constructs/zones';
import { SHARED_NODE } from '../../../job/access';
import { certificatesOf } from '../../buckets/construct';
import { confFiles } from '../conf';
import { HISTORY_PORT, HISTORY_SELECTOR, secretsOf, serverAccess, serverPod } from '../pod';
import { cleans, groupName, HISTORY, historyGroups, type HistoryGroup, type PlannedServer } from '../server';

interface GroupProps {
  readonly namespace: string;
  /** As it is written, without what the server inherits. */
  readonly group: HistoryGroup;
  /** Whether its pods mount a ReadWriteOnce claim. */
  readonly sharesNode: boolean;
  /** Asked at synthesis. */
  readonly server: () => PlannedServer;
}

/** One set of replicas: its settings, its Deployment and, if it has a name, its own Service. */
export function addGroup(parent: Construct, { namespace, group, sharesNode, server }: GroupProps): ApiObject {
  const name = groupName(group);
  const scope = new Construct(parent, name);
  const selector = { ...HISTORY_SELECTOR, 'sparkyard/group': name };
  const planned = (): HistoryGroup => historyGroups(server().config).find((each) => each.name === group.name)!;
  const files = (): Dictionary => confFiles(planned(), server(), serverAccess(server()).hadoopConf);
  const certificates = (): string | undefined => certificatesOf(server().bucket?.config ?? {});

  const metadata = metadataFor(scope, { name, namespace, wave: 'access' });
  new k8s.KubeConfigMap(scope, 'Conf', { metadata, data: lazy(files) });
  if (group.name) addService(scope, 'Service', { name, namespace, selector, port: HISTORY_PORT });
  return addDeployment(scope, 'Deployment', {
    name,
    namespace,
    selector,
    replicas: group.replicas,
    recreate: cleans(group),
    annotations: { [ANNOTATION.restartWith]: lazy(() => secretsOf(server()).join(',') || undefined)! },
    podLabels: sharesNode ? SHARED_NODE.labels : {},
    // The server reads these once, at its start.
    podAnnotations: { 'sparkyard/conf-digest': lazy(() => digest([files(), certificates()])) },
    pod: inOneZone(scope, { name: HISTORY.claim, namespace, shared: !sharesNode, servesAll: true }, () => ({
      ...serverPod(name, planned(), server()),
      topologySpreadConstraints: spreadOverNodes(HISTORY_SELECTOR),
    })),
  });
}
