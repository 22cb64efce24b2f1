import { distance } from 'fastest-levenshtein';
import { own, type Dictionary } from '../../../base/data';
import { lettersOf } from '../../../spark/conf-keys';
import { catalogOf, catalogsOf, ICEBERG, type Catalog } from '../../../spark/model/catalogs';
import type { Setting } from '../../../spark/model/conf';
import type { Job } from '../../../spark/model/job';
import { librariesOf } from '../../../spark/model/libraries';
import { hasHadoopFiles } from '../../../spark/model/places';
import { S3A } from '../../../spark/model/s3a';
import type { Rule, Violation } from '../../rule';
import { hasSetting, isSettled, violatedFacts, type SettingFact } from '../../setting-facts';

const SPARK_CATALOG = ICEBERG.catalog;
const TYPES = ['hive', 'hadoop', 'rest', 'glue', 'jdbc', 'nessie', 'bigquery'];
const CLASS = /^spark\.sql\.catalog\.[^.]+$/;
const OTHER_THAN_SESSION = /^spark\.sql\.catalog\.(?!spark_catalog$)[^.]+$/;
const ON_USE = 'so the catalog fails when it is first used';
const FROM_SECRET =
  "Read the variable in the program, and set the option there; or declare the catalog under a platform's `catalogs`, with `credentials`.";

/** Iceberg's names for what people write as S3A, the SDK or another engine has it. */
const OPTION_NAMES: Dictionary = {
  url: 'uri',
  uris: 'uri',
  'catalog-type': 'type',
  'warehouse.dir': 'warehouse',
  's3.access.key': 's3.access-key-id',
  's3.access-key': 's3.access-key-id',
  's3.secret.key': 's3.secret-access-key',
  's3.secret-key': 's3.secret-access-key',
  's3.endpoint-url': 's3.endpoint',
  's3a.endpoint': 's3.endpoint',
  'fs.s3a.endpoint': 's3.endpoint',
  's3a.path-style-access': 's3.path-style-access',
};
const OPTIONS = ['warehouse', 'catalog-impl', 'io-impl', 'client.region', ...Object.values(OPTION_NAMES)];

const option = (name: string): RegExp => new RegExp(`^spark\\.sql\\.catalog\\.[^.]+\\.(${name})$`);
const iceberg =
  (test: (catalog: Catalog, job: Job) => unknown = () => true) =>
  (job: Job, { key }: Setting): unknown => {
    const catalog = catalogOf(job.conf, key);
    return catalog?.isIceberg && test(catalog, job);
  };
const ofType = (...types: string[]): SettingFact['when'] => iceberg(({ type = '' }) => types.includes(type));
const lacks = (name: string, ...types: string[]): SettingFact['when'] =>
  iceberg((catalog) => types.includes(catalog.type ?? '') && !catalog.option(name));

