import { namespaceOf, type Description } from '../../planner/description';
import type { Feature, NamespaceAdditions } from '../../planner/feature';
import { fastStartNamespaceKeys, type FastStartFields } from './props';

export const fastStartFeature = {
  namespaceKeys: fastStartNamespaceKeys,
  forNamespace,
} satisfies Feature<Description<FastStartFields>>;

function forNamespace(name: string, description: Description<FastStartFields>): NamespaceAdditions {
  return namespaceOf(description, name).fastStart ? { settings: { fastStart: true } } : {};
}
