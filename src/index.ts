import { handOverIfAsked } from './platform/construct/handover';

export type { PlatformData } from '../generated/platform-data';
export type * from '../generated/props';
export { ConfigError } from './base/errors';
export type { Finding } from './base/findings';
export { check, type ObjectFinding } from './config/check';
export { loadPlatform, type LoadPlatformOptions } from './config/load';
export type { CheckedJob, CustomRule, RuleViolation } from './constructs/custom-rule';
export type { IJobNamespace, IJobTemplate, TemplateReference } from './constructs/parts';
export { S3Bucket } from './features/buckets/construct';
export { TableCatalog } from './features/catalogs/construct';
export { ClusterDefaults } from './features/cluster/construct';
export { ConnectServer, type ConnectServerOptions, type ConnectServerProps } from './features/connect/construct';
export {
  HistoryServer,
  type EventLogInBucket,
  type HistoryOptions,
  type HistoryServerProps,
} from './features/history/construct';
export { JarVolume, type JarVolumeProps } from './features/jars/construct';
export { SparkAlerts, type SparkAlertsProps } from './features/monitoring/construct';
export { SparkOperator } from './features/operator/construct';
export { StardogCompute, type StardogComputeProps, type StardogOptions } from './features/stardog/construct';
export { SparkJob, type JobOptions, type SparkJobProps } from './platform/construct/job';
export { JobNamespace } from './platform/construct/namespace';
export type { JobNamespaceProps, NamespaceOptions } from './platform/construct/namespace-props';
export { SparkPlatform } from './platform/construct/platform';
export { SparkStream, type SparkStreamProps, type StreamOptions } from './platform/construct/stream';
export { JobTemplate, type JobTemplateProps, type JobTemplateOptions } from './platform/construct/template';
export type {
  ApiObjectLike,
  ClaimLike,
  ConfigMapLike,
  CpuLike,
  CronLike,
  DurationLike,
  ResourceLike,
  SecretLike,
  ServiceAccountLike,
  SizeLike,
  SubjectLike,
} from './schema/objects';
export type {
  AffinityProps,
  JobDefinitionProps,
  ResourcesProps,
  ServerDefinitionProps,
  StreamDefinitionProps,
  TemplateDefinitionProps,
  TolerationsProps,
} from './schema/spec-objects';

// On loading, since the first constructor may already throw.
handOverIfAsked();
