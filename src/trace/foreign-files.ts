export const NOT_TEXT = 'it is binary, or text in UTF-32. Text must be UTF-8 or UTF-16.';

const KNOWN: [RegExp, string][] = [
  [/"dataForRoots"/, 'a React DevTools profile'],
  [/^\s*\{\s*"buffer"\s*:\s*\[/, 'an Angular DevTools profile'],
  [/"provider-lens\/report"/, 'a Provider Lens report'],
  [/"provider-lens\/(budget|comparison)"/, 'a Provider Lens budget or comparison'],
  [/"traceEvents"|"ph"\s*:\s*"\w"/, 'a Chrome performance trace'],
  [/speedscope/, 'a speedscope profile'],
  [/^PK/, 'a zip archive'],
  [/^\s*</, 'an HTML or XML document'],
];

/** Why a file that begins like this is no trace. */
export function describeForeign(start: string): string {
  if (start.trim() === '') return 'it is empty.';
  if (/^\s*\{\s*[\r\n]/.test(start) && start.includes('"provider-lens/trace"')) {
    return 'it is a trace that was reformatted. Each JSON object must be on one line ("jq -c" does that).';
  }
  if (start.includes('"provider-lens/trace"')) return 'its first line is cut off or corrupt.';
  const kind = KNOWN.find(([pattern]) => pattern.test(start))?.[1];
  if (kind) return `it is ${kind}, not a Provider Lens trace.`;
  return start.includes('\0') ? NOT_TEXT : 'it is not a Provider Lens trace.';
}