const FACTS: readonly SettingFact[] = [
  {
    key: CLASS,
    value: /^[a-z-]+$/,
    when: (_, { key, value }) => !(key.endsWith('.spark_catalog') && value === 'builtin'),
    problem: `is not a class, ${ON_USE}`,
    fix: ({ key }) => `Name the catalog's class here, such as ${SPARK_CATALOG}, and its type in ${key}.type.`,
    fails: true,
  },
  {
    key: CLASS,
    value: /^org\.apache\.iceberg\.(hive|hadoop|rest|jdbc|nessie|aws\.\w+)\.\w+Catalog$/,
    problem: `names one of Iceberg's own catalogs, which is no plugin for Spark, ${ON_USE}`,
    fix: ({ key }) => `Set it to ${SPARK_CATALOG}, and move this class to ${key}.catalog-impl.`,
    fails: true,
  },
  {
    key: CLASS,
    value: /SessionExtensions?$/,
    problem: `names an extension, ${ON_USE}`,
    fix: "Move it to spark.sql.extensions, and name the catalog's class here.",
    fails: true,
  },
  {
    key: /^spark\.sql\.extensions$/,
    value: /\.(Spark|SparkSession|Delta|Hoodie)Catalog(,|$)/,
    problem: 'names a catalog, which Spark skips with a line in its log',
    fix: 'Move it to spark.sql.catalog.NAME.',
  },
  {
    key: /^spark\.sql\.extensions$/,
    value: /\w[ ;]+(org|io|com)\./,
    problem: 'has classes that no comma separates, so none of them is loaded',
    fix: 'Separate them with commas.',
  },
  {
    key: OTHER_THAN_SESSION,
    value: /\.(DeltaCatalog|HoodieCatalog|SparkSessionCatalog)$/,
    problem: "names a class that wraps Spark's own catalog, and fails under any name but spark_catalog",
    fix: ({ value }) =>
      value.includes('iceberg') ? `Use ${SPARK_CATALOG}.` : 'Rename the key to spark.sql.catalog.spark_catalog.',
  },
  {
    key: /^spark\.sql\.catalog\.spark_catalog$/,
    value: /iceberg\.spark\.SparkCatalog$/,
    problem: "replaces Spark's own catalog with one that can load only Iceberg's tables",
    fix: 'Use org.apache.iceberg.spark.SparkSessionCatalog, or give the catalog another name.',
  },
  {
    key: CLASS,
    when: lacks('warehouse', 'hadoop', 'jdbc', 'nessie'),
    problem: `has no warehouse, ${ON_USE} unless the program sets one`,
    fix: ({ key }) => `Set ${key}.warehouse.`,
  },
  {
    key: CLASS,
    when: lacks('uri', 'rest', 'jdbc', 'nessie'),
    problem: `has no uri, ${ON_USE} unless the program sets one`,
    fix: ({ key }) => `Set ${key}.uri to the server's address.`,
  },
  {
    key: CLASS,
    when: iceberg(
      (catalog, job) =>
        catalog.type === 'hive' &&
        !catalog.option('uri') &&
        (job.driver.stock ?? !catalog.option('type')) &&
        !hasSetting(job, /metastore\.(uris|client\.factory\.class)$|ConnectionURL$/) &&
        !hasHadoopFiles(job),
    ),
    problem: "is of the type hive, which is the default, and has no uri, so it uses a metastore on the driver's disk",
    fix: ({ key }) => `Set ${key}.uri to thrift://HOST:9083, or set ${key}.type.`,
  },
  {
    key: option('type'),
    when: iceberg((catalog) => catalog.option('catalog-impl')),
    problem: `is set beside catalog-impl, ${ON_USE}`,
    fix: 'Keep one of the two.',
    fails: true,
  },
  {
    key: option('type'),
    value: new RegExp(`^(?!(${TYPES.join('|')})$)`, 'i'),
    when: iceberg(),
    problem: `is not a type that Iceberg knows, ${ON_USE}`,
    fix: `Use one of ${TYPES.join(', ')}; or name a class in catalog-impl instead.`,
  },
  {
    key: option('catalog-impl|io-impl'),
    value: /^[\w-]+$|^org\.apache\.iceberg\.spark\.Spark(Session)?Catalog$|FileSystem$/,
    when: iceberg(),
    problem: `is not a class that Iceberg can load here, ${ON_USE}`,
    fix: ({ key }) =>
      key.endsWith('io-impl')
        ? 'Name a FileIO, such as org.apache.iceberg.aws.s3.S3FileIO.'
        : "Use type for one of Iceberg's own catalogs, such as rest.",
    fails: true,
  },
  ...(
    [
      [/^(?!thrift:\/\/)./, 'thrift://HOST:9083', ['hive']],
      [/^(?!https?:\/\/|env:)/i, 'http://HOST:PORT/PATH', ['rest', 'nessie']],
      [/^(?!jdbc:)/, 'jdbc:postgresql://HOST/DATABASE', ['jdbc']],
    ] as const
  ).map(([value, form, types]) => ({
    key: option('uri'),
    value,
    when: ofType(...types),
    problem: `is not the address of a catalog of the type ${types.join(' or ')}`,
    fix: `Write it as ${form}, or set the catalog's type to that of the server.`,
  })),
  {
    key: option('uri'),
    value: /\/v1\/?$/,
    when: ofType('rest'),
    problem: 'ends in /v1, which Iceberg adds itself, so the server answers 404',
    fix: 'Remove /v1.',
  },
  {
    key: option('.+'),
    value: /^env:\w+$/,
    when: iceberg(({ type }) => type !== undefined && type !== 'rest'),
    problem: 'names a variable in a form that only a REST catalog reads, so it is used as typed',
    fix: FROM_SECRET,
  },
  {
    key: option('.+'),
    when: (job, setting) =>
      optionMeant(setting) && iceberg((catalog) => !catalog.option(optionMeant(setting)!))(job, setting),
    problem: 'is not an option that Iceberg knows, so it has no effect',
    fix: (setting) => `Did you mean "${optionMeant(setting)}"?`,
  },
  {
    key: option('s3\\.(endpoint|access-key-id)'),
    when: iceberg(({ fileIo, type }) => fileIo === 'HadoopFileIO' && type !== 'nessie'),
    problem: 'is read only by S3FileIO, and this catalog reaches its files through Hadoop',
    fix: "Set the catalog's io-impl to org.apache.iceberg.aws.s3.S3FileIO, or use the fs.s3a settings.",
  },
  {
    key: CLASS,
    when: iceberg((catalog, job) => catalog.usesOwnS3 && lacksEndpoint(catalog, job)),
    problem: "reaches S3 through Iceberg's own client, which ignores fs.s3a.endpoint and goes to AWS",
    fix: ({ key }) =>
      `Set ${key}.s3.endpoint and s3.path-style-access, or set its io-impl to org.apache.iceberg.hadoop.HadoopFileIO.`,
  },
  {
    key: CLASS,
    when: iceberg((catalog, job) => catalog.usesOwnS3 && catalog.type !== 'rest' && lacksKeys(catalog, job)),
    problem: "reaches S3 through Iceberg's own client, which ignores the credentials in fs.s3a.access.key",
    fix: 'Give both roles AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY from a Secret.',
  },
  {
    key: option('s3\\.endpoint'),
    when: iceberg((catalog, job) => catalog.usesOwnS3 && lacksRegion(catalog, job)),
    problem: "has no region, without which Iceberg's S3 client does not start outside AWS",
    fix: "Set the catalog's client.region, often to us-east-1, or give both roles AWS_REGION.",
  },
  {
    key: option('s3\\.endpoint'),
    value: /^(?!https?:\/\/)./i,
    problem: "has no http:// or https://, which Iceberg's S3 client requires",
    fix: "Give the server's whole address.",
  },
  {
    key: option('s3\\.access-key-id'),
    when: iceberg((catalog) => !catalog.option('s3.secret-access-key')),
    problem: `comes without s3.secret-access-key, ${ON_USE}`,
    fix: 'Remove it, and give both roles AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY from a Secret.',
  },
  {
    key: option('warehouse'),
    value: /^(?!s3[an]?:)(gs|abfss?|wasbs?|hdfs|file):|^\//,
    when: iceberg(({ fileIo, type }) => fileIo === 'S3FileIO' && type !== 'rest'),
    problem: 'is not on S3, and the catalog reaches its files through S3FileIO',
    fix: "Set the catalog's io-impl to org.apache.iceberg.io.ResolvingFileIO.",
  },
  {
    key: CLASS,
    when: iceberg((_, job) => lacksIcebergExtension(job)),
    problem:
      "is an Iceberg catalog without Iceberg's extension, which CALL, changes of partitioning and, before Spark 3.5, MERGE and UPDATE need",
    fix: 'Add org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions to spark.sql.extensions.',
  },
  {
    key: CLASS,
    value: /\.HoodieCatalog$/,
    when: ({ conf }) => !conf.get('spark.sql.extensions')?.value.includes('Hoodie'),
    problem: "is Hudi's catalog without its extension, so Hudi's SQL fails",
    fix: 'Add org.apache.spark.sql.hudi.HoodieSparkSessionExtension to spark.sql.extensions.',
  },
  {
    key: /^spark\.sql\.extensions$/,
    value: /HoodieSparkSessionExtension/,
    when: ({ conf }) => !conf.get('spark.serializer')?.value.includes('Kryo'),
    problem: 'has Hudi, which refuses to write without Kryo',
    fix: 'Set spark.serializer to org.apache.spark.serializer.KryoSerializer.',
  },
  {
    key: /^spark\.sql\.defaultCatalog$/,
    value: /^(?!spark_catalog$)./,
    when: ({ conf }, { value }) => catalogsOf(conf).length > 0 && !conf.get(`spark.sql.catalog.${value.trim()}`),
    problem: 'names none of the catalogs that the job sets up, so its first query fails',
    fix: 'Give the NAME of one of the keys spark.sql.catalog.NAME.',
  },
];

