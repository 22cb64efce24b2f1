import type { Dictionary } from '../base/data';
import { UsageError } from '../base/errors';

export interface SubmitOptions {
  /**
   * Where the run starts.
   *
   * @default - a SparkApplication's own, or else the submitter's
   */
  readonly namespace?: string;
  /**
   * Any text. The run's name starts with its words.
   *
   * @default - the name of the job, the application or the script
   */
  readonly name?: string;
  /**
   * Submitting the same job again with the same key gives the same run, for as long as that run exists, whatever its
   * state and whatever else is passed.
   *
   * @default - each call starts a run
   */
  readonly key?: string;
  /**
   * The class to run, in place of the job's own.
   *
   * @default - the job's own
   */
  readonly mainClass?: string;
  /**
   * Replace the job's own. They reach the program exactly: neither `$(NAME)` nor `${vars.…}` is expanded.
   *
   * @default - the job's own
   */
  readonly arguments?: readonly string[];
  /**
   * Merged after the job's own templates. The job still wins over them.
   *
   * @default - none
   */
  readonly templates?: readonly string[];
  /**
   * Wins over the job's own `sparkConf`.
   *
   * @default - none
   */
  readonly sparkConf?: Dictionary;
  /**
   * Python packages, as in `['pandas==2.0.3']`. They join the job's own, and win over them.
   *
   * @default - none
   */
  readonly pip?: readonly string[];
}

/** Callers in plain JavaScript, and values from a request, get no help from the types. */
export function checkOptions({ key, arguments: args = [] }: SubmitOptions): void {
  if (key !== undefined && (typeof key !== 'string' || key === '')) {
    throw new UsageError('The key is empty, or is not text.', 'Give one that names this piece of work, or none.');
  }
  if (!Array.isArray(args)) throw new UsageError('The arguments are not a list.', 'Give each argument as an item.');
  const unusable = args.findIndex((argument) => typeof argument !== 'string' || argument.includes('\0'));
  if (unusable >= 0) {
    throw new UsageError(`Argument ${unusable + 1} is not text, or holds a NUL.`, 'A program can be given only text.');
  }
}
