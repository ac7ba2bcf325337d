// Splits a context into one for each part, with a copy of its hook, and changes every reader.
import type * as ESTree from 'estree';
import { capitalised } from '../../findings/identifiers.ts';
import type { RewriteOf } from '../../findings/rewrite.ts';
import { groupBy } from '../../group-by.ts';
import {
  calledNameOf,
  endOf,
  isCall,
  isFunction,
  keyOf,
  lastNameOf,
  type Node,
  startOf,
  unwrapped,
} from '../../sources/syntax/nodes.ts';
import { valueOf } from '../../sources/syntax/syntax.ts';
import { isHookName, isImported } from '../../sources/syntax/variables.ts';
import type { Draft } from '../draft.ts';
import { type Declaration, declarationOf, importBeside, usesOf, variableOf } from '../modules.ts';
import { noPatch } from '../project.ts';
import { topStatementOf, typeArgumentOf } from '../shapes.ts';
import { indented, type SourceFile } from '../source-file.ts';
import { hookStatementOf } from './components.ts';
import { EVERY_READER, type Reader, readersOf, rewriteReader } from './context-readers.ts';
import { providerAt, type ProviderElement, valueTypeOf } from './context-value.ts';
import { StableValues } from './stable-values.ts';
import { localFunctionOf } from '../when-it-runs.ts';

interface Part {
  fields: ESTree.Property[];
  keys: string[];
  /** What its context's and its hook's names gain. Empty for the part that keeps the old ones. */
  suffix: string;
  /** The suffix says enough by itself, as `SelectedElement` does. */
  standsAlone: boolean;
}

