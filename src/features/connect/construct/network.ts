import type { k8s } from 'cdk8s-plus-28';
import { LABEL } from '../../../base/manifest';
import { lazy } from '../../../constructs/lazy';
import type { Exposure } from '../../../job/definition';
import { inNamespace, tcp, TO_API_SERVER } from '../../namespace/construct/network';
import { CONNECT_PORT, SERVER_POD } from '../names';

/**
 * Lets a server and its executors reach each other, and nothing else in but its clients. `egress` is that of a closed
 * namespace, and is asked at synthesis.
 */
export function networkPolicyOf(
  server: string,
  expose: Exposure | undefined,
  egress: (() => k8s.NetworkPolicyEgressRule[]) | undefined,
): k8s.NetworkPolicySpec {
  const podSelector = { matchLabels: { [LABEL.connectServer]: server } };
  const clients = expose ? [{ from: expose.from.map(inNamespace), ports: [tcp(CONNECT_PORT.number)] }] : [];
  return {
    podSelector,
    policyTypes: egress ? ['Ingress', 'Egress'] : ['Ingress'],
    ingress: [{ from: [{ podSelector }] }, ...clients],
    egress: egress && lazy(() => [{ to: [{ podSelector }] }, ...egress()]),
  };
}

/** In a closed namespace: lets the server, and not its executors, reach the API server. */
export function apiPolicyOf(server: string): k8s.NetworkPolicySpec {
  return {
    podSelector: { matchLabels: { ...SERVER_POD, [LABEL.connectServer]: server } },
    policyTypes: ['Egress'],
    egress: [TO_API_SERVER],
  };
}
