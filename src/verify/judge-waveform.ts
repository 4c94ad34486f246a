import { setImmediate } from 'node:timers/promises';
import { Judge } from '../check/judge.js';
import { widthOf } from '../check/model.js';
import type { Subject } from '../check/model-bench.js';
import type { Judgement } from '../check/result.js';
import type { Fidelity } from '../check/session.js';
import { bindPins, type PinBinding } from '../wave/bind.js';
import type { Waveform } from '../wave/stream.js';

/** A model, and where its pins are in a waveform. */
export interface PlacedSubject extends Subject {
  readonly scope?: string;
  readonly map?: readonly string[];
}

export function bindSubjects(waveform: Waveform, subjects: readonly PlacedSubject[]): PinBinding {
  return bindPins(
    waveform,
    subjects.map(({ model, scope, map }) => ({
      pins: Object.entries(model.pins).map(([name, spec]) => ({ ...spec, name, width: widthOf(spec) })),
      scope,
      map,
    })),
  );
}

interface WaveformOptions extends Omit<Fidelity, 'resolutionPs' | 'samplePeriodPs'> {
  onProgress?(timePs: number): void;
}

/** Reads the waveform to its end, and closes it. */
export async function judgeWaveform(
  waveform: Waveform,
  subjects: readonly PlacedSubject[],
  { onProgress, ...fidelity }: WaveformOptions = {},
): Promise<Judgement> {
  try {
    const { sources, channels, read } = bindSubjects(waveform, subjects);
    const { resolutionPs, samplePeriodPs } = waveform;
    const judge = new Judge(subjects, sources, { ...fidelity, resolutionPs, samplePeriodPs, channels });
    const batches = channels ? waveform.read(new Set(channels.filter((channel) => channel !== undefined))) : read();
    for await (const batch of batches) {
      judge.feed(batch);
      onProgress?.(batch.untilPs);
      // A simulation that is writing the file needs the event loop to start each of its runs.
      await setImmediate();
    }
    const judgement = judge.finish();
    return { ...judgement, notes: [...(waveform.notes ?? []), ...judgement.notes] };
  } finally {
    await waveform.close();
  }
}
