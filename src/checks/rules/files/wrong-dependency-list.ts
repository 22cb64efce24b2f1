import type { Rule } from '../../rule';

export const wrongDependencyList: Rule = {
  id: 'wrong-dependency-list',
  severity: 'warning',
  why: "`jars` go on Java's class path, `pyFiles` on Python's path, and only `archives` are unpacked.",
  *check({ conf }) {
    for (const { value, path } of conf.list('jars')) {
      if (!/\.(py|whl|egg)$/.test(value)) continue;
      yield { path, problem: 'has Python code, which is not importable from here', fix: 'Move it to deps.pyFiles.' };
    }
    for (const { value, path } of conf.list('jars')) {
      if (!/\/$|^(local|file):.*\/[^/.*${}]+$/.test(value)) continue;
      const fix = "Name each jar, or put FOLDER/* in both roles' extraClassPath.";
      yield { path, problem: 'names a folder, whose jars Spark does not load', fix };
    }
    for (const { value, path } of [...conf.list('files'), ...conf.list('pyFiles')]) {
      if (!/^[^#]*\.(tar\.gz|tgz|tar|zip)#/.test(value)) continue;
      yield {
        path,
        problem: 'names a folder to unpack to, and nothing is unpacked from here',
        fix: 'Move it to deps.archives.',
      };
    }
    for (const { value, path } of conf.list('files')) {
      if (
        !/\.(jar|whl|egg)$/.test(value) ||
        conf.get('spark.executor.extraClassPath') ||
        conf.get('spark.executor.extraJavaOptions')
      )
        continue;
      const fix = `Move it to deps.${value.endsWith('.jar') ? 'jars' : 'pyFiles'}.`;
      yield { path, problem: 'has a library, which is only copied from here, and not loaded', fix };
    }
    for (const { value, path } of conf.list('pyFiles')) {
      if (/\.(tar|tar\.gz|tgz)(#.*)?$/.test(value)) {
        yield {
          path,
          problem: 'has a tar archive, from which Python cannot import',
          fix: 'Use a zip, or move it to deps.archives.',
        };
      } else if (/(many|musl)linux.*\.whl$/.test(value)) {
        yield {
          path,
          problem: 'has a wheel with native code, which Python cannot import without installing it',
          fix: 'Install it in the image, or put a packed environment in deps.archives.',
        };
      } else if (/requirements[^/]*\.txt$/.test(value)) {
        yield {
          path,
          problem: 'has a list of requirements, which nothing installs',
          fix: 'Name the file as `pip` in a job of the platform, or install them in the image.',
        };
      }
    }
  },
};
