import { RULE_NAMES } from '../findings/rules.ts';
import { InputError } from '../input-error.ts';
import { z } from '../protocol/fields.ts';
import { describeIssue } from './describe-issue.ts';
import { parseJsonBytes } from './hand-written-json.ts';

export const BUDGET_FORMAT = 'provider-lens/budget';
export const BUDGET_VERSION = 1;

const limit = z.int('must be a whole number').nonnegative('must not be negative').optional();

const limits = {
  renders: limit,
  wasted: limit,
  warnings: limit,
  findings: z.partialRecord(z.enum(RULE_NAMES), limit).optional(),
};

/** For a component together with the library components that it renders. */
const withLibraries = z.strictObject({ renders: limit, wasted: limit }).optional();

// Strict, so that a misspelt limit is an error and not a pass.
export const budgetSchema = z
  .strictObject({
    $schema: z.string().optional(),
    format: z.literal(BUDGET_FORMAT).optional(),
    version: z.literal(BUDGET_VERSION).optional(),
    ...limits,
    components: z.record(z.string(), z.strictObject({ ...limits, withLibraries })).optional(),
    providers: z.record(z.string(), z.strictObject({ ...limits, changes: limit })).optional(),
    interactions: z
      .record(z.string(), z.strictObject({ commits: limit, renders: limit, wasted: limit }))
      .optional(),
  })
  .meta({ title: 'A Provider Lens render budget' });

export type Budget = z.infer<typeof budgetSchema>;

function validated(json: unknown): Budget {
  const { format, version } = (json ?? {}) as { format?: unknown; version?: unknown };
  if (typeof format === 'string' && format !== BUDGET_FORMAT)
    throw new InputError(`it is a ${format}, not a budget.`);
  if (typeof version === 'number' && version > BUDGET_VERSION) {
    throw new InputError(
      `it is from a newer Provider Lens (budget version ${version}). Update Provider Lens.`,
    );
  }
  const budget = budgetSchema.safeParse(json);
  if (!budget.success) throw new InputError(`${describeIssue(budget.error)}.`);
  return budget.data;
}

function jsonOf(bytes: Uint8Array): unknown {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b)
    throw new InputError('it is compressed, as a trace is. A budget is JSON.');
  return parseJsonBytes(bytes);
}

/** Takes a file's bytes, or an object. */
export function readBudget(name: string, budget: unknown): Budget {
  try {
    return validated(budget instanceof Uint8Array ? jsonOf(budget) : budget);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Cannot use ${name}: ${error.message}`) : error;
  }
}
