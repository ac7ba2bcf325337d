// Finds the line that a symptom names.
import type { Site } from '../protocol/events.ts';
import { findCode } from './find-code.ts';
import type { PageScripts } from './page-scripts.ts';
import type { Place } from './place.ts';
import { endOf, isCall, startOf } from './syntax/nodes.ts';
import { codeAt } from './syntax/parse.ts';

/** For the function that a hook is given. */
function dependenciesAt({ file, location }: Place): string[] | undefined {
  const code = file && codeAt(file, file.content.offsetAt(location.line, location.column));
  const call = code?.syntax.parentOf(code.node);
  const list = isCall(call) ? call.arguments[1] : undefined;
  if (list?.type !== 'ArrayExpression') return undefined;
  return list.elements.map((it) => (it ? file!.content.text.slice(startOf(it), endOf(it)) : ''));
}

export async function readSite({ code, offset, position }: Site, scripts: PageScripts): Promise<Site> {
  const { match, author } = await findCode({ code }, scripts);
  const place = position
    ? await scripts.placeOf(position)
    : offset === undefined
      ? match?.start
      : await match?.script.placeAtOffset(match.offset + offset);
  const { origin, package: from } = place ?? author;
  const isFunction = place?.origin === 'app' && !position && offset === undefined;
  return {
    // A line of a bundle helps nobody.
    source: place?.location.mapped || origin === 'app' ? place?.location : undefined,
    origin,
    package: from,
    dependencies: isFunction ? dependenciesAt(place) : undefined,
  };
}
