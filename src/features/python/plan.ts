import { stringsIn } from '../../base/data';
import { under, type Problem } from '../../base/findings';
import { oneNodeNotice } from '../../job/access';
import { withoutNulls } from '../../job/merge';
import type { PythonSettings } from '../../job/settings';
import { inheritedBy, type Description } from '../../planner/description';
import type { Feature, NamespaceAdditions } from '../../planner/feature';
import { pythonKeys, pythonNamespaceKeys, type PythonConfig } from './props';

export const CACHE_CLAIM = 'sparkyard-packages';

interface HasPython {
  readonly python?: PythonConfig;
}

export type PythonDescription = Description<HasPython> & HasPython & { readonly templates?: object };

export const pythonFeature = {
  keys: pythonKeys,
  namespaceKeys: pythonNamespaceKeys,
  forNamespace,
} satisfies Feature<PythonDescription>;

interface NamespacePython extends Omit<PythonConfig, 'cache'> {
  readonly cache?: Exclude<PythonConfig['cache'], boolean>;
}

/** A namespace's own settings over the platform's. A login belongs to its index. */
export function pythonOf(name: string, description: PythonDescription): NamespacePython {
  const { python: platform = {} } = inheritedBy(description, name);
  const { python: own = {} } = description.namespaces[name]!;
  const hasOwnIndex = own.index !== undefined && own.index !== platform.index;
  const { cache, ...rest } = { ...platform, ...(hasOwnIndex && { credentials: undefined }), ...withoutNulls(own) };
  return { ...rest, cache: cache === true ? {} : cache || undefined };
}

function forNamespace(name: string, description: PythonDescription): NamespaceAdditions {
  const { cache, ...source } = pythonOf(name, description);
  const claim = cache && { name: CACHE_CLAIM, shared: cache.storageClass !== undefined };
  const python: PythonSettings = withoutNulls({ ...source, cache: claim });
  const namespace = description.namespaces[name]!;
  const ownerOf = (key: keyof PythonConfig): string[] => (namespace.python?.[key] ? ['namespaces', name] : []);

  const requirements = requirementsIn([inheritedBy(description, name).templates, namespace]);
  const addresses = requirements.flatMap((requirement) => /https?:\/\/[\w.-]+(:\d+)?/.exec(requirement)?.[0] ?? []);
  return {
    settings: Object.keys(python).length > 0 ? { python } : {},
    // A closed namespace that has no use for the public index stays closed to it.
    egress:
      python.index || requirements.length > 0 ? [python.index, ...addresses.filter((url) => URL.canParse(url))] : [],
    problems: [
      ...under(ownerOf('credentials'), python.credentials && !python.index ? [LOGIN_WITHOUT_INDEX] : []),
      ...under(ownerOf('cache'), claim?.shared === false ? [oneNodeNotice(['python', 'cache'], 'the cache')] : []),
    ],
  };
}

/** Of whatever has a `pip`: templates, jobs, streams and servers. */
function requirementsIn(settings: unknown): string[] {
  return [...stringsIn(settings)].filter(([, path]) => path.at(-2) === 'pip').map(([requirement]) => requirement);
}

const LOGIN_WITHOUT_INDEX: Problem = {
  path: ['python', 'credentials'],
  problem: 'is set without an index, so the login has nowhere to go',
  fix: "Set python.index to your index's address.",
};
