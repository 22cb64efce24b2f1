# Health checks to merge into Argo CD's ConfigMap argocd-cm. A stream is healthy while it runs, and a job once it has completed.
data:
  resource.customizations.health.sparkoperator.k8s.io_SparkApplication: |
    local application = (obj.status or {}).applicationState or {}
    local state = application.state or "NEW"
    local isStream = (obj.metadata.labels or {})["sparkyard/stream"] ~= nil
    local health = { COMPLETED = "Healthy", SUSPENDED = "Suspended", FAILING = "Degraded", FAILED = "Degraded", SUBMISSION_FAILED = "Degraded" }
    if isStream then health.RUNNING = "Healthy" end
    return { status = health[state] or "Progressing", message = application.errorMessage or state }
  resource.customizations.health.sparkoperator.k8s.io_ScheduledSparkApplication: |
    local status = obj.status or {}
    if obj.spec.suspend then return { status = "Suspended" } end
    local health = { Scheduled = "Healthy", FailedValidation = "Degraded" }
    return { status = health[status.scheduleState or ""] or "Progressing", message = status.reason or "" }
  resource.customizations.health.PersistentVolumeClaim: |
    local phase = (obj.status or {}).phase
    local isOurs = (obj.metadata.labels or {})["sparkyard/platform"] ~= nil
    if phase == "Lost" then return { status = "Degraded" } end
    return { status = (phase == "Bound" or isOurs) and "Healthy" or "Progressing" }
