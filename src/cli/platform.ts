import { existsSync } from 'node:fs';
import { UsageError } from '../base/errors';
import type { Half, Manifest } from '../base/manifest';
import { didYouMean } from '../base/suggest';
import { printable } from '../base/text';
import { halfFromEnvironment, readPlatform, type LoadedPlatform } from '../config/load';
import { findPlatformFile } from '../files/find';
import type { Plan } from '../platform/plan';
import { findApp, type AppCommand } from './app/find';
import { readApp } from './app/platform';
import { noPlatformIn } from './app/run';
import { DEFAULT_FILE, type PlatformFlags } from './flags';
import { say } from './output';

/** A platform as the commands read it, from a file or from a cdk8s app. */
export interface CommandPlatform extends Pick<LoadedPlatform, 'props' | 'plan' | 'env' | 'locate'> {
  /** The platform file. Absent for an app. */
  readonly file?: string;
  /** What an app synthesised. Ask `manifestOf`, which serves a file too. */
  readonly manifest?: Manifest;
}

type Flags = PlatformFlags & { readonly only?: Half };

/** The platform that a command's flags name. Its warnings are the command's to print. */
export async function platformFrom(flags: Flags): Promise<CommandPlatform> {
  const app = findApp(flags);
  if (!app) return fromFile(flags);
  const platform = await fromApp(app, flags);
  if (!platform) throw noPlatformIn(app);
  return platform;
}

/** For commands that can do without a platform. The app of a cdk8s.yaml that happens to be here need not have one. */
export async function platformIfAny(flags: Flags): Promise<CommandPlatform | undefined> {
  if (namesPlatform(flags) || hasPlatformFile(flags)) return platformFrom(flags);
  const app = findApp(flags);
  return app && fromApp(app, flags);
}

/** Whether the flags say where the platform is. */
export function namesPlatform({ file, app }: PlatformFlags): boolean {
  return app !== undefined || file !== DEFAULT_FILE;
}

export function hasPlatformFile({ file }: PlatformFlags): boolean {
  return existsSync(findPlatformFile(file));
}

function fromFile(flags: Flags): CommandPlatform {
  const { file, env, only } = flags;
  if (!hasPlatformFile(flags)) {
    throw new UsageError(
      `There is no ${printable(file)}.`,
      'Write a first one with `sparkyard init`, name yours with --file, or name a cdk8s app with --app.',
    );
  }
  const platform = readPlatform(file, { env, only });
  if (platform.notice) say(platform.notice);
  return { ...platform, file: findPlatformFile(file) };
}

async function fromApp(app: AppCommand, flags: Flags): Promise<CommandPlatform | undefined> {
  const env = flags.env || undefined;
  const platform = await readApp(app, env, flags.only ?? halfFromEnvironment());
  return platform && { ...platform, props: platform.plan.config, env };
}

/** Refuses a namespace that was asked for, unless the platform has it. */
export function assertNamespace({ config, namespaces }: Plan, namespace: string | undefined): void {
  if (namespace === undefined || Object.hasOwn(namespaces, namespace)) return;
  throw new UsageError(
    `Platform ${config.name} has no namespace "${printable(namespace)}".`,
    didYouMean(namespace, Object.keys(namespaces), 'Declare it under `namespaces`.'),
  );
}
