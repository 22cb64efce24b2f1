import type { Dictionary } from '../../base/data';
import type { Rule } from '../rule';
import { blockingSubmission } from './conf/blocking-submission';
import { clientMode } from './conf/client-mode';
import { confChoice } from './conf/conf-choice';
import { confValue } from './conf/conf-value';
import { deniedConfKey } from './conf/denied-conf-key';
import { driverAddress } from './conf/driver-address';
import { exporterConf } from './conf/exporter-conf';
import { externalShuffleService } from './conf/external-shuffle-service';
import { hadoopConf } from './conf/hadoop-conf';
import { inconsistentConf } from './conf/inconsistent-conf';
import { ineffectiveConf } from './conf/ineffective-conf';
import { javaOptions } from './conf/java-options';
import { javaProperty } from './conf/java-property';
import { kerberosConf } from './conf/kerberos-conf';
import { misplacedConfKey } from './conf/misplaced-conf-key';
import { misspeltClass } from './conf/misspelt-class';
import { overriddenConf } from './conf/overridden-conf';
import { podTemplateFile } from './conf/pod-template-file';
import { readByOperator } from './conf/read-by-operator';
import { sparkConfigMap } from './conf/spark-config-map';
import { unexpandedVariable } from './conf/unexpanded-variable';
import { unknownConfKey } from './conf/unknown-conf-key';
import { classPath } from './files/class-path';
import { fileInWorkDir } from './files/file-in-work-dir';
import { fileWithoutScheme } from './files/file-without-scheme';
import { invalidAddress } from './files/invalid-address';
import { ivyCache } from './files/ivy-cache';
import { jarWithoutDependencies } from './files/jar-without-dependencies';
import { joinedArguments } from './files/joined-arguments';
import { largePackage } from './files/large-package';
import { missingMainClass } from './files/missing-main-class';
import { notAFile } from './files/not-a-file';
import { notInImage } from './files/not-in-image';
import { packageCoordinates } from './files/package-coordinates';
import { remoteDependency } from './files/remote-dependency';
import { shadowedModule } from './files/shadowed-module';
import { submitOptionInArguments } from './files/submit-option-in-arguments';
import { typeMismatch } from './files/type-mismatch';
import { unexpandedWildcard } from './files/unexpanded-wildcard';
import { wrongDependencyList } from './files/wrong-dependency-list';
import { catalogConf } from './libraries/catalog-conf';
import { classNotInImage } from './libraries/class-not-in-image';
import { concurrentWriters } from './libraries/concurrent-writers';
import { libraryConf } from './libraries/library-conf';
import { driverOnSpot } from './lifecycle/driver-on-spot';
import { ignoredRetries } from './lifecycle/ignored-retries';
import { retriesNeedACount } from './lifecycle/retries-need-a-count';
import { sidecarOutlivesSpark } from './lifecycle/sidecar-outlives-spark';
import { timeToLive } from './lifecycle/time-to-live';
import { connectServer } from './object/connect-server';
import { derivedNameTooLong } from './object/derived-name-too-long';
import { driverIngress } from './object/driver-ingress';
import { ignoredField } from './object/ignored-field';
import { invalidLabel } from './object/invalid-label';
import { invalidName } from './object/invalid-name';
import { invalidService } from './object/invalid-service';
import { unfilledPlaceholder } from './object/unfilled-placeholder';
import { ineffectiveInitContainer } from './pods/ineffective-init-container';
import { ineffectiveVariable } from './pods/ineffective-variable';
import { invalidContainer } from './pods/invalid-container';
import { invalidPlacement } from './pods/invalid-placement';
import { invalidPodField } from './pods/invalid-pod-field';
import { loopbackAddress } from './pods/loopback-address';
import { noServiceAccount } from './pods/no-service-account';
import { nodeSelectorConflict } from './pods/node-selector-conflict';
import { nonRootUser } from './pods/non-root-user';
import { portClash } from './pods/port-clash';
import { readOnlyRoot } from './pods/read-only-root';
import { repeatedVariable } from './pods/repeated-variable';
import { templateContainerName } from './pods/template-container-name';
import { templateOverwritten } from './pods/template-overwritten';
import { templateWithoutContainers } from './pods/template-without-containers';
import { wellKnownLabel } from './pods/well-known-label';
import { misspeltScheduler } from './queues/misspelt-scheduler';
import { queueConf } from './queues/queue-conf';
import { schedulerNotEnabled } from './queues/scheduler-not-enabled';
import { volcanoResources } from './queues/volcano-resources';
import { driverPermissions } from './references/driver-permissions';
import { missingKey } from './references/missing-key';
import { missingObject } from './references/missing-object';
import { namespaceNotWatched } from './references/namespace-not-watched';
import { overLimitRange } from './references/over-limit-range';
import { overQuota } from './references/over-quota';
import { podSecurity } from './references/pod-security';
import { sharedClaim } from './references/shared-claim';
import { concurrencyPolicy } from './schedules/concurrency-policy';
import { everyMinute } from './schedules/every-minute';
import { fixedPodName } from './schedules/fixed-pod-name';
import { invalidSchedule } from './schedules/invalid-schedule';
import { invalidTimeZone } from './schedules/invalid-time-zone';
import { negativeHistoryLimit } from './schedules/negative-history-limit';
import { runNeverEnds } from './schedules/run-never-ends';
import { cpuFormat } from './sizes/cpu-format';
import { dynamicAllocationOff } from './sizes/dynamic-allocation-off';
import { executorRange } from './sizes/executor-range';
import { heapTooSmall } from './sizes/heap-too-small';
import { implausibleSize } from './sizes/implausible-size';
import { incompleteResource } from './sizes/incomplete-resource';
import { limitBelowRequest } from './sizes/limit-below-request';
import { memoryFormat } from './sizes/memory-format';
import { overheadFactor } from './sizes/overhead-factor';
import { shuffleTracking } from './sizes/shuffle-tracking';
import { taskDoesNotFit } from './sizes/task-does-not-fit';
import { unboundedExecutors } from './sizes/unbounded-executors';
import { credentialsOnOneRole } from './storage/credentials-on-one-role';
import { credentialsProvider } from './storage/credentials-provider';
import { incompleteCredentials } from './storage/incomplete-credentials';
import { inlineSecret } from './storage/inline-secret';
import { missingConnector } from './storage/missing-connector';
import { pathStyleAccess } from './storage/path-style-access';
import { s3Committer } from './storage/s3-committer';
import { s3Endpoint } from './storage/s3-endpoint';
import { s3aValue } from './storage/s3a-value';
import { storeConf } from './storage/store-conf';
import { trustStore } from './storage/trust-store';
import { unresolvedVariable } from './storage/unresolved-variable';
import { unusedIamRole } from './storage/unused-iam-role';
import { connectorVersion } from './versions/connector-version';
import { hadoopVersion } from './versions/hadoop-version';
import { invalidImage } from './versions/invalid-image';
import { languageNotInImage } from './versions/language-not-in-image';
import { missingImage } from './versions/missing-image';
import { scalaVersion } from './versions/scala-version';
import { sparkVersionMismatch } from './versions/spark-version-mismatch';
import { templateNeedsSpark3 } from './versions/template-needs-spark-3';
import { claimNotWritable } from './volumes/claim-not-writable';
import { confVolume } from './volumes/conf-volume';
import { eventLogDir } from './volumes/event-log-dir';
import { fileMountedAsFolder } from './volumes/file-mounted-as-folder';
import { fileNotMounted } from './volumes/file-not-mounted';
import { fileOnEmptyVolume } from './volumes/file-on-empty-volume';
import { fileOnOneRole } from './volumes/file-on-one-role';
import { invalidVolume } from './volumes/invalid-volume';
import { mountHidesFiles } from './volumes/mount-hides-files';
import { mountPathClash } from './volumes/mount-path-clash';
import { mountWithoutVolume } from './volumes/mount-without-volume';
import { onDemandClaim } from './volumes/on-demand-claim';
import { pathNotShared } from './volumes/path-not-shared';
import { unmountedVolume } from './volumes/unmounted-volume';
import { unusedScratch } from './volumes/unused-scratch';
import { SHAPE_RULES } from './shape';

