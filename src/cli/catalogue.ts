interface CatalogueEntry {
  /** Also the name of its file in commands/. */
  readonly name: string;
  readonly alias?: string;
  readonly summary: string;
}

/** The commands, under the headings that `--help` shows. */
export const COMMANDS: Readonly<Record<string, readonly CatalogueEntry[]>> = {
  'Start:': [
    { name: 'init', summary: 'Write a first platform file' },
    { name: 'import', summary: 'Print a platform file made from the manifests that you have' },
  ],
  'Understand, offline:': [
    { name: 'check', summary: "Find mistakes in a platform or in anybody's Spark manifests" },
    { name: 'diagnose', summary: "Say why a job failed, from anybody's Spark log" },
    { name: 'explain', summary: "Show a job's final spec, and where each value came from" },
    { name: 'describe', summary: 'Show the platform at a glance' },
  ],
  'Render:': [
    { name: 'synth', summary: 'Write the manifests' },
    { name: 'dockerfile', summary: 'Print a Dockerfile for a Spark image with the jars built in' },
    { name: 'iam', summary: "Print each cloud role's least policy and trust policy" },
    { name: 'stardog', summary: 'Write the files for a Stardog server outside the cluster' },
  ],
  'Operate the platform:': [
    { name: 'deploy', summary: 'Apply the platform, and wait until it is ready' },
    { name: 'destroy', summary: 'Remove the platform, and keep its data' },
    { name: 'doctor', summary: 'Examine a live cluster' },
    { name: 'upload', summary: 'Put local files in a bucket or on a jar volume' },
  ],
  'Operate jobs:': [
    { name: 'submit', summary: 'Start a job, and follow it to its end' },
    { name: 'list', summary: 'List runs' },
    { name: 'status', summary: 'Show the state of a run, and why it failed' },
    { name: 'logs', summary: "Print a driver's or an executor's log" },
    { name: 'wait', summary: 'Follow a run to its end' },
    { name: 'cancel', alias: 'delete', summary: 'Stop a run and delete it' },
    { name: 'rerun', summary: 'Start a run again, as it was' },
    { name: 'report', summary: 'Show what runs cost and wasted, and what to change' },
    { name: 'ui', summary: "Forward a local port to a driver's UI or the history server" },
    { name: 'connect', summary: 'Forward a local port to a Spark Connect server' },
  ],
};
