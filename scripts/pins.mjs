// What the scripts that pin jars share. It needs Maven.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

// Spark brings the other dependencies: Jackson, Netty, Apache's HTTP client, Joda-Time and SLF4J.
const NOT_IN_SPARK = /^(org\.apache\.hadoop|com\.amazonaws|software\.amazon\.(?!ion)[\w.]+|org\.reactivestreams):/;

function dependency(coordinates, exclusions = '') {
  const [group, artifact, version] = coordinates.split(':');
  return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>${exclusions}</dependency>`;
}

function resolve(folder, { modules = [], alone = [] }) {
  const everything = '<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>';
  const dependencies = [...alone.map((jar) => dependency(jar, everything)), ...modules.map((jar) => dependency(jar))];
  writeFileSync(
    join(folder, 'pom.xml'),
    `<project><modelVersion>4.0.0</modelVersion><groupId>pin</groupId><artifactId>pin</artifactId><version>0</version>
     <dependencies>${dependencies.join('')}</dependencies></project>`,
  );
  const options = ['-DincludeScope=runtime', '-DoutputAbsoluteArtifactFilename', '-DoutputFile=list.txt'];
  execFileSync('mvn', ['--quiet', '--batch-mode', '--strict-checksums', 'dependency:list', ...options], {
    cwd: folder,
    stdio: 'inherit',
  });
  const list = readFileSync(join(folder, 'list.txt'), 'utf8');
  return [...list.matchAll(/([\w.-]+:[\w.-]+):jar:([\w.-]+):(?:compile|runtime):(.+?\.jar)/g)]
    .map(([, name, version, file]) => ({
      coordinates: `${name}:${version}`,
      sha256: createHash('sha256').update(readFileSync(file)).digest('hex'),
    }))
    .filter(({ coordinates }) => alone.includes(coordinates) || NOT_IN_SPARK.test(coordinates))
    .sort((a, b) => (a.coordinates < b.coordinates ? -1 : 1));
}

/** Writes the jars of each set, with their checksums. `modules` bring the dependencies that Spark lacks, and `alone` none. */
export function writePins(file, sets) {
  const folder = mkdtempSync(join(tmpdir(), 'pin-jars-'));
  try {
    const pinned = Object.entries(sets).map(([name, set]) => [name, resolve(folder, set)]);
    writeFileSync(file, `${JSON.stringify(Object.fromEntries(pinned), null, 2)}\n`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