/** The rules, under the headings of docs/reference/rules.md. */
export const TOPICS: Dictionary<readonly Rule[]> = {
  'The object': [
    connectServer,
    derivedNameTooLong,
    driverIngress,
    ignoredField,
    invalidLabel,
    invalidName,
    invalidService,
    unfilledPlaceholder,
  ],
  Schedules: [
    concurrencyPolicy,
    everyMinute,
    fixedPodName,
    invalidSchedule,
    invalidTimeZone,
    negativeHistoryLimit,
    runNeverEnds,
  ],
  'Sizes and scaling': [
    cpuFormat,
    dynamicAllocationOff,
    executorRange,
    heapTooSmall,
    implausibleSize,
    incompleteResource,
    limitBelowRequest,
    memoryFormat,
    overheadFactor,
    shuffleTracking,
    taskDoesNotFit,
    unboundedExecutors,
  ],
  'Files and dependencies': [
    classPath,
    fileInWorkDir,
    fileWithoutScheme,
    invalidAddress,
    ivyCache,
    jarWithoutDependencies,
    joinedArguments,
    largePackage,
    missingMainClass,
    notAFile,
    notInImage,
    packageCoordinates,
    remoteDependency,
    shadowedModule,
    submitOptionInArguments,
    typeMismatch,
    unexpandedWildcard,
    wrongDependencyList,
  ],
  'Images and versions': [
    connectorVersion,
    hadoopVersion,
    invalidImage,
    languageNotInImage,
    missingImage,
    scalaVersion,
    sparkVersionMismatch,
    templateNeedsSpark3,
  ],
  Settings: [
    blockingSubmission,
    clientMode,
    confChoice,
    confValue,
    deniedConfKey,
    driverAddress,
    exporterConf,
    externalShuffleService,
    hadoopConf,
    inconsistentConf,
    ineffectiveConf,
    javaOptions,
    javaProperty,
    kerberosConf,
    misplacedConfKey,
    misspeltClass,
    overriddenConf,
    podTemplateFile,
    readByOperator,
    sparkConfigMap,
    unexpandedVariable,
    unknownConfKey,
  ],
  'Restarts and lifetime': [driverOnSpot, ignoredRetries, retriesNeedACount, sidecarOutlivesSpark, timeToLive],
  Pods: [
    ineffectiveInitContainer,
    ineffectiveVariable,
    invalidContainer,
    invalidPlacement,
    invalidPodField,
    loopbackAddress,
    nodeSelectorConflict,
    nonRootUser,
    noServiceAccount,
    portClash,
    readOnlyRoot,
    repeatedVariable,
    templateContainerName,
    templateOverwritten,
    templateWithoutContainers,
    wellKnownLabel,
  ],
  'Volumes and paths': [
    claimNotWritable,
    confVolume,
    eventLogDir,
    fileMountedAsFolder,
    fileNotMounted,
    fileOnEmptyVolume,
    fileOnOneRole,
    invalidVolume,
    mountHidesFiles,
    mountPathClash,
    mountWithoutVolume,
    onDemandClaim,
    pathNotShared,
    unmountedVolume,
    unusedScratch,
  ],
  'Object storage and credentials': [
    credentialsOnOneRole,
    credentialsProvider,
    incompleteCredentials,
    inlineSecret,
    missingConnector,
    pathStyleAccess,
    s3aValue,
    s3Committer,
    s3Endpoint,
    storeConf,
    trustStore,
    unresolvedVariable,
    unusedIamRole,
  ],
  'Catalogs and libraries': [catalogConf, classNotInImage, concurrentWriters, libraryConf],
  'Queues and batch schedulers': [misspeltScheduler, queueConf, schedulerNotEnabled, volcanoResources],
  'Other objects': [
    driverPermissions,
    missingKey,
    missingObject,
    namespaceNotWatched,
    overLimitRange,
    overQuota,
    podSecurity,
    sharedClaim,
  ],
};

export const RULES = Object.values(TOPICS).flat();
export const RULE_IDS = [...SHAPE_RULES, ...RULES].map(({ id }) => id);
