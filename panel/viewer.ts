// The entry of an exported HTML file: the whole panel, with no extension and no page.
import { EMBEDDED_TRACE_ID } from '../src/trace/exports/html.ts';
import { mountPanel } from './mount.tsx';
import { importTraces } from './state/import-traces.ts';

const ownCode = document.currentScript?.textContent ?? '';

const panel = mountPanel({
  viewerScript: () => Promise.resolve(ownCode),
  watchTheme(apply) {
    const dark = matchMedia('(prefers-color-scheme: dark)');
    const follow = (): void => apply(dark.matches ? 'dark' : 'light');
    dark.addEventListener('change', follow);
    follow();
  },
});

const binary = atob(document.getElementById(EMBEDDED_TRACE_ID)?.textContent ?? '');
const bytes = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
void importTraces(panel, [new File([bytes], 'Recording')]);
