const MODULE_NAME = /\.m?js(?:$|\?)/;

/**
 * The origins that this frame has really loaded a script from. The hook names scripts too, but the page could forge
 * its messages. This runs in the extension's own world, and takes only the browser's word.
 */
export class ScriptOrigins {
  private readonly origins = new Set<string>();
  /**
   * The status of another origin's classic script is hidden, so a blocked request looks like one that was answered.
   * It counts once its element has fired `load`. Of an element that was here before us, that cannot be known.
   */
  private readonly hiddenStatus = new Set<string>();
  private readonly loadedElements = new Set(Array.from(document.scripts, ({ src }) => src));
  private readonly observer = new PerformanceObserver((list) => this.note(list.getEntries()));

  constructor() {
    this.observer.observe({ type: 'resource', buffered: true });
    document.addEventListener(
      'load',
      ({ isTrusted, target }) => {
        if (isTrusted && target instanceof HTMLScriptElement) this.loadedElements.add(target.src);
      },
      true,
    );
  }

  all(): string[] {
    this.note(this.observer.takeRecords());
    // A script that is running has not fired `load` yet.
    if (document.currentScript instanceof HTMLScriptElement)
      this.loadedElements.add(document.currentScript.src);
    for (const url of this.hiddenStatus) {
      if (!this.loadedElements.has(url)) continue;
      this.hiddenStatus.delete(url);
      this.origins.add(new URL(url).origin);
    }
    return [...this.origins];
  }

  private note(entries: PerformanceEntry[]): void {
    for (const { name, initiatorType, responseStatus } of entries as PerformanceResourceTiming[]) {
      // A module that was preloaded is not requested again when it is imported.
      const isPreloaded = (initiatorType === 'link' || initiatorType === 'other') && MODULE_NAME.test(name);
      if (initiatorType !== 'script' && !isPreloaded) continue;
      if (!responseStatus) this.hiddenStatus.add(name);
      else if (responseStatus < 400) this.origins.add(new URL(name).origin);
    }
  }
}
