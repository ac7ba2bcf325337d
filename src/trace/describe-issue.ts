import type { ZodError } from 'zod';

/** Why zod refused something, in one line. */
export function describeIssue({ issues: [issue] }: ZodError): string {
  const place = issue?.path.map(String).join('.');
  return `${place ? `${place}: ` : ''}${issue?.message ?? 'invalid'}`;
}