function fieldsIn({ owner: { file }, value }: ProviderElement): ESTree.Property[] {
  const variable = variableOf({ file, node: value });
  let literal = variable ? valueOf(variable) : unwrapped(value);
  const memoised = isCall(literal) && calledNameOf(literal) === 'useMemo' ? literal.arguments[0] : undefined;
  if (memoised && isFunction(memoised)) literal = unwrapped(memoised.body);
  const isUsedOnce = !variable || variable.references.filter((it) => !it.init).length === 1;
  if (
    literal?.type !== 'ObjectExpression' ||
    !isUsedOnce ||
    !literal.properties.every((it) => it.type === 'Property' && it.kind === 'init' && keyOf(it))
  )
    return noPatch(`The value at ${file.describe(value)} is not a plain list of fields.`);
  if (
    /\/[/*]/.test(
      literal.properties.reduce((rest, it) => rest.replace(file.textOf(it), ''), file.textOf(literal)),
    )
  )
    noPatch(`The value at ${file.describe(literal)} has comments, which a split would lose.`);
  return literal.properties as ESTree.Property[];
}

/** The part with the most readers keeps the old names, and takes the fields that nobody reads. */
function partsOf(
  draft: Draft,
  wanted: string[][],
  fields: ESTree.Property[],
  readers: Reader[],
  file: SourceFile,
): Part[] {
  const readersOfPart = (keys: string[]): number =>
    readers.filter((it) => it.fields.some((field) => keys.includes(field))).length;
  const moved = wanted
    .filter((keys) => readersOfPart(keys) > 0)
    .sort((a, b) => readersOfPart(b) - readersOfPart(a))
    .slice(1);
  const groups = groupBy(fields, (field) => moved.findIndex((keys) => keys.includes(keyOf(field)!)));
  if (groups.size < 2 || !groups.has(-1)) noPatch('Its readers do not take different fields by name.');
  const isAction = (field: ESTree.Property): boolean =>
    isFunction(field.value) ||
    /^set[A-Z]|^dispatch$/.test(keyOf(field)!) ||
    localFunctionOf({ file, node: field.value }) !== undefined;
  const actions = [...groups].find(([index, own]) => index >= 0 && own.every(isAction))?.[0];
  return [...groups]
    .sort(([a], [b]) => a - b)
    .map(([index, own]) => {
      const first = keyOf(own.find((it) => !isAction(it)) ?? own[0])!.replace(/^is(?=[A-Z])|[^\w$]/g, '');
      const suffix = index < 0 ? '' : index === actions ? 'Actions' : capitalised(first);
      const isTaken = (path: string): boolean =>
        [`use${suffix}`, `${suffix}Context`].some((it) => draft.textOf(path).includes(it));
      const standsAlone = /.[A-Z]/.test(suffix) && !draft.paths.some(isTaken);
      return { fields: own, keys: own.map((it) => keyOf(it)!), suffix, standsAlone };
    });
}

function suffixed(name: string, { suffix, standsAlone }: Part): string {
  if (standsAlone) return isHookName(name) ? `use${suffix}` : `${suffix}Context`;
  return name.replace(/(?:Context|Ctx)?$/, (end) => suffix + end);
}

/** Gives a declaration's text the part's type in place of the whole value's. */
function typeNarrowing({ file, value }: Declaration, parts: Part[]): (text: string, part: Part) => string {
  const call = value as ESTree.CallExpression;
  const given =
    typeArgumentOf(call) ?? (call.arguments[0] as { typeAnnotation?: Node } | undefined)?.typeAnnotation;
  const whole =
    given &&
    file
      .textOf(given)
      .replace(/^\s*\||\s*\|\s*(?:null|undefined)\b|\b(?:null|undefined)\s*\|/g, '')
      .trim();
  if (!whole && file.isTyped && unwrapped(call.arguments[0] ?? call).type !== 'ObjectExpression')
    noPatch(`The type of the context at ${file.describe(call)} is not written out.`);
  if (!whole || whole === 'any') return (text) => text;
  const { quote } = file.style;
  const listed = (keys: string[]): string => keys.map((it) => quote + it + quote).join(' | ');
  const pattern = new RegExp(`(?<=[<:|]\\s*|as )${whole.replace(/[^\w\s]/g, '\\$&')}(?![\\w$])`, 'g');
  return (text, part) =>
    text.replace(pattern, () =>
      part.suffix
        ? `Pick<${whole}, ${listed(part.keys)}>`
        : `Omit<${whole}, ${listed(parts.slice(1).flatMap(({ keys }) => keys))}>`,
    );
}

/** `textFor` gives the declaration with no `export`, for each part. */
function declareParts(
  { file, variable }: Declaration,
  parts: Part[],
  isExported: boolean,
  textFor: (text: string, part: Part) => string,
): void {
  const statement = topStatementOf({ file, node: variable!.identifiers[0] as Node });
  const node = ('declaration' in statement ? statement.declaration : statement) as Node;
  if (node.type === 'VariableDeclaration' && node.declarations.length > 1)
    noPatch(`${file.describe(node)} declares several variables.`);
  const lintNotes =
    file
      .commentsAbove(statement)
      .match(/^.*eslint-disable-next-line.*\n/gm)
      ?.join('') ?? '';
  const text = file.textOf(node);
  const copies = parts.flatMap((part) => {
    const own = textFor(text, part);
    if (part.suffix)
      return `${own.includes('\n') ? '\n' : ''}${lintNotes}${isExported ? 'export ' : ''}${own}`;
    if (own !== text) file.replace(node, own);
    return [];
  });
  if (copies.length > 0) file.insertAfter(statement, copies.join('\n'));
}

const renamed = (text: string, name: string, part: Part): string =>
  text.replace(new RegExp(`(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])`, 'g'), () =>
    suffixed(name, part),
  );

function withOwnDefaults(text: string, { file, value }: Declaration, part: Part, parts: Part[]): string {
  const literal = (value as ESTree.CallExpression).arguments.map(unwrapped)[0];
  if (literal?.type !== 'ObjectExpression' || literal.properties.length === 0) return text;
  const ownerOf = (it: Node): Part =>
    parts.find(({ keys }) => it.type === 'Property' && keys.includes(keyOf(it)!)) ?? parts[0]!;
  const own = literal.properties.filter((it) => ownerOf(it) === part).map((it) => file.textOf(it));
  const { step } = file.style;
  const list = file.textOf(literal).includes('\n')
    ? `{\n${step}${own.join(`,\n${step}`)},\n}`
    : `{ ${own.join(', ')} }`;
  return text.replace(file.textOf(literal), () => (own.length > 0 ? list : '{}'));
}

function provideParts(
  draft: Draft,
  { owner, element, context, value }: ProviderElement,
  parts: Part[],
): void {
  const { file } = owner;
  const values = new StableValues(draft, owner);
  const variable = variableOf({ file, node: value });
  const statement = hookStatementOf(owner, variable ? valueOf(variable)! : value);
  const names = parts.map((part) => {
    const name =
      variable && !part.suffix
        ? variable.name
        : file.newName(
            part.suffix ? `${part.suffix[0]!.toLowerCase()}${part.suffix.slice(1)}Value` : 'contextValue',
            owner.node,
          );
    const literal = `(${file.listOf(part.fields.map((it) => file.movedText(it)))})`;
    const type = valueTypeOf(owner, suffixed(lastNameOf(context.node)!, part), part.fields);
    file.insertBefore(
      statement,
      `const ${name} = ${values.memoOf(literal, part.fields, statement, type)}${file.style.semicolon}\n`,
    );
    return name;
  });
  if (variable) file.removeStatement(statement);
  else file.replace(value, names[0]!);

  const [start, end] = [
    endOf(element.openingElement),
    startOf(element.closingElement ?? noPatch('The provider has no children.')),
  ];
  const tags = parts
    .slice(1)
    .map((part) => renamed(file.textOf(element.openingElement.name), lastNameOf(context.node)!, part));
  const children = file.text.slice(start, end);
  const { step } = file.style;
  const opening = (tag: string, index: number): string => `<${tag} value={${names[index + 1]}}>`;
  const isOneLine = !children.includes('\n');
  const isBareResult =
    file.syntax.parentOf(element)?.type === 'ReturnStatement' &&
    file.text.slice(0, startOf(element)).endsWith('return ');
  // The lines of a string must keep their indent.
  if (children.includes('`') || (isOneLine && !isBareResult && !file.beginsLine(element))) {
    file.replaceRange(start, start, tags.map(opening).join(''));
    return file.replaceRange(
      end,
      end,
      tags
        .map((tag) => `</${tag}>`)
        .reverse()
        .join(''),
    );
  }
  const outer = file.indentOf(element) + (isOneLine && isBareResult ? step : '');
  if (isOneLine && isBareResult) file.wrap(element, `(\n${outer}`, `\n${file.indentOf(element)})`);
  const indent = outer + step;
  const inner = children.trim().replaceAll('\r\n', '\n').replaceAll(`\n${indent}`, '\n');
  const nested = tags.reduceRight(
    (text, tag, index) => `${opening(tag, index)}\n${indented(text, step)}\n</${tag}>`,
    inner,
  );
  file.replaceRange(start, end, `\n${indented(nested, indent)}\n${outer}`);
}

export function splitContext(draft: Draft, rewrite: RewriteOf<'split-context'>): void {
  const provider = providerAt(draft, rewrite);
  const context = declarationOf(draft, provider.context);
  if (!context?.variable || calledNameOf(context.value) !== 'createContext')
    return noPatch(
      `${lastNameOf(provider.context.node)} is not a variable that one of the app's files makes with createContext.`,
    );
  const { name } = context.variable;
  const uses = usesOf(draft, context, EVERY_READER);
  if (uses.some(({ node }) => lastNameOf(node) !== name)) noPatch(`${name} is imported under another name.`);
  const isLabel = ({ file, node }: (typeof uses)[number]): boolean =>
    lastNameOf(file.syntax.parentOf(node)!) === 'displayName';
  const readers = readersOf(
    draft,
    uses.filter((it) => it.node !== provider.context.node && !isLabel(it)),
  );
  const parts = partsOf(draft, rewrite.parts, fieldsIn(provider), readers, provider.owner.file);
  const partOf = (field: string): Part => parts.find(({ keys }) => keys.includes(field)) ?? parts[0]!;
  const narrowed = typeNarrowing(context, parts);
  const exported = new Set<string>();
  const mustBeFree = (file: SourceFile, wanted: string): string =>
    file.syntax.topVariable(wanted) ? noPatch(`${file.path} has a ${wanted} already.`) : wanted;

  declareParts(
    context,
    parts,
    uses.some(({ file }) => file !== context.file),
    (text, part) => renamed(narrowed(withOwnDefaults(text, context, part, parts), part), name, part),
  );
  for (const part of parts.slice(1))
    importBeside(draft, provider.context, mustBeFree(context.file, suffixed(name, part)), exported);
  provideParts(draft, provider, parts);

  for (const [hook, own] of groupBy(readers, (it) => it.hook)) {
    const used = parts.filter(
      (part) => !part.suffix || own.some(({ fields }) => fields.some((it) => partOf(it) === part)),
    );
    for (const part of used.slice(1)) importBeside(draft, hook.context, suffixed(name, part), exported);
    declareParts(
      hook.declaration,
      used,
      own.some((it) => it.name.file !== hook.context.file),
      (text, part) =>
        renamed(renamed(narrowed(text, part), name, part), hook.declaration.variable!.name, part),
    );
  }
  for (const [variable, own] of groupBy(readers, (it) => variableOf(it.name))) {
    const base = own[0].hook?.declaration.variable!.name ?? name;
    const nameFor = (field: string): string =>
      partOf(field).suffix ? suffixed(base, partOf(field)) : variable.name;
    const { file } = own[0].name;
    const names = new Set(
      own.flatMap(({ fields }) => (fields.length > 0 ? fields.map(nameFor) : variable.name)),
    );
    for (const reader of own) rewriteReader(reader, nameFor);
    for (const it of names)
      if (it !== variable.name) importBeside(draft, own[0].name, mustBeFree(file, it), exported);
    const isStillUsed =
      names.has(variable.name) ||
      [provider.context, ...readers.flatMap((it) => it.hook?.context ?? [])].some(
        (it) => variableOf(it) === variable,
      );
    if (!isStillUsed && isImported(variable)) file.imports.remove(variable.defs[0]!.node as Node);
  }
}
