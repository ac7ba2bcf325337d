import { declaringInstanceOf } from '../internals/views.ts';
import type { Consumer, Definition, ElementInjector } from '../records/entities.ts';
import { CheckState, type ComponentClass } from './check-state.ts';

/** Keeps the `CheckState` of each component. */
export class Components {
  private readonly byInstance = new Map<unknown, CheckState>();
  private readonly classes = new WeakMap<Definition, ComponentClass>();

  /** `beforeUse` is called with each check that is handed out, except by `peek`. */
  constructor(private readonly beforeUse: (check: CheckState) => void) {}

  /** For a caller that notes nothing on the check. */
  peek(instance: unknown): CheckState | undefined {
    return this.byInstance.get(instance);
  }

  ofInstance(instance: unknown): CheckState | undefined {
    const check = this.byInstance.get(instance);
    if (check) this.beforeUse(check);
    return check;
  }

  /** A provider made with `useExisting` has a component as its instance, but is not that component. */
  of(consumer: Consumer): CheckState | undefined {
    const check = this.ofInstance(consumer.instance);
    return check?.owner === consumer ? check : undefined;
  }

  /** The component whose template holds this element. */
  declaring({ view }: ElementInjector): CheckState | undefined {
    return this.ofInstance(declaringInstanceOf(view));
  }

  classOf(definition: Definition): ComponentClass {
    let known = this.classes.get(definition);
    if (known) return known;
    known = {
      checking: undefined,
      idle: undefined,
      isOnPush: definition.facts.skipsEqualInputs === true,
      inputs: definition.inputs,
    };
    this.classes.set(definition, known);
    return known;
  }

  add(component: Consumer, element: ElementInjector): CheckState {
    const check = new CheckState(component, element, this.classOf(component.definition!));
    this.byInstance.set(component.instance, check);
    return check;
  }

  remove(component: Consumer): void {
    const check = this.of(component);
    check?.ofClass.idle?.release(check);
    if (check) this.byInstance.delete(component.instance);
  }
}
