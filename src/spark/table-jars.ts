import { own, type Dictionary } from '../base/data';
import type { PinnedJar } from './jars';
import pinned from './table-jars.json';
import { sparkLine } from './versions';

/** `aws` is the SDK with which Iceberg calls Glue, and S3 where it does so itself. The last two are JDBC drivers. */
export type TableLibrary = 'iceberg' | 'delta' | 'aws' | 'postgresql' | 'mariadb';

/** What decides which build of a library fits. */
export interface Runtime {
  readonly sparkVersion: string;
  /** Whether its pods are known to have Java 17 or later. */
  readonly hasJava17: boolean;
}

const SETS: Dictionary<readonly PinnedJar[]> = pinned;
const UNPINNED: Dictionary = { 'iceberg-3.4': 'org.apache.iceberg:iceberg-spark-runtime-3.4_2.12:1.10.2' };

const JAR_NAMES: Readonly<Record<TableLibrary, RegExp>> = {
  iceberg: /iceberg-spark-runtime/,
  delta: /delta-(spark|core|storage[:-]\d)/,
  aws: /iceberg-aws-bundle|awssdk:(bundle|glue):/,
  postgresql: /(^|[:/])postgresql[:-]/,
  mariadb: /mariadb-java-client/,
};

/** Whether coordinates, or the address of a file, are those of some version of a library. */
export function isJarOf(library: TableLibrary, jar: string): boolean {
  return JAR_NAMES[library].test(jar);
}

/** All that the stock image lacks of a library, or undefined if we know no build of it for that Spark. */
export function tableJars(
  library: TableLibrary,
  { sparkVersion, hasJava17 }: Runtime,
): readonly PinnedJar[] | undefined {
  const build = `${library}-${sparkLine(sparkVersion)?.name}`;
  const candidates = [
    ...(hasJava17 ? [`${build}+java17`] : []),
    ...(/^\d+\.\d+\.[012](-|$)/.test(sparkVersion) ? [`${build}+early`] : []),
    build,
    library,
  ];
  return candidates.map((name) => own(SETS, name)).find(Boolean);
}

/** A build that fits, and whose checksum we lack. */
export function unpinnedJar(library: TableLibrary, sparkVersion: string): string | undefined {
  return own(UNPINNED, `${library}-${sparkLine(sparkVersion)?.name}`);
}
