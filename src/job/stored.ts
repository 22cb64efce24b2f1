import { canonicalJson, type Dictionary } from '../base/data';
import { ClusterError } from '../base/errors';
import type { JobDefinition, TemplateDefinition } from './definition';
import type { PatchOperation } from './json-patch';
import type { NamespaceSettings } from './settings';

/** The newest that this release reads. */
const FORMAT = 2;

/** Beside a job's definition, and not in it, where an older submitter would refuse it as an unknown field. */
const PATCHES_KEY = 'patches.json';

/** What a job namespace keeps for submitters. Each job and template has its own ConfigMap, so none can overflow. */
export interface Stored {
  settings: NamespaceSettings;
  vars: Dictionary;
  template: TemplateDefinition;
  job: JobDefinition;
}

/** Also the value of the ConfigMap's `sparkyard/component` label. */
export type StoredKind = keyof Stored;

export function storedName(kind: StoredKind, name?: string): string {
  return name === undefined ? `sparkyard-${kind}` : `sparkyard-${kind}-${name}`;
}

export function toStored<Kind extends StoredKind>(
  kind: Kind,
  value: Stored[Kind],
  patches: readonly PatchOperation[] = [],
): Dictionary {
  return {
    format: String(formatOf(kind, value)),
    [`${kind}.json`]: canonicalJson(value, 2),
    ...(patches.length > 0 && { [PATCHES_KEY]: canonicalJson(patches, 2) }),
  };
}

/** The oldest that will do. A submitter that knows no catalogs would start jobs without them, and one that knows no Python would blame the job. */
function formatOf<Kind extends StoredKind>(kind: Kind, value: Stored[Kind]): number {
  if (kind === 'job') return ((value as JobDefinition).pip ?? (value as JobDefinition).code) ? 2 : 1;
  return kind === 'settings' && (value as NamespaceSettings).catalogs ? 2 : 1;
}

export function fromStored<Kind extends StoredKind>(
  kind: Kind,
  {
    metadata,
    data,
  }: { readonly metadata: { readonly name: string; readonly namespace?: string }; readonly data?: Dictionary },
): Stored[Kind] {
  const where = `ConfigMap ${metadata.namespace}/${metadata.name}`;
  if (Number(data?.format) > FORMAT) {
    throw new ClusterError(
      `${where} has format ${data?.format}, and this release of sparkyard reads up to ${FORMAT}.`,
      'Upgrade sparkyard to the release that deployed the platform.',
    );
  }
  try {
    return JSON.parse(data?.[`${kind}.json`] ?? '') as Stored[Kind];
  } catch (cause) {
    throw new ClusterError(`${where} does not hold a readable ${kind}.json.`, 'Deploy the platform again.', { cause });
  }
}

/** The JSON patches of a stored job. */
export function storedPatches({ data }: { readonly data?: Dictionary }): PatchOperation[] {
  return JSON.parse(data?.[PATCHES_KEY] ?? '[]') as PatchOperation[];
}
