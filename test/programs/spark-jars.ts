import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectServerJar, type SPARK_LINES } from '../../src/spark/versions';
import { folderWith, run } from '../support/cli';

/** The jars of a Spark image that our programs need, by the property or the dependency of Spark's POM that gives their version. */
const JARS = {
  'janino.version': ['org.codehaus.janino:janino', 'org.codehaus.janino:commons-compiler'],
  'hadoop.version': ['org.apache.hadoop:hadoop-client-api', 'org.apache.hadoop:hadoop-client-runtime'],
  'xbean-asm9-shaded': ['org.apache.xbean:xbean-asm9-shaded'],
  'fasterxml.jackson.version': ['core', 'annotations', 'databind'].map(
    (name) => `com.fasterxml.jackson.core:jackson-${name}`,
  ),
  'ivy.version': ['org.apache.ivy:ivy'],
  'slf4j.version': ['org.slf4j:slf4j-api', 'org.slf4j:jcl-over-slf4j'],
};

/** From 2.20, Jackson's annotations have no patch number. */
const withoutAbsentPatch = (artifact: string) => artifact.replace(/(?<=jackson-annotations:2\.[2-9]\d)\.\d+$/, '');

/** A new folder with these artifacts, each written as GROUP:NAME:VERSION[:TYPE]. */
async function download(artifacts: string[]): Promise<string> {
  const items = artifacts.map((artifact) => {
    const [group, name, version, type = 'jar'] = artifact.split(':');
    return `<artifactItem><groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version><type>${type}</type></artifactItem>`;
  });
  const folder = folderWith({
    'pom.xml': `<project><modelVersion>4.0.0</modelVersion><groupId>test</groupId><artifactId>test</artifactId><version>0</version>
      <build><plugins><plugin><artifactId>maven-dependency-plugin</artifactId>
      <configuration><artifactItems>${items.join('')}</artifactItems></configuration></plugin></plugins></build></project>`,
  });
  const { code, stdout } = await run('mvn', ['--quiet', '--batch-mode', 'dependency:copy'], { cwd: folder });
  if (code !== 0) throw new Error(`Maven could not download ${artifacts.join(', ')}:\n${stdout}`);
  return join(folder, 'target/dependency');
}

/** The class path of a line's first release. */
export async function classPathOf({ name, scala }: (typeof SPARK_LINES)[number]): Promise<string> {
  const folder = await download([`org.apache.spark:spark-parent_${scala}:${name}.0:pom`]);
  const pom = readFileSync(join(folder, `spark-parent_${scala}-${name}.0.pom`), 'utf8');
  const defaults = pom.replace(/<profiles>.*<\/profiles>/s, '');
  const artifacts = Object.entries(JARS).flatMap(([property, jars]) => {
    const [, version] = new RegExp(`(?:<${property}>|>${property}</artifactId>\\s*<version>)(.+?)<`).exec(defaults)!;
    return jars.map((jar) => withoutAbsentPatch(`${jar}:${version}`));
  });
  const connect = name.startsWith('3.') ? [connectServerJar(`${name}.0`)] : [];
  return join(await download([...artifacts, ...connect]), '*');
}
