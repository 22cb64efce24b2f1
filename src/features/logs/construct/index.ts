import { k8s } from 'cdk8s-plus-28';
import { Construct } from 'constructs';
import { digest } from '../../../base/data';
import { ANNOTATION } from '../../../base/manifest';
import { lazy } from '../../../constructs/lazy';
import { accountSubject, addRole, READ, rule } from '../../../constructs/rbac';
import { Registry } from '../../../constructs/registry';
import { metadataFor } from '../../../constructs/resource';
import { PodScripts } from '../../../constructs/scripts';
import { addDeployment } from '../../../constructs/workloads';
import { DRIVER_ACCOUNT } from '../../../job/defaults';
import { SPARK_API_GROUP } from '../../../spark/application';
import { certificatesOf } from '../../buckets/construct';
import { retentionOf } from '../../history/conf';
import { bucketSecretsOf } from '../../history/pod';
import type { PlannedServer } from '../../history/server';
import { KEEPER, KEEPER_SELECTOR } from '../keeper';
import { keeperPod } from '../pod';

const CLASSES = [
  'LogKeeper',
  'Archive',
  'ArchiveServer',
  'Fields',
  'Json',
  'KubeApi',
  'PodLog',
  'Pods',
  'Runs',
  'SparkPod',
  'Spool',
  'Watch',
];

/** Beyond what a driver may do. */
const RULES = [
  rule(SPARK_API_GROUP, ['sparkapplications'], READ),
  rule('', ['pods/log'], ['get']),
  rule('', ['events'], ['list']),
];

/** The pod that copies a namespace's logs to the bucket of `server`, which is asked at synthesis. */
export function addLogKeeper(parent: Construct, namespace: string, server: () => PlannedServer): void {
  const scope = new Construct(parent, KEEPER.name);
  const registry = Registry.of(scope);
  const named = { name: KEEPER.name, namespace };
  const data = new PodScripts(__dirname).files('log-keeper.sh', ...CLASSES.map((name) => `${name}.java`));

  new k8s.KubeConfigMap(scope, 'Program', { metadata: metadataFor(scope, { ...named, wave: 'access' }), data });
  addRole(scope, 'Role', { ...named, rules: RULES, subjects: [accountSubject({ name: DRIVER_ACCOUNT, namespace })] });
  addDeployment(scope, 'Deployment', {
    ...named,
    selector: KEEPER_SELECTOR,
    replicas: 1,
    // A second pod might not fit in the quota, and the new one reads every log from its start.
    recreate: true,
    annotations: { [ANNOTATION.restartWith]: lazy(() => bucketSecretsOf(server()).join(',') || undefined)! },
    podAnnotations: {
      'sparkyard/conf-digest': lazy(() => digest([data, certificatesOf(server().bucket!.config)])),
    },
    pod: () => keeperPod(registry.planner.namespace(namespace).context.settings, retentionOf(server().config)),
  });
}
