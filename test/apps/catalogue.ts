import type { Page } from 'playwright';

/** One demo: a page, and what a person does on it. The gallery and the tests share these. */
export interface Scenario {
  /** Unique across frameworks, such as `react/two-fields`. */
  id: string;
  title: string;
  /** Path and query on the app server. */
  path: string;
  /** Returns once the app shows the result of the last step. */
  steps: (page: Page) => Promise<void>;
  /** Every finding rule that must be raised as a warning. None means a correctly written app. */
  warns?: string[];
  /** Finding rules that must be raised as information. */
  informs?: string[];
  /** The id of the twin that applies the findings' advice, and nothing else, and takes the same steps. */
  fixedBy?: string;
}

export interface BuildOptions {
  /** Compiles no other app with it. That is quicker for one app, and slower for many. */
  alone?: boolean;
}

/** Builds one app in one flavour, such as `19-dev`, and returns the folder that holds its `index.html`. */
export type BuildApp = (flavour: string, app: string, options?: BuildOptions) => Promise<string>;
