import { count, id, path, preview, sourceLocation, z } from './fields.ts';
import { codeMark } from './source-events.ts';
import { write } from './write.ts';

/** `before` is absent for something added, and `after` for something removed. */
const beforeAndAfter = { before: preview.optional(), after: preview.optional() };

/** One prop, input, state, signal or plain field of a component. */
const ownValue = z.object({
  kind: z.enum(['prop', 'input', 'state', 'signal', 'field']),
  /** A hook's state has its position among the hooks in place of a name. */
  name: z.string().optional(),
  hook: count.optional(),
  preview,
  /** Absent where it is what it was. `function` and `copy` have only a new identity, and `unsure` could not be compared. */
  change: z.enum(['data', 'function', 'copy', 'unsure']).optional(),
  /** The first places at which its data changed. */
  paths: z.array(z.object({ path, ...beforeAndAfter })).optional(),
  writes: z.array(write).optional(),
});

/** One thing that came of a render. */
const output = z.object({
  kind: z.enum(['element', 'child', 'provider', 'effect', 'binding']),
  /** The child or the provider. Any order. */
  entity: id.optional(),
  /** Such as `button#add`. */
  element: z.string().optional(),
  /** An attribute, a prop with its path, or `#text` or `#children` of an element. */
  name: z.string().optional(),
  ...beforeAndAfter,
  /** An effect's function. The session puts its line in its place, so this is never recorded. */
  code: codeMark.optional(),
  source: sourceLocation.optional(),
  /** The effect counts only if the app wrote it. The session drops it otherwise. */
  ifAppCode: z.boolean().optional(),
});

/** What one render had, and what it did. Only some renders get one. */
export const renderDetail = z.object({ consumer: id, values: z.array(ownValue), outputs: z.array(output) });

export type OwnValue = z.infer<typeof ownValue>;
export type RenderOutput = z.infer<typeof output>;
export type RenderDetail = z.infer<typeof renderDetail>;
