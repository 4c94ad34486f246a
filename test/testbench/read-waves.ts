import { openWaveform } from '../../src/wave/open.js';
import { fullName } from '../../src/wave/stream.js';

/** The names in a wave file, and the changes of the first signal whose path ends in the given name. */
export async function readWaves(path: string, name: string) {
  const waveform = await openWaveform(path);
  const channel = waveform.signals.find((signal) => `.${fullName(signal)}`.endsWith(`.${name}`))?.channel;
  const changes: number[][] = [];
  let endPs = 0;
  for await (const { count, times, channels, values, untilPs } of waveform.read()) {
    for (let index = 0; index < count; index++)
      if (channels[index] === channel) changes.push([times[index], values[index]]);
    endPs = untilPs;
  }
  return { names: waveform.signals.map(fullName), changes, endPs };
}
