import { k8s } from 'cdk8s-plus-28';
import type { Construct } from 'constructs';
import { Registry } from '../../../constructs/registry';
import { metadataFor } from '../../../constructs/resource';
import { PodScripts } from '../../../constructs/scripts';
import { SCRIPTS_CONFIG_MAP } from '../../../job/staging';
import { pythonScripts } from '../../python/construct';

/** Gives a namespace the ConfigMap from which its pods' init containers run. */
export function ensureStagingScripts(scope: Construct, namespace: string): void {
  const registry = Registry.of(scope);
  registry.once(`scripts ${namespace}`, () => {
    const metadata = metadataFor(scope, { name: SCRIPTS_CONFIG_MAP, namespace, wave: 'access' });
    const data = { ...new PodScripts(__dirname).files('stage.sh', 'Stage.java'), ...pythonScripts() };
    return new k8s.KubeConfigMap(registry.sharedScope(scope), `Scripts-${namespace}`, { metadata, data });
  });
}
