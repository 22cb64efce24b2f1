import { join } from 'node:path';
import { define } from '../../src/cli/commands/iam';
import { folderWith } from '../support/cli';
import { runCommand } from '../support/command';

const ROLE = 'arn:aws:iam::123456789012:role/';
const ISSUER = 'oidc.eks.eu-west-1.amazonaws.com/id/1A';
const TEAMS = join(__dirname, '../features/cases/a-role-for-each-team.yaml');

const fileOf = (props: object) => join(folderWith({ 'p.yaml': JSON.stringify({ name: 'acme', ...props }) }), 'p.yaml');
const rolesOf = async (file: string, ...args: string[]) =>
  JSON.parse((await runCommand(define, ['-f', file, '--format', 'json', ...args])).stdout).roles;
const resourcesFor = ({ policy }, action: string) =>
  policy.Statement.filter(({ Action }) => Action.includes(action)).map(({ Resource }) =>
    Resource.replace('arn:aws:s3:::', ''),
  );

test('each team may write its bucket and its event logs, and the history server only what holds their folder in being', async () => {
  const [etl, history, ml] = await rolesOf(TEAMS);

  expect(etl).toMatchObject({ arn: `${ROLE}etl`, accounts: ['system:serviceaccount:etl:spark-driver'] });
  expect(resourcesFor(etl, 's3:PutObject')).toEqual(['etl/*', 'logs/eventlogs/*']);
  expect(resourcesFor(ml, 's3:PutObject')).toEqual(['mlx/*', 'logs/eventlogs/*']);
  expect(history.accounts).toEqual(['system:serviceaccount:acme-system:spark-history']);
  expect(resourcesFor(history, 's3:GetObject')).toEqual(['logs/eventlogs/*', 'logs/eventlogs']);
  expect(resourcesFor(history, 's3:PutObject')).toEqual(['logs/eventlogs/.keep']);
  expect(resourcesFor(history, 's3:DeleteObject')).toEqual([]);
});

test("a role trusts each account that has it, by the cluster's issuer or by Pod Identity", async () => {
  const role = `${ROLE}teams/etl`;
  const file = fileOf({
    buckets: { lake: {} },
    namespaces: {
      etl: { role, buckets: ['lake'], driverAccounts: ['mine'], stardog: { url: 'http://stardog.test:5820' } },
      ml: { role, podIdentity: true, buckets: ['lake'] },
    },
  });

  const [only] = await rolesOf(file, 'etl', '--issuer', `https://${ISSUER}`);

  expect(resourcesFor(only, 's3:GetObject')).toEqual(['lake/*']);
  expect(only.podIdentityAccounts).toEqual(['system:serviceaccount:ml:spark-driver']);
  const subjects = ['spark-driver', 'stardog-spark-runner', 'mine'].map((name) => `system:serviceaccount:etl:${name}`);
  expect(only.trustPolicy.Statement).toMatchObject([
    {
      Principal: { Federated: `arn:aws:iam::123456789012:oidc-provider/${ISSUER}` },
      Condition: { StringEquals: { [`${ISSUER}:aud`]: 'sts.amazonaws.com', [`${ISSUER}:sub`]: subjects } },
    },
    {
      Principal: { Service: 'pods.eks.amazonaws.com' },
      Action: ['sts:AssumeRole', 'sts:TagSession'],
      Condition: {
        StringEquals: {
          'aws:RequestTag/kubernetes-namespace': 'ml',
          'aws:RequestTag/kubernetes-service-account': ['spark-driver'],
        },
      },
    },
  ]);
});

test("what is opened with the node's role is kept out of the account's", async () => {
  const file = fileOf({
    buckets: { lake: { credentials: { role: `${ROLE}etl` } }, old: { credentials: { role: 'instance' } } },
    namespaces: { etl: { buckets: ['lake', 'old'] } },
  });

  const [etl, node] = await rolesOf(file);

  expect(resourcesFor(etl, 's3:GetObject')).toEqual(['lake/*']);
  expect(resourcesFor(node, 's3:GetObject')).toEqual(['old/*']);
  expect(node).toMatchObject({ arn: 'instance', trustPolicy: null });
});

const KEY_ID = '1234abcd-12ab-34cd-56ef-1234567890ab';
test.each([
  ['arn:aws:kms:us-east-2:210987654321:key/1a', { Resource: 'arn:aws:kms:us-east-2:210987654321:key/1a' }],
  [KEY_ID, { Resource: `arn:aws:kms:eu-west-1:123456789012:key/${KEY_ID}` }],
  [
    'alias/lake',
    {
      Resource: 'arn:aws:kms:eu-west-1:123456789012:key/*',
      Condition: { 'ForAnyValue:StringEquals': { 'kms:ResourceAliases': 'alias/lake' } },
    },
  ],
])('a bucket under the KMS key %s brings the right to use it', async (key, statement) => {
  const lake = { region: 'eu-west-1', s3a: { 'encryption.algorithm': 'SSE-KMS', 'encryption.key': key } };
  const [{ policy }] = await rolesOf(
    fileOf({ buckets: { lake }, namespaces: { etl: { role: `${ROLE}etl`, buckets: ['lake'] } } }),
  );
  expect(policy.Statement.at(-1)).toMatchObject({ Action: ['kms:Decrypt', 'kms:GenerateDataKey'], ...statement });
});

test('the text has both documents, and says how to find the issuer', async () => {
  const { stdout, stderr } = await runCommand(define, ['-f', TEAMS, 'ml']);

  expect(stdout).toMatch(/^Role \S+role\/ml\n {2}system:serviceaccount:ml:spark-driver\n\nPolicy:\n{[^]*Trust policy:/);
  expect(stdout).toContain('oidc-provider/OIDC_ISSUER');
  expect(stderr).toContain('aws eks describe-cluster');
});

test('a role that the platform lacks is refused', async () => {
  await expect(runCommand(define, ['-f', TEAMS, 'histry'])).rejects.toThrow('no role "histry"');
});
