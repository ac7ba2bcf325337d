// A hook, an effect or an input's setter can draw on a canvas, which changes no binding. So a check is also
// needed if one of them ran for new data. If it ran only because the component was checked, it is not.
import { fieldOf, sourceOf } from '../../values/fields.ts';
import { behindProxies } from '../../values/proxies.ts';
import { isObject, ownValue } from '../../values/shape.ts';
import { producerList, storedValueOf } from '../internals/signals.ts';
import type { SignalNode } from '../internals/types.ts';
import { domNodeAt } from '../internals/views.ts';
import { type Consumer, type Definition, isLibrary } from '../records/entities.ts';
import type { Providers } from '../tree/providers.ts';
import { BoundObjects, hasSameData, isData } from './bound-objects.ts';
import type { CheckState } from './check-state.ts';
import type { Components } from './components.ts';
import { compareCopies, type Comparison, copyOf, type DataCopy, either } from './data-copy.ts';
import { fieldsOfHook, type HookFields } from './hook-fields.ts';

/** These callbacks run after the pass, when the verdict has been given. */
const AFTER_RENDER = /\bafter(?:Every)?Render(?:Effect)?\d*\)?\(/;
const ALL_FIELDS: HookFields = { names: undefined, usesPrivate: false };

/** What is known of the hooks of one class. */
interface ClassHooks {
  fields: Map<string, HookFields | null>;
  runsAfterRender: boolean;
}

/** What a hook was given, to compare with once it has run. */
export interface HookInput {
  fields: HookFields | null;
  element: Element | undefined;
  classes: string | null;
  style: string | null;
}

export class SideEffects {
  /** Counts the passes that have ended. What ran before the last of them is no part of the next check. */
  pass = 0;

  private readonly classes = new WeakMap<Definition, ClassHooks>();
  private readonly hookCopies = new WeakMap<Consumer, Map<string, DataCopy>>();
  private readonly effectCopies = new WeakMap<SignalNode, DataCopy>();
  private readonly lastSet = new WeakMap<Consumer, Map<string, unknown>>();

  /** A library's service counts by its identity alone, because its fields change for its own needs. */
  private readonly isLibraryService = (instance: object): boolean => {
    const provider = this.providers.ofValue(instance);
    return provider !== undefined && isLibrary(provider);
  };

  constructor(
    private readonly providers: Providers,
    private readonly components: Components,
  ) {}

  /** Before `ngDoCheck`, `ngAfterContentChecked` or `ngAfterViewChecked`, which run whether or not data is new. */
  beforeHook(owner: Consumer, hook: string): HookInput | undefined {
    const { definition, element } = owner;
    if (!definition || !element) return undefined;
    const isComponent = element.component === owner;
    const fields = this.fieldsOf(owner, hook);
    if (fields) {
      const check = hook === 'ngAfterViewChecked' ? this.components.of(owner) : undefined;
      if (check) check.hasViewHook = true;
      this.note(owner, this.compareFields(owner, hook, fields));
    }
    // A directive such as `ngClass` restyles its element with no binding changed.
    const node = !isComponent && hook === 'ngDoCheck' ? domNodeAt(element.view, element.tNode) : undefined;
    if (!(node instanceof Element))
      return fields ? { fields, element: undefined, classes: null, style: null } : undefined;
    const [classes, style] = [node.getAttribute('class'), node.getAttribute('style')];
    return { fields, element: node, classes, style };
  }

  afterHook(owner: Consumer, hook: string, { fields, element, classes, style }: HookInput): void {
    // What the hook itself wrote is not new to it.
    if (fields && !owner.removed && !isLibrary(owner.definition!)) this.compareFields(owner, hook, fields);
    if (element && (element.getAttribute('class') !== classes || element.getAttribute('style') !== style))
      this.note(owner, 'changed');
  }

  /** `changes` is what `ngOnChanges` gets. A directive's inputs are bindings, and are compared as such. */
  inputsChanged(owner: Consumer, changes: object): void {
    const check = this.components.of(owner);
    if (!check?.layout) return;
    for (const name of Object.keys(changes))
      this.noteInput(
        check,
        name,
        fieldOf(changes, name, 'previousValue'),
        fieldOf(changes, name, 'currentValue'),
      );
  }

  setterRan(instance: unknown, name: string, value: unknown): void {
    const check = this.components.ofInstance(instance);
    if (!check) return;
    const values = this.lastSet.get(check.owner) ?? new Map<string, unknown>();
    const before = values.get(name);
    if (check.layout && !Object.is(before, value)) {
      this.noteInput(check, `set ${name}`, before, value);
      check.addCause({
        kind: 'props',
        names: [name],
        recreated: hasSameData(before, value) ? [name] : undefined,
      });
    }
    this.lastSet.set(check.owner, values.set(name, value));
  }

  effectRan(owner: Consumer, node: SignalNode): void {
    if (!owner.definition || owner.provider || (isLibrary(owner.definition) && !this.components.of(owner)))
      return;
    const copy = copyOf(producerList(node).map(storedValueOf), this.isLibraryService);
    // An effect runs only if a signal has a new value, so what cannot be compared is taken to be new.
    if (compareCopies(this.effectCopies.get(node), copy) !== 'same') this.note(owner, 'changed');
    this.effectCopies.set(node, copy);
  }

  /** Whether something ran for new data as part of this check. */
  takeFor(check: CheckState): Comparison {
    const ran = check.ranIn === this.pass ? check.ranFor : 'same';
    check.ranFor = 'same';
    check.runsAfterRender ??= this.hooksOf(check.owner.definition!).runsAfterRender;
    return check.runsAfterRender
      ? either(ran, this.compareFields(check.owner, 'afterRender', ALL_FIELDS))
      : ran;
  }

  private noteInput(check: CheckState, name: string, before: unknown, after: unknown): void {
    this.note(check.owner, (check.objects ??= new BoundObjects()).replaced(name, before, after));
  }

  /** A directive's work is part of the check of the template that it is in. */
  private note(owner: Consumer, comparison: Comparison): void {
    if (comparison === 'same') return;
    const check = this.components.of(owner) ?? (owner.element && this.components.declaring(owner.element));
    if (!check) return;
    check.ranFor = check.ranIn === this.pass ? either(check.ranFor, comparison) : comparison;
    check.ranIn = this.pass;
  }

  private hooksOf(definition: Definition): ClassHooks {
    let hooks = this.classes.get(definition);
    if (hooks) return hooks;
    const runsAfterRender = !isLibrary(definition) && AFTER_RENDER.test(sourceOf(definition.type));
    this.classes.set(definition, (hooks = { fields: new Map(), runsAfterRender }));
    return hooks;
  }

  /** Null where there is nothing to compare. A library's fields are its bookkeeping, so only its inputs count. */
  private fieldsOf({ definition, instance }: Consumer, hook: string): HookFields | null {
    if (definition!.facts.origin === 'framework') return null;
    const known = this.hooksOf(definition!).fields;
    let fields = known.get(hook);
    if (fields !== undefined) return fields;
    fields = fieldsOfHook(behindProxies(instance as object), hook);
    if (isLibrary(definition!)) {
      const { names } = fields;
      fields = {
        names: definition!.inputs.filter((name) => !names || names.includes(name)),
        usesPrivate: false,
      };
    }
    if (fields.names?.length === 0) fields = null;
    known.set(hook, fields);
    return fields;
  }

  private compareFields(owner: Consumer, hook: string, { names, usesPrivate }: HookFields): Comparison {
    if (!isObject(owner.instance)) return 'same';
    const instance = behindProxies(owner.instance);
    const values = (names ?? Object.keys(instance)).map((name) => ownValue(instance, name));
    const copy = copyOf(isLibrary(owner.definition!) ? values.filter(isData) : values, this.isLibraryService);
    copy.isPartial ||= usesPrivate;
    const copies = this.hookCopies.get(owner) ?? new Map<string, DataCopy>();
    const comparison = compareCopies(copies.get(hook), copy);
    this.hookCopies.set(owner, copies.set(hook, copy));
    return comparison;
  }
}
