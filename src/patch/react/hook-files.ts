// The two small hooks that a patch may add to an app. Each is written once, for the app's language and React.
import type { Draft } from '../draft.ts';
import { folderOf, noPatch, relativeTo } from '../project.ts';
import type { SourceFile } from '../source-file.ts';

/** `«…»` is only for TypeScript, and `EFFECT` is the earliest effect that the app's React has. */
const HOOKS = {
  useStableCallback: `import { useCallback, EFFECT, useRef } from 'react';

/**
 * Returns a function that never changes, and that runs the latest callback.
 * It is for handlers. Do not call it while rendering.
 */
export function useStableCallback«<Args extends unknown[], Result>»(
  callback«: (...args: Args) => Result»,
) {
  const latest = useRef(callback);
  EFFECT(() => {
    latest.current = callback;
  });
  return useCallback((...args«: Args») => latest.current(...args), []);
}
`,
  useStableElements: `import { cloneElement, isValidElement, EFFECT, useState } from 'react';
«
type Handler = (...args: unknown[]) => unknown;

interface Kept {
  value: unknown;
  type?: unknown;
  key?: unknown;
  parts?: [string | number, Kept][];
  handler?: { current: Handler };
}
»
/**
 * Returns a function to call once in each render, with some JSX. Each element
 * whose props are as before is handed back as the same object, so React skips
 * it as if its component were in memo(). Styles are compared by value.
 *
 * Handlers (onClick and the like, and any props named here) do not count as
 * changes. They always run their latest version.
 */
export function useStableElements(...handlers«: string[]») {
  const [startRender] = useState(createCache);
  const { keepStable, commit } = startRender(handlers);
  EFFECT(commit);
  return keepStable;
}

function createCache() {
  let shown«: Kept | undefined»;
  return (handlers«: string[]») => {
    let next«: Kept | undefined»;
    const updates«: (() => void)[]» = [];

    function keep(given«: unknown», name«: string», old«?: Kept»)«: Kept» {
      const isHandler = /^on(?!Render)[A-Z]/.test(name) || handlers.includes(name);
      if (isHandler && typeof given === 'function') {
        const handler = old?.handler ?? { current: given« as Handler» };
        updates.push(() => (handler.current = given« as Handler»));
        if (old?.handler) return old;
        return { handler, value: (...args«: unknown[]») => handler.current(...args) };
      }
      const shape = shapeOf(given, name);
      if (!shape) return { value: given };
      const { type, key, entries } = shape;
      const before = old?.type === type && old?.key === key ? old?.parts : undefined;
      const unused = new Map(before);
      const parts = entries.map(([id, part])«: [string | number, Kept]» => {
        const kept = keep(part, type === 'list' ? name : String(id), unused.get(id));
        unused.delete(id);
        return [id, kept];
      });
      const isSame =
        before?.length === parts.length &&
        before.every(([id, { value }], i) => id === parts[i]«!»[0] && Object.is(value, parts[i]«!»[1].value));
      return { type, key, parts, value: isSame ? old?.value : rebuild(given, parts) };
    }

    return {
      keepStable«<Node>»(node«: Node») {
        next = keep(node, 'children', shown);
        return next.value« as Node»;
      },
      commit() {
        shown = next;
        updates.forEach((update) => update());
      },
    };
  };
}

function shapeOf(given«: unknown», name«: string») {
  if (isValidElement«<object>»(given)) {
    // A component may compare a handler with its default.
    const { defaultProps } = Object(given.type);
    const entries = Object.entries(given.props).filter(([id, part]) => part === undefined || part !== defaultProps?.[id]);
    return { type: given.type, key: given.key, entries };
  }
  if (name === 'children' && Array.isArray(given)) {
    const entries = given.map((item, i) => [item?.key ?? i, item]« as [string | number, unknown]»);
    return { type: 'list', key: null, entries };
  }
  const isStyle = /^sx$|style$/i.test(name) && given?.constructor === Object;
  return isStyle && { type: 'style', key: null, entries: Object.entries(given« as object») };
}

function rebuild(given«: unknown», parts«: [string | number, Kept][]») {
  if (Array.isArray(given)) return parts.map(([, { value }]) => value);
  if (!isValidElement«<object>»(given)) return given;
  const props«: Record<string, unknown>» = {};
  for (const [id, { value }] of parts) props[id] = value;
  // Children that are passed one by one need no keys.
  const list = Array.isArray(props.children) && props.children.length > 1 ? props.children : [];
  return cloneElement(given, props, ...list);
}
`,
};

type HookName = keyof typeof HOOKS;

function textOf(name: HookName, draft: Draft, like: SourceFile): string {
  const { quote, semicolon, step } = like.style;
  return HOOKS[name]
    .replace(/«([^»]*)»/g, like.isTyped ? '$1' : '')
    .replaceAll('EFFECT', draft.majorOf('react') < 18 ? 'useLayoutEffect' : 'useInsertionEffect')
    .replaceAll("'", quote)
    .replace(/;$/gm, semicolon)
    .replace(/^(?: {2})+/gm, (indent) => step.repeat(indent.length / 2))
    .replaceAll('\n', like.text.includes('\r\n') ? '\r\n' : '\n');
}

/** With the app's other hooks, and named as those are. */
function newPathOf(name: HookName, draft: Draft, user: SourceFile): string {
  const top = /^(?:.*?\/)?src\//.exec(user.path)?.[0] ?? folderOf(user.path);
  const hooks = draft.paths.filter((path) => folderOf(path) === `${top}hooks/`);
  const isDashed = [...hooks, user.path].some((path) => /\/use-|[a-z]-[a-z]+\.\w+$/.test(path));
  const stem = isDashed ? name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`) : name;
  return `${top}${hooks.length > 0 ? 'hooks/' : ''}${stem}.${user.isTyped ? 'ts' : 'js'}`;
}

/** Imports the hook, after adding its file if the app lacks it. */
export function importHook(draft: Draft, user: SourceFile, name: HookName): string {
  const path = newPathOf(name, draft, user);
  const firstComment = /^ \* (.*)/m.exec(HOOKS[name])![1]!;
  if (!draft.has(path)) draft.create(path, textOf(name, draft, user));
  else if (!draft.textOf(path).includes(firstComment)) noPatch(`${path} is there already, with other code.`);
  const hasEndings = user.imports.declarations.some(({ source }) =>
    /^\..*\.[jt]sx?$/.test(String(source.value)),
  );
  const ending = !hasEndings ? '' : /\.tsx?['"]/.test(user.text) ? '$&' : '.js';
  return user.imports.use(name, relativeTo(user.path, path).replace(/\.\w+$/, ending));
}
