import { mapValues, own, type Dictionary } from '../../base/data';
import type { Problem } from '../../base/findings';
import type { RequiredSecret } from '../../base/manifest';
import { checkJob, surroundingsOf } from '../../checks/job';
import type { ServerDefinition } from '../../job/definition';
import { renderServer } from '../../job/render';
import type { Description } from '../../planner/description';
import type { AppView, Feature, Plans } from '../../planner/feature';
import { checkRenderedSize } from '../../planner/object-size';
import { pathOf, traced } from '../jobs/plan';
import type { JobAddress, JobsDescription, PlannedJob } from '../jobs/render';
import { secretsNamedBy } from '../jobs/secrets';
import { TOKEN } from './names';
import { connectNamespaceKeys } from './props';
import { SERVER_RULES } from './rules';

export type ConnectDescription = JobsDescription & Description<{ readonly connect?: Dictionary<ServerDefinition> }>;

export const connectFeature = {
  namespaceKeys: connectNamespaceKeys,
  plan: planConnect,
  check,
  secrets,
} satisfies Feature<ConnectDescription>;

/** Renders every server. They come by namespace, and then by name. */
export function planConnect(
  description: ConnectDescription,
  planner: Plans,
  problems: Problem[],
): Dictionary<Dictionary<PlannedJob>> {
  const plan = mapValues(description.namespaces, ({ connect = {} }, namespace) =>
    mapValues(connect, (definition, name): PlannedJob => {
      const rendered = renderServer(name, definition, planner.namespace(namespace).context);
      return { ...rendered, objects: rendered, patches: [] };
    }),
  );
  for (const [address, server] of eachServer(plan)) {
    problems.push(...traced(server.problems, server, address, description));
    problems.push(...checkRenderedSize(server, pathOf(address)));
    const { jobs, streams } = description.namespaces[address.namespace]!;
    if (own(jobs, address.name) ?? own(streams, address.name)) {
      const problem = 'has the name of a job or a stream in this namespace';
      problems.push({ path: pathOf(address), problem, fix: 'Rename one of the two.' });
    }
  }
  return plan;
}

function check(description: ConnectDescription, planner: Plans, app: AppView): Problem[] {
  return eachServer(planner.of(planConnect)).flatMap(([address, server]) => {
    const planned = planner.namespace(address.namespace);
    const surroundings = surroundingsOf(planned.context.settings, app.objects);
    const rules = [...SERVER_RULES, ...planned.rules, ...app.rulesIn(address.namespace)];
    return traced(checkJob(server, { surroundings, rules }), server, address, description);
  });
}

function secrets({ namespaces }: ConnectDescription, planner: Plans): RequiredSecret[] {
  return eachServer(planner.of(planConnect)).flatMap(([{ namespace, name }, { application }]) => {
    const purpose = `Connect server ${name}`;
    const { expose } = namespaces[namespace]!.connect![name]!;
    const named = secretsNamedBy(application, purpose, planner.namespace(namespace).context.settings);
    return [
      // A deploy waits for a server, and so for its Secrets.
      ...named.map(({ jobsOnly, ...secret }) => secret),
      ...(expose
        ? [{ namespace, name: expose.tokenSecret, keys: [TOKEN.key], purpose: `the token of ${purpose}` }]
        : []),
    ];
  });
}

function eachServer(plan: Dictionary<Dictionary<PlannedJob>>): [JobAddress<'server'>, PlannedJob][] {
  return Object.entries(plan).flatMap(([namespace, servers]) =>
    Object.entries(servers).map(([name, server]): [JobAddress<'server'>, PlannedJob] => [
      { namespace, kind: 'server', name },
      server,
    ]),
  );
}
