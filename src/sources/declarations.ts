// Finds where the app declares a component, in the text of its own files.
import { NAME } from './names.ts';
import { type OriginalFile, type Place, placeIn } from './place.ts';

export interface Declaration {
  name: string;
  place: Place;
  /** The function that made it, such as `styled` or `observer`. Absent for a plain function or class. */
  madeBy: string | undefined;
}

const KEYWORD = String.raw`^(?:export\s+)?(?:default\s+)?(?:async\s+)?(const|let|var|function|class)\s+`;
/** What follows the name in `const Title: Props = styled.h1<Props>(`. */
const CALL = new RegExp(
  String.raw`^\s*(?::[^=]+)?=\s*(?:/\*[^*]*\*/\s*)?(?!async\b|function\b)([\w$.]+)\s*[<(\`]`,
);
const IMPORT = /^import\s+([^'";]+?)\s*from\s*['"]([^'"]+)['"]/gm;
const OWN_PATH = /^(?:\.{1,2}\/|[@~#]\/?(?=\/)|[~#])+\/?/;

const escaped = (name: string): string => name.replaceAll('$', '\\$');

function declarationAt(file: OriginalFile, match: RegExpExecArray): Declaration {
  const [text, keyword, name] = match as unknown as [string, string, string];
  const rest = file.content.text.slice(match.index + text.length, match.index + text.length + 200);
  const madeBy = keyword === 'function' || keyword === 'class' ? undefined : CALL.exec(rest)?.[1];
  return { name, madeBy, place: placeIn(file, match.index + text.length - name.length) };
}

function declaredIn(file: OriginalFile, name: string): Declaration | undefined {
  const match = new RegExp(String.raw`${KEYWORD}(${escaped(name)})(?![\w$])`, 'm').exec(file.content.text);
  return match ? declarationAt(file, match) : undefined;
}

/** `export default connect(select)(Row)` stands for `Row`. */
function defaultExportOf(file: OriginalFile): Declaration | undefined {
  const statement = /^export default [^;]{1,400}/m.exec(file.content.text)?.[0] ?? '';
  const names = statement.match(/\b[A-Z][\w$]*/g) ?? [];
  return names.flatMap((name) => declaredIn(file, name) ?? []).at(0);
}

/** The declaration at the top level of its file that this place lies in. */
export function declarationAround({ file, source }: Place): Declaration | undefined {
  const lineEnd = file?.content.offsetAt(source.line + 1);
  const all = [
    ...(file?.content.text.slice(0, lineEnd).matchAll(new RegExp(`${KEYWORD}(${NAME})`, 'gm')) ?? []),
  ];
  return file && all.length > 0 ? declarationAt(file, all.at(-1)!) : undefined;
}

function importOf({ content }: OriginalFile, local: string): { name: string; from: string } | undefined {
  const named = new RegExp(String.raw`[{,]\s*(?:(${NAME})\s+as\s+)?${escaped(local)}\s*[,}]`);
  for (const [, clause = '', from = ''] of content.text.matchAll(IMPORT)) {
    if (clause.split(/[\s,]/)[0] === local) return { name: 'default', from };
    const match = named.exec(clause);
    if (match) return { name: match[1] ?? local, from };
  }
  return undefined;
}

function withoutEnding(path: string): string {
  return path.replace(/\.[cm]?[jt]sx?$/, '').replace(/\/index$/, '');
}

/** The app's own declaration of the component whose element is written at this place. None for a package's. */
export function declarationOfElement(element: Place, appFiles: OriginalFile[]): Declaration | undefined {
  const tag = new RegExp(String.raw`^<?\s*([A-Z][\w$]*)(?![\w$.])`).exec(element.after ?? '')?.[1];
  return element.file && tag !== undefined ? declarationOfName(element.file, tag, appFiles) : undefined;
}

/** The app's own declaration of a name that is used in this file. */
export function declarationOfName(
  user: OriginalFile,
  name: string,
  appFiles: OriginalFile[],
): Declaration | undefined {
  const imported = importOf(user, name);
  if (!imported) return declaredIn(user, name);
  const path = withoutEnding(imported.from.replace(OWN_PATH, ''));
  const declaredInAny = (files: OriginalFile[]): Declaration[] =>
    files.flatMap(
      (file) => (imported.name === 'default' ? defaultExportOf(file) : declaredIn(file, imported.name)) ?? [],
    );
  let found = declaredInAny(appFiles.filter(({ url }) => withoutEnding(url).endsWith(`/${path}`)));
  // An index file may pass on what another declares.
  if (found.length === 0 && imported.name !== 'default' && OWN_PATH.test(imported.from)) {
    const isExported = ({ place }: Declaration): boolean => /\bexport\s+\w+\s+$/.test(place.before!);
    found = declaredInAny(appFiles).filter(isExported);
  }
  // Two folders may each have a file of that name, as `./styles` often is.
  const folder = user.url.replace(/[^/]*$/, '');
  if (found.length > 1)
    found = found.filter(({ place }) => withoutEnding(place.source.url) === folder + path);
  return found.length === 1 ? found[0] : undefined;
}

/** The one element in the component at `owner` that a wrapper with this name, such as `Styled(li)`, can stand for. */
export function declarationOfWrapperIn(
  owner: Place,
  displayName: string,
  appFiles: OriginalFile[],
): Declaration | undefined {
  const { file, source } = owner;
  if (!file) return undefined;
  const start = file.content.offsetAt(source.line, source.column);
  const body = file.content.text.slice(start).split(/\n(?=(?:export|const|function|class)\b)/)[0]!;
  const tags = new Map(Array.from(body.matchAll(/<[A-Z][\w$]*/g), (tag) => [tag[0], start + tag.index]));
  const wrapped = /[(.](\w+)\)*$/.exec(displayName)?.[1];
  const fits = ({ name, place }: Declaration): boolean =>
    name === wrapped || /^[^=]*=\s*styled\s*[.(]\s*['"]?(\w+)/.exec(place.after!)?.[1] === wrapped;
  const found = [...tags.values()]
    .flatMap((offset) => declarationOfElement(placeIn(file, offset), appFiles) ?? [])
    .filter(fits);
  return wrapped !== undefined && found.length === 1 ? found[0] : undefined;
}
