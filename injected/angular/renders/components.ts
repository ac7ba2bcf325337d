import { declaringInstanceOf } from '../internals/views.ts';
import type { Consumer, Definition, ElementInjector } from '../records/entities.ts';
import { CheckState, type ComponentClass } from './check-state.ts';

/** Keeps the `CheckState` of each component. */
export class Components {
  private readonly byInstance = new Map<unknown, CheckState>();
  private readonly classes = new WeakMap<Definition, ComponentClass>();

  ofInstance(instance: unknown): CheckState | undefined {
    return this.byInstance.get(instance);
  }

  /** A provider made with `useExisting` has a component as its instance, but is not that component. */
  of(consumer: Consumer): CheckState | undefined {
    const check = this.byInstance.get(consumer.instance);
    return check?.owner === consumer ? check : undefined;
  }

  /** The component whose template holds this element. */
  declaring({ view }: ElementInjector): CheckState | undefined {
    return this.byInstance.get(declaringInstanceOf(view));
  }

  classOf(definition: Definition): ComponentClass {
    let known = this.classes.get(definition);
    if (!known) this.classes.set(definition, (known = { checking: undefined }));
    return known;
  }

  add(component: Consumer, element: ElementInjector): CheckState {
    const check = new CheckState(component, element, this.classOf(component.definition!));
    this.byInstance.set(component.instance, check);
    return check;
  }

  remove(component: Consumer): void {
    if (this.of(component)) this.byInstance.delete(component.instance);
  }
}
