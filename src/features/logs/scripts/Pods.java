import java.util.*;
import java.util.concurrent.*;

/** Gives each Spark pod a PodLog. Executors are followed from their start, since Spark deletes one as soon as it fails. */
public class Pods extends Watch {
  /** Each takes a thread and a connection. An executor beyond these is read when it fails, if it is still there. */
  static final int MOST_FOLLOWED = 300;

  final Archive archive;
  /** By the pod's uid. */
  final Map logs = new HashMap();
  final ThreadPoolExecutor followers = (ThreadPoolExecutor) Executors.newCachedThreadPool();
  /** For pods that have ended, of which a start may find thousands. */
  final ExecutorService readers = Executors.newFixedThreadPool(4);
  final ScheduledExecutorService uploaders = Executors.newScheduledThreadPool(4);

  Pods(KubeApi api, Archive archive) {
    super(api, api.core("pods"), SparkPod.LABEL + "app-name," + SparkPod.LABEL + "submission-id,spark-role");
    this.archive = archive;
  }

  void startsAfresh() {
    for (Iterator each = logs.values().iterator(); each.hasNext(); ) if (((PodLog) each.next()).isRead) each.remove();
  }

  void saw(Json object, boolean isDeleted) {
    SparkPod pod = new SparkPod(object);
    PodLog log = (PodLog) logs.get(pod.uid());
    boolean follows = !isDeleted && pod.isRunning() && (pod.isDriver() || followers.getActiveCount() < MOST_FOLLOWED);
    if (log != null) {
      log.update(pod, isDeleted);
    } else if (follows || ((isDeleted || pod.hasEnded()) && pod.isWorthKeeping())) {
      log = new PodLog(this, pod, isDeleted);
      logs.put(pod.uid(), log);
      if (follows) followers.execute(log);
      else readers.execute(log);
    }
    if (isDeleted) logs.remove(pod.uid());
  }
}
