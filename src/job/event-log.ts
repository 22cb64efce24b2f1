import type { Dictionary } from '../base/data';
import type { Volume, VolumeMount } from '../spark/application';
import type { ClaimAccess, EventLog } from './settings';
import { MOUNT } from './staging';

/** The one directory that jobs write to and the history server reads. */
export function eventLogDirectory(eventLog: EventLog): string {
  return 'bucket' in eventLog ? `s3a://${eventLog.bucket.name}/${eventLog.prefix}` : `file://${MOUNT.eventLog}`;
}

export function eventLogClaim(eventLog: EventLog | undefined): ClaimAccess | undefined {
  return eventLog && 'claim' in eventLog ? eventLog.claim : undefined;
}

export function eventLogMounts(eventLog: EventLog | undefined): { volumes: Volume[]; volumeMounts: VolumeMount[] } {
  const claim = eventLogClaim(eventLog);
  const name = 'sparkyard-events';
  return {
    volumes: claim ? [{ name, persistentVolumeClaim: { claimName: claim.name } }] : [],
    volumeMounts: claim ? [{ name, mountPath: MOUNT.eventLog }] : [],
  };
}

/** For what runs without end. S3 shows a file only once it is closed, so one endless log would never show. */
export function rollingEventLog(eventLog: EventLog | undefined): Dictionary {
  return eventLog ? { 'spark.eventLog.rolling.enabled': 'true', 'spark.eventLog.rolling.maxFileSize': '10m' } : {};
}
