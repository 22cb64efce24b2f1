// A Spark image may have no JDK, so pods compile our Java with the Janino among Spark's jars.
import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { connectServerJar, SPARK_LINES } from '../../src/spark/versions';
import { folderWith, ROOT, run } from '../support/cli';

jest.setTimeout(10 * 60_000);

const ALL_PROGRAMS = globSync('src/**/*.java', { cwd: ROOT });

/** The jars of a Spark image that our programs need, by the property or the dependency of Spark's POM that gives their version. */
const JARS = {
  'janino.version': ['org.codehaus.janino:janino', 'org.codehaus.janino:commons-compiler'],
  'hadoop.version': ['org.apache.hadoop:hadoop-client-api', 'org.apache.hadoop:hadoop-client-runtime'],
  'xbean-asm9-shaded': ['org.apache.xbean:xbean-asm9-shaded'],
  'ivy.version': ['org.apache.ivy:ivy'],
  'slf4j.version': ['org.slf4j:slf4j-api'],
};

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
async function classPathOf({ name, scala }: (typeof SPARK_LINES)[number]): Promise<string> {
  const folder = await download([`org.apache.spark:spark-parent_${scala}:${name}.0:pom`]);
  const pom = readFileSync(join(folder, `spark-parent_${scala}-${name}.0.pom`), 'utf8');
  const defaults = pom.replace(/<profiles>.*<\/profiles>/s, '');
  const artifacts = Object.entries(JARS).flatMap(([property, jars]) => {
    const [, version] = new RegExp(`(?:<${property}>|>${property}</artifactId>\\s*<version>)(.+?)<`).exec(defaults)!;
    return jars.map((jar) => `${jar}:${version}`);
  });
  const connect = name.startsWith('3.') ? [connectServerJar(`${name}.0`)] : [];
  return join(await download([...artifacts, ...connect]), '*');
}

function janino(classPath: string, ...files: string[]) {
  const launcher = ['org.codehaus.janino.SimpleCompiler', join(__dirname, 'Compile.java'), 'Compile'];
  return run('java', ['-XX:TieredStopAtLevel=1', '-cp', classPath, ...launcher, ...files], { cwd: ROOT });
}

const STAGE = join(ROOT, 'src/features/jars/scripts/stage.sh');
const LOGIN = { MAVEN_USERNAME: 'ada', MAVEN_PASSWORD: 'made up' };

/** A repository with the jar a:lib:1. It wants `LOGIN`, and first says twice that it is asked too often. */
async function withMirror<T>(use: (repository: string) => Promise<T>): Promise<T> {
  let asked = 0;
  const server = createServer(({ url, headers }, response) => {
    if (headers.authorization !== `Basic ${btoa(Object.values(LOGIN).join(':'))}`)
      response.writeHead(401, { 'www-authenticate': 'Basic realm="mirror"' }).end();
    else if (++asked <= 2) response.writeHead(429).end();
    else response.writeHead(url === '/a/lib/1/lib-1.jar' ? 200 : 404, { 'content-length': 3 }).end('jar');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`).finally(() => server.close());
}

describe.each(SPARK_LINES)('on Spark $name', (line) => {
  // Spark 4 needs no guard.
  const programs = ALL_PROGRAMS.filter((file) => line.name.startsWith('3.') || !file.endsWith('ConnectGuard.java'));
  let classPath: string;
  beforeAll(async () => {
    classPath = await classPathOf(line);
  });

  test('Janino compiles every program', async () => {
    expect(programs).toContainEqual(expect.stringMatching(/Stage\.java$/));
    expect(await janino(classPath, ...programs)).toMatchObject({ code: 0, stderr: '' });
  });

  test('staging logs in to a mirror, waits out its rate limit, and keeps the class path of an image without Hadoop', async () => {
    const jars = dirname(classPath);
    const [image, into] = [folderWith({ 'jars/.keep': '', 'hadoop/.keep': '' }), folderWith()];
    for (const jar of readdirSync(jars))
      symlinkSync(join(jars, jar), join(image, jar.startsWith('hadoop') ? 'hadoop' : 'jars', jar));
    const env = { SPARK_HOME: image, SPARK_DIST_CLASSPATH: `${image}/hadoop/*`, ...LOGIN };

    const staged = await withMirror((repository) =>
      run('bash', [STAGE, `--into=${into}`, `--repository=${repository}`, '--maven=a:lib:1'], { env }),
    );
    expect(staged).toMatchObject({ code: 0, stderr: '' });
    expect(readdirSync(join(into, 'jars'))).toContain('a_lib-1.jar');
    const hadoop = await run('java', ['-cp', `${image}/jars/*:${into}/jars/*`, 'org.apache.hadoop.util.VersionInfo']);
    expect(hadoop.stdout).toContain(`Hadoop ${line.hadoop}`);
  });

  test('Janino refuses a lambda, which javac would take', async () => {
    const folder = folderWith({
      'Modern.java': 'public class Modern { public static void main(String[] none) { new Thread(() -> {}); } }',
    });

    expect(await janino(classPath, join(folder, 'Modern.java'))).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('CompileException'),
    });
  });

  // Janino sees the library of the Java that it runs on, and that is newer here than in the images of Spark 3.
  if (line.name.startsWith('3.')) {
    test.each([
      ['11', programs],
      ['8', programs.filter((file) => !file.startsWith('src/features/operator/'))],
    ])('no program uses what Java %s lacks, if its image may have that', async (release, files) => {
      const options = ['--release', release, '-proc:none', '-nowarn', '-cp', classPath, '-d', folderWith()];
      const { code, stderr } = await run('javac', [...options, ...files], { cwd: ROOT });

      expect(stderr).not.toContain('error');
      expect(code).toBe(0);
    });
  }
});
