const LONGEST_PART = 30;

/** Such as `button#add`, or `li.chosen` for an element with no id. */
export function elementNameOf(tag: string, id: unknown, classes: unknown): string {
  if (typeof id === 'string' && id) return `${tag}#${id.slice(0, LONGEST_PART)}`;
  const first = typeof classes === 'string' ? /[\w-]+/.exec(classes)?.[0] : undefined;
  return first ? `${tag}.${first.slice(0, LONGEST_PART)}` : tag;
}

export function nameOfNode(node: Node): string {
  const element = node instanceof Element ? node : node.parentElement;
  return element
    ? elementNameOf(element.localName, element.getAttribute('id'), element.getAttribute('class'))
    : 'document';
}
