import { isClass, isFunction, lastNameOf, type Node, nodesIn } from '../sources/syntax/nodes.ts';
import { valueOf } from '../sources/syntax/syntax.ts';
import type { FileChange } from './draft.ts';
import { SourceFile } from './source-file.ts';

/** The code of each component at the top of a file, by name. */
function componentsIn(path: string, text: string): Map<string, string> {
  const file = new SourceFile(path, text);
  const variables = file.syntax.program.body.flatMap((it) =>
    file.syntax.variablesDeclaredBy(('declaration' in it && (it.declaration as Node | null)) || it),
  );
  return new Map(
    variables.flatMap((variable) => {
      const value = valueOf(variable);
      const nodes = value ? nodesIn(value) : [];
      const isComponent =
        value && isClass(value)
          ? /@Component\b|\brender\(/.test(text) && !nodes.some((it) => lastNameOf(it) === 'Injectable')
          : nodes.some(isFunction) && !/createContext/.test(file.textOf(value!));
      return /^[A-Z]/.test(variable.name) && isComponent
        ? [[variable.name, file.textOf(value!)] as const]
        : [];
    }),
  );
}

export function editedComponents(changes: FileChange[]): { name: string; file: string }[] {
  return changes.flatMap(({ path, before, after }) => {
    if (before === null || path.endsWith('.html')) return [];
    const old = componentsIn(path, before);
    return [...componentsIn(path, after)].flatMap(([name, code]) =>
      old.get(name) === code ? [] : { name, file: path },
    );
  });
}
