import type { BrowserContextOptions, Page } from 'playwright';

export interface Step {
  /** Counts from 1. */
  number: number;
  /** Such as `click`. */
  action: string;
  target?: string;
}

/** Called when a step's target is there, and before the step acts. */
export type BeforeStep = (step: Step) => Promise<void>;

/** What a person does in the page, from a module or from an export of Chrome's Recorder. */
export interface Steps {
  /** The screen that they were recorded on. */
  device?: Pick<BrowserContextOptions, 'viewport' | 'deviceScaleFactor' | 'isMobile' | 'hasTouch'>;
  /** Called before the page loads. */
  prepare?(page: Page): Promise<void>;
  run(page: Page, beforeStep: BeforeStep): Promise<void>;
}
