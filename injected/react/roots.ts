import { type FiberRoot, isEmpty, type Renderer } from './internals.ts';

/** All that is kept while idle: the page's renderers, and its roots without keeping them alive. */
export class Roots {
  readonly renderers = new Set<Renderer>();
  private readonly known = new WeakMap<FiberRoot, WeakRef<FiberRoot>>();
  private readonly roots = new Map<WeakRef<FiberRoot>, Renderer>();

  note(renderer: Renderer, root: FiberRoot): void {
    const known = this.known.get(root);
    if (isEmpty(root)) {
      if (known) this.roots.delete(known);
      this.known.delete(root);
    } else if (!known) {
      const reference = new WeakRef(root);
      this.known.set(root, reference);
      this.roots.set(reference, renderer);
    }
  }

  forEach(use: (renderer: Renderer, root: FiberRoot) => void): void {
    for (const [reference, renderer] of this.roots) {
      const root = reference.deref();
      if (root) use(renderer, root);
      else this.roots.delete(reference);
    }
  }
}
