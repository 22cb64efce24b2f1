import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Dictionary } from '../../base/data';
import { UsageError } from '../../base/errors';
import { readRequirements } from '../../features/python/requirements-file';
import type { Run, SubmitOptions } from '../../runtime';
import { draftFrom, type Draft } from '../../runtime/drafts';
import { withExamples } from '../flags';
import { followStarted, withStartFlags, type StartFlags } from '../jobs/follow';
import { rehearse } from '../jobs/rehearse';
import { onCluster, withJobFlags, type JobFlags, type Target } from '../jobs/target';

interface SubmitFlags extends JobFlags, StartFlags {
  readonly template?: readonly string[];
  readonly conf?: Dictionary;
  readonly pip?: readonly string[];
  readonly requirements?: string;
  readonly class?: string;
  readonly name?: string;
  readonly compute?: string;
}

export function define(command: Command): void {
  command
    .usage('[options] <job|file> [-- argument...]')
    .argument(
      '[job|file]',
      'a job of the namespace, a SparkApplication file, or a Python file, which brings its folder',
    )
    .argument('[argument...]', "replace the job's own, and reach the program exactly")
    .option(
      '-t, --template <name>',
      "merge this template after the job's own (repeatable)",
      (name, all: string[] = []) => [...all, name],
    )
    .option('-c, --conf <key=value>', 'set a Spark property (repeatable)', addConf)
    .option('--pip <requirement>', 'install this Python package (repeatable)', (each, all: string[] = []) => [
      ...all,
      each,
    ])
    .option('-r, --requirements <file>', 'install the Python packages that this file lists')
    .option('--class <name>', 'the main class')
    .option('--name <text>', "what the run's name starts with")
    .addOption(
      new Option('--compute <file>', 'in place of a job: do as Stardog does, by its compute properties file').conflicts(
        ['template', 'conf', 'pip', 'requirements', 'namespace', 'file', 'app', 'kubeconfig', 'context'],
      ),
    );
  withJobFlags(withStartFlags(command)).action((subject: string | undefined, args: string[], flags: SubmitFlags) => {
    if (flags.compute !== undefined) return rehearse(flags.compute, command, flags);
    if (subject === undefined)
      throw new UsageError('submit needs a job or a file.', 'Name one, as in `sparkyard submit pi`.');
    // No job has a dot or a slash in its name. A file is read first, so that its mistakes need no cluster.
    const jobOrDraft = /[./\\]/.test(subject) ? draftFrom(subject) : subject;
    const pip = flags.requirements ? [...readRequirements(flags.requirements), ...(flags.pip ?? [])] : flags.pip;
    return onCluster(flags, async (target) => {
      const { key, name, template: templates, conf: sparkConf, class: mainClass } = flags;
      const options = {
        key,
        name,
        templates,
        sparkConf,
        mainClass,
        pip,
        arguments: args.length > 0 ? args : undefined,
      };
      await followStarted(target, await start(target, jobOrDraft, { ...options, namespace: flags.namespace }), flags);
    });
  });
  command.addHelpText(
    'after',
    '\nCtrl-C leaves the run going. A run that is given up on is cancelled, so that it cannot start beside a retry.',
  );
  withExamples(
    command,
    'sparkyard submit pi',
    'sparkyard submit totals --template large --key 2031-05-04 -- --day 2031-05-04',
    'sparkyard submit ./count.py -- s3a://lake/orders',
    'sparkyard submit ./features/main.py -r features/requirements.txt',
    'sparkyard submit application.yaml --detach',
    'sparkyard submit --compute spark-k8s.properties --class com.example.Rehearsal -- one two',
  );
}

function start(target: Target, subject: string | Draft, options: SubmitOptions): Promise<Run> {
  if (typeof subject === 'string')
    return target.submitter.submit(subject, { ...options, namespace: target.namespaceFor(subject) });
  const namespace = options.namespace ?? subject.namespace ?? target.namespaceFor();
  return target.submitter.submitDraft(subject, { ...options, namespace });
}

function addConf(setting: string, conf: Dictionary = {}): Dictionary {
  const equals = setting.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write it as key=value.');
  return { ...conf, [setting.slice(0, equals)]: setting.slice(equals + 1) };
}
