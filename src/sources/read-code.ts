// Answers the clues that ask what some code does, and not where it is.
import type { CodeMark, MemberReading, QuestionOf } from '../protocol/events.ts';
import { findCode, isPackages } from './find-code.ts';
import type { Match, PageScripts } from './page-scripts.ts';
import { type OriginalFile, placeIn } from './place.ts';
import type { Reading } from './reading.ts';
import { askExcerpt } from './syntax/bundle-excerpt.ts';
import { calledNameOf, inWrittenOrder, isClass, lastNameOf, nodesIn, startOf } from './syntax/nodes.ts';
import { isSelfContained, outsideStateOf } from './syntax/outside-state.ts';
import { codeAt } from './syntax/parse.ts';
import { renderCodeOf } from './syntax/render-code.ts';
import type { Code } from './syntax/syntax.ts';

function originalCodeOf({ start: { file, location } }: Match): Code | undefined {
  return file && codeAt(file, file.content.offsetAt(location.line, location.column));
}

function askOutsideState(match: Match, appFiles: OriginalFile[]): { answer: string | undefined } | undefined {
  const generated = match.script.asFile();
  const code = originalCodeOf(match) ?? codeAt(generated, match.offset);
  if (code) return { answer: outsideStateOf(code, appFiles) };
  return askExcerpt(generated.content, match.offset, (part, onTopName) =>
    outsideStateOf(part, appFiles, onTopName),
  );
}

/** Undefined where its code cannot be had. Small getters can have the same text, so each of those counts. */
async function readMember(
  name: string,
  mark: CodeMark,
  scripts: PageScripts,
): Promise<MemberReading | undefined> {
  const matches = await scripts.find(mark);
  for (const match of matches.filter(({ start }) => !isPackages(start))) {
    const { text } = match.script.asFile().content;
    if (isSelfContained(text.slice(match.offset, match.offset + mark.length))) break;
    const asked = askOutsideState(match, await scripts.appFiles());
    if (!asked) return undefined;
    if (asked.answer) return { name, outside: asked.answer };
  }
  return matches.length > 0 ? { name } : undefined;
}

export async function readMembers(
  { members }: QuestionOf<'members'>,
  scripts: PageScripts,
): Promise<Reading> {
  const memberReadings: MemberReading[] = [];
  for (const { name, code } of members) {
    const reading = await readMember(name, code, scripts);
    if (reading) memberReadings.push(reading);
  }
  return { memberReadings };
}

const appsCodeOf = (match: Match | undefined): ReturnType<typeof originalCodeOf> =>
  match?.start.origin === 'app' ? originalCodeOf(match) : undefined;

export async function readRender(
  question: QuestionOf<'render'>,
  scripts: PageScripts,
): Promise<Reading | undefined> {
  const { match } = await findCode(question, scripts);
  const code = appsCodeOf(match);
  return code && { renderCode: renderCodeOf(code, match!.start.file!, await scripts.appFiles()) };
}

/** An effect that no field holds is found by its order, if the class has as many such calls as have run. */
export async function readField(
  question: QuestionOf<'field'>,
  scripts: PageScripts,
): Promise<Reading | undefined> {
  const { match } = await findCode(question, scripts);
  const code = appsCodeOf(match);
  if (!code || !isClass(code.node)) return undefined;
  const { name, index = 0, count } = question;
  const effects = inWrittenOrder(nodesIn(code.node)).filter(
    (node) => calledNameOf(node) === 'effect' && code.syntax.parentOf(node)?.type !== 'PropertyDefinition',
  );
  const found =
    name === undefined
      ? effects.length === count
        ? effects[index]
        : undefined
      : code.node.body.body.find((member) => 'key' in member && lastNameOf(member.key) === name);
  return found && { place: placeIn(match!.start.file!, startOf(found)) };
}
