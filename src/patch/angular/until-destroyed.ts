import type { At } from '../../findings/rewrite.ts';
import { calledNameOf, endOf, isCall, isFunction, startOf } from '../../sources/syntax/nodes.ts';
import type { Draft } from '../draft.ts';
import { noPatch } from '../project.ts';
import { callsNear } from '../shapes.ts';
import { classAround, inject, metadataOf } from './classes.ts';

export function endWithComponent(draft: Draft, { source }: At): void {
  const { file, offset } = draft.spotOf(source);
  const [call, another] = callsNear(file, offset, /^subscribe$/);
  if (!call || another || call.callee.type !== 'MemberExpression')
    return noPatch(`That line of ${file.path} has not exactly one call of subscribe.`);
  const owner = classAround({ file, node: call });
  const [code, ...outer] = file.syntax.ancestorsOf(call).filter(isFunction);
  const hasOwnThis = [code, ...outer].some(
    (it) =>
      it && it.type !== 'ArrowFunctionExpression' && file.syntax.parentOf(it)?.type !== 'MethodDefinition',
  );
  if (!metadataOf(owner) || hasOwnThis) noPatch(`${file.describe(call)} is not in the component's own code.`);
  const method = code && file.syntax.parentOf(code);
  const canInject = !code || (method?.type === 'MethodDefinition' && method.kind === 'constructor');
  const name = file.imports.use('takeUntilDestroyed', '@angular/core/rxjs-interop');
  const operator = `${name}(${canInject ? '' : `this.${inject(owner, 'DestroyRef', 'destroyRef')}`})`;
  const { object, property } = call.callee;
  const last = isCall(object) && calledNameOf(object) === 'pipe' ? object.arguments.at(-1) : undefined;
  // The text up to `subscribe` is a dot, on this line or the next.
  const dot = file.text.slice(endOf(object), startOf(property));
  if (last) file.addAfter(last, operator);
  else if (dot.includes(')')) file.replaceRange(startOf(property), startOf(property), `pipe(${operator}).`);
  else file.appendAt(endOf(object), `${dot}pipe(${operator})`);
}
