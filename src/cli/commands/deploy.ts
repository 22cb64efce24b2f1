import type { Command } from 'commander';
import { UsageError } from '../../base/errors';
import type { Half, Manifest } from '../../base/manifest';
import { refuse } from '../../deploy/change';
import { deploy, previewDeploy } from '../../deploy/deploy';
import { placeObjects } from '../../deploy/placement';
import type { DeployRequest } from '../../deploy/plan';
import { formatDiff, planToJson, tally } from '../../deploy/report';
import { secretsFromEnv } from '../../deploy/secrets';
import type { PlatformConfig } from '../../platform/props';
import { StreamMonitor } from '../../runtime/stream-monitor';
import {
  formatFlag,
  namespaceFlag,
  onlyFlag,
  timeoutFlag,
  withClusterFlags,
  withExamples,
  withPlatformFlags,
  type PlatformFlags,
} from '../flags';
import { manifestOf } from '../manifest';
import { print, printJson, sayWarnings } from '../output';
import { assertNamespace, platformFrom } from '../platform';
import { withSession, type SessionFlags } from '../session';

interface DeployFlags extends PlatformFlags, SessionFlags {
  readonly dryRun?: boolean;
  readonly only?: Half;
  readonly namespace?: string;
  readonly adopt?: boolean;
  readonly deleteData?: boolean;
  readonly stopRuns?: boolean;
  readonly newCheckpoint?: boolean;
  readonly format: 'text' | 'json';
}

export function define(command: Command): void {
  withClusterFlags(withPlatformFlags(command))
    .description(
      'Apply the platform wave by wave, remove what it no longer describes, and wait until it is ready. ' +
        'Everything is checked before the first write. If it is interrupted, run it again.',
    )
    .option('--dry-run', 'show what would change, field by field, and change nothing')
    .addOption(onlyFlag())
    .addOption(namespaceFlag("with --only jobs: just this namespace's"))
    .option('--adopt', 'take over objects that exist and are not ours')
    .option('--delete-data', 'also remove volumes, CRDs and occupied namespaces that are no longer described')
    .option('--stop-runs', 'stop the active runs of a namespace that is no longer described')
    .option('--new-checkpoint', "let a stream's checkpoint change")
    .addOption(timeoutFlag('how long to wait in all (default: 10m)'))
    .addOption(formatFlag())
    .action(run);
  withExamples(command, 'sparkyard deploy --env prod --dry-run', 'sparkyard deploy --env prod --only jobs -n etl');
}

async function run(flags: DeployFlags): Promise<void> {
  const platform = await platformFrom(flags);
  const { config } = platform.plan;
  assertNamespace(platform.plan, flags.namespace);
  const manifest = manifestOf(platform);
  sayWarnings(manifest.warnings);
  const wanted = requestFor(config, manifest, flags);

  await withSession(config, flags, async (session) => {
    const request = { ...wanted, objects: await placeObjects(session.cluster, wanted.objects) };
    if (flags.dryRun) {
      const plan = await previewDeploy(session, request);
      if (flags.format === 'json') printJson(planToJson(plan));
      else print([...formatDiff(plan), `Dry run: ${tally(plan)}.`].join('\n'));
      refuse(plan.refusals);
      return;
    }
    const plan = await deploy(session, request, () => new StreamMonitor(session.cluster, session.signal));
    if (flags.format === 'json') printJson(planToJson(plan));
    else print(`Platform ${config.name} is ready: ${tally(plan, true)}.`);
  });
}

function requestFor(config: PlatformConfig, { objects, secrets }: Manifest, flags: DeployFlags): DeployRequest {
  const { name, only } = config;
  const { namespace, adopt, deleteData, stopRuns, newCheckpoint } = flags;
  const namespaces = Object.keys(config.namespaces);
  if (namespace !== undefined && only !== 'jobs') {
    throw new UsageError(
      'The platform half cannot be deployed one namespace at a time.',
      'Add --only jobs, or leave -n out.',
    );
  }

  const required = secrets.filter((secret) => secret.namespace === (namespace ?? secret.namespace));
  const chosen = objects.filter(({ metadata }) => namespace === undefined || metadata.namespace === namespace);
  return {
    objects: [...chosen, ...secretsFromEnv(required, name, process.env)],
    suppliedSecrets: required.filter(({ source }) => source?.from !== 'env'),
    namespaces: namespace === undefined ? namespaces : [namespace],
    ...{ only, adopt, deleteData, stopRuns, newCheckpoint },
  };
}
