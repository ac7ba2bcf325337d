import type { ScreenLine } from '../protocol/screen.ts';

export interface LineOptions {
  /** The text inside an element that matches one of these is replaced by `ignored`. */
  ignore: string[];
  ignored: string;
  /** What stands for a password. */
  mask: string;
}

/** Runs in the page, so it uses nothing from outside itself. It reads the visible text block by block. */
export function screenLines({ ignore, ignored, mask }: LineOptions): ScreenLine[] {
  const UNSEEN = 'script, style, noscript, template, iframe, option, nextjs-portal, [data-provider-lens]';
  const LIVE = '[aria-live], [role=status], [role=alert]';
  const STATES = ['aria-checked', 'aria-pressed', 'aria-selected', 'aria-valuenow'];
  const lines: ScreenLine[] = [];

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
      return element.checked ? 'checked' : 'not checked';
    const isSecret = element.type === 'password' || /password|one-time-code|cc-/.test(element.autocomplete);
    return isSecret && element.value ? mask : element.value;
  }

  function childrenOf(element: Element): Iterable<Node> {
    const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
    if (assigned.length > 0) return assigned;
    if (element instanceof HTMLDetailsElement && !element.open)
      return element.querySelectorAll(':scope > summary');
    return (element.shadowRoot ?? element).childNodes;
  }

  function append(line: ScreenLine, text: string, isNewElement: boolean): void {
    if (line.text === '' && text.trim() === '') return;
    if (line.text === '') lines.push(line);
    // A count beside a clock must not run into it.
    line.text += isNewElement && /\d$/.test(line.text) && /^\d/.test(text) ? ` ${text}` : text;
  }

  // A loop and not recursion, since a tree can be very deep. `line` is that of the nearest block.
  type Visit = { node: Node; place: string; line: ScreenLine; isHidden: boolean };
  const top = { text: '', place: '', element: 'body' };
  const stack: Visit[] = [{ node: document.body, place: '', line: top, isHidden: false }];
  for (let visit = stack.pop(); visit; visit = stack.pop()) {
    const { node, place } = visit;
    let { line } = visit;
    if (node instanceof Text && !visit.isHidden)
      append(line, node.data, !(node.previousSibling instanceof Text));
    if (!(node instanceof Element) || node.matches(UNSEEN)) continue;
    const { display, visibility, overflow, height } = getComputedStyle(node);
    if (display === 'none' || (display !== 'contents' && !node.checkVisibility())) continue;
    // Text for screen readers alone.
    if (overflow === 'hidden' && height === '1px' && valueOf(node) === undefined) continue;
    const [element, isHidden] = [nameOf(node), visibility !== 'visible'];
    if (ignore.some((selector) => node.matches(selector))) {
      if (display === 'inline') append(line, ignored, true);
      lines.push({ text: ignored, place: `${place}/`, element });
      continue;
    }
    const value = valueOf(node);
    const state = STATES.find((name) => node.hasAttribute(name));
    if (!isHidden && (value !== undefined || state)) {
      const names = ['name', 'aria-label', 'placeholder', 'id'].map((name) => node.getAttribute(name));
      const field = value === undefined ? undefined : (names.find(Boolean) ?? '').slice(0, 60);
      const text = value ?? `${state!.slice('aria-'.length)}: ${node.getAttribute(state!)}`;
      lines.push({ text, place: `${place}=`, element, field });
    }
    if (value !== undefined) continue;
    if (node.localName === 'br' && line.text !== '') line.text += ' ';
    if (display !== 'inline' && display !== 'contents')
      line = { text: '', place, element, live: line.live || node.matches(LIVE) || undefined };
    const seen = new Map<string, number>();
    const children = [...childrenOf(node)].map((child): Visit => {
      const tag = child instanceof Element ? child.localName : '';
      const number = seen.set(tag, (seen.get(tag) ?? 0) + 1).get(tag)!;
      // The end of a place is enough to tell it from the others.
      const below = `${place}/${tag}${number > 1 ? `[${number}]` : ''}`.slice(-400);
      return { node: child, place: below, line, isHidden };
    });
    for (const child of children.reverse()) stack.push(child);
  }
  for (const line of lines) line.text = line.text.replace(/\s+/g, ' ').trim();
  return lines.filter(({ text, field }) => text !== '' || field !== undefined);
}

/** Runs in the page. Whether a click's timer, a render or a short animation is still to end. */
export function isBusy(): boolean {
  const handle = Reflect.get(window, Symbol.for('provider-lens')) as { isBusy(): boolean } | undefined;
  const isShort = ({ playState, effect }: Animation): boolean =>
    playState === 'running' && Number(effect?.getComputedTiming().endTime) < 1000;
  return handle?.isBusy() === true || document.getAnimations().some(isShort);
}
