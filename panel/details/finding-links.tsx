import type { JSX } from 'preact';
import { type Finding, isMuted, keyOfFinding } from '../../src/findings/finding.ts';
import { formatMs, plural } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { Icon } from '../widgets/icon.tsx';
import { LinkButton } from '../widgets/parts.tsx';

const MOST_SHOWN = 3;

function savingOf({ avoidableRenders, avoidableMs, isTimeEstimated }: Finding): string | undefined {
  if (!avoidableRenders) return undefined;
  return `${plural(avoidableRenders, 'render')}${avoidableMs ? ` · ${formatMs(avoidableMs, isTimeEstimated)}` : ''}`;
}

/** The dearest of some findings in short, each leading to its page. */
export function FindingLinks({ findings }: { findings: Finding[] }): JSX.Element {
  const panel = usePanel();
  const all = findings.filter((it) => !isMuted(it, panel.settings.muted));
  const next = all[MOST_SHOWN];
  return (
    <>
      {all.slice(0, MOST_SHOWN).map((finding) => (
        <div class={`callout ${finding.severity}`}>
          <Icon name={finding.severity} label={finding.severity} />
          <div>
            <p class="callout-head">
              <LinkButton onClick={() => panel.showFinding(finding)}>{keyOfFinding(finding)}</LinkButton>
              <b title="What the fix would have spared">{savingOf(finding)}</b>
            </p>
            <p class="advice">{finding.severity === 'warning' ? finding.fix : finding.message}</p>
          </div>
        </div>
      ))}
      {next && (
        <LinkButton onClick={() => panel.showFinding(next)}>
          {plural(all.length - MOST_SHOWN, 'more finding')}
        </LinkButton>
      )}
    </>
  );
}
