// A hook, an effect or an input's setter can draw on a canvas, which changes no binding. So a check is also
// needed if one of them ran for new data, or changed the page. If it ran only because the component was checked,
// and left the page as it was, it is not.
import type { DomWrites } from '../../dom/dom-writes.ts';
import type { DataCopy } from '../../values/data-copy.ts';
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
import { fieldsOfHook, type HookFields } from './hook-fields.ts';
import type { HookWrites } from './hook-writes.ts';
import { either, type Outcome } from './outcome.ts';
import { copyShownData, outcomeSince } from './shown-data.ts';

/** These callbacks run after the pass, when the verdict has been given. */
const AFTER_RENDER = /\bafter(?:Every)?Render(?:Effect)?\d*\)?\(/;
const ALL_FIELDS: HookFields = { names: undefined, usesPrivate: false };

/** A hook by its name, or an effect. */
type Ran = string | SignalNode;

/** What is known of the hooks of one class. */
interface ClassHooks {
  fields: Map<string, HookFields | null>;
  runsAfterRender: boolean;
}

/** What a hook was given, to compare with once it has run. */
export interface HookInput {
  fields: HookFields | null;
  writes: DomWrites | undefined;
  /** For Angular's own directives: the element that one may restyle, and its attributes. */
  styled: { element: Element; classes: string | null; style: string | null } | undefined;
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
    private readonly hookWrites: HookWrites,
  ) {}

  /** Before `ngDoCheck`, `ngAfterContentChecked` or `ngAfterViewChecked`, which run whether or not data is new. */
  beforeHook(owner: Consumer, hook: string): HookInput | undefined {
    const { definition, element } = owner;
    if (!definition || !element) return undefined;
    if (definition.facts.origin === 'framework') {
      // A directive such as `ngClass` restyles its element with no binding changed. There are too many to observe.
      const node = hook === 'ngDoCheck' ? domNodeAt(element.view, element.tNode) : undefined;
      if (!(node instanceof Element)) return undefined;
      const styled = {
        element: node,
        classes: node.getAttribute('class'),
        style: node.getAttribute('style'),
      };
      return { fields: null, writes: undefined, styled };
    }
    const check = hook === 'ngAfterViewChecked' ? this.components.of(owner) : undefined;
    if (check) check.hasViewHook = true;
    const fields = this.fieldsOf(owner, hook);
    if (fields) this.note(owner, this.compareFields(owner, hook, fields), hook);
    return { fields, writes: this.hookWrites.begin(owner), styled: undefined };
  }

  /** Before `ngOnChanges`. An input that is only a new object can still make it show something new. */
  beforeChanges(owner: Consumer): HookInput {
    return { fields: null, writes: this.hookWrites.begin(owner), styled: undefined };
  }

  afterHook(owner: Consumer, hook: string, { fields, writes, styled }: HookInput): void {
    if (writes) this.noteWrites(owner, this.hookWrites.end(writes), hook);
    // What the hook itself wrote is not new to it.
    if (fields && !owner.removed && !isLibrary(owner.definition!)) this.compareFields(owner, hook, fields);
    if (!styled) return;
    const { element, classes, style } = styled;
    if (element.getAttribute('class') !== classes || element.getAttribute('style') !== style)
      this.note(owner, 'changed', hook);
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

  beforeEffect(owner: Consumer): DomWrites | undefined {
    return owner.provider ? undefined : this.hookWrites.begin(owner);
  }

  effectRan(owner: Consumer, node: SignalNode, writes: DomWrites | undefined): void {
    if (writes) this.noteWrites(owner, this.hookWrites.end(writes), node);
    if (!owner.definition || owner.provider || (isLibrary(owner.definition) && !this.components.of(owner)))
      return;
    const values = producerList(node).map(storedValueOf);
    // An effect runs only if a signal has a new value, so what cannot be compared is taken to be new.
    if (outcomeSince(this.effectCopies.get(node), values) === 'same') return;
    this.note(owner, 'changed', node);
    this.effectCopies.set(node, copyShownData(values, this.isLibraryService));
  }

  /** Whether something ran for new data as part of this check. */
  takeFor(check: CheckState): Outcome {
    const ran = check.ranIn === this.pass ? check.ranFor : 'same';
    check.ranFor = 'same';
    if (ran !== 'changed') check.ranBy = undefined;
    check.runsAfterRender ??= this.hooksOf(check.owner.definition!).runsAfterRender;
    return check.runsAfterRender
      ? either(ran, this.compareFields(check.owner, 'afterRender', ALL_FIELDS))
      : ran;
  }

  private noteInput(check: CheckState, name: string, before: unknown, after: unknown): void {
    this.note(
      check.owner,
      (check.objects ??= new BoundObjects()).replaced(name, before, after),
      name.startsWith('set ') ? name : 'ngOnChanges',
    );
  }

  /** A directive's work is part of the check of the template that it is in. */
  private note(owner: Consumer, outcome: Outcome, cause: Ran): void {
    if (outcome === 'same') return;
    this.noteOn(
      this.components.of(owner) ?? (owner.element && this.components.declaring(owner.element)),
      outcome,
      { owner, cause },
    );
  }

  /** Angular calls a component's check hooks from the template that holds it, also where it skips the component's own. */
  private noteWrites(owner: Consumer, outcome: Outcome, cause: Ran): void {
    if (outcome === 'same') return;
    this.note(owner, outcome, cause);
    const isCheckHook = typeof cause === 'string' && cause !== 'ngOnChanges';
    if (isCheckHook && owner.element)
      this.noteOn(this.components.declaring(owner.element), outcome, { owner, cause });
  }

  private noteOn(check: CheckState | undefined, outcome: Outcome, ranBy: CheckState['ranBy']): void {
    if (!check) return;
    if (outcome === 'changed') check.ranBy = ranBy;
    check.ranFor = check.ranIn === this.pass ? either(check.ranFor, outcome) : outcome;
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

  private compareFields(owner: Consumer, hook: string, { names, usesPrivate }: HookFields): Outcome {
    if (!isObject(owner.instance)) return 'same';
    const instance = behindProxies(owner.instance);
    const fields = (names ?? Object.keys(instance)).map((name) => ownValue(instance, name));
    const values = isLibrary(owner.definition!) ? fields.filter(isData) : fields;
    const copies = this.hookCopies.get(owner) ?? new Map<string, DataCopy>();
    const outcome = outcomeSince(copies.get(hook), values);
    if (outcome !== 'same')
      this.hookCopies.set(owner, copies.set(hook, copyShownData(values, this.isLibraryService)));
    return usesPrivate ? either(outcome, 'unknown') : outcome;
  }
}
