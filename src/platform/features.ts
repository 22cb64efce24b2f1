import { bucketsFeature } from '../features/buckets/plan';
import { storeFeature } from '../features/buckets/store';
import { catalogsFeature } from '../features/catalogs/plan';
import { clusterFeature } from '../features/cluster/plan';
import { fastStartFeature } from '../features/fast-start/plan';
import { connectFeature } from '../features/connect/plan';
import { historyFeature } from '../features/history/plan';
import { jarsFeature } from '../features/jars/plan';
import { jobsFeature } from '../features/jobs/plan';
import { logsFeature } from '../features/logs/plan';
import { monitoringFeature } from '../features/monitoring/plan';
import { namespaceFeature } from '../features/namespace/plan';
import { operatorFeature } from '../features/operator/plan';
import { policyFeature } from '../features/policy/plan';
import { pythonFeature } from '../features/python/plan';
import { queueFeature } from '../features/queue/plan';
import { spotFeature } from '../features/spot/plan';
import { stardogFeature } from '../features/stardog/plan';
import { usageFeature } from '../features/usage/plan';

/** In the order of their keys in the reference. A later one's defaults lie over an earlier one's. */
export const FEATURES = [
  clusterFeature,
  operatorFeature,
  namespaceFeature,
  jarsFeature,
  pythonFeature,
  bucketsFeature,
  storeFeature,
  catalogsFeature,
  historyFeature,
  logsFeature,
  usageFeature,
  monitoringFeature,
  policyFeature,
  queueFeature,
  spotFeature,
  fastStartFeature,
  jobsFeature,
  connectFeature,
  stardogFeature,
] as const;
