import { parse } from 'node:path';
import { InputError } from '../support/errors.js';
import { mergeStreams, type Placement } from './merge.js';
import { type PinBatch, type SignalInfo, type Waveform, X } from './stream.js';
import { formatTime } from './time.js';

type Part = Omit<Waveform, 'read' | 'close'>;

export function originNote(originPs: number): string[] {
  return originPs < 0 ? [`time 0 is the first row, which the file puts at ${formatTime(originPs)}`] : [];
}

/** Parts of one recording, each with its own times, on one time axis. It is as coarse as the coarsest of them. */
export function alignParts(parts: readonly Part[]): Omit<Part, 'name'> & { placements: Placement[] } {
  const loose = parts.find(({ originPs }) => originPs === undefined);
  if (loose) {
    throw new InputError(`${loose.name}: only CSV columns with times from one trigger can be joined with others`);
  }
  const origins = parts.map((part) => part.originPs as number);
  const originPs = Math.min(...origins);
  const placements: Placement[] = [];
  const signals: SignalInfo[] = [];
  for (const [index, part] of parts.entries()) {
    const firstChannel = signals.length;
    placements.push({ shiftPs: origins[index] - originPs, firstChannel });
    signals.push(...part.signals.map((signal) => ({ ...signal, channel: signal.channel + firstChannel })));
  }
  const own = new Set(origins.flatMap(originNote));
  const notes = new Set(parts.flatMap((part) => part.notes ?? []).filter((note) => !own.has(note)));
  return {
    signals,
    placements,
    originPs,
    resolutionPs: Math.max(...parts.map((part) => part.resolutionPs)),
    samplePeriodPs: Math.max(...parts.map((part) => part.samplePeriodPs ?? part.resolutionPs)),
    notes: [...originNote(originPs), ...notes],
  };
}

/** Of the merged stream's channels, those of one part, by its own numbers. */
export function channelsOf(part: Part, { firstChannel }: Placement, wanted?: ReadonlySet<number>): Set<number> {
  return new Set(
    part.signals.map(({ channel }) => channel).filter((channel) => wanted?.has(channel + firstChannel) ?? true),
  );
}

/** A trace is unknown after its last sample, also where other traces go on. */
export function tracesEnd({ signals }: Part, channels: ReadonlySet<number>, untilPs: number): PinBatch {
  const traces = signals.filter(({ kind, channel }) => kind === 'real' && channels.has(channel));
  const filled = (value: number): Float64Array => new Float64Array(traces.length).fill(value);
  const numbers = Uint32Array.from(traces, ({ channel }) => channel);
  return { count: traces.length, times: filled(untilPs), channels: numbers, values: filled(X), untilPs };
}

/** One capture that an oscilloscope saved as a file for each channel. */
export function joinFiles(files: readonly Waveform[]): Waveform {
  const all = files.flatMap(({ signals }) => signals.map(({ name }) => name));
  // Each of LeCroy's files calls its trace Ampl.
  const parts = files.map((file) => {
    const stem = parse(file.name.replace(/\.gz$/i, '')).name.replaceAll('.', '_');
    const signals = file.signals.map((signal) => {
      if (all.indexOf(signal.name) === all.lastIndexOf(signal.name)) return signal;
      return { ...signal, name: file.signals.length === 1 ? stem : `${stem}_${signal.name}` };
    });
    return { ...file, signals };
  });
  const { placements, ...whole } = alignParts(parts);
  const close = async (): Promise<void> => void (await Promise.all(files.map((file) => file.close())));
  return {
    ...whole,
    name: files.map(({ name }) => name).join(', '),
    async *read(wanted?: ReadonlySet<number>): AsyncGenerator<PinBatch> {
      const streams = files.map(async function* (file, index): AsyncGenerator<PinBatch> {
        const channels = channelsOf(file, placements[index], wanted);
        if (channels.size === 0) return;
        let untilPs = 0;
        for await (const batch of file.read(channels)) {
          untilPs = batch.untilPs;
          yield batch;
        }
        yield tracesEnd(file, channels, untilPs);
      });
      try {
        yield* mergeStreams(streams, placements);
      } finally {
        await close();
      }
    },
    close,
  };
}
