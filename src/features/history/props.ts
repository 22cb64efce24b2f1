import { z } from 'zod';
import { mapValues } from '../../base/data';
import {
  byteQuantity,
  claimFields,
  dataKey,
  dnsLabel,
  image,
  imagePullSecrets,
  objectName,
  placement,
  report,
  resources,
  scalarText,
  secretName,
  textLike,
  textMap,
  urlLike,
} from '../../schema/fields';
import { versionSchema } from '../../planner/versions';
import { roleKeys } from '../buckets/props';
import { jarsSchema, sparkSchema } from '../jars/props';

const duration = textLike(/^[1-9]\d*(s|m|min|h|d)$/, 'a duration, such as 90s, 12h or 30d').meta({
  takes: ['duration'],
});

const eventLog = z
  .union([
    z.strictObject({
      bucket: z.string().describe('A key of `buckets`. Every namespace that logs here gets its credentials.'),
      // Spark parses the directory as a URI, and Hadoop as a glob.
      prefix: textLike(
        /^\/?\w[\w.=+-]*(\/\w[\w.=+-]*)*\/?$/,
        'a folder path of letters, digits and "_.=+-", such as eventlogs/prod',
      )
        .default('eventlogs')
        .describe('The folder in it, which is made if need be.'),
    }),
    z.strictObject({
      volume: z
        .strictObject(claimFields('10Gi'))
        .describe('A claim, which only jobs in the same namespace can write to.'),
    }),
  ])
  .meta({ typeName: 'EventLogProps' });

const cleaner = z.union([
  z.boolean(),
  z.strictObject({
    maxAge: duration.optional().describe('Older logs are deleted.').meta({ fallback: '7d' }),
    maxCount: z.int().min(1).optional().describe('The oldest logs beyond this many are deleted.'),
    interval: duration.optional().describe('How often to look.').meta({ fallback: '1d' }),
    compactAfter: z
      .int()
      .min(1)
      .optional()
      .describe('Compacts all but this many files of a rolling log, which drops finished jobs from it.'),
  }),
]);

