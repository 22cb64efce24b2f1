import { SPARK_API_GROUP } from '../../../spark/application';
import { driverRights } from '../../../spark/rights';
import { READ, rule } from '../../../constructs/rbac';

const MANAGE = [...READ, 'create', 'update', 'patch', 'delete'];

export const DRIVER_RULES = Object.entries(driverRights('run', 'claims', 'cleanUp', 'optional')).map(
  ([resource, verbs]) => rule('', [resource], [...verbs]),
);

const DIAGNOSE = [rule('', ['pods', 'events'], READ), rule('', ['pods/log'], ['get'])];

export const VIEWER_RULES = [
  rule(SPARK_API_GROUP, ['sparkapplications', 'scheduledsparkapplications'], READ),
  ...DIAGNOSE,
];

export const SUBMITTER_RULES = [
  ...VIEWER_RULES,
  rule(SPARK_API_GROUP, ['sparkapplications'], ['create', 'delete']),
  // Airflow's SparkKubernetesOperator reads a run's state there.
  rule(SPARK_API_GROUP, ['sparkapplications/status'], ['get']),
  rule('', ['configmaps'], ['get', 'list']),
  rule('', ['pods/portforward'], ['get', 'create']),
];

export const DEPLOYER_RULES = [
  rule(SPARK_API_GROUP, ['sparkapplications', 'scheduledsparkapplications'], MANAGE),
  // To clear the time at which an edited schedule would still fire.
  rule(SPARK_API_GROUP, ['scheduledsparkapplications/status'], ['get', 'update', 'patch']),
  rule('', ['configmaps'], MANAGE),
  rule('coordination.k8s.io', ['leases'], ['get', 'create', 'update', 'patch', 'delete']),
  ...DIAGNOSE,
];

/** With `monitoring.alerts`, each stream is deployed with its rules. */
export const STREAM_ALERTS_RULE = rule('monitoring.coreos.com', ['prometheusrules'], MANAGE);
