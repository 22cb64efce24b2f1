import type { TemplateDefinition } from '../../job/definition';
import type { NamespaceSettings } from '../../job/settings';
import { inheritedBy, namespaceOf, type Description } from '../../planner/description';
import type { Feature, NamespaceAdditions, Plans } from '../../planner/feature';
import { serverOf, type HistoryDescription } from '../history/plan';
import { usageKeys, usageNamespaceKeys, type Prices } from './props';

export interface UsageDescription extends Description<{ readonly prices?: Prices; readonly recordUsage?: boolean }> {
  readonly prices?: Prices;
}

export const usageFeature = {
  keys: usageKeys,
  namespaceKeys: usageNamespaceKeys,
  forNamespace,
} satisfies Feature<UsageDescription & HistoryDescription>;

const RECORDING_LAYER: TemplateDefinition = {
  sparkConf: {
    'spark.eventLog.logStageExecutorMetrics': 'true',
    'spark.executor.processTreeMetrics.enabled': 'true',
    // Otherwise a sample is taken only with each heartbeat, and a short stage has none.
    'spark.executor.metrics.pollingInterval': '2s',
  },
};

export function pricesIn(settings: NamespaceSettings): Prices | undefined {
  return (settings as NamespaceSettings & Pick<UsageDescription, 'prices'>).prices;
}

function forNamespace(
  name: string,
  description: UsageDescription & HistoryDescription,
  planner: Plans,
): NamespaceAdditions {
  const { recordUsage, prices = inheritedBy(description, name).prices } = namespaceOf(
    description as UsageDescription,
    name,
  );
  return {
    settings: prices && { prices },
    defaults: recordUsage && serverOf(name, description, planner) ? RECORDING_LAYER : undefined,
  };
}
