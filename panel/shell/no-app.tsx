import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { usePanel } from '../state/panel.ts';
import { Empty } from '../widgets/parts.tsx';
import { ReloadButton } from './notices.tsx';

const PATIENCE_MS = 2000;
const CLOSED_TO_EXTENSIONS =
  /^(?!https?:|file:)|^https:\/\/(?:chromewebstore\.google\.com|addons\.mozilla\.org)\//;

/** The page's hook has not answered. After a moment, its address tells why. */
function NoAnswer(): JSX.Element {
  const { page } = usePanel().host;
  const [address, setAddress] = useState<string>();
  useEffect(() => {
    const timer = setInterval(() => void page?.address().then((href) => setAddress(href ?? '')), PATIENCE_MS);
    return () => clearInterval(timer);
  }, [page]);

  if (address === undefined) return <Empty title="Connecting to the page…" />;
  if (CLOSED_TO_EXTENSIONS.test(address)) {
    return (
      <Empty title="Extensions may not run on this page">
        <p>The browser keeps them off its own pages, its store and its error pages. Go to your app.</p>
      </Empty>
    );
  }
  return (
    <Empty title="Reload to connect">
      <p>
        The page was loaded before Provider Lens was installed or updated, or it has stopped.
        {address.startsWith('file:') && ' For a local file, also allow the extension access to file URLs.'}
      </p>
      <ReloadButton />
    </Empty>
  );
}

/** Says why there is no app to show, and what to do. */
export function NoApp(): JSX.Element {
  const { model, isLive, recordings } = usePanel();
  if (!isLive) {
    const title = recordings.shown.value
      ? `No React or Angular app in this ${recordings.range.value ? 'range' : 'recording'}`
      : 'Import a trace';
    return <Empty title={title} />;
  }
  if (![...model.documents.values()].some(({ closed }) => !closed)) return <NoAnswer />;
  return (
    <Empty title="No React or Angular app on this page">
      <p>
        Provider Lens sees React from 16.8 and Angular from 17, in any frame. An app that starts later appears
        by itself.
      </p>
      <p>A trace can be opened here all the same: choose Import.</p>
    </Empty>
  );
}
