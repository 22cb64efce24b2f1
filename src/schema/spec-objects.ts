/* eslint @typescript-eslint/no-empty-object-type: [error, { allowInterfaces: with-single-extends }] */
import type { JobDefinition, ServerDefinition, StreamDefinition, TemplateDefinition } from '../job/definition';
import type { Container, PodSpec } from '../spark/application';
import type { Conversion, ConversionInputs } from './objects';

const SCALAR = ['number', 'boolean'] as const;

/**
 * What the operator's and Kubernetes' fields take beside plain data, by `PARENT.KEY`. It decides both the types below
 * and the conversion. A job's own fields have no parent, list items count as their list, and `*` is any other key.
 */
export const SPEC_OBJECTS = {
  '.schedule': ['cron'],
  'schedule.cron': ['cron'],

  '.timeToLiveSeconds': ['seconds'],
  '.retryInterval': ['seconds'],
  'restartPolicy.onFailureRetryInterval': ['seconds'],
  'restartPolicy.onSubmissionFailureRetryInterval': ['seconds'],
  'dynamicAllocation.shuffleTrackingTimeout': ['milliseconds'],
  'sleep.seconds': ['seconds'],
  '*.activeDeadlineSeconds': ['seconds'],
  '*.expirationSeconds': ['seconds'],
  '*.initialDelaySeconds': ['seconds'],
  '*.periodSeconds': ['seconds'],
  '*.terminationGracePeriodSeconds': ['seconds'],
  '*.timeoutSeconds': ['seconds'],
  '*.tolerationSeconds': ['seconds'],

  'driver.memory': ['jvmSize'],
  'executor.memory': ['jvmSize'],
  '*.memoryLimit': ['jvmSize'],
  '*.memoryOverhead': ['jvmSize', 'number'],
  '*.cores': ['cores'],
  '*.coreLimit': ['cpu', 'number'],
  '*.coreRequest': ['cpu', 'number'],
  'emptyDir.sizeLimit': ['size'],
  'limits.cpu': ['cpu'],
  'limits.*': ['size'],
  'requests.cpu': ['cpu'],
  'requests.*': ['size'],
  'resources.cpu': ['cpu'],
  'resources.*': ['size'],

  '.imagePullSecrets': ['secret'],
  'imagePullSecrets.name': ['secret'],
  'expose.tokenSecret': ['secret'],
  'nodePublishSecretRef.name': ['secret'],
  'secret.name': ['secret'],
  'secretKeyRef.name': ['secret'],
  'secretRef.name': ['secret'],
  'secrets.name': ['secret'],
  '*.secretName': ['secret'],
  '.hadoopConfigMap': ['configMap'],
  '.sparkConfigMap': ['configMap'],
  'configMap.name': ['configMap'],
  'configMapKeyRef.name': ['configMap'],
  'configMapRef.name': ['configMap'],
  'configMaps.name': ['configMap'],
  'persistentVolumeClaim.claimName': ['claim'],
  '*.serviceAccount': ['account'],
  '*.serviceAccountName': ['account'],

  '.arguments': SCALAR,
  '.memoryOverheadFactor': ['number'],
  '*.args': SCALAR,
  '*.value': SCALAR,
  'annotations.*': SCALAR,
  'envVars.*': SCALAR,
  'hadoopConf.*': SCALAR,
  'labels.*': SCALAR,
  'nodeSelector.*': SCALAR,
  'sparkConf.*': SCALAR,
} as const satisfies Record<string, readonly Conversion[]>;

type Place = keyof typeof SPEC_OBJECTS;

export function conversionsInSpec(parent: string, key: string): readonly Conversion[] {
  const place = [`${parent}.${key}`, `${parent}.*`, `*.${key}`].find((each) => Object.hasOwn(SPEC_OBJECTS, each));
  return place ? SPEC_OBJECTS[place as Place] : [];
}

/** A map with free keys takes what any of its keys does. */
type PlacesOf<Parent extends string, Key extends string> = string extends Key
  ? Extract<Place, `${string extends Parent ? never : Parent}.${string}`>
  : Extract<Place, `${string extends Parent ? '*' : Parent | '*'}.${Key}`>;

/** `T` as a program may write it: readonly, and with objects wherever the table has them. */
type WithObjects<T, Key extends string = '', Parent extends string = ''> = T extends readonly (infer Item)[]
  ? readonly WithObjects<Item, Key, Parent>[]
  : T extends object
    ? { readonly [Field in keyof T]: WithObjects<T[Field], Field & string, Key> }
    : T extends string | number
      ? T | ConversionInputs[(typeof SPEC_OBJECTS)[PlacesOf<Parent, Key>][number]]
      : T;

// The generated props name a structure `X` as plain data, and `XProps` as a program writes it.
export type { JobDefinition, ServerDefinition, StreamDefinition, TemplateDefinition };
export type Resources = NonNullable<Container['resources']>;
export type Tolerations = NonNullable<PodSpec['tolerations']>;
export type Affinity = NonNullable<PodSpec['affinity']>;

/** Any part of the operator's `spec`. A `null` removes what a lower layer set. */
export interface TemplateDefinitionProps extends WithObjects<TemplateDefinition> {}
/** A batch job: the operator's `spec`, less what the platform and templates supply. */
export interface JobDefinitionProps extends WithObjects<JobDefinition> {}
/** A job that runs until it is removed. */
export interface StreamDefinitionProps extends WithObjects<StreamDefinition> {}
/** A Spark Connect server: the fields of a job that has no program. */
export interface ServerDefinitionProps extends WithObjects<ServerDefinition> {}
/** Requests and limits of a container. */
export interface ResourcesProps extends WithObjects<Resources> {}
/** Node and pod affinity. */
export interface AffinityProps extends WithObjects<Affinity> {}
/** Taints that a pod accepts. */
export type TolerationsProps = WithObjects<Tolerations>;
