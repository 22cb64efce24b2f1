import type { ApiObject } from 'cdk8s';
import { k8s } from 'cdk8s-plus-28';
import { Construct } from 'constructs';
import { digest, mapStrings, own, type Dictionary } from '../../../base/data';
import { ANNOTATION, LABEL, type ObjectMeta, type Wave } from '../../../base/manifest';
import { Entry } from '../../../constructs/declarations';
import { lazy } from '../../../constructs/lazy';
import {
  addPart,
  enter,
  joinNamespace,
  templateNames,
  type IJobNamespace,
  type TemplateReference,
} from '../../../constructs/parts';
import { fieldsOf, parseDeferringProps, parseProps, refuseErrors } from '../../../constructs/props';
import { Registry } from '../../../constructs/registry';
import { addObject, metadataFor } from '../../../constructs/resource';
import { PodScripts } from '../../../constructs/scripts';
import { addService } from '../../../constructs/workloads';
import type { Exposure, ServerDefinition } from '../../../job/definition';
import { bucketsOf } from '../../../job/settings';
import { isOpenReference } from '../../../planner/references';
import type { ServerDefinitionProps } from '../../../schema/spec-objects';
import type { SparkApplicationSpec } from '../../../spark/application';
import { jobOf, type Job } from '../../../spark/model/job';
import type { PlannedBucket } from '../../buckets/access';
import { certificatesOf } from '../../buckets/construct';
import { planBuckets } from '../../buckets/plan';
import { egressOf } from '../../namespace/construct/network';
import type { NamespaceFields } from '../../namespace/props';
import { CONNECT_PORT, objectNameOf, SERVER_POD } from '../names';
import { connectFeature, planConnect } from '../plan';
import { serverName, serverSchema } from '../props';
import { connectFiles, connectPod } from '../server';
import { apiPolicyOf, networkPolicyOf } from './network';

const scripts = new PodScripts(__dirname);

export interface ConnectServerOptions extends Omit<ServerDefinitionProps, 'templates'> {
  /**
   * Templates of the server's namespace, lowest first. The server itself wins over all of them.
   *
   * @default - none
   */
  readonly templates?: readonly TemplateReference[];
}

export interface ConnectServerProps extends ConnectServerOptions {
  /** Where it runs. Every session acts with this namespace's credentials. */
  readonly namespace: IJobNamespace;
  /** What `sparkyard connect` calls it. */
  readonly name: string;
}

/** A long-lived Spark Connect server, for notebooks and services. */
export class ConnectServer extends Construct {
  /** What `sparkyard connect` calls it. */
  readonly name: string;
  /** Any change to its pod restarts the server, and cuts its sessions. */
  readonly deployment: ApiObject;
  /** With `expose`: the Service by which pods reach it. */
  readonly service?: ApiObject;
  /** With `expose`: the `sc://` address of that Service. */
  readonly url?: string;
  private readonly namespace: string;
  private readonly registry: Registry;

  constructor(scope: Construct, id: string, props: ConnectServerProps);
  /** @internal */
  constructor(scope: Construct, id: string, entry: Entry<ServerDefinition>);
  constructor(scope: Construct, id: string, props: ConnectServerProps | Entry<ServerDefinition>) {
    super(scope, id);
    const entry = props instanceof Entry ? props : enterServer(this, props);
    const namespace = String(entry.path[1]);
    this.namespace = namespace;
    this.name = String(entry.path[3]);
    this.registry = Registry.of(this);

    const data = lazy(() => this.files);
    addObject(this, 'Conf', { apiVersion: 'v1', kind: 'ConfigMap', metadata: this.metadata('access'), data });
    this.addNetworkPolicies();
    this.deployment = this.addDeployment();
    if (entry.config.expose) {
      const name = objectNameOf(this.name);
      this.service = addService(this, 'Service', { name, namespace, selector: this.selector, port: CONNECT_PORT });
      this.url = `sc://${name}.${namespace}.svc:${CONNECT_PORT.number}`;
    }
    addPart(this, entry, [connectFeature]);
  }

  /** The spec that its pods are made from, for the platform as it is now: merged over its templates and the platform. */
  get spec(): SparkApplicationSpec {
    const { application, problems } = this.registry.currentPlanner().of(planConnect)[this.namespace]![this.name]!;
    refuseErrors(this, problems.filter(isOpenReference));
    return mapStrings(application.spec, (text) => text);
  }

