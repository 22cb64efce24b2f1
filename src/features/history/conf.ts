import type { Dictionary } from '../../base/data';
import { formatProperties } from '../../base/properties';
import { loginConf } from './login';
import { HISTORY, historyGroups, type HistoryGroup, type PlannedServer, type Serving } from './server';
import { eventLogDirectory } from '../../job/event-log';
import { MIB, parseQuantity } from '../../spark/memory';
import { secondsIn } from '../../spark/time';

export const CACHE_PATH = '/var/cache/spark-history';

/** An S3 endpoint's address changes, and one failed look-up should not be remembered. */
const DNS_CACHE = { 'networkaddress.cache.ttl': '30', 'networkaddress.cache.negative.ttl': '0' };

const CLEANER = { maxAge: '7d', interval: '1d' };

/** The files of a group's ConfigMap. */
export function confFiles(group: HistoryGroup, server: PlannedServer, hadoopConf: Dictionary): Dictionary {
  return {
    'history.properties': formatProperties({
      'spark.history.fs.logDirectory': eventLogDirectory(server.eventLog),
      'spark.history.ui.port': String(HISTORY.port),
      ...Object.fromEntries(Object.entries(hadoopConf).map(([key, value]) => [`spark.hadoop.${key}`, value])),
      ...cleanerConf(group),
      ...cacheConf(group),
      ...loginConf(server),
      ...group.sparkConf,
    }),
    'security.properties': formatProperties({ ...DNS_CACHE, ...group.securityProperties }),
  };
}

function cleanerConf({ cleaner }: HistoryGroup): Dictionary {
  if (!cleaner) return { 'spark.history.fs.cleaner.enabled': 'false' };
  const {
    maxAge = CLEANER.maxAge,
    interval = CLEANER.interval,
    maxCount,
    compactAfter,
  } = cleaner === true ? {} : cleaner;
  return {
    'spark.history.fs.cleaner.enabled': 'true',
    'spark.history.fs.cleaner.maxAge': maxAge,
    'spark.history.fs.cleaner.interval': interval,
    ...(maxCount && { 'spark.history.fs.cleaner.maxNum': String(maxCount) }),
    ...(compactAfter && { 'spark.history.fs.eventLog.rolling.maxFilesToRetain': String(compactAfter) }),
  };
}

export interface Retention {
  readonly maxAgeSeconds: number;
  readonly intervalSeconds: number;
}

/** What the server's cleaner goes by, if it has one. */
export function retentionOf(server: Serving): Retention | undefined {
  const settings = historyGroups(server).map((group) => ({ ...cleanerConf(group), ...group.sparkConf }));
  const conf = settings.find((each) => each['spark.history.fs.cleaner.enabled']?.trim().toLowerCase() === 'true');
  if (!conf) return undefined;
  const maxAgeSeconds = Math.ceil(secondsIn(conf['spark.history.fs.cleaner.maxAge'] ?? CLEANER.maxAge));
  const intervalSeconds = Math.ceil(secondsIn(conf['spark.history.fs.cleaner.interval'] ?? CLEANER.interval));
  return maxAgeSeconds && intervalSeconds ? { maxAgeSeconds, intervalSeconds } : undefined;
}

function cacheConf({ diskCache }: HistoryGroup): Dictionary {
  if (!diskCache) return {};
  // Spark's limit is a soft one, and passing the volume's evicts the pod.
  const usable = Math.floor((0.8 * parseQuantity(diskCache)!) / MIB);
  return { 'spark.history.store.path': CACHE_PATH, 'spark.history.store.maxDiskUsage': `${usable}m` };
}
