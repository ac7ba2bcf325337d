import { count, id, sourceLocation, z } from './fields.ts';

/** The two ends and the length of a function's text, by which it is found in a script. */
const codeMark = z.object({ head: z.string().min(1), tail: z.string(), length: count });

/** Where some providers, definitions, scopes or subscriptions were written. */
const sourceClue = z.object({
  ids: z.array(id),
  code: codeMark.optional(),
  /** Where that function's text names the entity, if it is not the function itself. */
  offset: count.optional(),
  /** A position from a stack. */
  position: sourceLocation.optional(),
  /** That position is only somewhere inside the function, whose start is the better place. */
  isInside: z.boolean().optional(),
  /** The present name may be a minifier's or a guess, so one from a source map is welcome. */
  names: z.enum(['component', 'context', 'scope']).optional(),
  /** Whose code this is says nothing about whose the entity is. */
  keepsOrigin: z.boolean().optional(),
});

/** Answered with `annotation` events, and never recorded itself. `scripts` adds to those named before. */
export const cluesEvent = z.object({
  type: z.literal('clues'),
  scripts: z.array(z.string()),
  clues: z.array(sourceClue),
});

export type CodeMark = z.infer<typeof codeMark>;
export type SourceClue = z.infer<typeof sourceClue>;
