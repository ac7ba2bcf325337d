import type { Box, Fields, ScreenElement } from '../../protocol/screen.ts';
import type { PageState } from './page-state.ts';

export interface ReadOptions {
  /** The index of the screen that is being read. */
  screen: number;
  /** The text inside an element that matches one of these is replaced by `ignored`. */
  ignore: string[];
  ignored: string;
  /** What stands for a password. */
  mask: string;
}

export interface DocumentReading {
  elements: ScreenElement[];
  omitted: number;
  styles: Fields[];
  focus?: number;
  fonts: string[];
  title: string;
}

/**
 * Runs in the page, so it uses nothing from outside itself. It gives a `DocumentReading` as JSON, which travels
 * several times as fast as an object. Playwright's ARIA snapshot takes longer than all of this, and names no element.
 */
export function readDocument(state: PageState, { screen, ignore, ignored, mask }: ReadOptions): string {
  const MOST_ELEMENTS = 50_000;
  const UNSEEN = 'script, style, noscript, template, option, optgroup, nextjs-portal, [data-provider-lens]';
  const LIVE = '[aria-live], [role=status], [role=alert]';
  const STATE =
    /^(?:role|aria-.*|href|src|alt|title|placeholder|type|target|disabled|readonly|required|open|inert|contenteditable|draggable|tabindex|d|points)$/;
  /** These hold ids, which frameworks make up. */
  const REFERENCE = /^aria-(?:controls|labelledby|describedby|owns|activedescendant|errormessage|details)$/;
  const STYLES = [
    'color',
    'background-color',
    'background-image',
    'border-bottom-color',
    'box-shadow',
    'opacity',
    'font-weight',
    'text-decoration-line',
    'pointer-events',
    'position',
  ];
  const SVG_STYLES = ['fill', 'stroke', 'opacity', 'pointer-events'];

  const reading: DocumentReading = { elements: [], omitted: 0, styles: [], fonts: [], title: document.title };
  const styleIndexes = new Map<string, number>();
  const range = new Range();
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;

  function boxOf({ x, y, width, height }: DOMRect): Box {
    return [x, y, width, height].map((it) => Math.round(it * 10) / 10) as Box;
  }

  function nameOf(element: Element): string {
    const [id, firstClass] = [element.getAttribute('id'), element.classList[0]];
    return (element.localName + (id ? `#${id}` : firstClass ? `.${firstClass}` : '')).slice(0, 60);
  }

  function valueOf(element: Element): string | undefined {
    if (element instanceof HTMLSelectElement)
      return [...element.selectedOptions].map((it) => it.label).join();
    if (element instanceof HTMLTextAreaElement) return element.value;
    if (!(element instanceof HTMLInputElement)) return undefined;
    if (element.type === 'checkbox' || element.type === 'radio')
      return element.indeterminate ? 'mixed' : element.checked ? 'checked' : 'not checked';
    const isSecret = element.type === 'password' || /password|one-time-code|cc-/.test(element.autocomplete);
    return isSecret && element.value ? mask : element.value;
  }

  function statesOf(element: Element): Fields | undefined {
    const states = element
      .getAttributeNames()
      .filter((name) => STATE.test(name) && !REFERENCE.test(name))
      .map((name) => [name, element.getAttribute(name)!])
      .filter(([, value]) => !(element instanceof SVGElement && value!.startsWith('#')));
    if (element instanceof HTMLSelectElement)
      states.push(['options', [...element.options].map((it) => it.label).join(', ')]);
    if (element instanceof HTMLProgressElement || element instanceof HTMLMeterElement)
      states.push(['value', String(element.value)]);
    if (state.endless.has(element)) states.push(['animation', 'running']);
    return states.length > 0 ? (Object.fromEntries(states) as Fields) : undefined;
  }

  function styleOf(element: Element, style: CSSStyleDeclaration): number {
    const names = element instanceof SVGElement ? SVG_STYLES : STYLES;
    const values = names.map((name) => style.getPropertyValue(name));
    const key = values.join(';');
    if (!styleIndexes.has(key)) {
      styleIndexes.set(key, reading.styles.length);
      reading.styles.push(Object.fromEntries(names.map((name, index) => [name, values[index]!])));
    }
    return styleIndexes.get(key)!;
  }

  function childrenOf(element: Element): Node[] {
    const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
    if (assigned.length > 0) return assigned;
    if (element instanceof HTMLDetailsElement && !element.open)
      return [...element.querySelectorAll(':scope > summary')];
    if (element.shadowRoot) state.watch(element.shadowRoot);
    return [...(element.shadowRoot ?? element).childNodes];
  }

  function append(block: ScreenElement, text: string, isNewElement: boolean): void {
    const before = block.text ?? '';
    if (before === '' && text.trim() === '') return;
    // A count beside a clock must not run into it.
    block.text = before + (isNewElement && /\d$/.test(before) && /^\d/.test(text) ? ` ${text}` : text);
  }

  function addText(block: ScreenElement, node: Text): void {
    append(block, node.data, !(node.previousSibling instanceof Text));
    if (node.data.trim() === '') return;
    range.selectNode(node);
    const [x, y, width, height] = boxOf(range.getBoundingClientRect());
    const [left, top, wide, high] = block.textBox ?? [x, y, width, height];
    const [right, bottom] = [Math.max(x + width, left + wide), Math.max(y + height, top + high)];
    const [newLeft, newTop] = [Math.min(x, left), Math.min(y, top)];
    block.textBox = boxOf(new DOMRect(newLeft, newTop, right - newLeft, bottom - newTop));
  }

  function add(node: Element, style: CSSStyleDeclaration, parent: number | undefined): ScreenElement {
    if (!state.firstScreens.has(node)) state.firstScreens.set(node, screen);
    const element: ScreenElement = {
      name: nameOf(node),
      parent,
      box: boxOf(node.getBoundingClientRect()),
      states: statesOf(node),
      style: styleOf(node, style),
      since: state.firstScreens.get(node) || undefined,
      ignored: ignore.some((selector) => node.matches(selector)) || undefined,
    };
    const value = valueOf(node);
    if (value !== undefined) {
      const names = ['name', 'aria-label', 'placeholder', 'id'].map((name) => node.getAttribute(name));
      element.field = (names.find(Boolean) ?? '').slice(0, 60);
      element.text = value;
      element.textBox = element.box;
    }
    if (node === focused && node !== document.body) reading.focus = reading.elements.length;
    reading.elements.push(element);
    return element;
  }

  // A loop and not recursion, since a tree can be very deep. `block` takes the text, and is unset where that is hidden.
  type Visit = { node: Node; parent?: number; block?: ScreenElement };
  const stack: Visit[] = document.body ? [{ node: document.body }] : [];
  for (let visit = stack.pop(); visit; visit = stack.pop()) {
    const { node } = visit;
    let { parent, block } = visit;
    if (node instanceof Text && block) addText(block, node);
    if (!(node instanceof Element) || node.matches(UNSEEN)) continue;
    if (reading.elements.length >= MOST_ELEMENTS) {
      reading.omitted += 1 + node.getElementsByTagName('*').length;
      continue;
    }
    const style = getComputedStyle(node);
    const { display } = style;
    const hasBox = display !== 'contents' || node === document.body;
    if (display === 'none' || (hasBox && !node.checkVisibility())) continue;
    // What is announced to screen readers alone comes and goes by timers.
    if (node.matches(LIVE) && node.clientHeight <= 1 && style.overflow === 'hidden') continue;
    if (style.visibility !== 'visible') {
      block = undefined;
    } else if (hasBox) {
      const element = add(node, style, parent);
      const isInline = display === 'inline' && block !== undefined;
      parent = reading.elements.length - 1;
      if (isInline && element.ignored) append(block!, ignored, true);
      if (isInline && node.localName === 'br') append(block!, ' ', false);
      if (!isInline || element.ignored) block = element;
      if (element.field !== undefined || node instanceof HTMLIFrameElement) continue;
    }
    for (const child of childrenOf(node).reverse()) stack.push({ node: child, parent, block });
  }
  for (const element of reading.elements)
    if (element.field === undefined) element.text = element.text?.replace(/\s+/g, ' ').trim();
  for (const { status, family, weight, style, unicodeRange } of document.fonts)
    if (status === 'loaded') reading.fonts.push([family, weight, style, unicodeRange].join());
  return JSON.stringify(reading);
}
