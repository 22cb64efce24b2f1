import type { Dictionary } from '../../base/data';
import { UsageError } from '../../base/errors';
import { shellWord } from '../../base/text';
import { catalogJars } from '../../job/catalogs/jars';
import { defaultSparkImage } from '../../job/images';
import type { Rendered } from '../../job/render';
import {
  bucketsOf,
  type ClusterSettings,
  type EventLog,
  type JarFile,
  type JarSettings,
  type JobContext,
} from '../../job/settings';
import { fileNameOf, jarDownload, LOGIN_KEYS, s3JarsFor } from '../../job/staging';
import { withoutDuplicates, type PinnedJar } from '../../spark/jars';
import { artifactOf } from '../../spark/maven';
import { SPARK_UID } from '../../spark/security';
import { jarSettings, sparkSettings, type SparkAndJars } from './settings';

export interface Dockerfile {
  readonly text: string;
  /** The namespaces and jobs that are on another Spark version. */
  readonly leftOut: readonly string[];
}

interface RenderedJobs {
  readonly context: JobContext;
  readonly jobs: Dictionary<Rendered>;
  readonly streams: Dictionary<Rendered>;
  readonly connect: Dictionary<Rendered>;
}

interface PlatformJobs {
  readonly config: SparkAndJars & { readonly cluster?: ClusterSettings };
  readonly namespaces: Dictionary<RenderedJobs>;
}

/** A namespace or a job, and the jars that it wants. */
interface User {
  readonly name: string;
  readonly version: string;
  readonly maven: readonly string[];
  readonly files?: readonly JarFile[];
}

/** An image for the Spark version of the platform, or of one namespace. `eventLogs` are as its history servers reach them. */
export function dockerfileFor(
  { config, namespaces }: PlatformJobs,
  only?: string,
  eventLogs: readonly EventLog[] = [],
): Dockerfile {
  const { spark, jars } =
    only === undefined
      ? { spark: sparkSettings(config.spark), jars: jarSettings(config.jars) }
      : namespaces[only]!.context.settings;
  const served = only === undefined ? Object.values(namespaces) : [namespaces[only]!];
  const all = served.flatMap(usersIn);
  const users =
    all.length > 0
      ? all.filter(({ version }) => version === spark.version)
      : [{ name: 'the platform', version: spark.version, ...jars }];
  const servers = eventLogs.map((eventLog) => ({ buckets: [], eventLog }));
  const buckets = [...served.map(({ context }) => context.settings), ...servers].flatMap(bucketsOf);
  const pinned = s3JarsFor(spark.version, spark.version, jars, buckets);
  if (!pinned) {
    throw new UsageError(
      `sparkyard does not know which S3 jars match Spark ${spark.version}.`,
      'List hadoop-aws and its SDK under jars.s3, each as { coordinates, sha256 }.',
    );
  }
  const maven = coordinatesOf(users);
  const files = new Map(users.flatMap(({ files = [] }) => files).map((file) => [JSON.stringify(file), file]));
  // With `delivery: image`, spark.image names what is being built.
  const base =
    (jars.delivery === 'image' ? undefined : spark.image) ?? defaultSparkImage(spark.version, config.cluster);
  const ofCatalogs = served
    .map(({ context }) => context.settings)
    .filter((settings) => settings.spark.version === spark.version)
    .flatMap((settings) => catalogJars(settings, { image: base, maven }));
  const tables = withoutDuplicates([...pinned, ...ofCatalogs]).slice(pinned.length);
  const text = [
    '# Build and push it; then set spark.image to its name, and jars.delivery to image.',
    ...(jars.credentials
      ? [`# Pass the mirror's login with: ${LOGIN_KEYS.map((key) => `--secret id=maven-${key},src=FILE`).join(' ')}`]
      : []),
    `FROM ${base}`,
    'USER root',
    '',
    ...(pinned.length > 0 ? ['# S3: the jars that match the Hadoop in the image.', pinnedStep(pinned, jars), ''] : []),
    ...(tables.length > 0 ? ['# What the catalogs need.', pinnedStep(tables, jars), ''] : []),
    ...(maven.length > 0
      ? ['# `maven`, with those dependencies that the image lacks.', mavenStep(maven, jars), '']
      : []),
    ...[...files.values()].flatMap((file) => [...fileStep(file), '']),
    `USER ${SPARK_UID}`,
    '',
  ].join('\n');
  return { text, leftOut: all.filter((user) => !users.includes(user)).map(({ name }) => name) };
}

function usersIn({ context: { settings }, jobs, streams, connect }: RenderedJobs): User[] {
  const { namespace, spark, jars } = settings;
  return [
    { name: `namespace ${namespace}`, version: spark.version, maven: jars.maven, files: jars.files },
    ...[jobs, streams, connect]
      .flatMap((all) => Object.entries(all))
      .map(([name, { application, maven }]) => ({
        name: `${namespace}/${name}`,
        version: application.spec.sparkVersion,
        maven,
      })),
  ];
}

function coordinatesOf(users: readonly User[]): string[] {
  const wishes = users.flatMap(({ name, maven }) => maven.map((coordinates) => ({ name, coordinates })));
  const byArtifact = new Map(wishes.map((wish) => [artifactOf(wish.coordinates), wish]));
  for (const { name, coordinates } of wishes) {
    const conflicting = byArtifact.get(artifactOf(coordinates))!;
    if (conflicting.coordinates === coordinates) continue;
    throw new UsageError(
      `One image cannot hold both ${coordinates} (${name}) and ${conflicting.coordinates} (${conflicting.name}).`,
      'Settle on one version, or make an image for each namespace with --namespace.',
    );
  }
  return Array.from(byArtifact.values(), ({ coordinates }) => coordinates).sort();
}

