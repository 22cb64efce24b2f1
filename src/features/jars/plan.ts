import type { Dictionary } from '../../base/data';
import { under, type Problem } from '../../base/findings';
import type { RequiredSecret } from '../../base/manifest';
import { oneNodeNotice } from '../../job/access';
import { catalogJars } from '../../job/catalogs/jars';
import { bucketsOf, type JarSettings, type JobContext, type NamespaceSettings } from '../../job/settings';
import { jarDownload, reachesS3, s3JarsFor } from '../../job/staging';
import { inheritedBy, varsOf, type Description } from '../../planner/description';
import type { Feature, NamespaceAdditions, Plans } from '../../planner/feature';
import { withoutDuplicates } from '../../spark/jars';
import { bucketScopeOf, type BucketsDescription } from '../buckets/plan';
import { jarKeys, jarNamespaceKeys, type JarVolumeConfig } from './props';
import {
  checkLogin,
  checkS3Jars,
  jarFiles,
  jarSettings,
  jarsOver,
  loginSecrets,
  sparkOver,
  sparkSettings,
  type SparkAndJars,
} from './settings';

interface JarsNamespace extends SparkAndJars {
  /** Those of `JarVolume` constructs, by name. */
  readonly jarVolumes?: Dictionary<JarVolumeConfig>;
}

export type JarsDescription = Description<JarsNamespace> & SparkAndJars & BucketsDescription;

export const jarsFeature = {
  keys: jarKeys,
  namespaceKeys: jarNamespaceKeys,
  forNamespace,
  check,
  secrets,
} satisfies Feature<JarsDescription>;

/** A namespace's own settings over the platform's. */
export function sparkAndJarsOf(
  name: string,
  description: Description<SparkAndJars> & SparkAndJars,
): Required<SparkAndJars> {
  const platform = inheritedBy(description, name);
  const own = description.namespaces[name]!;
  return { spark: sparkOver(platform.spark, own.spark), jars: jarsOver(platform, own) };
}

function forNamespace(name: string, description: JarsDescription, planner: Plans): NamespaceAdditions {
  const { spark, jars } = sparkAndJarsOf(name, description);
  const written = description.namespaces[name]!.jars;
  const path = ['namespaces', name];
  const settings = jarSettings(jars);
  const problems: Problem[] = [];
  const scope = { settings: bucketScopeOf(name, description, planner), vars: varsOf(description, name) };
  const files = jarFiles(settings.files, scope, problems);
  const oneNode = settings.claim?.shared === false ? [oneNodeNotice(['jars'], 'the jar volume')] : [];
  return {
    settings: { spark: sparkSettings(spark), jars: { ...settings, files } },
    problems: [
      ...under(written?.files ? path : [], problems),
      ...under(written?.delivery ? path : [], oneNode),
      ...under(written?.credentials ? path : [], checkLogin(jars)),
    ],
  };
}

function check({ namespaces }: JarsDescription, planner: Plans): Problem[] {
  return Object.entries(namespaces).flatMap(([name, { spark, jarVolumes = {} }]) => {
    const { context } = planner.namespace(name);
    const { settings } = context;
    const path = ['namespaces', name];
    const problems: Problem[] = [];
    let needsS3 = bucketsOf(settings).length > 0;
    for (const [claim, volume] of Object.entries(jarVolumes)) {
      const ofFiles: Problem[] = [];
      needsS3 ||= reachesS3({ downloads: (volume.files ?? []).map(jarDownload) });
      volumeJars(volume, context, ofFiles);
      const own: Problem[] = ofFiles.map((problem) => ({ ...problem, path: problem.path.slice(1) }));
      if (volume.storageClass === undefined) own.push(oneNodeNotice([], `claim ${claim}`));
      problems.push(...under([...path, 'jarVolumes', claim], own));
    }
    if (needsS3) problems.push(...under(spark?.version ? path : [], checkS3Jars(settings.spark, settings.jars)));
    return problems;
  });
}

function secrets({ namespaces }: JarsDescription, planner: Plans): RequiredSecret[] {
  return Object.keys(namespaces).flatMap((name) => loginSecrets(planner.namespace(name).context.settings.jars, name));
}

/** What fills the volume that every job of the namespace mounts. */
export function namespaceVolumeJars({ settings }: JobContext): JarSettings {
  const jars = withS3Jars(settings.jars, settings, bucketsOf(settings).length > 0);
  return { ...jars, s3: withoutDuplicates([...(jars.s3 ?? []), ...catalogJars(settings)]) };
}

/** What fills any other volume. */
export function volumeJars(
  { maven = [], files = [] }: Pick<JarVolumeConfig, 'maven' | 'files'>,
  context: JobContext,
  problems: Problem[] = [],
): JarSettings {
  const { settings } = context;
  return withS3Jars({ ...settings.jars, maven, files: jarFiles(files, context, problems) }, settings, false);
}

function withS3Jars(jars: JarSettings, settings: NamespaceSettings, servesJobs: boolean): JarSettings {
  const { version } = settings.spark;
  const isNeeded = jars.delivery !== 'image' && (servesJobs || reachesS3({ downloads: jars.files.map(jarDownload) }));
  return { ...jars, s3: isNeeded ? s3JarsFor(version, version, jars, bucketsOf(settings)) : [] };
}
