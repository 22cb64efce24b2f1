import { z } from 'zod';

export const logsNamespaceKeys = {
  keepLogs: z
    .boolean()
    .optional()
    .describe(
      'Keeps the output of drivers and of failed executors beside the event log, by one more pod in the namespace.',
    )
    .meta({ fallback: 'true from `version: 2` if the event log is in a bucket, and otherwise false' }),
};
