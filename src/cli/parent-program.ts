// What a command tells the program that forked it, as the MCP server does. The terminal's text is for people.
import { count, z } from '../protocol/fields.ts';

export const commandMessage = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('progress'), renders: count.optional() }),
  /** `record` has written its trace. The notes say what went wrong on the way. */
  z.object({ kind: z.literal('saved'), notes: z.array(z.string()) }),
]);

export type CommandMessage = z.infer<typeof commandMessage>;

export const hasParentProgram = (): boolean => process.send !== undefined;

/** Resolves once the message is sent, or at once if nobody listens. */
export function tellParentProgram(message: CommandMessage): Promise<void> {
  return new Promise((sent) => (process.send ? process.send(message, undefined, {}, () => sent()) : sent()));
}
