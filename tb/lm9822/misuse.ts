import { writeFrame } from '../../src/chips/lm9822/frames.js';
import { scenario } from './rig.js';

const FRAME = writeFrame({ address: 4, value: 0x15 });

export const misuseScenarios = [
  scenario({
    name: 'misuse-serial-timing',
    description: 'SDI changes too near SCLK, SCLK is too fast, and SEN is high too briefly',
    provokes: ['tSSU', 'tSH', 'tSCLK', 'tSEN'],
    async run({ afe: { spi } }) {
      await spi.transferBits(FRAME, { dataSetup: '0.9 ns' });
      await spi.transferBits(FRAME, { rate: '10 MHz', dataSetup: '97.1 ns' });
      await spi.transferBits(FRAME, { rate: '13 MHz', gap: '240 ns' });
      await spi.transferBits(FRAME);
    },
  }),
  scenario({
    name: 'misuse-words',
    description: 'Short frames, writes to no register, and changes to the test registers',
    provokes: ['frameLength', 'address', 'testRegister'],
    async run(rig) {
      const { afe } = rig;
      await afe.spi.transferBits(FRAME.slice(1));
      await afe.write({ red_gain: 0x12 });
      await afe.spi.transferBits([1, 1, 0, 1, 0, 1, 1, 0]);
      for (const value of [0xff, 0xa5, 0x4a]) {
        for (let address = 8; address < 16; address++) await afe.writeWords([{ address, value: value ^ address }]);
        for (let address = 0; address < 16; address++) await afe.readWord(address);
      }
      await rig.line(4, 6);
    },
  }),
  scenario({
    name: 'misuse-stopped-clock',
    description: 'A word sent while MCLK is stopped is lost',
    provokes: ['mclkRunning'],
    async run(rig) {
      rig.clock.stop();
      await rig.afe.spi.transferBits(FRAME);
      rig.clock.start();
      await rig.line(4, 6);
      await rig.afe.readWord(4);
    },
  }),
  scenario({
    name: 'misuse-clock',
    description: 'MCLK is far too fast, with a poor duty cycle: edges come closer than the output delay',
    provokes: ['tMCLK', 'dutyCycle', 'mclkPulse'],
    clocking: () => ({ mclkHz: 50e6, duty: 0.3 }),
    run: (rig) => rig.line(8, 6),
  }),
  scenario({
    name: 'misuse-sample-timing',
    description: 'VSMP and CLMP change too near the rising edge of MCLK',
    provokes: ['tVSU', 'tVH', 'tCSU', 'tCH'],
    async run(rig) {
      const { dut, sim } = rig;
      await rig.line(2, 6);
      await dut.mclk.rising();
      await sim.wait('82.5 ns');
      for (const pin of [dut.vsmp, dut.clmp]) pin.value = 1;
      await sim.wait('3.7 ns');
      for (const pin of [dut.vsmp, dut.clmp]) pin.value = 0;
      await rig.pause();
      await rig.line(2, 6);
    },
  }),
  scenario({
    name: 'misuse-modes',
    description: 'VSMP starts too soon, at rates that do not exist, changes mode with no pause, and outruns CDSREF',
    provokes: ['startUp', 'divideBy', 'modeChange', 'cdsref', 'colourCut'],
    cold: true,
    async run(rig) {
      for (const divide of [5, 4, 7, 1, 6]) await rig.pixels(5, divide);
      await rig.afe.write({ color_mode: 1, cdsref: 3 });
      for (const divide of [6, 3, 2]) await rig.pixels(5, divide);
      await rig.pause();
      await rig.line(2, 6);
    },
  }),
  scenario({
    name: 'misuse-input-range',
    description: 'Inputs far beyond the rails, up to the ends of 32 bits',
    provokes: ['inputRange'],
    async run(rig) {
      await rig.afe.write({ blue_gain: 31, blue_boost: 1 });
      for (const cds of [0, 1]) {
        await rig.afe.write({ cds });
        for (const volts of [12, 13, -19, -20, 2000, -2000]) {
          rig.dcUv = volts * 1e6;
          await rig.pixels(2, 6);
          await rig.line(3, 6);
        }
      }
    },
  }),
];
