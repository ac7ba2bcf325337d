import { z } from 'zod';

// Extension pages forbid eval, which zod would probe for. Node keeps the faster compiled parsers.
z.config({ jitless: !('process' in globalThis) });

/** The same schema as one function, which is several times as fast. To make it takes some milliseconds. */
export function compiled<Schema extends z.ZodType>(schema: Schema): Schema {
  return z.config().jitless ? schema : z.compile(schema);
}

/** Unique within one stream, across all kinds of entity. */
export const id = z.int().positive();
export const count = z.int().nonnegative();
/** Milliseconds since the document's time origin. */
export const time = z.number();
export const duration = z.number().nonnegative();
/** Written as in JavaScript: `user.name`, `list[0]`, `byId["a.b"]`, `map.get("key")`. The whole value is `""`. */
export const path = z.string();
/** A short text for a value. That of an object names its keys but never holds their values. */
export const preview = z.string();

export const framework = z.enum(['react', 'angular']);
export type Framework = z.infer<typeof framework>;

/** Whose code this is. Absent where that is unknown. */
export const origin = z.enum(['app', 'library', 'framework']);
export type Origin = z.infer<typeof origin>;

/** The npm package of a library or a framework, such as `@mui/material`. */
export const packageName = z.string();

/** Whose code something is. Both are absent where that is unknown. */
export interface Attribution {
  origin?: Origin;
  package?: string;
}

export const sourceLocation = z.object({
  /** The script's URL, or the original file where `mapped` is set. */
  url: z.string(),
  /** Both count from 1. */
  line: count,
  column: count.optional(),
  mapped: z.boolean().optional(),
});
export type SourceLocation = z.infer<typeof sourceLocation>;

/**
 * The top of a value as a flat list, parents before children. `size` is the number of children that the
 * value has, which may be more than the list holds. With `isWider` it has at least that many, and they were not
 * counted. Paths are relative to the provider's whole value.
 */
export const valueRows = z.array(
  z.object({ path, preview, size: count.optional(), isWider: z.boolean().optional() }),
);
export type ValueRow = z.infer<typeof valueRows>[number];

export { z };