const login = z
  .strictObject({
    issuer: urlLike(/^https:\/\/[^\s/@?#]+(\/[^\s?#]*)?$/, 'an https:// address with no user or query in it').describe(
      'The OIDC provider, exactly as its tokens name it.',
    ),
    clientId: z.string().min(1).describe('The id of the client that you registered there.'),
    secret: secretName.describe('A Secret beside the server, with `client-secret` and `cookie-secret`.'),
    groups: z.array(z.string().min(1)).min(1).optional().describe('A user must be in one of these groups.'),
    emailDomains: z
      .array(textLike(/^(\*|\.?[\w-]+(\.[\w-]+)+)$/, 'a domain such as example.com, or *'))
      .min(1)
      .optional()
      .describe("A user's address must be in one of these domains.")
      .meta({ fallback: 'any domain' }),
    groupsClaim: z.string().min(1).optional().describe('The claim that lists groups.').meta({ fallback: 'groups' }),
    scopes: z
      .array(textLike(/^\S+$/, 'one scope, with no space in it'))
      .min(1)
      .optional()
      .describe('The scopes to ask for.')
      .meta({ fallback: 'openid, email and profile, and groups if `groups` is set' }),
    ca: z
      .strictObject({
        secret: secretName.describe('A Secret beside the server.'),
        key: dataKey.default('ca.crt').describe('Its entry with the PEM certificates.'),
      })
      .optional()
      .describe("The provider's private CA, added to the public roots."),
    image: image.optional().describe('A mirror or rebuild of oauth2-proxy.').meta({ fallback: 'oauth2-proxy 7.15.1' }),
  })
  .superRefine(({ groups, emailDomains }, context) => {
    if (groups ?? emailDomains) return;
    const fix = "Set `groups` or `emailDomains`. If you do mean everybody, write emailDomains: ['*'].";
    report(context, [{ path: [], problem: 'would admit everybody whom the provider knows', fix }]);
  })
  .meta({ typeName: 'LoginProps' });

const group = z.strictObject({
  replicas: z.int().min(0).optional().describe('How many pods serve.').meta({ fallback: '1' }),
  cleaner: cleaner.optional().describe('Deletes old logs. Only one replica of one group may.'),
  resources: resources
    .optional()
    .describe('Requests and limits of the server.')
    .meta({ fallback: 'a request of 100m, and 1Gi of memory' }),
  diskCache: byteQuantity.optional().describe('Keeps parsed applications on a disk of this size, not in the heap.'),
  sparkConf: textMap.optional().describe('More settings of the server. They win over ours.'),
  securityProperties: textMap.optional().describe('Java security properties, over the DNS cache times 30 and 0.'),
  javaOptions: z.string().optional().describe('JVM options, added to ours.'),
  env: z
    .record(textLike(/^[A-Za-z_]\w*$/, 'the name of an environment variable'), scalarText)
    .optional()
    .describe('More environment variables.'),
  ...placement,
});

const namedGroup = z
  .strictObject(
    mapValues(group.shape, (field) => field.meta({ fallback: 'what stands outside `groups`' })) as typeof group.shape,
  )
  .meta({ typeName: 'HistoryGroupProps' });

const namespaceHistorySchema = z.strictObject({
  eventLog: eventLog.describe('Where jobs write their events, and the server reads them.'),
  ...roleKeys,
  rolling: z
    .union([
      z.boolean(),
      z.strictObject({
        maxFileSize: textLike(/^([1-9]\d+m|[1-9]\d*g)$/, 'a size of 10m or more, such as 128m')
          .meta({ takes: ['jvmSize'] })
          .describe('When to start a new file.'),
      }),
    ])
    .optional()
    .describe('Splits the log of each job into files, so that it shows while the job runs. Streams always do.'),
  ...group.shape,
  groups: z
    .record(dnsLabel(30), namedGroup)
    .optional()
    .describe('Named sets of replicas, each with a Service. Their settings win over those above.')
    .meta({ fallback: 'one set' }),
  service: z
    .strictObject({
      type: z
        .enum(['ClusterIP', 'NodePort', 'LoadBalancer'])
        .optional()
        .describe('Its type.')
        .meta({ fallback: 'ClusterIP' }),
      annotations: textMap.optional().describe('For the load balancer, for example.'),
    })
    .optional()
    .describe('The Service in front of all groups.')
    .meta({ fallback: 'a ClusterIP Service' }),
  ingress: z
    .strictObject({
      host: objectName.describe('The host name.'),
      className: objectName.optional().describe('The ingress class.').meta({ fallback: "the cluster's default class" }),
      tlsSecret: secretName.optional().describe('A Secret with the certificate.'),
      annotations: textMap.optional().describe('For the ingress controller.'),
    })
    .optional()
    .describe('An Ingress to that Service.'),
  login: login.optional().describe('Puts oauth2-proxy before the server, and closes its own port to other pods.'),
});

export const historySchema = z
  .strictObject({
    namespace: dnsLabel().optional().describe('Where it runs.').meta({ fallback: "the platform's NAME-system" }),
    ...namespaceHistorySchema.shape,
    imagePullSecrets,
  })
  .meta({ typeName: 'HistoryProps' });

export const historyKeys = { history: historySchema.optional().describe('The history server.') };

export const historyNamespaceKeys = {
  history: namespaceHistorySchema
    .optional()
    .describe('A history server of its own.')
    .meta({ fallback: "the platform's" }),
};

/** The props of a `HistoryServer`, with its bucket as a key. */
export const historyPartSchema = historySchema
  .extend({
    version: versionSchema.optional().describe('Which defaults it gets.').meta({ fallback: '1' }),
    spark: sparkSchema
      .optional()
      .describe('The Spark that it runs.')
      .meta({ fallback: 'the stock image of Spark 3.5.0' }),
    jars: jarsSchema
      .optional()
      .describe('How the S3 jars reach it.')
      .meta({ fallback: 'a download from Maven Central' }),
  })
  .meta({ typeName: 'HistoryServerBaseProps' });

export type HistoryConfig = z.output<typeof historySchema>;
export type LoginConfig = z.output<typeof login>;
export type HistoryGroupConfig = z.output<typeof group>;
