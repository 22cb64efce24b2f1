import { under, type Problem } from '../../base/findings';
import { secretsWrittenIn } from '../../checks/plain-text';
import { oneNodeNotice } from '../../job/access';
import { eventLogClaim, eventLogDirectory } from '../../job/event-log';
import { overlap } from '../../job/stream';
import { checkS3Jars } from '../jars/settings';
import { cleans, historyGroups, memoryMib, type PlannedServer, type ServerConfig } from './server';

const MIN_MEMORY_MIB = 512;

/** Paths start at the history server. */
export function* checkHistory({ eventLog, spark, jars, ...history }: ServerConfig): Generator<Problem> {
  const groups = historyGroups(history);
  const cleaners = groups.filter(cleans);
  for (const { path } of cleaners.slice(1)) {
    yield {
      rule: 'one-cleaner',
      path: [...path, 'cleaner'],
      problem: `is on, but group "${cleaners[0]!.name}" already cleans`,
      fix: 'Set `cleaner` on one group only: two would delete logs under each other.',
    };
  }
  for (const { path, replicas } of cleaners.filter((group) => group.replicas > 1)) {
    yield {
      rule: 'one-cleaner',
      path: [...path, 'replicas'],
      problem: `is ${replicas}, but only one replica may clean`,
      fix: 'Use groups: one with the cleaner and one replica, and another with the readers.',
    };
  }
  for (const group of groups) {
    if (memoryMib(group) < MIN_MEMORY_MIB) {
      yield {
        path: [...group.path, 'resources'],
        problem: 'leaves the server too little memory to start',
        fix: `Give it at least ${MIN_MEMORY_MIB}Mi.`,
      };
    }
    for (const key of ['spark.history.fs.logDirectory', 'spark.history.ui.port'].filter(
      (owned) => group.sparkConf?.[owned] !== undefined,
    )) {
      yield {
        path: [...group.path, 'sparkConf', key],
        problem: 'is set by the platform, for the jobs and the Service too',
        fix: 'Remove it. `eventLog` says where the logs are.',
      };
    }
    if (history.login && group.env?.SPARK_LOCAL_IP !== undefined) {
      yield {
        path: [...group.path, 'env', 'SPARK_LOCAL_IP'],
        problem: "would open the server's own port, past the login",
        fix: 'Remove it.',
      };
    }
  }
  yield* secretsWrittenIn(history);
  const exposedBy = history.ingress ? 'ingress' : (history.service?.type ?? 'ClusterIP') !== 'ClusterIP' && 'service';
  if (exposedBy && !history.login) {
    yield {
      rule: 'history-exposed',
      severity: 'warning',
      path: [exposedBy],
      problem: "exposes the history server, which has no login and shows every job's settings and queries",
      fix: 'Set `login`, unless something else in front of it asks for one.',
    };
  }
}

/** Whether the server can reach its logs. From here on, paths start at the platform. */
export function checkServer({ path, sparkPath, eventLog, spark, jars }: PlannedServer): Problem[] {
  const claim = eventLogClaim(eventLog);
  if (claim) return claim.shared ? [] : [oneNodeNotice([...path, 'eventLog', 'volume'], "the event log's claim")];
  if (jars.delivery !== 'image' || spark.image) return under(sparkPath, checkS3Jars(spark, jars));
  return [
    {
      path: [...path, 'eventLog'],
      problem: 'is on S3, but jars.delivery is image and the stock image has no S3 jars',
      fix: 'Set spark.image to one built from `sparkyard dockerfile`.',
    },
  ];
}

export function overlappingLogs(server: PlannedServer, others: readonly PlannedServer[]): Problem[] {
  const folderOf = ({ bucket, eventLog }: PlannedServer): string =>
    `${bucket!.access.endpoint} ${eventLogDirectory(eventLog)}`;
  const isCleaned = ({ config }: PlannedServer): boolean => historyGroups(config).some(cleans);
  if (!server.bucket) return [];
  const overlapping = others.filter((other) => other.bucket && overlap(folderOf(other), folderOf(server)));
  const other = overlapping.find(isCleaned) ?? overlapping[0];
  if (!other) return [];
  return [
    {
      rule: 'event-logs-overlap',
      severity: isCleaned(server) || isCleaned(other) ? 'error' : 'warning',
      path: [...server.path, 'eventLog'],
      problem: `overlaps that of the server in ${other.namespace}, so each shows the other's jobs, and a cleaner deletes their logs`,
      fix: 'Give it a bucket or a prefix of its own.',
    },
  ];
}

/** `writers` are the namespaces that log to the server, and `readers` those that list its bucket. */
export function sharedWithData(
  server: PlannedServer,
  writers: readonly string[],
  readers: readonly string[],
): Problem[] {
  // A team's own server may well log to the team's own bucket.
  const isTeamsOwn = readers.includes(server.namespace) && writers.every((writer) => writer === server.namespace);
  if (readers.length === 0 || isTeamsOwn) return [];
  return [
    {
      rule: 'event-log-bucket-holds-data',
      severity: 'warning',
      path: [...server.path, 'eventLog', 'bucket'],
      problem: `is "${server.bucket!.access.key}", which also holds data, and every namespace that logs there gets its credentials`,
      fix: 'Give the event log a bucket of its own.',
    },
  ];
}