export const catalogConf: Rule = {
  id: 'catalog-conf',
  severity: 'error',
  why: "A catalog is a class with options, and is loaded only when it is first used. Iceberg's own S3 client reads none of S3A's settings.",
  connect: true,
  failsOnUse: true,
  *check(job) {
    yield* violatedFacts(FACTS, job);
    yield* unfilledOptions(job);
  },
};

function* unfilledOptions({ conf, sparkRelease }: Job): Generator<Violation> {
  for (const { key, value, path } of sparkRelease <= 4 ? conf.written : []) {
    if (!option('.+').test(key) || !/\$\{env:\w+\}/.test(value) || !catalogOf(conf, key)?.isIceberg) continue;
    const problem = "names a variable, which Spark does not fill in among a catalog's options, so it is used as typed";
    yield { path, problem, fix: FROM_SECRET, unsure: true };
  }
}

function optionMeant({ key }: Setting): string | undefined {
  const typed = key.split('.').slice(4).join('.');
  const meant = own(OPTION_NAMES, typed) ?? OPTIONS.find((name) => distance(lettersOf(name), lettersOf(typed)) <= 1);
  return meant === typed ? undefined : meant;
}

/** From Spark 3.5 on, a job whose own image brings Iceberg often does without. */
function lacksIcebergExtension(job: Job): boolean {
  const extensions = job.conf.get('spark.sql.extensions')?.value;
  if (extensions !== undefined) return isSettled(extensions) && !/iceberg/i.test(extensions);
  return job.sparkRelease < 3.5 || librariesOf(job).named.some(({ value }) => value.includes('iceberg-spark'));
}

