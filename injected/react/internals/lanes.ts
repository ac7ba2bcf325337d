import { replaceMethod } from '../../wrappers/replace.ts';
import { HOOK_KEY } from './global-hook.ts';
import type { FiberRoot } from './renderer.ts';

/** The fiber flag, in React 18 and later. */
const PASSIVE = 2048;

/** A bit for each batch of updates that waits to be rendered. React 16 has none: it renders at once. */
export function pendingLanesOf(root: FiberRoot): number {
  return (root as { pendingLanes?: number }).pendingLanes ?? 0;
}

/** Whether React will report the end of this commit's passive effects, which it does from version 18 on. */
export function awaitsPassiveEffects({ current }: FiberRoot): boolean {
  return (((current as { subtreeFlags?: number }).subtreeFlags ?? 0) & PASSIVE) !== 0;
}

/** React looks this method up on the global hook each time. Returns the function that stops watching. */
export function watchPassiveEffects(ended: (root: FiberRoot) => void): () => void {
  const hook = Reflect.get(window, HOOK_KEY) as { onPostCommitFiberRoot?: unknown } | undefined;
  if (typeof hook !== 'object' || hook === null) return () => {};
  const ours = (_id: unknown, root: FiberRoot): void => ended(root);
  const shared = replaceMethod(
    hook,
    'onPostCommitFiberRoot',
    (original) =>
      function (...args) {
        ended(args[1] as FiberRoot);
        return Reflect.apply(original, this, args);
      },
  );
  if (shared) return shared;
  Reflect.set(hook, 'onPostCommitFiberRoot', ours);
  return () => hook.onPostCommitFiberRoot === ours && Reflect.deleteProperty(hook, 'onPostCommitFiberRoot');
}
