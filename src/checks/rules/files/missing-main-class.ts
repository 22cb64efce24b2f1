import { languageOf } from '../../../spark/application';
import { schemeOf } from '../../../spark/model/address';
import type { Rule } from '../../rule';
import { remedyForSource } from './type-mismatch';

const SHELLS =
  /^org\.apache\.spark\.(repl\.Main|sql\.hive\.thriftserver\.(SparkSQLCLIDriver|HiveThriftServer2)|sql\.connect\.service\.SparkConnectServer)$/;

export const missingMainClass: Rule = {
  id: 'missing-main-class',
  severity: 'error',
  why: "Without `mainClass`, spark-submit opens the jar inside the operator's pod, which cannot reach it. Spark's own shells and servers cannot be the main class.",
  *check({ spec, mainFile: { value }, driver, at }) {
    if (SHELLS.test(spec.mainClass ?? '') && spec.mode !== 'client') {
      yield {
        path: at('mainClass'),
        problem: 'names a shell or a server of Spark, which spark-submit refuses to run in cluster mode',
        fix: "Run SQL from a small .py file, and Spark Connect under a namespace's `connect`. Otherwise wrap the class in one of your own.",
      };
    }
    if (spec.mainClass === undefined && remedyForSource(value)) return;
    if (value === '' || languageOf(value) !== 'JVM' || spec.type === 'Python' || spec.type === 'R') return;
    if (spec.mainClass === undefined) {
      const problem = 'is not set, so the operator tries to open the jar itself, and the submission fails';
      // The stock operator has clients for these.
      const canOpen = ['http', 'https', 'hdfs', 'webhdfs'].includes(schemeOf(value));
      yield {
        path: at('mainClass'),
        problem,
        fix: 'Set mainClass to the class that has the main method.',
        unsure: canOpen,
      };
    } else if (
      !/^[\p{L}_$][\p{L}\d_$]*(\.[\p{L}_$][\p{L}\d_$]*)*$/u.test(spec.mainClass) ||
      /\.(class|jar)$/.test(spec.mainClass)
    ) {
      yield {
        path: at('mainClass'),
        problem: 'is not the name of a class, so the driver cannot load it',
        fix: 'Write it as com.example.Main.',
      };
    } else if (/[A-Z]\w*(\.scala|\.java|\.main|\$)$/.test(spec.mainClass)) {
      const problem = 'has more than the name of a class, so the driver probably cannot load it';
      yield { path: at('mainClass'), problem, fix: 'Write it as com.example.Main.', unsure: true };
    } else if (
      /\/spark-examples[^/]*\.jar$/.test(value) &&
      !spec.mainClass.startsWith('org.apache.spark.') &&
      driver.stock &&
      !spec.deps
    ) {
      const problem = "is not in the jar of Spark's examples, which is the main file";
      yield { path: at('mainClass'), problem, fix: 'Name your own jar in mainApplicationFile.', unsure: true };
    }
  },
};