  private get job(): Job {
    return jobOf(this.registry.planner.of(planConnect)[this.namespace]![this.name]!.application);
  }

  private get buckets(): PlannedBucket[] {
    const { planner } = this.registry;
    const keys = bucketsOf(planner.namespace(this.namespace).context.settings).map(({ key }) => key);
    return keys.flatMap((key) => own(planner.of(planBuckets), key) ?? []);
  }

  private get expose(): Exposure | undefined {
    return this.registry.declarations.get(['namespaces', this.namespace, 'connect', this.name, 'expose']);
  }

  private get selector(): Dictionary {
    return { ...SERVER_POD, [LABEL.connectServer]: this.name };
  }

  private get files(): Dictionary {
    return { ...connectFiles(this.job, this.expose), ...scripts.files('prepare.sh', 'ConnectGuard.java') };
  }

  private metadata(wave: Wave, annotations?: Dictionary): ObjectMeta {
    const { namespace, selector: labels } = this;
    return metadataFor(this, { name: objectNameOf(this.name), namespace, labels, annotations, wave });
  }

  private addDeployment(): ApiObject {
    const annotations = { [ANNOTATION.restartWith]: lazy(() => this.secrets().join(',') || undefined)! };
    return addObject(this, 'Resource', {
      apiVersion: 'apps/v1',
      kind: 'Deployment',
      // By then the store is up, jar volumes are filled, and the event log has its folder.
      metadata: this.metadata('applications', annotations),
      spec: {
        replicas: lazy(() => (this.job.spec.suspend ? 0 : 1)),
        selector: { matchLabels: this.selector },
        // Sessions cannot move to a second server, and the quota keeps room for one.
        strategy: { type: 'Recreate' },
        template: lazy(() => this.podTemplate()),
      },
    });
  }

  private podTemplate(): object {
    const { metadata, spec } = connectPod(this.job, this.expose);
    // The scripts are left out, so that a new comment in one cuts no session.
    const certificates = this.buckets.flatMap(({ config }) => certificatesOf(config) ?? []);
    const confDigest = digest([connectFiles(this.job, this.expose), certificates]);
    return {
      metadata: { ...metadata, annotations: { ...metadata.annotations, 'sparkyard/conf-digest': confDigest } },
      spec,
    };
  }

  /** Those that the server reads once, at its start. */
  private secrets(): string[] {
    const inEnv = this.job.driver.allEnv.flatMap(({ value }) => value.valueFrom?.secretKeyRef?.name ?? []);
    const whole = this.job.driver.envFrom.flatMap(({ value }) => value.secretRef?.name ?? []);
    const trusted = this.buckets.flatMap(({ access: { ca } }) => (ca?.kind === 'secret' ? ca.name : []));
    return [...new Set([...inEnv, ...whole, ...trusted, ...(this.expose ? [this.expose.tokenSecret] : [])])].sort();
  }

  private addNetworkPolicies(): void {
    const { declarations } = this.registry;
    const closed = declarations.get<NamespaceFields['networkPolicy']>(['namespaces', this.namespace, 'networkPolicy']);
    const egress = (): k8s.NetworkPolicyEgressRule[] =>
      egressOf(this.registry.planner.namespace(this.namespace), typeof closed === 'object' ? closed : {});
    const spec = networkPolicyOf(this.name, this.expose, closed ? egress : undefined);
    const metadata = this.metadata('access');
    new k8s.KubeNetworkPolicy(this, 'Network', { metadata, spec });
    if (!closed) return;
    // No server's name has a dot.
    const name = `${metadata.name}.api`;
    new k8s.KubeNetworkPolicy(this, 'ApiAccess', { metadata: { ...metadata, name }, spec: apiPolicyOf(this.name) });
  }
}

function enterServer(server: Construct, given: ConnectServerProps): Entry<ServerDefinition> {
  const { namespace, name: writtenName, ...props } = fieldsOf(server, given);
  joinNamespace(server, namespace);
  const name = parseProps(server, serverName, writtenName, ['name']);
  const templates = props.templates && { templates: templateNames(server, namespace, props.templates) };
  const { config, deferAt } = parseDeferringProps(server, serverSchema, { ...props, ...templates });
  const entry = enter(server, ['namespaces', namespace.name, 'connect', name], config, (owner) => ({
    path: ['name'],
    problem: `is "${name}", which ${owner} already has in namespace ${namespace.name}`,
    fix: 'Rename one of the two.',
  }));
  deferAt(entry.path);
  return entry;
}
