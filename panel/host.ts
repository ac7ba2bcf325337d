import type { SourceLocation } from '../src/protocol/events.ts';
import type { Connection } from '../src/session/connection.ts';

/** A provider or consumer, as its own frame knows it. */
export interface PageEntity {
  stream: string;
  id: number;
  /** Of its frame. */
  url: string;
}

/** The component of the element that is chosen in the Elements tab. */
export interface ChosenElement {
  stream: string;
  consumer: number;
}

/** What the rest of DevTools can do for the panel. A method that answers false could not do it. */
export interface InspectedPage {
  reload(): void;
  /** Undefined where the browser keeps extensions out. */
  address(): Promise<string | undefined>;
  revealElement(consumer: PageEntity): Promise<boolean>;
  revealImplementation(consumer: PageEntity): Promise<boolean>;
  openSource(source: SourceLocation): Promise<boolean>;
  /** Resolves with the variable's name. */
  storeAsGlobal(provider: PageEntity, path: string): Promise<string | undefined>;
  /** Undefined where no component rendered it. */
  chosenElement(): Promise<ChosenElement | undefined>;
  onElementSelected(listener: () => void): void;
  /** The addresses of the scripts that the top frame has loaded. */
  scripts(): Promise<string[]>;
  /** Sends a GET to the page's dev server. */
  request(url: string): Promise<boolean>;
}

/** Holds one trace across a restart of DevTools, which is how Chrome comes back from a crashed tab. */
export interface Stash {
  put(trace: ReadableStream<Uint8Array>): Promise<void>;
  /** Also empties it. */
  take(): Promise<Blob | undefined>;
}

/** All that the panel is given. The stand-alone viewer has no connection and no page. */
export interface PanelHost {
  connection?: Connection;
  page?: InspectedPage;
  stash?: Stash;
  watchTheme(apply: (theme: 'light' | 'dark') => void): void;
  /** The viewer's code, for an HTML export. */
  viewerScript(): Promise<string>;
}
