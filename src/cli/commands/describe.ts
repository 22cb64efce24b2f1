import type { Command } from 'commander';
import { downloadsOf } from '../../inspect/downloads';
import { overviewOf } from '../../inspect/overview';
import { formatFlag, namespaceFlag, withExamples, withPlatformFlags, type PlatformFlags } from '../flags';
import { manifestOf } from '../manifest';
import { print, printJson } from '../output';
import { assertNamespace, platformFrom } from '../platform';
import { formatDownloads } from '../views/downloads';
import { drawOverview } from '../views/mermaid';
import { formatOverview } from '../views/overview';

interface DescribeFlags extends PlatformFlags {
  readonly namespace?: string;
  readonly format: 'text' | 'json' | 'mermaid';
}

export function define(command: Command): void {
  withPlatformFlags(command)
    .description(
      'Show the namespaces, who may submit where, which credentials reach which namespace, when jobs run next, requests against quota, and every image and jar.',
    )
    .addOption(namespaceFlag('show just this one'))
    .addOption(formatFlag(['text', 'json', 'mermaid']))
    .action(describe);
  withExamples(command, 'sparkyard describe --env prod', 'sparkyard describe --format mermaid > platform.mmd');
}

async function describe(flags: DescribeFlags): Promise<void> {
  const platform = await platformFrom(flags);
  const { plan, env } = platform;
  const { namespace, format } = flags;
  assertNamespace(plan, namespace);
  const whole = overviewOf(plan, new Date());
  const overview = { ...whole, namespaces: whole.namespaces.filter(({ name }) => name === (namespace ?? name)) };
  if (format === 'mermaid') return print(drawOverview(overview));
  const downloads = downloadsOf(plan, manifestOf(platform).objects, namespace);
  if (format === 'json') printJson({ environment: env, ...overview, ...downloads });
  else print([formatOverview(overview, env), formatDownloads(downloads)].filter(Boolean).join('\n\n'));
}
