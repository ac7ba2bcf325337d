/** Why zod refused something, in one line. */
export function describeIssue({
  issues: [issue],
}: {
  issues: { path: PropertyKey[]; message: string }[];
}): string {
  const place = issue?.path.map(String).join('.');
  return `${place ? `${place}: ` : ''}${issue?.message ?? 'invalid'}`;
}
