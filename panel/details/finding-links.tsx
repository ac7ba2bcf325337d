import type { JSX } from 'preact';
import { type Finding, isMuted, keyOfFinding } from '../../src/findings/finding.ts';
import { usePanel } from '../state/panel.ts';
import { Icon } from '../widgets/icon.tsx';

const MOST_SHOWN = 4;

/** The dearest of some findings in short, each leading to its page. */
export function FindingLinks({ findings }: { findings: Finding[] }): JSX.Element {
  const panel = usePanel();
  const shown = findings.filter((it) => !isMuted(it, panel.settings.muted)).slice(0, MOST_SHOWN);
  return (
    <>
      {shown.map((finding) => (
        <div class={`callout ${finding.severity}`}>
          <Icon name={finding.severity} label={finding.severity} />
          <p>
            <button type="button" class="link" onClick={() => panel.showFinding(finding)}>
              {keyOfFinding(finding)}
            </button>
            <br />
            {finding.severity === 'warning' ? finding.fix : finding.message}
          </p>
        </div>
      ))}
    </>
  );
}