function lacksEndpoint(catalog: Catalog, { conf, driver }: Job): boolean {
  const bucket = /^s3[an]?:\/\/([^/]+)/.exec(catalog.option('warehouse')?.value ?? '')?.[1];
  const endpoint = conf.get(`${S3A}bucket.${bucket}.endpoint`) ?? conf.get(`${S3A}endpoint`);
  const hasOwn =
    catalog.option('s3.endpoint') ?? driver.variable('AWS_ENDPOINT_URL') ?? driver.variable('AWS_ENDPOINT_URL_S3');
  return endpoint !== undefined && !endpoint.value.includes('amazonaws.com') && !hasOwn;
}

function lacksKeys(catalog: Catalog, { conf, driver }: Job): boolean {
  const hasOwn = catalog.option('s3.access-key-id') ?? catalog.option('client.credentials-provider');
  return conf.get(`${S3A}access.key`) !== undefined && !hasOwn && !driver.mayHave('AWS_ACCESS_KEY_ID');
}

function lacksRegion(catalog: Catalog, { conf, driver }: Job): boolean {
  const isInOptions = conf.get('spark.driver.extraJavaOptions')?.value.includes('-Daws.region=');
  return !catalog.option('client.region') && !driver.mayHave('AWS_REGION') && !isInOptions;
}
