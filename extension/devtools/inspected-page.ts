import browser from 'webextension-polyfill';
import type { InspectedPage, PageEntity } from '../../panel/host.ts';

const HANDLE = "Symbol.for('provider-lens')";
const REQUEST_TIMEOUT_MS = 10_000;
const { inspectedWindow, panels } = browser.devtools;

interface ChromePanels {
  openResource?(
    url: string,
    line: number,
    column: number,
    done: (answer?: { isError?: boolean }) => void,
  ): void;
}

/** Undefined where the page threw or cannot be reached. The expression's result is wrapped, as the browsers differ. */
async function evaluate<Result>(expression: string, frameURL?: string): Promise<Result | undefined> {
  try {
    const code = `({ result: ${expression} })`;
    const answer: unknown = await (frameURL
      ? inspectedWindow.eval(code, { frameURL })
      : inspectedWindow.eval(code));
    return ((Array.isArray(answer) ? answer[0] : answer) as { result?: Result } | undefined)?.result;
  } catch {
    return undefined;
  }
}

/** Runs `body` with `lens` as the handle of the entity's frame. All that is put into the code is JSON. */
async function withHandle<Result>({ stream, url }: PageEntity, body: string): Promise<Result | undefined> {
  const expression = `(() => {
    const find = (frame) => {
      try { if (frame[${HANDLE}]?.stream === ${JSON.stringify(stream)}) return frame[${HANDLE}]; } catch {}
      for (let i = 0; i < frame.length; i++) { const found = find(frame[i]); if (found) return found; }
    };
    const lens = find(window);
    if (lens) { ${body} }
  })()`;
  // Only Chrome can enter a frame of another origin.
  return (await evaluate<Result>(expression)) ?? evaluate<Result>(expression, url);
}

async function inspect(consumer: PageEntity, what: 'element' | 'implementation'): Promise<boolean> {
  const body = `const found = lens.${what}(${JSON.stringify(consumer.id)}); if (found) inspect(found); return !!found;`;
  return (await withHandle<boolean>(consumer, body)) === true;
}

export const inspectedPage: InspectedPage = {
  reload: () => inspectedWindow.reload({}),
  address: () => evaluate<string>('location.href'),
  revealElement: (consumer) => inspect(consumer, 'element'),
  revealImplementation: (consumer) => inspect(consumer, 'implementation'),
  openSource: ({ url, line, column = 1 }) =>
    new Promise((resolve) => {
      const chromePanels = panels as ChromePanels;
      if (!chromePanels.openResource) return resolve(false);
      chromePanels.openResource(url, line - 1, column - 1, (answer) => resolve(!answer?.isError));
    }),
  storeAsGlobal: (provider, path) =>
    withHandle<string>(
      provider,
      `let n = 1; while ('temp' + n in window) n++;
       window['temp' + n] = lens.value(${JSON.stringify(provider.id)}, ${JSON.stringify(path)});
       return 'temp' + n;`,
    ),
  async chosenElement() {
    const answer = await evaluate<unknown>(`(() => {
      const lens = $0.ownerDocument.defaultView[${HANDLE}];
      return [lens.stream, lens.consumerAt($0)];
    })()`);
    const [stream, consumer] = Array.isArray(answer) ? (answer as unknown[]) : [];
    return typeof stream === 'string' && typeof consumer === 'number' ? { stream, consumer } : undefined;
  },
  onElementSelected: (listener) => panels.elements.onSelectionChanged.addListener(listener),
  async scripts() {
    // A script that a module imports has no element.
    const answer = await evaluate<unknown>(`[
      ...[...document.scripts].map(({ src }) => src),
      ...performance.getEntriesByType('resource').filter((it) => it.initiatorType === 'script').map(({ name }) => name),
    ]`);
    return Array.isArray(answer) ? answer.filter((url) => typeof url === 'string') : [];
  },
  request: (url) =>
    fetch(url, {
      redirect: 'error',
      credentials: 'omit',
      signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
    }).then(
      // A server without the endpoint may answer any path with the app's page.
      ({ ok, headers }) => ok && !headers.get('content-type')?.includes('html'),
      () => false,
    ),
};
