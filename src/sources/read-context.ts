// Finds a React context's name, and what the code at its provider or at a read of it shows.
import type { QuestionOf } from '../protocol/events.ts';
import { guardsAgainstEmpty } from './default-guard.ts';
import { findCode } from './find-code.ts';
import { contextNameNear, contextVariableAt, contextVariableInCall } from './names.ts';
import type { PageScripts } from './page-scripts.ts';
import { located, type Reading } from './reading.ts';
import { memosMissingAt } from './syntax/missing-dependencies.ts';
import { providedFieldsAt } from './syntax/provided-fields.ts';

export async function readProvider(
  question: QuestionOf<'context'>,
  scripts: PageScripts,
): Promise<Reading | undefined> {
  const { offset, firstUse, renameTo, isNeighbour } = question;
  // This comes first, as it may load a script that the page's own list has missed.
  const fromStack = question.element && (await scripts.placeOf(question.element));
  const { match, author } = await findCode(question, scripts, fromStack);
  const fromText =
    match && offset !== undefined ? await match.script.placeAtOffset(match.offset + offset) : undefined;
  const element = fromText ?? fromStack;
  const reading = located(element ?? match?.start, author);
  if (!reading) return undefined;
  const name =
    renameTo &&
    (contextVariableAt(fromText) ??
      contextVariableAt(fromStack?.file && fromStack) ??
      (firstUse && contextVariableInCall(await scripts.placeOf(firstUse))) ??
      (renameTo === 'anything' ? contextNameNear(element, match?.start) : undefined));
  // React's own position is surely this provider's, while the text may have several elements of one context.
  const written = fromStack?.file ? fromStack : element;
  const own = question.isContextElement && written?.origin === 'app' ? written : undefined;
  const code = own && {
    fields: providedFieldsAt(own),
    memoReadings: memosMissingAt(own, await scripts.appFiles()),
  };
  return { ...reading, name, ...code, place: isNeighbour ? undefined : reading.place };
}

export async function readContextCall(
  { call, mayRename }: QuestionOf<'context-read'>,
  scripts: PageScripts,
): Promise<Reading> {
  const place = await scripts.placeOf(call);
  return {
    ...located(place),
    name: mayRename ? contextVariableInCall(place) : undefined,
    handled: guardsAgainstEmpty(place),
  };
}
