# The platform's `wait` covers the gate, so the jobs are applied only once the operator accepts them.
apiVersion: kustomize.toolkit.fluxcd.io/v1
kind: Kustomization
metadata: { name: spark-platform, namespace: flux-system }
spec:
  # sourceRef and interval as usual
  path: clusters/prod/platform
  prune: true
  wait: true
---
apiVersion: kustomize.toolkit.fluxcd.io/v1
kind: Kustomization
metadata: { name: spark-jobs, namespace: flux-system }
spec:
  path: clusters/prod/jobs
  prune: true
  dependsOn: [{ name: spark-platform }]
  wait: true
  healthCheckExprs: # Flux 2.5 or later
    - apiVersion: sparkoperator.k8s.io/v1beta2
      kind: SparkApplication
      current: status.?applicationState.?state.orValue('') in ['RUNNING', 'COMPLETED', 'SUSPENDED']
      failed: status.?applicationState.?state.orValue('') == 'FAILED'
