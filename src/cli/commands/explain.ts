import type { Command } from 'commander';
import { UsageError } from '../../base/errors';
import { formatPath } from '../../base/path';
import { didYouMean } from '../../base/suggest';
import { printable } from '../../base/text';
import { explainJob, type ExplainedAddress } from '../../inspect/explain';
import type { Plan } from '../../platform/plan';
import { PlatformFile } from '../../config/platform-file';
import { formatFlag, namespaceFlag, withExamples, withPlatformFlags, type PlatformFlags } from '../flags';
import { print, printJson } from '../output';
import { assertNamespace, platformFrom } from '../platform';
import { formatExplanation } from '../views/explanation';

interface ExplainFlags extends PlatformFlags {
  readonly namespace?: string;
  readonly format: 'text' | 'json';
}

export function define(command: Command): void {
  withPlatformFlags(command)
    .description(
      "Show a job's or stream's final spec, with where each value came from and what it overrode, and the CPU and memory that it will request.",
    )
    .argument('<job>', 'a job, a stream or a Connect server, as NAME or NAMESPACE/NAME')
    .addOption(namespaceFlag('its namespace, if several have that name'))
    .addOption(formatFlag())
    .action(explain);
  withExamples(command, 'sparkyard explain totals', 'sparkyard explain etl/orders --env prod | grep memory');
}

async function explain(job: string, flags: ExplainFlags): Promise<void> {
  const platform = await platformFrom(flags);
  const address = findJob(platform.plan, job, flags.namespace);
  const { file, env: environment } = platform;
  const bare = file && environment ? new PlatformFile(file).merged(undefined) : undefined;
  const explanation = explainJob(platform, bare, address);
  if (flags.format === 'json') {
    const values = explanation.values.map((value) => ({ ...value, path: formatPath(value.path) }));
    printJson({ ...address, environment, values, requests: explanation.requests });
  } else {
    print(
      formatExplanation(
        `${address.kind} ${address.namespace}/${address.name}${environment ? `, environment ${environment}` : ''}`,
        explanation,
      ),
    );
  }
}

function findJob(plan: Plan, typed: string, inNamespace: string | undefined): ExplainedAddress {
  const [, wanted = inNamespace, name = ''] = /^(?:([^/]*)\/)?(.*)$/s.exec(typed)!;
  assertNamespace(plan, wanted);
  const all = Object.entries(plan.namespaces)
    .filter(([namespace]) => namespace === (wanted ?? namespace))
    .flatMap(([namespace, { jobs, streams, connect }]): ExplainedAddress[] => [
      ...Object.keys(jobs).map((key) => ({ namespace, kind: 'job' as const, name: key })),
      ...Object.keys(streams).map((key) => ({ namespace, kind: 'stream' as const, name: key })),
      ...Object.keys(connect).map((key) => ({ namespace, kind: 'server' as const, name: key })),
    ]);
  const [found, ...others] = all.filter((address) => address.name === name);
  if (!found) {
    const fix = didYouMean(
      name,
      [...new Set(all.map((address) => address.name))],
      "Declare one under a namespace's `jobs`.",
    );
    throw new UsageError(
      `There is no job or stream "${printable(name)}"${wanted ? ` in namespace ${wanted}` : ''}.`,
      fix,
    );
  }
  if (others.length > 0) {
    throw new UsageError(
      `"${name}" is in several namespaces: ${[found, ...others].map(({ namespace }) => namespace).join(', ')}.`,
      'Choose one with --namespace.',
    );
  }
  return found;
}
