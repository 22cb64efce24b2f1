import { z } from 'zod';

const pricesSchema = z
  .strictObject({
    cpuHour: z.number().min(0).describe('Of one requested CPU for an hour.'),
    gibHour: z.number().min(0).describe('Of one GiB of requested memory for an hour.'),
  })
  .meta({ typeName: 'PricesProps' });

export const usageKeys = {
  prices: pricesSchema
    .optional()
    .describe('What `report` charges, in any one currency.')
    .meta({ fallback: 'hours, with no cost' }),
};

export const usageNamespaceKeys = {
  prices: pricesSchema.optional().describe('What `report` charges here.').meta({ fallback: "the platform's" }),
  recordUsage: z
    .boolean()
    .optional()
    .describe('Has jobs write their use of memory to the event log, for `report`.')
    .meta({ fallback: 'true from `version: 2`, and otherwise false' }),
};

export type Prices = z.output<typeof pricesSchema>;
