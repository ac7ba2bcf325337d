import { count, id, packageName, sourceLocation, z } from './fields.ts';

/**
 * The session finds the app's line in a stack from source maps, so a stack is never recorded. The frames, innermost
 * first, come only with the first use of its id.
 */
export const stack = z.object({
  id,
  frames: z.array(sourceLocation.extend({ name: z.string() })).optional(),
});

/** One call of a setter, a dispatch or the like that a change came from. */
export const write = z.object({
  /** The function and the line of the app's own code that made the call. Both are absent where that is unknown. */
  name: z.string().optional(),
  source: sourceLocation.optional(),
  unknownReason: z.string().optional(),
  /** The user set the value in the panel. */
  byUser: z.boolean().optional(),
  /** The library that made the call, where none of the app's code was on the stack. */
  package: packageName.optional(),
  /** `timer` stands for all code that runs outside the other three, such as that after an `await`. */
  during: z.enum(['handler', 'effect', 'render', 'timer']).optional(),
  /** For a handler: the type of its event. */
  event: z.string().optional(),
  /** Which of the change's paths it wrote, where it did not write all of them. */
  pathIndexes: z.array(count).optional(),
  /** The consumer whose effect or lifecycle hook made it. Absent where none did, or that is unknown. */
  effectOf: id.optional(),
  /** For an effect that ran because this provider had changed. */
  follows: z.object({ provider: id, consumer: id }).optional(),
  /** The written value depends on the earlier one, or on something outside the app's state such as the layout. */
  hasOtherInputs: z.boolean().optional(),
  stack: stack.optional(),
});

export type Write = z.infer<typeof write>;
export type Stack = z.infer<typeof stack>;
export type WriteFrame = NonNullable<Stack['frames']>[number];
