import type { Command } from 'commander';
import { planHistory } from '../../features/history/plan';
import { dockerfileFor } from '../../features/jars/dockerfile';
import { namespaceFlag, withExamples, withPlatformFlags, type PlatformFlags } from '../flags';
import { print, say } from '../output';
import { assertNamespace, platformFrom } from '../platform';

export function define(command: Command): void {
  withPlatformFlags(command)
    .description(
      'Print a Dockerfile for a Spark image that holds the S3 jars, and those that the platform and its jobs name.',
    )
    .addOption(namespaceFlag('make it for this namespace alone'))
    .action(async (flags: PlatformFlags & { readonly namespace?: string }) => {
      const { plan } = await platformFrom(flags);
      assertNamespace(plan, flags.namespace);
      const eventLogs = Array.from(plan.planner.of(planHistory).values(), ({ eventLog }) => eventLog);
      const { text, leftOut } = dockerfileFor(plan, flags.namespace, eventLogs);
      print(text);
      if (leftOut.length > 0)
        say(`These are on another Spark version, and need an image of their own: ${leftOut.join(', ')}.`);
    });
  withExamples(command, 'sparkyard dockerfile >Dockerfile && docker build -t registry.example.com/spark:3.5.0-1 .');
}
