import type { SingleBar } from 'cli-progress';

const bars = process.stderr.isTTY ? await import('cli-progress') : undefined;

const STEPS = 1000;
/** A run shorter than this shows no bar. */
const QUIET_MS = 700;

/** A progress bar on standard error, when that is a terminal. */
export class Progress {
  readonly #bar: SingleBar | undefined;
  readonly #startMs = Date.now();
  #shown = false;

  /** Without `measured`, the end is not known, and only the label and the time are shown. */
  constructor(measured = true) {
    const format = `${measured ? '{bar} {percentage}% ' : ''}{duration_formatted} {label}`;
    const options = { format, barsize: 24, fps: 5, clearOnComplete: true, forceRedraw: true, linewrap: true };
    this.#bar = bars && new bars.SingleBar({ ...options, barCompleteChar: '#', barIncompleteChar: '.' });
  }

  update(fraction: number, label: string): void {
    if (!this.#bar || Date.now() - this.#startMs < QUIET_MS) return;
    if (!this.#shown) this.#bar.start(STEPS, 0, { label });
    this.#shown = true;
    this.#bar.update(Math.floor(fraction * STEPS), { label });
  }

  /** Prints a line above the bar. */
  print(line: string, stream: NodeJS.WriteStream = process.stdout): void {
    if (this.#shown) process.stderr.write('\r\x1b[K');
    stream.write(`${line}\n`);
  }

  /** On standard error, so that it is seen with --json too. */
  compiling(top: string): void {
    this.print(`Compiling ${top} with Verilator`, process.stderr);
  }

  /** Runs the work, and takes the bar away when it ends in any way. */
  async during<Value>(work: Promise<Value>): Promise<Value> {
    try {
      return await work;
    } finally {
      if (this.#shown) this.#bar?.stop();
      this.#shown = false;
    }
  }
}
