import { InvalidArgumentError, type Command } from 'commander';
import { UsageError } from '../../base/errors';
import { didYouMean } from '../../base/suggest';
import { printable } from '../../base/text';
import { cloudAccounts, cloudRoles, type CloudRole } from '../../inspect/cloud-roles';
import { formatFlag, withExamples, withPlatformFlags, type PlatformFlags } from '../flags';
import { print, printJson, say } from '../output';
import { platformFrom } from '../platform';

interface IamFlags extends PlatformFlags {
  readonly issuer?: string;
  readonly format: 'text' | 'json';
}

const ISSUER_PLACEHOLDER = 'OIDC_ISSUER';

export function define(command: Command): void {
  withPlatformFlags(command)
    .description(
      'Print the least policy and the trust policy of each IAM role, and the service accounts that assume it. Nothing is sent to AWS.',
    )
    .argument('[role]', 'show just this role, by its name or its ARN')
    .option('--issuer <url>', "the cluster's OIDC issuer, for IAM roles for service accounts", parseIssuer)
    .addOption(formatFlag())
    .action(iam);
  withExamples(
    command,
    'sparkyard iam --env prod --issuer https://oidc.eks.eu-west-1.amazonaws.com/id/EXAMPLE',
    "sparkyard iam etl --format json | jq '.roles[0].policy'",
  );
}

async function iam(wanted: string | undefined, flags: IamFlags): Promise<void> {
  const { plan, manifest } = await platformFrom(flags);
  const all = cloudRoles(cloudAccounts(plan.planner, manifest?.objects), flags.issuer ?? ISSUER_PLACEHOLDER);
  const roles = wanted === undefined ? all : rolesNamed(wanted, all);
  if (flags.format === 'json') printJson({ roles });
  else if (roles.length > 0) print(roles.map(formatRole).join('\n\n'));

  if (roles.length === 0) say('The platform has no cloud role. Give a namespace or the history server a `role`.');
  if (!flags.issuer && roles.some(needsIssuer))
    say(
      `Replace ${ISSUER_PLACEHOLDER}, or pass --issuer with what this prints: ` +
        'aws eks describe-cluster --name CLUSTER --query cluster.identity.oidc.issuer --output text',
    );
}

/** IAM names an issuer without its scheme. */
function parseIssuer(text: string): string {
  const [, issuer] = /^(?:https:\/\/)?([\w-]+(?:\.[\w-]+)+(?:\/[\w.~-]+)*)\/?$/.exec(text) ?? [];
  if (issuer) return issuer;
  throw new InvalidArgumentError('Give an address such as https://oidc.eks.eu-west-1.amazonaws.com/id/EXAMPLE.');
}

function rolesNamed(wanted: string, roles: readonly CloudRole[]): CloudRole[] {
  const nameOf = ({ arn }: CloudRole): string => arn.slice(arn.lastIndexOf('/') + 1);
  const found = roles.filter((role) => role.arn === wanted || nameOf(role) === wanted);
  if (found.length > 0) return found;
  throw new UsageError(
    `The platform has no role "${printable(wanted)}".`,
    didYouMean(wanted, roles.map(nameOf), 'Give a namespace or the history server that `role`.'),
  );
}

function needsIssuer({ trustPolicy, accounts, podIdentityAccounts }: CloudRole): boolean {
  return trustPolicy !== null && accounts.length > podIdentityAccounts.length;
}

function formatRole({ arn, accounts, podIdentityAccounts, policy, trustPolicy }: CloudRole): string {
  const note = (account: string): string =>
    podIdentityAccounts.includes(account) ? ' (needs a Pod Identity association)' : '';
  const json = (document: object): string => JSON.stringify(document, null, 2);
  return [
    trustPolicy ? `Role ${printable(arn)}` : 'The role of the nodes (role: instance)',
    ...accounts.map((account) => `  ${account}${note(account)}`),
    '',
    policy ? `Policy:\n${json(policy)}` : 'It opens no bucket of the platform, so it needs no policy here.',
    ...(trustPolicy ? ['', `Trust policy:\n${json(trustPolicy)}`] : []),
  ].join('\n');
}
