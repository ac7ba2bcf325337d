/** The elements in which dev servers and their tools draw an overlay or a toolbar, such as `<nextjs-portal>`. */
const TOOL_ELEMENT =
  /^(?:nextjs-portal|gatsby-fast-refresh|gatsby-qod|vercel-live-feedback)$|-(?:dev-?toolbar|devtools|dev-overlay|error-overlay)$/;

const TOOL_COMPONENT =
  /^(?:React|App|Pages)DevOverlay|^RuntimeStyles(?:ForWebpack)?$|^Segment(?:TrieNode|ViewNode|ViewStateNode|BoundaryTriggerNode|StateProvider)$/;

/** Whether a root's or a portal's container lies in such an element. What is rendered there is no part of the app. */
export function isInDevelopmentTool(container: unknown): boolean {
  for (
    let node = container;
    node instanceof Node;
    node = node instanceof ShadowRoot ? node.host : node.parentNode
  ) {
    if (node instanceof Element && TOOL_ELEMENT.test(node.localName)) return true;
  }
  return false;
}

/** Next puts these in the app's own tree, to hear of edits and errors and to show its routes in the overlay. */
export function isDevelopmentToolComponent(name: string, source: string): boolean {
  return TOOL_COMPONENT.test(name) || (name === 'HotReload' && source.includes('DevOverlay'));
}
