import { k8s } from 'cdk8s-plus-28';
import { Construct } from 'constructs';
import { canonicalJson } from '../../../base/data';
import { Registry } from '../../../constructs/registry';
import { metadataFor } from '../../../constructs/resource';
import { bucketsOf } from '../../../job/settings';
import type { PlannedNamespace } from '../../../planner/feature';
import { SPARK_PORTS } from '../../../spark/ports';
import { HISTORY_PORT, HISTORY_SELECTOR } from '../../history/pod';
import { HISTORY } from '../../history/server';
import type { NamespaceFields } from '../props';

type Options = Exclude<NamespaceFields['networkPolicy'], boolean | undefined>;

const SPARK_POD = { 'sparkoperator.k8s.io/launched-by-spark-operator': 'true' };
/** Where a node serves credentials, by IPv4 and by IPv6. */
const NODE_CREDENTIALS = ['169.254.0.0/16', 'fd00:ec2::/64'];

export const tcp = (port: number): k8s.NetworkPolicyPort => ({
  protocol: 'TCP',
  port: k8s.IntOrString.fromNumber(port),
});
const tcpAndUdp = (port: number): k8s.NetworkPolicyPort[] => [tcp(port), { ...tcp(port), protocol: 'UDP' }];
const inRange = (cidr: string): k8s.NetworkPolicyPeer => ({ ipBlock: { cidr } });
export const inNamespace = (name: string): k8s.NetworkPolicyPeer => ({
  namespaceSelector: { matchLabels: { 'kubernetes.io/metadata.name': name } },
});

/** A policy sees a pod's port and not its Service's, and OpenShift's DNS pods listen on one of their own. */
const DNS: k8s.NetworkPolicyEgressRule[] = [
  { ports: tcpAndUdp(53) },
  { to: [inNamespace('openshift-dns')], ports: tcpAndUdp(5353) },
];

export const TO_API_SERVER: k8s.NetworkPolicyEgressRule = { ports: [443, 6443].map(tcp) };

/** Closes a namespace's Spark pods to all but what they need. A policy cannot name a host, so outside addresses are opened by port. */
export class SparkNetwork extends Construct {
  private readonly viewers: k8s.NetworkPolicyPeer[];

  constructor(
    scope: Construct,
    id: string,
    private readonly namespace: string,
    { uiFrom = [], egress = [] }: Options,
  ) {
    super(scope, id);
    const sparkPods = [{ podSelector: { matchLabels: SPARK_POD } }];
    const sparkPorts = [tcp(SPARK_PORTS.driver), tcp(SPARK_PORTS.blockManager)];
    this.viewers = [namespace, ...uiFrom].map((peer) => (peer.includes('/') ? inRange(peer) : inNamespace(peer)));

    this.addPolicy('spark-pods', {
      podSelector: { matchLabels: SPARK_POD },
      policyTypes: ['Ingress', 'Egress'],
      ingress: [{ from: sparkPods, ports: sparkPorts }],
      egress: Registry.of(this).lazy((planner) => [
        { to: sparkPods, ports: sparkPorts },
        ...egressOf(planner.namespace(namespace), { egress }),
      ]),
    });
    this.addPolicy('spark-drivers', {
      podSelector: { matchLabels: { ...SPARK_POD, 'spark-role': 'driver' } },
      policyTypes: ['Ingress', 'Egress'],
      ingress: [{ from: this.viewers, ports: [tcp(SPARK_PORTS.ui)] }],
      egress: [TO_API_SERVER],
    });
  }

  /** For a history server that runs in this namespace. */
  encloseHistoryServer(): void {
    this.addPolicy(HISTORY.name, {
      podSelector: { matchLabels: HISTORY_SELECTOR },
      policyTypes: ['Ingress'],
      // By name, as its Services have it: a login puts another port there.
      ingress: [
        { from: this.viewers, ports: [{ protocol: 'TCP', port: k8s.IntOrString.fromString(HISTORY_PORT.name) }] },
      ],
    });
  }

  private addPolicy(name: string, spec: k8s.NetworkPolicySpec): void {
    const metadata = metadataFor(this, { name, namespace: this.namespace, wave: 'access' });
    new k8s.KubeNetworkPolicy(this, name, { metadata, spec });
  }
}

/** All that a Spark pod of a closed namespace may reach, beside other Spark pods and the API server. */
export function egressOf(planned: PlannedNamespace, { egress = [] }: Options): k8s.NetworkPolicyEgressRule[] {
  return [...DNS, ...plannedEgress(planned), ...egress.map(writtenEgress)];
}

/** The ways to the namespace's buckets and jars, and to what other features need. */
function plannedEgress({ context: { settings }, egress }: PlannedNamespace): k8s.NetworkPolicyEgressRule[] {
  const { delivery, repository, files } = settings.jars;
  const rules = [
    ...bucketsOf(settings).flatMap(({ endpoint, auth }) => [
      toAddress(endpoint),
      // A role's credentials come from STS, or over plain HTTP from the node.
      ...(auth.kind === 'webIdentity' ? [toAddress(undefined)] : []),
      ...(auth.kind === 'instanceRole' ? [{ to: NODE_CREDENTIALS.map(inRange), ports: [tcp(80)] }] : []),
    ]),
    ...(delivery === 'image' ? [] : [toAddress(repository)]),
    ...files.flatMap((file) => (typeof file === 'string' ? [] : toAddress(file.url))),
    ...egress.map(toAddress),
  ];
  return [...new Map(rules.map((rule) => [canonicalJson(rule), rule])).values()];
}

/** Without an address it is a public HTTPS service, such as AWS. */
function toAddress(url: string | undefined): k8s.NetworkPolicyEgressRule {
  const { hostname, port, protocol } = new URL(url ?? 'https://public.invalid');
  const serviceNamespace = /^[^.]+\.([^.]+)\.svc(\.|$)/.exec(hostname)?.[1];
  // A policy sees the pod's port, which may differ from its Service's.
  if (serviceNamespace) return { to: [inNamespace(serviceNamespace)] };
  return { ports: [tcp(Number(port || (protocol === 'https:' ? 443 : 80)))] };
}

function writtenEgress({ cidr, namespace, port }: NonNullable<Options['egress']>[number]): k8s.NetworkPolicyEgressRule {
  const to = [...(cidr ? [inRange(cidr)] : []), ...(namespace ? [inNamespace(namespace)] : [])];
  return { to: to.length > 0 ? to : undefined, ports: port ? [tcp(port)] : undefined };
}
