import { NAME } from './names.ts';
import type { Place } from './place.ts';

const TEXT_AFTER = 1500;
const ASSIGNED = new RegExp(String.raw`(${NAME})\s*(?::[^=;\n]+)?=\s*(?:\(0, ?)?[\w$.]*$`);
/** The rest of the call, and then a fallback or a test. */
const GUARDED_AT_ONCE = /^[^;\n]*?\)\s*(?:\?|\|\||&&|[!=]=)/;

/** Whether the code that calls `useContext` at this place is ready for an empty value. Undefined with no text. */
export function guardsAgainstEmpty({ file, source, before = '' }: Place): boolean | undefined {
  if (!file) return undefined;
  const start = file.content.offsetAt(source.line, source.column);
  const text = file.content.text.slice(start, start + TEXT_AFTER).split(/\n(?=[}\w])/)[0]!;
  // A hook that only returns the value leaves the test to its callers, and they did not fail.
  if (GUARDED_AT_ONCE.test(text) || /(?:\breturn|=>|!|\bif\s*\()\s*[\w$.]*$/.test(before)) return true;
  const variable = ASSIGNED.exec(before)?.[1]?.replaceAll('$', '\\$');
  if (variable === undefined) return false;
  return new RegExp(
    String.raw`(?:!|\bif\s*\(|Boolean\(|\.\.\.)\s*${variable}\b(?!\.)|\b${variable}\s*(?:\?|\|\||&&|[!=]=)`,
  ).test(text);
}
