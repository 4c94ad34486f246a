import { SECOND } from '../wave/time.js';
import type { Model } from './model.js';
import { TrackedPin } from './pin.js';
import type { Session } from './session.js';

interface ModelPins {
  /** What the model sees. */
  readonly pins: Record<string, TrackedPin>;
  /** What takes each pin's changes: the same pin, or a stand-in if the model must not see them. */
  readonly channels: TrackedPin[];
}

/** An input that a capture is too slow for may show a false clock, so the model is told that it is absent. */
export function makePins(
  model: Model,
  sources: readonly (string | undefined)[],
  prefix: string,
  session: Session,
): ModelPins {
  const { resolutionPs = 0, samplePeriodPs = resolutionPs, clockHz } = session.fidelity;
  const { shortestPeriodPs } = model.pins[model.clock];
  const stretch = clockHz && shortestPeriodPs ? SECOND / clockHz / shortestPeriodPs : 1;
  const pins: ModelPins['pins'] = {};
  const channels = Object.entries(model.pins).map(([name, spec], index) => {
    const bound = sources[index] !== undefined;
    const pulsePs = (spec.direction === 'input' ? (spec.shortestPulsePs ?? Infinity) : Infinity) * stretch;
    const followed = !bound || samplePeriodPs <= pulsePs + 1;
    const hidden = !followed && !spec.keepUnfollowed;
    const make = (present: boolean): TrackedPin =>
      new TrackedPin(prefix + name, spec, present, session, followed, pulsePs);
    pins[name] = make(bound && !hidden);
    return hidden ? make(true) : pins[name];
  });
  return { pins, channels };
}
