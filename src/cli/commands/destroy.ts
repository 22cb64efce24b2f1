import { createInterface } from 'node:readline/promises';
import type { Command } from 'commander';
import { UsageError } from '../../base/errors';
import type { ChangeSet } from '../../deploy/change';
import { destroy } from '../../deploy/destroy';
import { placeObjects } from '../../deploy/placement';
import { formatList, planToJson, tally } from '../../deploy/report';
import { secretObject } from '../../deploy/secrets';
import {
  formatFlag,
  timeoutFlag,
  withClusterFlags,
  withExamples,
  withPlatformFlags,
  type PlatformFlags,
} from '../flags';
import { manifestOf } from '../manifest';
import { print, printJson, say } from '../output';
import { platformFrom } from '../platform';
import { withSession, type SessionFlags } from '../session';

interface DestroyFlags extends PlatformFlags, SessionFlags {
  readonly yes?: boolean;
  readonly deleteData?: boolean;
  readonly stopRuns?: boolean;
  readonly format: 'text' | 'json';
}

export function define(command: Command): void {
  withClusterFlags(withPlatformFlags(command))
    .description(
      'List what goes and what stays, ask, and remove the platform. ' +
        "Volumes, the store's credentials, their namespaces and the CRDs stay, and a later deploy finds them as they were.",
    )
    .option('-y, --yes', 'do not ask')
    .option('--delete-data', 'remove those too, with all that is in them')
    .option('--stop-runs', 'stop active jobs and streams')
    .addOption(timeoutFlag('how long to wait in all (default: 10m)'))
    .addOption(formatFlag())
    .action(run);
  withExamples(command, 'sparkyard destroy --env dev', 'sparkyard destroy --yes --stop-runs --delete-data');
}

async function run(flags: DestroyFlags): Promise<void> {
  const platform = await platformFrom(flags);
  const { config } = platform.plan;
  const { name, only, namespaces } = config;
  const { objects, secrets } = manifestOf(platform);
  const made = secrets.filter(({ source }) => source);

  const plan = await withSession(config, flags, async (session) =>
    destroy(session, {
      objects: [
        ...(await placeObjects(session.cluster, objects)),
        ...made.map((secret) => secretObject(secret, name, {})),
      ],
      only,
      namespaces: Object.keys(namespaces),
      deleteData: flags.deleteData,
      stopRuns: flags.stopRuns,
      confirm: (plan) => confirm(plan, name, flags),
    }),
  );
  if (!plan) {
    say('Nothing was changed.');
    process.exitCode = 1;
  } else if (flags.format === 'json') printJson(planToJson(plan));
  else
    print(
      `Platform ${name} is destroyed: ${tally(plan, true)}${plan.kept.length > 0 ? `, ${plan.kept.length} kept` : ''}.`,
    );
}

async function confirm(plan: ChangeSet, name: string, { yes }: DestroyFlags): Promise<boolean> {
  for (const line of formatList(plan)) say(line);
  if (yes || plan.changes.length === 0) return true;
  if (!process.stdin.isTTY)
    throw new UsageError('There is no terminal to ask on, so nothing was changed.', 'Pass --yes.');

  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<string>((resolve) => terminal.once('close', () => resolve('')));
  const answer = await Promise.race([terminal.question(`Destroy platform ${name}? [y/N] `).catch(() => ''), closed]);
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}
