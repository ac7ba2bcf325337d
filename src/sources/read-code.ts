// Answers the clues that ask what some code does, and not where it is.
import type { AnnotationEvent, CodeMark, MemberReading, SourceClue } from '../protocol/events.ts';
import type { Match, PageScripts } from './page-scripts.ts';
import { chooseMatch } from './read-clue.ts';
import { isSelfContained, outsideStateOf } from './syntax/outside-state.ts';
import { renderCodeOf } from './syntax/render-props.ts';
import { type Code, codeAt } from './syntax/syntax.ts';

type Facts = Pick<AnnotationEvent, 'renderCode' | 'memberReadings'>;

const isInPackage = ({ start: { origin } }: Match): boolean => origin === 'library' || origin === 'framework';

function originalCodeOf({ start: { file, source } }: Match): Code | undefined {
  return file && codeAt(file, file.content.offsetAt(source.line, source.column));
}

/** Undefined where its code cannot be had. Small getters can have the same text, so each of those counts. */
async function readMember(
  name: string,
  mark: CodeMark,
  scripts: PageScripts,
): Promise<MemberReading | undefined> {
  const matches = await scripts.find(mark);
  for (const match of matches.filter((each) => !isInPackage(each))) {
    const generated = match.script.asFile();
    if (isSelfContained(generated.content.text.slice(match.offset, match.offset + mark.length))) break;
    const code = originalCodeOf(match) ?? codeAt(generated, match.offset);
    if (!code) return undefined;
    const outside = outsideStateOf(code, [...(await scripts.appFiles()).values()]);
    if (outside) return { name, outside };
  }
  return matches.length > 0 ? { name } : undefined;
}

async function readRender(
  { code: mark, variable }: SourceClue,
  scripts: PageScripts,
): Promise<Facts | undefined> {
  const match = mark && chooseMatch(await scripts.find(mark), variable, undefined);
  const code = match?.start.origin === 'app' ? originalCodeOf(match) : undefined;
  return code && { renderCode: renderCodeOf(code, [...(await scripts.appFiles()).values()]) };
}

export async function readCode(clue: SourceClue, scripts: PageScripts): Promise<Facts | undefined> {
  if (!clue.members) return readRender(clue, scripts);
  const memberReadings: MemberReading[] = [];
  for (const { name, code } of clue.members) {
    const reading = await readMember(name, code, scripts);
    if (reading) memberReadings.push(reading);
  }
  return { memberReadings };
}
