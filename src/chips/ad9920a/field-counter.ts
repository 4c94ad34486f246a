const COUNT_ONCE = 1;
const REPEAT = 2;
const DELAYED_ONCE = 3;
const DELAYED_REPEAT = 4;
export const MANUAL_EXPOSURE = 5;
export const MANUAL_READ = 6;
export const FORCE_IDLE = 7;

export interface CounterSettings {
  readonly max: number;
  readonly delay: number;
  readonly skip: number;
  /** Where a manual read resumes. */
  readonly firstRead: number;
}

/** The primary or the secondary counter. */
export class FieldCounter {
  action = 0;
  /** 0 when idle. */
  count = 0;
  #wait = 0;

  /** One field start. `command` is the action taken at it, if any. */
  step(command: number | undefined, settings: CounterSettings): void {
    if (command !== undefined) {
      this.action = command;
      this.#wait = 0;
    }
    if (!command) this.#advance(settings);
    else if (command === DELAYED_ONCE || command === DELAYED_REPEAT) this.#delay(settings.delay);
    else if (command === MANUAL_READ) this.count = settings.firstRead;
    else this.count = command === COUNT_ONCE || command === REPEAT || command === MANUAL_EXPOSURE ? 1 : 0;
  }

  #advance({ max, delay, skip }: CounterSettings): void {
    if (this.#wait > 0) this.#delay(this.#wait - 1);
    else if (this.count === 0 || this.action === MANUAL_EXPOSURE) return;
    else if (this.count < max) this.count++;
    else if (this.action === DELAYED_REPEAT) this.#delay(skip ? 0 : delay);
    else this.count = this.action === REPEAT ? 1 : 0;
  }

  #delay(fields: number): void {
    this.#wait = fields;
    this.count = fields === 0 ? 1 : 0;
  }
}
