import type { Dictionary } from '../base/data';
import { ANNOTATION, LABEL, type Half, type Keep, type KubeObject } from '../base/manifest';
import { SPARK_API_GROUP } from '../spark/application';
import type { ObjectRef } from '../kube/client';

/** On a pod template: which revision of its Secrets the pods started with. It says nothing about their values. */
const SECRET_REVISIONS = 'sparkyard/secret-revisions';

interface WorkloadSpec {
  readonly template: { readonly metadata?: { readonly annotations?: Dictionary } };
}

/** The same for every version of a kind. */
export function keyOf({ apiVersion, kind, metadata: { namespace = '', name } }: ObjectRef): string {
  return [groupOf(apiVersion), kind, namespace, name].join('/');
}

export function groupOf(apiVersion: string): string {
  return apiVersion.includes('/') ? apiVersion.split('/')[0]! : '';
}

export function refOf({ apiVersion, kind, metadata: { namespace, name } }: ObjectRef): ObjectRef {
  return { apiVersion, kind, metadata: { namespace, name } };
}

export function coreRef(kind: string, name: string, namespace?: string): ObjectRef {
  return { apiVersion: 'v1', kind, metadata: { namespace, name } };
}

export function isAdmissionPolicy({ kind }: KubeObject): boolean {
  return kind === 'ValidatingAdmissionPolicy' || kind === 'ValidatingAdmissionPolicyBinding';
}

export function halfOf({ metadata }: KubeObject): Half {
  return metadata.labels?.[LABEL.half] === 'jobs' ? 'jobs' : 'platform';
}

/** A claim or a CRD is kept even if its mark was lost. */
export function keepOf(object: KubeObject): Keep | undefined {
  const marked = object.metadata.annotations?.[ANNOTATION.keep] as Keep | undefined;
  return marked ?? (object.kind === 'PersistentVolumeClaim' || isCrd(object) ? 'data' : undefined);
}

/** What Pulumi, Argo CD and Flux leave in the cluster. They cannot look inside a namespace, so they delete none. */
export function isRetained(object: KubeObject): boolean {
  return object.kind === 'Namespace' || keepOf(object) !== undefined;
}

export function isCrd({ kind }: ObjectRef): boolean {
  return kind === 'CustomResourceDefinition';
}

export function isApplication({ apiVersion }: ObjectRef): boolean {
  return groupOf(apiVersion) === SPARK_API_GROUP;
}

export function isStream({ kind, metadata }: KubeObject): boolean {
  return kind === 'SparkApplication' && metadata.labels?.[LABEL.stream] !== undefined;
}

export function isConnectServer({ kind, metadata }: KubeObject): boolean {
  return kind === 'Deployment' && metadata.labels?.[LABEL.connectServer] !== undefined;
}

/** The in-cluster store's Secrets are synthesised empty, and the key maker fills them. */
export function isEmptySecret({ kind, type = 'Opaque', data, stringData }: KubeObject): boolean {
  return kind === 'Secret' && type === 'Opaque' && Object.keys(data ?? stringData ?? {}).length === 0;
}

export function isKeyMaker({ kind, metadata }: ObjectRef): boolean {
  return kind === 'Job' && metadata.name === 's3-keys';
}

/** The Secrets whose change must restart this object's pods. */
export function restartSecretsOf({ metadata }: KubeObject): ObjectRef[] {
  const names = metadata.annotations?.[ANNOTATION.restartWith]?.split(',').filter(Boolean) ?? [];
  return names.map((name) => coreRef('Secret', name.trim(), metadata.namespace));
}

export function secretRevisionsOf({ spec }: KubeObject): string | undefined {
  return (spec as WorkloadSpec).template.metadata?.annotations?.[SECRET_REVISIONS];
}

/** A copy of a Deployment or a Job whose pods are made anew whenever `revisions` changes. */
export function withSecretRevisions(object: KubeObject, revisions: unknown): KubeObject {
  const { template, ...spec } = object.spec as WorkloadSpec;
  const annotations = { ...template.metadata?.annotations, [SECRET_REVISIONS]: revisions };
  return { ...object, spec: { ...spec, template: { ...template, metadata: { ...template.metadata, annotations } } } };
}
