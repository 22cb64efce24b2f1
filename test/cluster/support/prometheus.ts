// A real Prometheus. In place of the Prometheus Operator, this turns the cluster's PodMonitors and PrometheusRules into its files.
import { apply, kubectl, list, setting, until } from './cluster';

const GROUP = 'monitoring.coreos.com';

/** They take any spec. */
export const MONITORING_CRDS = ['PodMonitor', 'PrometheusRule'].map((kind) => ({
  apiVersion: 'apiextensions.k8s.io/v1',
  kind: 'CustomResourceDefinition',
  metadata: { name: `${kind.toLowerCase()}s.${GROUP}` },
  spec: {
    group: GROUP,
    scope: 'Namespaced',
    names: { kind, plural: `${kind.toLowerCase()}s` },
    versions: [
      {
        name: 'v1',
        served: true,
        storage: true,
        schema: { openAPIV3Schema: { type: 'object', 'x-kubernetes-preserve-unknown-fields': true } },
      },
    ],
  },
}));

function scrapeConfig({ metadata: { namespace, name }, spec }: any) {
  const [{ port, honorLabels, metricRelabelings }] = spec.podMetricsEndpoints;
  const keep = (meta: string, regex: unknown) => ({
    action: 'keep',
    source_labels: [`__meta_kubernetes_pod_${meta.replace(/\W/g, '_')}`],
    regex,
  });
  const copied = { namespace: 'namespace', pod: 'pod_name', container: 'pod_container_name' };
  return {
    job_name: `${namespace}/${name}`,
    honor_labels: honorLabels,
    kubernetes_sd_configs: [{ role: 'pod', namespaces: { names: [namespace] } }],
    relabel_configs: [
      ...Object.entries(spec.selector.matchLabels).map(([key, value]) => keep(`label_${key}`, value)),
      keep('container_port_name', port),
      ...Object.entries(copied).map(([label, meta]) => ({
        source_labels: [`__meta_kubernetes_${meta}`],
        target_label: label,
      })),
    ],
    metric_relabel_configs: metricRelabelings,
  };
}

export class Prometheus {
  /** It runs in `namespace`, which must exist. */
  constructor(private readonly namespace: string) {}

  async start() {
    const { namespace } = this;
    const metadata = { name: 'prometheus', namespace };
    const monitors = await list('podmonitors', '-A');
    const config = {
      global: { scrape_interval: '3s', evaluation_interval: '3s' },
      rule_files: ['rules.yaml'],
      scrape_configs: monitors.map(scrapeConfig),
    };
    const groups = (await list('prometheusrules', '-A')).flatMap(({ spec }) => spec.groups);
    const data = { 'prometheus.yaml': JSON.stringify(config), 'rules.yaml': JSON.stringify({ groups }) };
    const container = {
      name: 'prometheus',
      image: setting('PROMETHEUS_IMAGE'),
      command: ['/bin/prometheus', '--config.file=/conf/prometheus.yaml', '--storage.tsdb.path=/data'],
      volumeMounts: ['conf', 'data'].map((name) => ({ name, mountPath: `/${name}` })),
      readinessProbe: { httpGet: { path: '/-/ready', port: 9090 }, periodSeconds: 1 },
    };
    const volumes = [
      { name: 'conf', configMap: { name: metadata.name } },
      { name: 'data', emptyDir: {} },
    ];
    for (const monitor of monitors) {
      const where = ['prometheus', '-n', monitor.metadata.namespace];
      await kubectl('create', 'role', ...where, '--verb=get,list,watch', '--resource=pods');
      await kubectl('create', 'rolebinding', ...where, '--role=prometheus', `--serviceaccount=${namespace}:prometheus`);
    }
    await apply(
      { apiVersion: 'v1', kind: 'ServiceAccount', metadata },
      { apiVersion: 'v1', kind: 'ConfigMap', metadata, data },
      {
        apiVersion: 'v1',
        kind: 'Pod',
        metadata,
        spec: { serviceAccountName: metadata.name, containers: [container], volumes },
      },
    );
    await kubectl('wait', 'pod/prometheus', '-n', namespace, '--for=condition=Ready', '--timeout=240s');
  }

  async query(expr: string): Promise<any[]> {
    return (await this.api(`query?query=${encodeURIComponent(expr)}`)).result;
  }

  untilSeen(expr: string, seconds = 60) {
    return until(expr, async () => (await this.query(expr)).length > 0, seconds);
  }

  async firing(): Promise<any[]> {
    return (await this.api('alerts')).alerts.filter(({ state }) => state === 'firing');
  }

  async rules(): Promise<any[]> {
    return (await this.api('rules')).groups.flatMap(({ rules }) => rules);
  }

  private async api(path: string) {
    const pod = `/api/v1/namespaces/${this.namespace}/pods/prometheus:9090`;
    return JSON.parse(await kubectl('get', '--raw', `${pod}/proxy/api/v1/${path}`)).data;
  }
}
