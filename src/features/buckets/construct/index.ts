import { k8s } from 'cdk8s-plus-28';
import { Construct } from 'constructs';
import { z } from 'zod';
import type { BucketOptions, S3BucketProps } from '../../../../generated/props';
import { Entry } from '../../../constructs/declarations';
import { addPart, assertNamespace, enter, type IJobNamespace } from '../../../constructs/parts';
import { parseProps, refuseErrors } from '../../../constructs/props';
import { Registry } from '../../../constructs/registry';
import { addObject, metadataFor } from '../../../constructs/resource';
import { readCertificates } from '../../../files/certificates';
import { bucketSecretName, CA_FILE_KEY, sdkEnv, type PlannedBucket } from '../access';
import { bucketsFeature, planBuckets, type BucketReference } from '../plan';
import { bucketKey, bucketPartSchema, bucketSchema, type BucketConfig } from '../props';
import { storeFeature } from '../store';
import { S3Store } from './store';

const objectPath = z.string();

/** A bucket, with how to reach it. Its credentials go only to the namespaces and history servers that are given it. */
export class S3Bucket extends Construct {
  /** What `${buckets.…}` calls it. */
  readonly key: string;
  /** Its name in the store. */
  readonly name: string;
  /** `s3a://NAME` */
  readonly url: string;
  private readonly registry = Registry.of(this);
  private readonly store?: S3Store;

  constructor(scope: Construct, id: string, props: S3BucketProps);
  /** @internal */
  constructor(scope: Construct, id: string, entry: Entry<BucketConfig>);
  constructor(scope: Construct, id: string, props: S3BucketProps | Entry<BucketConfig>) {
    super(scope, id);
    const entry = props instanceof Entry ? props : enterPart(this, props);
    this.key = String(entry.path.at(-1));
    this.name = entry.config.name ?? this.key;
    this.url = `s3a://${this.name}`;
    if (entry.config.inCluster) {
      this.store = this.registry.once('store', () => new S3Store(this.registry.sharedScope(this), 'Store'));
      this.store.addBucket(this.key, this.name);
    }
    addPart(this, entry, [bucketsFeature, storeFeature]);
  }

  /**
   * The variables by which an AWS SDK in a pod of yours finds the bucket's store and credentials. They name a Secret, so
   * the pod must run in a namespace that has access.
   */
  get env(): k8s.EnvVar[] {
    return sdkEnv(this.planned.access);
  }

  /** The `s3a://` address of an object or a folder in the bucket. */
  urlFor(path: string): string {
    return `${this.url}/${parseProps(this, objectPath, path, ['urlFor']).replace(/^\/+/, '')}`;
  }

  /** Gives the namespace the bucket's credentials, and its jobs the bucket's settings. Safe to repeat. */
  grantAccess(namespace: IJobNamespace): void {
    assertNamespace(this, namespace);
    const registry = Registry.of(namespace);
    registry.declarations.include(['namespaces', namespace.name, 'buckets'], this.referenceFrom(registry));
    this.deliverTo(namespace, namespace.name);
  }

  /** @internal */
  referenceFrom(registry: Registry): BucketReference {
    return registry === this.registry ? this.key : this.planned;
  }

  /**
   * Brings the bucket's credentials and CA to a namespace. Safe to repeat.
   *
   * @internal
   */
  deliverTo(asker: Construct, namespace: string): void {
    // Two platforms may each have a bucket of this key, or a store, and the objects for either have fixed names.
    const claims = [`a bucket with key ${this.key}`, ...(this.store ? ['buckets in an in-cluster store'] : [])];
    for (const claim of claims) {
      const first = Registry.of(asker).once(`${namespace} has ${claim}`, () => this.registry);
      if (first === this.registry) continue;
      const problem = `is given to namespace ${namespace}, which has ${claim} of platform ${first.name}`;
      refuseErrors(this, [{ path: [], problem, fix: 'Declare both buckets in one platform.' }]);
    }
    this.registry.once(`bucket ${this.key} in ${namespace}`, () => {
      const shared = Registry.of(asker).sharedScope(asker);
      const scope = new Construct(shared, `Bucket-${this.key}.${namespace}`);
      this.store?.share(shared, this.key, namespace);
      this.addExternalSecret(scope, namespace);
      const { config, access } = this.planned;
      const certificates = certificatesOf(config);
      if (certificates === undefined) return;
      const metadata = metadataFor(scope, { name: access.ca!.name, namespace, wave: 'access' });
      new k8s.KubeConfigMap(scope, 'Ca', { metadata, data: { [CA_FILE_KEY]: certificates } });
    });
  }

  private get planned(): PlannedBucket {
    return this.registry.planner.of(planBuckets)[this.key]!;
  }

  private addExternalSecret(scope: Construct, namespace: string): void {
    const { credentials } = this.planned.config;
    if (!credentials || !('externalSecret' in credentials)) return;
    const { store, kind, key, properties } = credentials.externalSecret;
    const name = bucketSecretName(this.key);
    addObject(scope, 'ExternalSecret', {
      apiVersion: 'external-secrets.io/v1',
      kind: 'ExternalSecret',
      metadata: metadataFor(scope, { name, namespace, wave: 'access' }),
      spec: {
        refreshInterval: '1h',
        secretStoreRef: { name: store, kind },
        target: { name },
        data: Object.entries({ accessKey: 'accessKey', secretKey: 'secretKey', ...properties }).map(
          ([secretKey, property]) => ({ secretKey, remoteRef: { key, property } }),
        ),
      },
    });
  }
}

/** @internal The PEM text of `ca.file`. */
export function certificatesOf({ ca }: BucketConfig): string | undefined {
  return ca && 'file' in ca ? readCertificates(ca.file) : undefined;
}

/** @internal For `SparkPlatform.addBucket`. */
export function enterBucket(platform: Construct, key: string, options: BucketOptions): Entry<BucketConfig> {
  const parsedKey = parseProps(platform, bucketKey, key, ['key']);
  return enterAt(platform, parsedKey, parseProps(platform, bucketSchema, options, ['buckets', parsedKey]));
}

function enterPart(bucket: Construct, props: S3BucketProps): Entry<BucketConfig> {
  const { key, ...config } = parseProps(bucket, bucketPartSchema, props);
  return enterAt(bucket, key ?? config.name.replaceAll('.', '-'), config);
}

function enterAt(construct: Construct, key: string, config: BucketConfig): Entry<BucketConfig> {
  return enter(construct, ['buckets', key], config, (owner) => ({
    path: ['key'],
    problem: `is "${key}", which ${owner} already has`,
    fix: 'Give one of them another key.',
  }));
}
