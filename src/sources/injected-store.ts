// Angular provides a store under a class that its library wrote. The app's own files say where it is declared.
import type { QuestionOf } from '../protocol/events.ts';
import { declarationOfName } from './declarations.ts';
import { isPackages } from './find-code.ts';
import { withoutNumber } from './names.ts';
import type { Match } from './page-scripts.ts';
import { type OriginalFile, type Place, placeIn } from './place.ts';
import type { NamedPlace } from './store-declaration.ts';
import {
  calledNameOf,
  calleeOf,
  dottedNameOf,
  inWrittenOrder,
  isCall,
  keyOf,
  lastNameOf,
  type Node,
  nodesIn,
  startOf,
  unwrapped,
} from './syntax/nodes.ts';
import { parseSyntax, syntaxOf } from './syntax/parse.ts';
import { bodyAt, spotOf } from './syntax/spot.ts';

function setUpCallsIn(file: OriginalFile, { names, from }: QuestionOf<'store-set-up'>): Node[] {
  const { text } = file.content;
  const mayHaveOne = text.includes(from) && names.some((name) => text.includes(name.split('.')[0]!));
  const program = mayHaveOne ? syntaxOf(file)?.program : undefined;
  const isImport = (node: Node): boolean =>
    node.type === 'ImportDeclaration' && String(node.source.value).startsWith(from);
  if (!program?.body.some(isImport)) return [];
  return nodesIn(program)
    .filter(isCall)
    .map(calleeOf)
    .filter((callee) => names.includes(dottedNameOf(callee) ?? ''));
}

/** The app's one call of any of these functions, such as `provideStore`. */
export function setUpPlace(
  question: QuestionOf<'store-set-up'>,
  appFiles: OriginalFile[],
): Place | undefined {
  const [found, another] = appFiles.flatMap((file) =>
    setUpCallsIn(file, question).map((callee) => placeIn(file, startOf(callee))),
  );
  return another ? undefined : found;
}

/** The field or variable that a node gives a value to, and that value. */
function assignmentAt(node: Node): [name?: string, value?: Node | null] {
  if (node.type === 'PropertyDefinition') return [keyOf(node), node.value];
  if (node.type === 'VariableDeclarator') return [lastNameOf(node.id), node.init];
  return node.type === 'AssignmentExpression' ? [lastNameOf(node.left), node.right] : [];
}

/** Each `field = inject(Token)`, in order. */
function injectionsIn(code: Node): { field: string; token: string }[] {
  return inWrittenOrder(nodesIn(code)).flatMap((node) => {
    const [field, value] = assignmentAt(node);
    const call = value ? unwrapped(value) : undefined;
    const token =
      isCall(call) && withoutNumber(calledNameOf(call)) === 'inject' ? call.arguments[0] : undefined;
    return field && token?.type === 'Identifier' ? { field, token: token.name } : [];
  });
}

/** Without a source map, the class's own text in the script is read. */
function classAt({ script, offset, start }: Match, length: number): Node | undefined {
  if (!start.file)
    return parseSyntax(`(${script.asFile().content.text.slice(offset, offset + length)})`)?.program;
  const spot = spotOf(start);
  return spot && bodyAt(spot);
}

/** The declaration of a store that this class injects. */
export async function injectedStore(
  { code, madeBy, field, index, count }: QuestionOf<'store-injection'>,
  match: Match,
  appFiles: OriginalFile[],
): Promise<NamedPlace | undefined> {
  const { script, start } = match;
  if (isPackages(start)) return undefined;
  const injecting = code && classAt(match, code.length);
  const injected = (injecting ? injectionsIn(injecting) : []).map((injection) => ({
    field: injection.field,
    declaration: declarationOfName(start.file ?? script.asFile(), injection.token, appFiles),
  }));
  // A `#private` field cannot be seen in the page, so there the order of the injections tells.
  const stores = injected.filter(({ declaration }) =>
    madeBy.includes(withoutNumber(declaration?.madeBy ?? '')),
  );
  const { declaration } =
    injected.find((injection) => injection.field === field) ??
    (stores.length === count ? stores[index] : undefined) ??
    {};
  if (!declaration || start.file) return declaration;
  const { line, column = 1 } = declaration.place.location;
  return { name: declaration.name, place: await script.placeAt(line, column) };
}
