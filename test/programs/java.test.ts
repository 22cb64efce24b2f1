// A Spark image may have no JDK, so pods compile our Java with the Janino among Spark's jars.
import { once } from 'node:events';
import { readdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { SPARK_LINES } from '../../src/spark/versions';
import { folderWith, ROOT, run } from '../support/cli';
import { classPathOf } from './spark-jars';

jest.setTimeout(10 * 60_000);

const ALL_PROGRAMS = globSync('src/**/*.java', { cwd: ROOT });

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
