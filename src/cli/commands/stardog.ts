import { join } from 'node:path';
import type { Command } from 'commander';
import { UsageError } from '../../base/errors';
import { printable } from '../../base/text';
import { stardogAccess } from '../../features/stardog/token';
import type { Plan } from '../../platform/plan';
import {
  pathOnServer,
  replaceExport,
  STARDOG_FILES,
  stardogFiles,
  statefulSetPatch,
} from '../../features/stardog/files';
import type { StardogPlan } from '../../features/stardog/template';
import { formatYaml } from '../../files/yaml-output';
import { isLoopback } from '../../features/stardog/facts';
import {
  formatFlag,
  namespaceFlag,
  timeoutFlag,
  withClusterFlags,
  withExamples,
  withPlatformFlags,
  type PlatformFlags,
} from '../flags';
import { commandLine } from '../next-steps';
import { print, printJson, say } from '../output';
import { platformFrom } from '../platform';
import { withSession, type SessionFlags } from '../session';

interface ExportFlags extends PlatformFlags, SessionFlags {
  readonly namespace?: string;
  readonly format: 'text' | 'json';
}

const DEFAULT_TIMEOUT_SECONDS = 30;

export function define(command: Command): void {
  const verb = withClusterFlags(withPlatformFlags(command.command('export')))
    .description(
      'Write the template and the compute properties. For Stardog outside the cluster they take its token and the CA from the deployed platform. ' +
        'For Stardog inside, no cluster is needed, and the patch for its StatefulSet comes with them.',
    )
    .argument('<dir>', 'the folder to write to; earlier exports there are replaced')
    .addOption(namespaceFlag('the namespace, where several have a `stardog` block'))
    .addOption(timeoutFlag('how long to wait for the token (default: 30s)'))
    .addOption(formatFlag())
    .action(exportFiles);
  for (const each of [command, verb]) withExamples(each, 'sparkyard stardog export ./stardog');
}

async function exportFiles(folder: string, flags: ExportFlags): Promise<void> {
  const { plan } = await platformFrom(flags);
  const stardog = theStardog(plan, flags.namespace);
  const patch = statefulSetPatch(stardog);
  const access = patch
    ? undefined
    : await withSession(plan.config, { timeout: DEFAULT_TIMEOUT_SECONDS, ...flags }, (session) =>
        stardogAccess(session, stardog),
      );
  const files = { ...stardogFiles(stardog, access), ...(patch && { [STARDOG_FILES.patch]: formatYaml(patch) }) };
  replaceExport(folder, files);

  const written = Object.keys(files).map((name) => join(folder, name));
  if (flags.format === 'json') printJson({ files: written });
  else print(written.map(printable).join('\n'));
  if (access && isLoopback(access.server))
    say(
      `The API server is ${access.server}, which only this machine reaches. Set stardog.apiServer.url for any other.`,
    );
  say(
    printable(
      patch
        ? `Mount the files in Stardog's pods with ${STARDOG_FILES.patch}.`
        : `The properties hold a token. Put the files in ${stardog.config.directory} on the Stardog server.`,
    ),
  );
  say(`Check them with: ${commandLine('doctor', '--compute', join(folder, STARDOG_FILES.properties))}`);
  say(printable(`Then give Stardog: -c ${pathOnServer(stardog.config, STARDOG_FILES.properties)}`));
}

function theStardog({ namespaces }: Plan, wanted?: string): StardogPlan {
  const names = Object.keys(namespaces).filter((name) => namespaces[name]!.stardog);
  if (names.length === 0)
    throw new UsageError(
      'No namespace of the platform has a `stardog` block.',
      'Add one, as in: stardog: { url: https://stardog.example.com:5820 }',
    );
  const name = wanted ?? (names.length === 1 ? names[0] : undefined);
  if (name !== undefined && names.includes(name)) return namespaces[name]!.stardog!;
  const problem =
    name === undefined
      ? 'Several namespaces have a `stardog` block.'
      : `Namespace ${printable(name)} has no \`stardog\` block.`;
  throw new UsageError(problem, `Choose with --namespace: ${names.join(', ')}.`);
}
