/** The app may be served elsewhere than where its steps were recorded. `first` is their first address. */
export function movedUrl(recorded: string, first: string | undefined, url: string): string {
  const from = first === undefined ? undefined : URL.parse(first)?.origin;
  if (!from?.startsWith('http') || URL.parse(recorded)?.origin !== from) return recorded;
  return new URL(url).origin + recorded.slice(from.length);
}
