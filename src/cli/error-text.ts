export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Playwright's errors go on with a log of many lines. */
export function firstLineOf(error: unknown): string {
  return messageOf(error).split('\n')[0]!;
}
