import type { Sketch } from '../support/sketch.js';
import type { FaultHost } from './traffic/traffic.js';
import type { FaultKind } from './trial.js';

export type Change = Sketch['changes'][number];

interface Site {
  readonly pin: string;
  /** The pin that it would be swapped with. */
  readonly neighbour: string | undefined;
  /** Its highest level. */
  readonly top: number;
}

/** Of one pin: the last value at each time, and only where it differs from the one before. */
function changesOf(all: readonly Change[], pin: string): Change[] {
  const own = all.filter((change) => change.pin === pin).sort((one, other) => one.timePs - other.timePs);
  return own
    .filter(({ timePs }, index) => own[index + 1]?.timePs !== timePs)
    .filter(({ value }, index, kept) => kept[index - 1]?.value !== value);
}

/** Every second pulse is left out. */
function halve(changes: readonly Change[]): Change[] {
  const rest = changes.find(({ value }) => Number.isFinite(value))?.value;
  let pulses = 0;
  return changes.filter(({ value }, index) => {
    if (value !== rest && changes[index - 1]?.value === rest) pulses++;
    return pulses === 0 || pulses % 2 === 1;
  });
}

/** In the middle of the level that the pin has in mid-frame, or at that very time if the level is a long one. */
function glitch(changes: readonly Change[], { pin, top }: Site, { midFramePs, glitchPs }: FaultHost): Change[] {
  const index = changes.findLastIndex(({ timePs }) => timePs <= midFramePs);
  const { timePs: sincePs, value } = changes[index];
  const untilPs = changes[index + 1]?.timePs ?? Number.POSITIVE_INFINITY;
  const isClear = midFramePs > sincePs + glitchPs && midFramePs + 2 * glitchPs < untilPs;
  const timePs = isClear
    ? midFramePs
    : Math.round((sincePs + Math.min(untilPs, midFramePs + 4 * glitchPs) - glitchPs) / 2);
  const other = value === 0 ? Math.min(1, top) : 0;
  return [...changes, { pin, timePs, value: other }, { pin, timePs: timePs + glitchPs, value }];
}

function spoil(all: readonly Change[], kind: FaultKind, site: Site, host: FaultHost): Change[] {
  const { pin, neighbour, top } = site;
  const own = changesOf(all, pin);
  switch (kind) {
    case 'stuck low':
      return [{ pin, timePs: 0, value: 0 }];
    case 'stuck high':
      return [{ pin, timePs: 0, value: top }];
    case 'inverted':
      return own.map((change) => ({
        ...change,
        value: Number.isFinite(change.value) ? top - change.value : change.value,
      }));
    case 'frozen in mid-frame':
      return own.filter(({ timePs }) => timePs <= host.midFramePs);
    case 'frozen after the first frame':
      return own.filter(({ timePs }) => timePs <= host.firstFrameEndPs);
    case 'half rate':
      return halve(own);
    case 'swapped':
      if (neighbour === undefined) return own;
      return [
        ...own.map((change) => ({ ...change, pin: neighbour })),
        ...changesOf(all, neighbour).map((change) => ({ ...change, pin })),
      ];
    case 'glitch':
      return glitch(own, site, host);
  }
}

/** The host's waveform with one fault in it; undefined if the fault would change nothing. */
export function plant(host: FaultHost, kind: FaultKind, site: Site): Change[] | undefined {
  const all = host.sketch.changes;
  const spoiled = spoil(all, kind, site, host);
  const pins = [...new Set(spoiled.map(({ pin }) => pin))];
  const [before, after] = [all, spoiled].map((changes) =>
    pins.map((pin) => changesOf(changes, pin).map(({ timePs, value }) => `${timePs}:${value}`)).join(';'),
  );
  return before === after ? undefined : [...all.filter(({ pin }) => !pins.includes(pin)), ...spoiled];
}
