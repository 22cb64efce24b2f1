import type { Manifest } from '../base/manifest';
import { synthesisePlatform } from '../platform/construct/synthesise';
import type { CommandPlatform } from './platform';

/** Apart from platform.ts, since it loads cdk8s, which most commands need not. */
export function manifestOf({ manifest, props, plan }: CommandPlatform): Manifest {
  return manifest ?? synthesisePlatform(props, plan);
}