const INSTALL = `install -o ${SPARK_UID} -g ${SPARK_UID} -m 644`;
const JARS = '"$SPARK_HOME"/jars';

function pinnedStep(pinned: readonly PinnedJar[], jars: JarSettings): string {
  const dependencies = pinned.map(({ coordinates }) => dependency(coordinates, false));
  return runInScratch(
    [
      ...retrieve(dependencies, jars),
      ...verify(pinned.map(({ coordinates, sha256 }) => [sha256, `${coordinates.split(':').slice(1).join('-')}.jar`])),
      `${INSTALL} *.jar ${JARS};`,
    ],
    jars,
  );
}

function mavenStep(maven: readonly string[], jars: JarSettings): string {
  // The dependencies of spark-hadoop-cloud are the SDKs of every cloud.
  const dependencies = maven.map((jar) => dependency(jar, !jar.startsWith('org.apache.spark:spark-hadoop-cloud_')));
  // This line steps out of the quotes, to name each jar that the image has.
  const excluded = String.raw`'"$(ls ${JARS} | sed -E 's/-[0-9]+\.[0-9].*//; s|.*|<exclude module="&"/>|')"'`;
  return runInScratch(
    [
      ...retrieve([...dependencies, excluded], jars),
      `find . -maxdepth 1 -name '*.jar' -exec ${INSTALL} -t ${JARS} {} +;`,
    ],
    jars,
  );
}

function fileStep(file: JarFile): string[] {
  const name = fileNameOf(jarDownload(file).target);
  if (typeof file === 'string') {
    return [
      `# Put a copy of ${name}, from its bucket, beside this file.`,
      `COPY --chown=${SPARK_UID}:${SPARK_UID} ${name} \${SPARK_HOME}/jars/`,
    ];
  }
  const download = `wget -nv --tries=4 -O ${shellWord(name)} ${shellWord(file.url)};`;
  return [runInScratch([download, ...verify([[file.sha256, name]]), `${INSTALL} *.jar ${JARS};`])];
}

/** The image's own Ivy does the fetching, so a repository is named only if it is a mirror. */
function retrieve(dependencies: readonly string[], { repository, credentials }: JarSettings): string[] {
  const root = repository ? ` root="${xmlText(repository)}"` : '';
  return [
    ...(credentials && repository ? exportLogin(repository) : []),
    `echo '<ivysettings><settings defaultResolver="maven"/>`,
    ...(credentials && repository ? ivyLogin(repository) : []),
    `  <resolvers><ibiblio name="maven" m2compatible="true"${root}/></resolvers></ivysettings>' >settings.xml;`,
    `echo '<ivy-module version="2.0"><info organisation="sparkyard" module="image"/><dependencies>`,
    ...dependencies.map((line) => `  ${line}`),
    `  </dependencies></ivy-module>' >ivy.xml;`,
    `java -jar ${JARS}/ivy-*.jar -warn -settings settings.xml -ivy ivy.xml -cache "$PWD/cache"`,
    `  -types jar bundle -retrieve '[artifact]-[revision](-[classifier]).[ext]';`,
  ];
}

/** Ivy gives a login only to the realm that it is told, so the mirror is asked for its name. */
function exportLogin(repository: string): string[] {
  const challenge = `wget -S --spider ${shellWord(repository.replace(/\/?$/, '/'))} 2>&1`;
  return [
    ...LOGIN_KEYS.map((key) => `export MAVEN_${key.toUpperCase()}="$(cat /run/secrets/maven-${key})";`),
    String.raw`export MAVEN_REALM="$(${challenge} | sed -n 's/.*realm="\([^"]*\)".*/\1/p' | head -n1)";`,
  ];
}

function ivyLogin(repository: string): string[] {
  const host = xmlText(new URL(repository).hostname);
  return [
    '  <properties environment="env"/>',
    `  <credentials host="${host}" realm="\${env.MAVEN_REALM}" username="\${env.MAVEN_USERNAME}" passwd="\${env.MAVEN_PASSWORD}"/>`,
  ];
}

function dependency(coordinates: string, transitive: boolean): string {
  const [group, name, version] = coordinates.split(':');
  const resolution = transitive ? 'force="true" conf="default"' : 'transitive="false" conf="default->master"';
  return `<dependency org="${group}" name="${name}" rev="${version}" ${resolution}/>`;
}

function verify(files: readonly (readonly [sha256: string, name: string])[]): string[] {
  return [
    `printf '%s  %s\\n'`,
    ...files.map(([sha256, name]) => `  ${sha256} ${shellWord(name)}`),
    '  | sha256sum --check --quiet;',
  ];
}

function runInScratch(lines: readonly string[], { credentials }: Partial<JarSettings> = {}): string {
  // A mounted secret stays out of the image's layers and history.
  const mounts = credentials ? LOGIN_KEYS.map((key) => `--mount=type=secret,id=maven-${key} `).join('') : '';
  return [`RUN ${mounts}set -eu; scratch=$(mktemp -d); cd "$scratch";`, ...lines, 'rm -rf "$scratch"'].join(
    ' \\\n    ',
  );
}

/** Safe in an XML attribute, inside single quotes, whichever `echo` the shell has. */
function xmlText(text: string): string {
  return text.replace(/[&<>"'\\]/g, (character) => `&#${character.charCodeAt(0)};`);
}
