import { anyOf, type Cause } from './cause';

const BUILD = 'and name it in `spark.image` (spark.kubernetes.container.image)';

/** A user, a folder, a program or a Python that the image lacks. */
export const IMAGE_CAUSES: readonly Cause[] = [
  {
    kind: 'image-unfit',
    sign: /invalid null input: name|basedir must be absolute: \?|getpwuid\(\): uid not found|No username set in the environment/,
    problem: 'runs as a user id that the image has no name for',
    fix: "Set the namespace's `adaptImages` to true, and give any other id than 185 as `cluster.userId`. Or set `driver.securityContext.runAsUser` and the executor's to a user in the image's /etc/passwd (185 in the stock image), or add the user to the image. For Ivy's folder alone, set spark.jars.ivy to /tmp/.ivy2.",
  },
  {
    kind: 'not-writable',
    sign: /(?:FileNotFound|NoSuchFile|AccessDenied)Exception.*\.ivy2[\w.]*\/(?:cache|jars)/,
    problem: "cannot write Ivy's cache, since its user has no writable home folder",
    fix: 'Move the packages from `deps.packages` to `maven`, which needs no cache. Or set spark.jars.ivy to /tmp/.ivy2 in `sparkConf`.',
  },
  {
    kind: 'image-unfit',
    sign: /Error opening zip file or JAR manifest missing ?: (?<name>[\w./-]+)/,
    problem: 'cannot start its JVM, since the jar of a Java agent is missing',
    fix: "Build {name} into the image, or correct its path in `monitoring.prometheus.jmxExporterJar` or the -javaagent of `driver.javaOptions` (spark.driver.extraJavaOptions). The namespace's `metrics` needs no agent.",
  },
  {
    kind: 'image-unfit',
    sign: /exec format error/i,
    problem: "has an image for another CPU than the node's",
    fix: `Build the image for the nodes' architecture (amd64 or arm64), ${BUILD}, or pick nodes by \`nodeSelector\`.`,
  },
  {
    kind: 'image-unfit',
    sign: /exec:? "?driver-(?:py|r)\b.*(?:failed|not found)|Unknown command: driver-(?:py|r)/,
    subject: 'The image',
    problem: 'has Spark 3 or later, and was started by the spark-submit of Spark 2',
    fix: "Upgrade the operator (`operator.image`), or whatever runs spark-submit, to the image's Spark.",
  },
  {
    kind: 'image-unfit',
    sign: /exec:? \\?"?(?:driver|executor)\\?"?:? (?:failed|not found|executable file not found)|(?:driver|executor): (?:command )?not found|properties file given at \S*\/(?:driver|executor) does not exist/,
    subject: 'The image',
    problem: "does not have Spark's entry point for Kubernetes",
    fix: `Build the image on apache/spark, keep its ENTRYPOINT /opt/entrypoint.sh, ${BUILD}.`,
  },
  {
    kind: 'image-unfit',
    sign: /exec:? \S*entrypoint\.sh\S*:? (?:no such file|permission denied|stat )|(?:ba)?sh(?:\\r|\^M)|\$'\\r': command not found/,
    subject: 'The image',
    problem: 'has an entry point that cannot be run',
    fix: 'Give the script Unix line ends and the execute bit, check that its interpreter is in the image, and build the image again (`spark.image`).',
  },
  {
    kind: 'container-start',
    sign: /has runAsNonRoot and image (?:will run as root|has non-numeric user)/,
    subject: 'A pod',
    problem: 'must not run as root, and its image does not name a user by number',
    fix: "Set `driver.securityContext.runAsUser` and the executor's, to 185 for the stock image.",
  },
  {
    kind: 'python-environment',
    sign: /an integer is required \(got type bytes\)|code(?:\(\) argument \d+ must be| expected at least \d+ arguments)|'bytes' object cannot be interpreted as an integer|Could not serialize object: IndexError|No module named '(?:distutils|typing\.io|imp)'/,
    problem: 'has a Python that is too new for its PySpark',
    fix: 'Upgrade `spark.version`, or use an older Python in the image: 3.8 needs Spark 3.0, 3.11 needs 3.4, and 3.12 needs 4.0 or setuptools.',
  },
  {
    kind: 'python-environment',
    sign: /object has no attribute 'iteritems'|module 'numpy' has no attribute|Casting to unit-less dtype/,
    problem: 'has a pandas or NumPy that is too new for its PySpark',
    fix: 'Pin pandas below 2 and NumPy below 1.24 in the image, or upgrade `spark.version`.',
  },
  {
    kind: 'invalid-setting',
    sign: /pyspark\.pythonVersion was deprecated/,
    problem: 'was told to use Python 2, which Spark no longer runs',
    fix: 'Remove `pythonVersion` (spark.kubernetes.pyspark.pythonVersion), or set it to 3.',
  },
  {
    kind: 'python-environment',
    sign: /Cannot run program "[^"]*(?:python|\.pex)[^"]*"|python[\d.]*: (?:command )?not found|env: .?python[\d.]*.?: No such file/,
    problem: 'cannot run the Python that it is told to use',
    fix: `Use an image with Python, ${BUILD}. Point PYSPARK_PYTHON (spark.pyspark.python) at a program that both roles have: the stock image has python3, and no python.`,
  },
  {
    kind: 'python-environment',
    sign: /Python in worker has different version/,
    subject: 'The driver and the executors',
    problem: 'run different Pythons',
    fix: 'Give both the same `image` (spark.kubernetes.container.image), and point PYSPARK_PYTHON and PYSPARK_DRIVER_PYTHON (spark.pyspark.python) at the same minor version.',
  },
  {
    kind: 'python-environment',
    sign: /No module named '[\w.]+'; '(?<name>\w+)' is not a package/,
    problem: 'has a file of its own that hides a Python package',
    fix: 'Rename {name}.py, and change `mainApplicationFile` or `deps.pyFiles` (--py-files) to match.',
  },
  {
    kind: 'python-environment',
    sign: /(?:ModuleNotFoundError|ImportError): No module named '?(?<name>[\w.]+)/,
    problem: 'lacks a Python module',
    fix: `List the package of {name} under \`pip\`, or install it in the image of both roles, ${BUILD}. Keep modules of your own in the folder of a local main file, or ship them by \`deps.pyFiles\` (spark.submit.pyFiles). If it is installed, check PYSPARK_PYTHON and PYTHONPATH.`,
  },
  {
    kind: 'python-environment',
    sign: /must be installed; however|ImportError: |numpy\.dtype size changed|was removed in the NumPy 2|_pickle\.UnpicklingError|Can't get attribute '\w+' on <module/,
    problem: 'lacks a Python package, or has it in a version that does not fit',
    fix: `List pinned versions under \`pip\`, or install the same ones for both roles in the image, ${BUILD}. The stock image has no pandas, NumPy or PyArrow.`,
  },
  {
    kind: 'python-environment',
    sign: /Py4J(?:Exception|Error): .*(?:Constructor|Method) org\.apache\.spark\S+\(.* does not exist|org\.apache\.spark\S+ does not exist in the JVM/,
    problem: "has a PySpark of another version than the image's Spark",
    fix: 'Uninstall the pyspark that pip brought, or pin it to exactly `spark.version`.',
  },
  {
    kind: 'image-unfit',
    sign: /no CUDA-capable device|CUDA driver version is insufficient|cudaError(?:NoDevice|InsufficientDriver)|nvidia-smi.*(?:not found|No such file)|Found no NVIDIA driver/,
    problem: 'finds no GPU that it can use',
    fix: "Ask for one by `executor.gpu` (spark.executor.resource.gpu.amount, with its vendor), on nodes that run NVIDIA's device plugin and a driver that fits the image's CUDA.",
  },
  {
    kind: 'image-unfit',
    sign: /A fatal error has been detected by the Java Runtime|\bSIG(?:SEGV|ILL|BUS) \(0x/,
    problem: 'crashed in native code',
    fix: "The line after \"Problematic frame\" names the library. Use a build of it for the image's C library and the node's CPU (glibc, not Alpine's musl), or a newer Java in `spark.image`.",
  },
  {
    kind: 'invalid-setting',
    sign: /processing of -javaagent failed/,
    problem: 'has a Java agent that failed as it started',
    fix: "Check the agent's port and settings file: `monitoring.prometheus.port` must be free, and `monitoring.prometheus.configFile` must be in the image or mounted in both roles.",
  },
  {
    kind: 'image-unfit',
    sign: /UnsatisfiedLinkError|native \w+ library not available|error while loading shared libraries|cannot open shared object file|GLIBC_[\d.]+' not found/,
    problem: 'cannot load a native library',
    fix: `Install it in an image with glibc for the nodes' CPU, ${BUILD}. A library that unpacks itself needs a /tmp that is writable and allows execution.`,
  },
  {
    kind: 'image-unfit',
    sign: anyOf(
      /JAVA_HOME is not set|Cannot run program "|\[FATAL tini.*exec .* failed|executable file not found in/,
      /(?:\.sh|spark-class|spark-submit): line \d+: .*(?:No such file|not found)/,
      // The shell says the same of a file that it cannot write.
      /(?:\.sh|spark-class|spark-submit): line \d+: \S*(?:\/s?bin\/\S+|\.sh): Permission denied/,
      /Could not find or load main class org\.apache\.spark|Cannot find any build directories|Failed to find Spark jars directory/,
    ),
    problem: 'cannot run a program that the image should have',
    fix: `Add it to the image, executable by the pod's user, ${BUILD}. Check JAVA_HOME and SPARK_HOME, and that no entry of \`driver.volumeMounts\` hides its folder.`,
  },
  {
    kind: 'invalid-setting',
    sign: /spark\.properties.*(?:does not exist|No such file)|Invalid properties file/,
    problem: 'cannot find the settings that Spark mounts for it',
    fix: 'Mount nothing at /opt/spark/conf, and leave `sparkConfigMap` out: they hide spark.properties. Put the settings in `sparkConf`.',
  },
  {
    kind: 'invalid-setting',
    sign: /Too many open files/,
    problem: 'has used up its file descriptors',
    fix: "Close the clients and streams that the program opens, or run fewer tasks in each pod (`executor.cores`, spark.executor.cores). The limit itself is the node's container runtime's.",
  },
  {
    kind: 'disk-full',
    sign: /No space left on device|Disk quota exceeded/,
    problem: 'ran out of disk space',
    fix: "Raise the namespace's `scratch.size`, or mount a larger volume whose name starts with spark-local-dir- (spark.kubernetes.executor.volumes). More executors share the shuffle files.",
  },
  {
    kind: 'not-writable',
    sign: anyOf(
      /Read-only file system|\(Permission denied\)|\[Errno 13\]|: Permission denied$|Operation not permitted/,
      /AccessDeniedException: \.?\/|Mkdirs failed to create (?:file:|\/)|mkdir of file:\S+ failed/,
      /Failed to create (?:a temp directory|local dir|any local dir|directory)|Directory \S+ cannot be created|root scratch dir: \S+ on HDFS should be writable/,
    ),
    problem: 'may not use a file or folder of its pod',
    fix: "Write under /tmp, or mount a volume there by `volumes` and `{role}.volumeMounts` (spark.kubernetes.{role}.volumes). Give the folder to the pod's user in the image, or the volume by `{role}.podSecurityContext.fsGroup`. Output and checkpoints belong in a bucket, which all pods see.",
  },
];
