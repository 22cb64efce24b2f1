import type { Problem } from '../../base/findings';
import { ROLES, type SparkApplicationSpec } from '../../spark/application';
import type { PinnedJar } from '../../spark/jars';
import { databaseOf } from '../../spark/jdbc';
import { isJarOf, tableJars, unpinnedJar, type Runtime, type TableLibrary } from '../../spark/table-jars';
import { jobImage } from '../images';
import type { CatalogSettings, NamespaceSettings } from '../settings';
import { jarDownload } from '../staging';

/**
 * The pinned jars of a namespace's catalogs, for one of its jobs. Without a job they are those for the namespace's own
 * Spark and image. The paths of the problems start at the job.
 */
export function catalogJars(
  settings: NamespaceSettings,
  job: Partial<SparkApplicationSpec> & { readonly maven?: readonly string[] } = {},
  problems: Problem[] = [],
): PinnedJar[] {
  const { catalogs = [], jars } = settings;
  const runtime = runtimeOf(job, settings);
  const brought = [
    ...jars.maven,
    ...jars.files.map((file) => jarDownload(file).target),
    ...(jars.s3 ?? []).map(({ coordinates }) => coordinates),
    ...(job.maven ?? []),
  ];
  const { deps, sparkConf } = job;
  const addedBySpark = [
    deps?.packages,
    deps?.jars,
    sparkConf?.['spark.jars.packages'],
    sparkConf?.['spark.jars'],
  ].flat();
  // What Spark adds is not on the system class path, so a staged Iceberg would not find a driver or an SDK there.
  const isBrought = (library: TableLibrary): boolean =>
    [...brought, ...(['iceberg', 'delta'].includes(library) ? addedBySpark : [])].some((jar = '') =>
      isJarOf(library, jar),
    );
  const wanted = [...new Set(catalogs.flatMap(librariesOf))].filter((library) => !isBrought(library));
  return wanted.flatMap((library) => {
    const pinned = tableJars(library, runtime);
    if (!pinned && jars.delivery !== 'image') problems.push(unknownBuild(library, runtime));
    return pinned ?? [];
  });
}

export function librariesOf({ type, uri = '', options = {} }: CatalogSettings): TableLibrary[] {
  if (type === 'delta') return ['delta'];
  const database = databaseOf(uri);
  const callsAws =
    type === 'glue' ||
    /\.(S3|Resolving)FileIO$/.test(options['io-impl'] ?? '') ||
    options['rest.sigv4-enabled'] === 'true' ||
    options['rest.auth.type'] === 'sigv4';
  return ['iceberg', ...(database ? [database] : []), ...(callsAws ? (['aws'] as const) : [])];
}

/** Only an image's tag tells of its Java, and Spark 3's plain tags have Java 11. */
function runtimeOf(job: Partial<SparkApplicationSpec>, settings: NamespaceSettings): Runtime {
  const sparkVersion = job.sparkVersion ?? settings.spark.version;
  const images = ROLES.map((role) => job[role]?.image ?? job.image ?? jobImage(settings, sparkVersion));
  return { sparkVersion, hasJava17: images.every((image) => /:[^/]*\bjava(1[7-9]|[2-9]\d)\b[^/]*$/.test(image)) };
}

function unknownBuild(library: TableLibrary, { sparkVersion }: Runtime): Problem {
  const [title, artifact] = library === 'delta' ? ['Delta', 'delta-spark'] : ['Iceberg', 'iceberg-spark-runtime'];
  const jar = unpinnedJar(library, sparkVersion) ?? `the ${artifact} for that Spark`;
  return {
    rule: 'unknown-table-jars',
    path: ['sparkVersion'],
    problem: `is ${sparkVersion}, and sparkyard has pinned no build of ${title} for it, which a catalog of the namespace needs`,
    fix: `Name ${jar} under \`maven\`, or use Spark 3.5 or 4.0.`,
  };
}
