/** Thrown when the whole proof has run out of time, memory or work. */
export class OutOfBudget extends Error {}

const WORK_BETWEEN_CHECKS = 50_000;

/** What a proof may use. Every long loop reports its work here. */
export class Budget {
  private readonly start = performance.now();
  private readonly memoryBefore = process.memoryUsage.rss();
  private work = 0;
  private nextCheck = WORK_BETWEEN_CHECKS;

  /** `steps` bounds the work, which is the same on every machine. */
  constructor(
    readonly seconds: number,
    readonly megabytes: number,
    private readonly onCheck?: (elapsed: number) => void,
    readonly steps = Infinity,
  ) {}

  get elapsed(): number {
    return (performance.now() - this.start) / 1e3;
  }

  /** `work` counts simple steps, roughly. */
  spend(work: number): void {
    if ((this.work += work) >= this.nextCheck) this.check();
  }

  /** `bytes` are about to be allocated. */
  check(bytes = 0): void {
    const { elapsed, seconds, megabytes, work, steps } = this;
    this.nextCheck = work + WORK_BETWEEN_CHECKS;
    if (work > steps) throw new OutOfBudget(`The limit of ${steps} steps ran out.`);
    if (elapsed > seconds) throw new OutOfBudget(`The time limit of ${seconds} s ran out.`);
    if (process.memoryUsage.rss() + bytes - this.memoryBefore > megabytes * 2 ** 20) {
      throw new OutOfBudget(`The memory limit of ${megabytes} MB ran out.`);
    }
    this.onCheck?.(elapsed);
  }
}
