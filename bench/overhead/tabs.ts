import type { Page } from 'playwright';
import type { Variant } from './variants.ts';

/** A tab that has one variant's tools, and goes from one workload to the next. */
export interface Tab {
  page: Page;
  /** Absent with the hook alone. */
  panel?: { processTime(): Promise<number>; setShown(isShown: boolean): Promise<unknown> };
  /** Opens the page with the tools on from its first script. */
  load(url: string): Promise<void>;
  /** Whether Provider Lens has counted renders in the page, with no fault. */
  hasCounted(): Promise<boolean>;
}

export interface Tabs {
  open(variant: Variant): Promise<Tab>;
  close(): Promise<void>;
}
