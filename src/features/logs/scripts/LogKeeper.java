// Copies the logs and the last state of one namespace's runs to a bucket, and serves them back on the loopback address.
// Janino compiles it and the classes beside it, and knows no lambdas, generics or try-with-resources.
//
//   --folder=S3A        where they are kept
//   --port=NUMBER       where they are served
//   --max-age=SECONDS   older files are deleted, every --interval=SECONDS
//   --conf=KEY=VALUE    a Hadoop setting
//   --account=DIR       the service account's files
import java.io.*;
import java.util.*;
import java.util.concurrent.*;

public class LogKeeper {
  public static void main(String[] arguments) throws Exception {
    // Whatever ends one thread ends them all, so that Kubernetes starts afresh.
    Thread.setDefaultUncaughtExceptionHandler(new Thread.UncaughtExceptionHandler() {
      public void uncaughtException(Thread thread, Throwable failure) {
        failure.printStackTrace();
        Runtime.getRuntime().halt(1);
      }
    });
    KubeApi api = new KubeApi(new File(option(arguments, "account")[0]));
    Archive archive = new Archive(option(arguments, "folder")[0], option(arguments, "conf"));
    new Thread(new Runs(api, archive)).start();
    new Thread(new Pods(api, archive)).start();
    ArchiveServer.start(archive, Integer.parseInt(option(arguments, "port")[0]));

    for (String[] maxAge = option(arguments, "max-age"); maxAge.length > 0; ) {
      long pause = Long.parseLong(option(arguments, "interval")[0]);
      try {
        archive.deleteOlderThan(System.currentTimeMillis() - 1000L * Long.parseLong(maxAge[0]));
      } catch (Exception failure) {
        complain("delete old logs", failure);
        pause = Math.min(pause, 600L);
      }
      pause(pause);
    }
  }

  static String[] option(String[] arguments, String name) {
    List values = new ArrayList();
    for (String given : arguments) if (given.startsWith("--" + name + "=")) values.add(given.substring(name.length() + 3));
    return (String[]) values.toArray(new String[0]);
  }

  static void complain(String task, Exception failure) {
    System.err.println("Could not " + task + ": " + failure);
  }

  static void pause(long seconds) {
    try {
      TimeUnit.SECONDS.sleep(seconds);
    } catch (InterruptedException interrupted) {
      throw new IllegalStateException(interrupted);
    }
  }
}
