import { endOf, startOf } from '../sources/syntax/nodes.ts';
import type { Syntax } from '../sources/syntax/syntax.ts';

/** How a file is written, so that new code looks like the rest. */
export interface Style {
  quote: string;
  semicolon: string;
  /** One level of indent. */
  step: string;
}

export function styleOf(text: string, { program }: Syntax): Style {
  const first = program.body.find((it) => it.type === 'ImportDeclaration');
  return {
    quote: first ? text[startOf(first.source)]! : "'",
    semicolon: !first || text[endOf(first) - 1] === ';' ? ';' : '',
    step: /^(?:\t| {2,})(?=[^\s*])/m.exec(text)?.[0] ?? '  ',
  };
}
