import { z } from 'zod';

export const fastStartNamespaceKeys = {
  fastStart: z
    .boolean()
    .optional()
    .describe("Tunes the JVMs and Spark's waits so that a job reaches its first task sooner.")
    .meta({ fallback: 'true from `version: 2`, and otherwise false' }),
};

export type FastStartFields = z.output<z.ZodObject<typeof fastStartNamespaceKeys>>;
