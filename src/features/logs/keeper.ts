import type { Dictionary } from '../../base/data';
import { LABEL } from '../../base/manifest';
import { MIB } from '../../spark/memory';

/** It listens on its pod's loopback address, so only a port-forward reaches it. */
export const KEEPER = { name: 'spark-log-keeper', port: 18081 } as const;
export const KEEPER_SELECTOR: Dictionary = { [LABEL.component]: 'log-keeper' };

/** As much as the init container that stages its jars, which a quota would count anyway. */
export const KEEPER_REQUESTS = { cpu: 0.1, memory: 512 * MIB } as const;
