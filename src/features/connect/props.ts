import { z } from 'zod';
import { isRecord } from '../../base/data';
import type { Problem } from '../../base/findings';
import { FIELDS_OF_A_RUN, type ServerDefinition } from '../../job/definition';
import { checkDefinition } from '../../job/schema';
import { textLike } from '../../schema/fields';
import { isDnsLabel, isDnsSubdomain } from '../../spark/names';
import { definition } from '../jobs/props';
import { LONGEST_NAME } from './names';

export const serverName = textLike(
  new RegExp(`^[a-z]([-a-z0-9]{0,${LONGEST_NAME - 2}}[a-z0-9])?$`),
  `a name of at most ${LONGEST_NAME} lower-case letters, digits and inner hyphens that starts with a letter`,
);

export const serverSchema = definition<ServerDefinition>(
  'server',
  'ServerDefinition',
  'A Spark Connect server: the fields of a job that has no program.',
  checkServer,
);

export const connectNamespaceKeys = {
  connect: z.record(serverName, serverSchema).optional().describe('Spark Connect servers by name.'),
};

function checkServer(server: ServerDefinition): Problem[] {
  const problems = checkDefinition('server', server).map((problem) =>
    problem.path.length === 1 && FIELDS_OF_A_RUN.some((field) => field === problem.path[0])
      ? { ...problem, problem: 'is for jobs, and means nothing to a server', fix: 'Remove it.' }
      : problem,
  );
  const isWellFormed = isRecord(server) && !problems.some(({ path }) => path[0] === 'expose');
  return isWellFormed ? [...problems, ...checkExposure(server)] : problems;
}

function* checkExposure({ expose }: ServerDefinition): Generator<Problem> {
  if (!expose) return;
  const { from, tokenSecret } = expose;
  if (!from?.length) {
    const fix = 'List the namespaces whose pods may use the server.';
    yield { path: ['expose', 'from'], problem: 'names no namespace', fix };
  }
  for (const [index, namespace] of (from ?? []).entries()) {
    if (isDnsLabel(namespace ?? '')) continue;
    const fix = 'Give lower-case letters, digits and inner hyphens.';
    yield { path: ['expose', 'from', index], problem: 'is not the name of a namespace', fix };
  }
  if (!isDnsSubdomain(tokenSecret ?? '')) {
    yield {
      path: ['expose', 'tokenSecret'],
      problem: tokenSecret
        ? 'is not the name of a Secret'
        : 'is missing, so where NetworkPolicies are not enforced any pod could use the server',
      fix: 'Name a Secret of this namespace that has the key `token`.',
    };
  }
}
