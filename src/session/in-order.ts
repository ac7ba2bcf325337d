/** Runs jobs in the order in which they were added: at once, unless an earlier one still waits for something. */
export class InOrder {
  private waiting = 0;
  private last: Promise<unknown> = Promise.resolve();

  add(job: () => void, after?: Promise<unknown>): void {
    if (this.waiting === 0 && !after) return job();
    this.waiting++;
    const turn = Promise.allSettled([this.last, after]);
    this.last = turn.then(job).finally(() => this.waiting--);
  }

  /** Resolves once the jobs that were added so far have run. */
  async done(): Promise<void> {
    await this.last;
  }
}
