import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Finding, idOfFinding } from '../../src/findings/finding.ts';
import type { PagePatch } from '../../src/patch/page-patch.ts';
import { usePanel } from '../state/panel.ts';
import { LinkButton, Section } from '../widgets/parts.tsx';

/** A live finding is made anew with each count. These are the fields of its rewrites that shape a patch. */
const SHAPING = 'kind name component child props parts unsafe inner fields path calls field'.split(' ');

function classOf(line: string): string | undefined {
  if (/^(?:---|\+\+\+|@@) /.test(line)) return 'note';
  return { '+': 'added', '-': 'removed' }[line[0] ?? ''];
}

function usePatch(finding: Finding): PagePatch | undefined {
  const { session, model } = usePanel();
  const key = idOfFinding(finding) + JSON.stringify(finding.rewrites, SHAPING);
  const [made, setMade] = useState<{ key: string; patch: PagePatch }>();
  useEffect(() => {
    let isWanted = true;
    const make = async (): Promise<PagePatch> => {
      const files = (await session?.appFiles()) ?? [];
      if (files.length === 0)
        return {
          diff: '',
          reasons: ["The app's source is not here. In its folder, run provider-lens patch on the trace."],
        };
      return (await import('../../src/patch/page-patch.ts')).pagePatchOf(finding, model, files);
    };
    void make()
      .catch((): PagePatch => ({ diff: '', reasons: ['The patch could not be made.'] }))
      .then((patch) => isWanted && setMade({ key, patch }));
    return () => void (isWanted = false);
  }, [key, model]);
  return made?.key === key ? made.patch : undefined;
}

export function FindingPatch({ finding }: { finding: Finding }): JSX.Element {
  const { page } = usePanel();
  const patch = usePatch(finding);
  const { diff = '', reasons = [] } = patch ?? {};
  const copy = diff && <LinkButton onClick={() => page.copy(diff, 'patch')}>Copy patch</LinkButton>;
  return (
    <Section title="Patch" tools={copy}>
      {!patch && <p class="note">Reading the source…</p>}
      {diff && (
        <p class="note">
          It is not proven yet. provider-lens fix applies it, and keeps it only if the app stays the same.
        </p>
      )}
      {reasons.map((reason) => (
        <p class="note">{reason}</p>
      ))}
      {diff && (
        <pre class="diff" tabIndex={0} role="group" aria-label="Diff">
          {diff
            .trimEnd()
            .split(/\r?\n/)
            .map((line) => (
              <div class={classOf(line)}>{line}</div>
            ))}
        </pre>
      )}
    </Section>
  );
}
