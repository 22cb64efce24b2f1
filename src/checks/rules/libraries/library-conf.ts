import type { Job } from '../../../spark/model/job';
import { hasHadoopFiles } from '../../../spark/model/places';
import type { Rule } from '../../rule';
import { hasSetting, violatedFacts, type SettingFact } from '../../setting-facts';

const METASTORE = /^spark\.(hadoop\.)?hive\.metastore\.uris$/;
const PYTHON = /^spark\.(pyspark\.(driver\.)?python|(kubernetes\.driverEnv|executorEnv)\.PYSPARK_(DRIVER_)?PYTHON)$/;

const HIVE: readonly SettingFact[] = [
  {
    key: METASTORE,
    value: /(^|,)\s*(?!thrift:\/\/)[^\s,]/,
    problem: 'is not a thrift:// address, so the metastore cannot be reached',
    fix: 'Write it as thrift://HOST:9083.',
  },
  {
    key: METASTORE,
    value: /^thrift:\/\/[^:/]*_/,
    problem: 'has "_" in its host name, which Java refuses',
    fix: "Use the name of the metastore's Service.",
  },
  {
    key: METASTORE,
    value: /:10000\/?$/,
    problem: 'has the port of HiveServer2, which is not the metastore',
    fix: "Use the metastore's port, usually 9083.",
  },
  {
    key: METASTORE,
    when: ({ conf }) => conf.get('spark.sql.catalogImplementation')?.value === 'in-memory',
    problem: "is not used by Spark's own catalog, which is in-memory",
    fix: 'Set spark.sql.catalogImplementation to hive.',
  },
  {
    key: /^spark\.(sql\.hive\.metastore\.uris?|(hadoop\.)?(hive\.metastore\.ur(i|ls?)|metastore\.(thrift\.)?uris))$/,
    when: (job) => !hasSetting(job, METASTORE),
    problem: "is not the key of the metastore's address, so Spark makes a metastore on the driver's disk",
    fix: 'Use hive.metastore.uris in hadoopConf.',
  },
  {
    key: /^spark\.sql\.catalogImplementation$/,
    value: /^hive$/,
    when: (job) =>
      job.driver.stock &&
      job.driver.mounts.length === 0 &&
      !hasHadoopFiles(job) &&
      !job.dependencies.some(({ value }) => value.includes('hive-site')) &&
      !hasSetting(job, /metastore\.|ConnectionURL$/),
    problem: "is hive with no metastore in sight, so the tables' names are kept on the driver's disk and lost with it",
    fix: 'Set hive.metastore.uris in hadoopConf.',
  },
  {
    key: /^spark\.sql\.hive\.metastore\.version$/,
    value: /^(?!2\.3(\.|$))\d/,
    when: ({ conf, sparkRelease }) =>
      sparkRelease >= 3 && (conf.get('spark.sql.hive.metastore.jars')?.value ?? 'builtin') === 'builtin',
    problem: 'is not the Hive 2.3 that Spark has built in, so Spark refuses its own client',
    fix: 'Remove it: that client talks to a Hive 3 metastore too. Otherwise set spark.sql.hive.metastore.jars.',
  },
  {
    key: /^spark\.sql\.hive\.metastore\.jars$/,
    value: /^path$/,
    when: ({ conf }) => !conf.get('spark.sql.hive.metastore.jars.path'),
    problem: 'is path, and no path is given',
    fix: 'Set spark.sql.hive.metastore.jars.path.',
  },
  {
    key: /^spark\.sql\.hive\.metastore\.jars\.path$/,
    when: ({ conf }) => conf.get('spark.sql.hive.metastore.jars')?.value !== 'path',
    problem: 'is not read as things stand',
    fix: 'Set spark.sql.hive.metastore.jars to path.',
  },
];

const DELTA: readonly SettingFact[] = [
  {
    key: /^spark\.delta\.logStore\.class$/,
    when: (job) => hasSetting(job, /^spark\.delta\.logStore\.\w+\.impl$/),
    problem: 'is set beside the log store of one scheme, which Delta refuses',
    fix: 'Remove it.',
  },
  {
    key: /^spark\.sql\.extensions$/,
    value: /DeltaSparkSession/,
    when: ({ conf }) => conf.get('spark.sql.catalog.spark_catalog')?.value.includes('.iceberg.'),
    problem: "has Delta's extension, and Iceberg holds spark_catalog, which Delta needs",
    fix: "Give Iceberg's catalog another name, and set spark_catalog to org.apache.spark.sql.delta.catalog.DeltaCatalog.",
  },
];

const KAFKA: readonly SettingFact[] = [
  {
    key: /^spark\.(sql\.(streaming\.)?)?kafka\.(bootstrap\.servers|security\.protocol|sasl\.\w+|ssl\.\w+)/,
    problem: "is not read by Spark's Kafka source, which takes its options from the program",
    fix: 'Unless the program reads this key itself, pass it with .option("kafka.…") on the reader or writer.',
  },
];

const PYSPARK: readonly SettingFact[] = [
  {
    key: PYTHON,
    value: /^(\/usr\/bin\/)?python(2[.\d]*)?$|^\/usr\/local\/bin\/python/,
    when: ({ driver }) => driver.stock && !driver.mountOf('/usr/local/bin'),
    problem: 'names a Python that the stock image does not have',
    fix: 'Write python3, or remove it.',
  },
  {
    key: PYTHON,
    value: /^(\.\/)?[\w.-]+\/bin\/python/,
    when: (job, { value }) => lacksArchive(job, value.replace(/^\.\//, '').split('/')[0]!),
    problem: 'names a Python in a folder that no archive is unpacked to',
    fix: "End the archive's address in deps.archives with #FOLDER, and use that folder here.",
  },
  {
    key: PYTHON,
    value: /^(local|file|s3a?|gs|hdfs|https?):/,
    problem: 'is an address, and Spark runs it as a command',
    fix: 'Give a path in the pod.',
  },
  {
    key: /^spark\.(pyspark\.virtualenv\.|kubernetes\.pyspark\.(requirements|pip))/,
    problem: 'is not read by Apache Spark, so no package is installed',
    fix: 'List the packages under `pip` in a job of the platform, or install them in the image.',
  },
  {
    key: /^spark\.sql\.execution\.arrow\.(pyspark\.)?enabled$/,
    value: /^true$/i,
    when: ({ driver, dependencies, conf }) =>
      driver.stock && dependencies.length === 0 && !driver.mayHave('PYTHONPATH') && !conf.get('spark.pyspark.python'),
    problem: 'needs pandas and PyArrow, which the stock image does not have',
    fix: 'Install them in an image of your own, or put a packed environment in deps.archives.',
  },
];

const FACTS = [...HIVE, ...DELTA, ...KAFKA, ...PYSPARK];

export const libraryConf: Rule = {
  id: 'library-conf',
  severity: 'warning',
  why: 'Spark passes on the settings of Hive, Delta, Kafka and Python unchecked, and a mistake in them shows only when the program gets there.',
  connect: true,
  check: (job) => violatedFacts(FACTS, job),
};

function lacksArchive({ conf, driver }: Job, folder: string): boolean {
  const unpacked = conf.list('archives').map(({ value }) => value.split(/[#/]/).at(-1));
  return !unpacked.includes(folder) && (unpacked.length > 0 || driver.stock !== undefined);
}
