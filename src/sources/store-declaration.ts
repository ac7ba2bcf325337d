// A store has no name at run time. The source of a component that uses it leads to the app's variable.
import type { CountedStoreUse, StoreUse } from '../protocol/events.ts';
import { declarationAround, declarationOfName } from './declarations.ts';
import { type OriginalFile, type Place, placeIn } from './place.ts';
import {
  calledNameOf,
  calleeOf,
  dottedNameOf,
  inWrittenOrder,
  isCall,
  lastNameOf,
  type Node,
  nodesIn,
  startOf,
  unwrapped,
} from './syntax/nodes.ts';
import { syntaxesWith } from './syntax/parse.ts';
import { bodyAt, spotOf } from './syntax/spot.ts';
import type { Syntax } from './syntax/syntax.ts';
import { isHookName, isLocal } from './syntax/variables.ts';

const MOST_HOOK_DEPTH = 3;

export interface NamedPlace {
  name: string;
  place: Place;
}

/** One use of a store, and the expression there that stands for the store, if any does. */
interface Mention {
  node: Node;
  store: Node | undefined;
}

interface Use {
  place: Place;
  variable: string | undefined;
  /** The component or the hook that it is written in. */
  within: string | undefined;
  /** The variable is a parameter or a local one there, and no module's. */
  isLocal: boolean;
}

function mentionAt(syntax: Syntax, node: Node, { as, names }: StoreUse): Mention | undefined {
  if (as === 'holder') {
    const isRead = node.type === 'MemberExpression' && names.includes(lastNameOf(node) ?? '');
    return isRead && unwrapped(node.object).type === 'Identifier' ? { node, store: node.object } : undefined;
  }
  if (node.type === 'JSXOpeningElement' && as !== 'argument')
    return names.includes(dottedNameOf(node.name) ?? '') ? { node, store: undefined } : undefined;
  if (!isCall(node) || !names.includes(calledNameOf(node))) return undefined;
  const callee = calleeOf(node);
  // `Checkout.useSelector(…)` belongs to the context that it is called on.
  if (as === 'argument')
    return { node, store: callee.type === 'MemberExpression' ? callee.object : node.arguments[0] };
  const parent = syntax.parentOf(node);
  const isKept = parent?.type === 'VariableDeclarator' && parent.id.type === 'Identifier';
  return isKept ? { node: parent, store: parent.id } : { node, store: undefined };
}

function startsAtLocalVariable(syntax: Syntax, expression: Node): boolean {
  const node = unwrapped(expression);
  if (node.type === 'MemberExpression') return startsAtLocalVariable(syntax, node.object);
  const variable = syntax.referenceAt(node)?.resolved;
  return !!variable && isLocal(variable);
}

/** In the order in which they run, those in the app's own hooks included. */
function usesIn(code: Place, use: StoreUse, appFiles: OriginalFile[], depth = 0): Use[] {
  const spot = spotOf(code);
  const body = spot && bodyAt(spot);
  if (!spot || !body) return [];
  const { file, syntax } = spot;
  const within = declarationAround(code)?.name;
  return inWrittenOrder(nodesIn(body)).flatMap((node): Use | Use[] => {
    const mention = mentionAt(syntax, node, use);
    if (mention) {
      const { store } = mention;
      return {
        place: placeIn(file, startOf(mention.node)),
        variable: store && dottedNameOf(store),
        within,
        isLocal: !!store && startsAtLocalVariable(syntax, store),
      };
    }
    const hook = calledNameOf(node);
    const isFollowed = isHookName(hook) && hook !== within && depth < MOST_HOOK_DEPTH;
    const own = isFollowed && declarationOfName(file, hook, appFiles);
    return own ? usesIn(own.place, use, appFiles, depth + 1) : [];
  });
}

/** The only variable in the app's files that is given a new store of this kind. */
function creationIn(appFiles: OriginalFile[], use: StoreUse): NamedPlace | undefined {
  const [found, another] = appFiles.flatMap((file) =>
    [...new Set(use.names.flatMap((name) => syntaxesWith(file, name)))].flatMap((syntax) =>
      nodesIn(syntax.program).flatMap((node) => {
        const variable = mentionAt(syntax, node, use)?.store;
        return variable?.type === 'Identifier'
          ? { name: variable.name, place: placeIn(file, startOf(variable)) }
          : [];
      }),
    ),
  );
  return another ? undefined : found;
}

/** `component` is where the subscriber's code begins. Undefined where its source does not tell for sure. */
export function storeDeclaration(
  use: CountedStoreUse,
  component: Place | undefined,
  appFiles: OriginalFile[],
): NamedPlace | undefined {
  if (use.as === 'creation') return creationIn(appFiles, use);
  if (!component?.file || component.origin !== 'app') return undefined;
  const uses = usesIn(component, use, appFiles);
  const isOneStore = use.as !== 'result' && new Set(uses.map(({ variable }) => variable)).size === 1;
  const found = uses.length === use.count ? uses[use.index] : isOneStore ? uses[0] : undefined;
  if (!found) return undefined;
  const { place, variable, within } = found;
  // A variable such as `form` is local, so the component tells one from another.
  if (use.as === 'result') return { name: [within, variable ?? use.noun].filter(Boolean).join('.'), place };
  const declaration =
    variable && !found.isLocal && declarationOfName(place.file!, variable.split('.')[0]!, appFiles);
  return declaration ? { name: variable, place: declaration.place } : undefined;
}
