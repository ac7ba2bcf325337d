import { z } from '../protocol/fields.ts';
import { budgetSchema } from './budget-file.ts';
import { traceLine } from './format.ts';

/** By their file names in docs/schemas. */
export function jsonSchemas(): Record<string, object> {
  return {
    'trace.schema.json': z.toJSONSchema(traceLine, { io: 'input' }),
    'budget.schema.json': z.toJSONSchema(budgetSchema, { io: 'input' }),
  };
}
