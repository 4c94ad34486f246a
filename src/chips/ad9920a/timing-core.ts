import { EdgePlacer } from '../common/edge-placement.js';
import { DataPath } from './data-path.js';
import { FastClocks } from './fast-clocks.js';
import type { Generator } from './generator.js';
import { MasterDelay } from './master-delay.js';
import type { Ad9920aBench } from './pins.js';
import type { RegisterBank, Settings } from './register-bank.js';
import type { VideoRules } from './rules/video.js';
import { SlowOutputs } from './slow-outputs.js';

export const POSITIONS = 64;

/** Makes a tick of each CLI edge that counts, and places the outputs of its cycle. */
export function runTimingCore(bench: Ad9920aBench, bank: RegisterBank, generator: Generator, video: VideoRules): void {
  const { MASTER_DELAY_CYCLES } = bench.parameters;
  const delay = MASTER_DELAY_CYCLES
    ? new MasterDelay(generator.levels, MASTER_DELAY_CYCLES, !bench.preload)
    : undefined;
  const { levels } = delay ?? generator;
  const placer = new EdgePlacer(POSITIONS, bench.parameters.CLI_DELAY_PS, bench.resolutionPs);
  const clocks = new FastClocks(bench);
  const slowOutputs = new SlowOutputs(bench);
  const dataPath = new DataPath(bench, bank.settings, video);
  let configured: Settings | undefined;
  let levelsChanged = true;
  let retime = 0;
  let dividing = bank.settings.CLIDIVIDE === 1;
  let skipEdge = false;
  let phaseKnown = !dividing;
  if (!phaseKnown) bench.note('The capture starts with CLIDIVIDE on, so the phase of the pixel clock is not known.');

  const configure = (settings: Settings, timePs: number): void => {
    configured = settings;
    clocks.configure(settings, timePs);
    dataPath.configure(settings, timePs);
    if (dividing) bench.cover('cliDivide');
    if (settings.STANDBY) bench.cover(`standby${settings.STANDBY as 1 | 2 | 3}`);
    bench.relyOn('resetValues');
    if (levels.parked === 1) bench.relyOn('parkedLevels');
    if (settings.GP_USE_LUT) {
      bench.cover('gpoLookUp');
      bench.relyOn('gpoStates');
    }
  };

  // CLI is the first pin, so this runs before a write that completes in the same instant.
  bench.pins.cli.onRise(() => {
    if (bank.touched) {
      dividing = bank.latest.CLIDIVIDE === 1;
      phaseKnown ||= !dividing;
    }
    const skipped = dividing && skipEdge;
    skipEdge = dividing && !skipEdge;
    if (skipped || !phaseKnown) return;
    const decided = generator.tick();
    if (delay ? delay.tick(decided, bank.settings.MASTER) : decided) {
      levelsChanged = true;
      retime = bank.settings.HBLKRETIME;
    }
    clocks.step(levels, retime);
    if (!placer.rise(bench.now)) return;
    if (levelsChanged) {
      levelsChanged = false;
      if (configured !== bank.settings) configure(bank.settings, placer.timeOf(0));
      slowOutputs.show(levels, bank.settings, placer.timeOf(0));
    }
    clocks.place(levels.parked, placer);
    dataPath.place(levels, placer);
  });
}
