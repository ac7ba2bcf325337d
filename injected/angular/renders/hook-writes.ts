import type { DomWatch } from '../../dom/dom-watch.ts';
import { DomWrites } from '../../dom/dom-writes.ts';
import { domNodeAt } from '../internals/views.ts';
import { textOfClass } from '../naming/class-text.ts';
import type { Consumer, Definition } from '../records/entities.ts';
import type { Outcome } from './outcome.ts';

/** Tells whether a lifecycle hook or an effect changed the page. */
export class HookWrites {
  private readonly known = new WeakSet<Definition>();

  constructor(private readonly dom: DomWatch) {}

  /** Undefined for Angular's own directives, whose work shows as bindings and views. */
  begin({ definition, element }: Consumer): DomWrites | undefined {
    if (!definition || !element || definition.facts.origin === 'framework') return undefined;
    const host = domNodeAt(element.view, element.tNode) as Element;
    if (!this.known.has(definition)) {
      this.known.add(definition);
      if (host.localName === 'canvas' || textOfClass(definition.type).includes('canvas'))
        this.dom.watchCanvases();
    }
    const writes = new DomWrites();
    this.dom.begin(writes, host.shadowRoot ?? host.getRootNode());
    return writes;
  }

  end(writes: DomWrites): Outcome {
    this.dom.end();
    this.dom.rest();
    return writes.outcome();
  }
}
