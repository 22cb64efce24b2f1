import type { Rule } from '../../checks/rule';
import { violatedFacts, type SettingFact } from '../../checks/setting-facts';
import { extendsClassPath } from '../../spark/model/pod';
import { TOKEN } from './names';

const USE_EXPOSE = "Remove it. To let pods in, set the server's `expose`.";

const ACCESS: readonly SettingFact[] = [
  {
    key: /^spark\.connect\.(grpc\.binding\.|authenticate\.)/,
    problem: 'decides who reaches the server, which the platform does',
    fix: USE_EXPOSE,
    fails: true,
  },
  {
    key: /^spark\.authenticate$/,
    when: (_, { value }) => value.trim().toLowerCase() !== 'true',
    problem: 'would let any pod pose as an executor of the server',
    fix: 'Remove it.',
    fails: true,
  },
];

const access: Rule = {
  id: 'connect-access',
  severity: 'error',
  why: "A server acts with its namespace's credentials, so only `expose` may open it.",
  *check(job) {
    const { driver } = job;
    yield* violatedFacts(ACCESS, job);
    if (driver.hostNetwork) {
      const problem = "would open the server to every program on the node's network";
      yield { path: driver.hostNetwork.path, problem, fix: USE_EXPOSE };
    }
    for (const name of [TOKEN.variable, 'SPARK_LOCAL_IP']) {
      const path = driver.variable(name)?.path;
      if (path) yield { path, problem: `sets ${name}, which the platform does for a server`, fix: USE_EXPOSE };
    }
  },
};

const version: Rule = {
  id: 'connect-version',
  severity: 'error',
  why: "Spark Connect came with Spark 3.4, and the images of Spark 3 lack the server's jar.",
  *check({ driver, conf, sparkRelease, at }) {
    if (sparkRelease < 3.4) {
      yield { path: at('sparkVersion'), problem: 'is older than Spark Connect', fix: 'Use Spark 3.5 or later.' };
    } else if (sparkRelease < 4 && driver.stock && !extendsClassPath(driver, conf)) {
      yield {
        path: driver.image!.path,
        problem:
          "is a stock image of Spark 3, which lacks the server's jar, and with `jars.delivery: image` none is staged",
        fix: 'Use Spark 4, or an image made with `sparkyard dockerfile`.',
      };
    }
  },
};

const IGNORED: readonly SettingFact[] = [
  {
    key: /^spark\.submit\.pyFiles$/,
    problem: "is not importable in the sessions of a server's clients",
    fix: 'List packages under `pip`, or let clients call addArtifacts.',
  },
  {
    key: /^spark\.jars(\.packages)?$/,
    problem: "adds jars that the executors may not see in a client's session",
    fix: 'List them under `maven`, or in jars.files, which puts them on the class path of every pod.',
  },
  {
    key: /^spark\.kubernetes\.driver\.pod\.name$/,
    problem: 'is ignored by a server, whose Deployment names its pod',
    fix: 'Remove it.',
  },
];

const ignored: Rule = {
  id: 'connect-ignores',
  severity: 'warning',
  why: 'A few settings of a job do not reach the sessions or the pods of a server.',
  *check(job) {
    yield* violatedFacts(IGNORED, job, [...job.conf.all()]);
    if (job.executor.spec.memoryLimit) {
      const problem = "is ignored by a server, since Spark sets its executors' limit to their request";
      yield { path: job.executor.at('memoryLimit'), problem, fix: 'Raise memoryOverhead instead.' };
    }
  },
};

/** They hold for servers alone, beside the rules of a job. */
export const SERVER_RULES = [access, version, ignored];
