/** A string, a comment, a bracket or a separator. A quote that its line does not close is in a regular expression. */
const PUNCTUATION =
  /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`|\/\/.*|\/\*[^]*?\*\/|[()[\]{},;]/g;

/**
 * The code that follows `start`, split at its commas, up to the bracket that closes around it, or up to another of
 * `endings`. `end` is past that mark.
 */
export function argumentsAt(text: string, start: number, endings = ')]}'): { list: string[]; end: number } {
  const list: string[] = [];
  let [from, depth] = [start, 0];
  PUNCTUATION.lastIndex = start;
  for (let match = PUNCTUATION.exec(text); match; match = PUNCTUATION.exec(text)) {
    const { 0: mark, index } = match;
    if (mark.length > 1) continue;
    if ('([{'.includes(mark)) depth++;
    else if (depth > 0 && ')]}'.includes(mark)) depth--;
    else if (depth === 0 && (mark === ',' || endings.includes(mark))) {
      list.push(text.slice(from, index).trim());
      from = index + 1;
      if (endings.includes(mark)) break;
    }
  }
  return { list: list.filter(Boolean), end: from };
}
