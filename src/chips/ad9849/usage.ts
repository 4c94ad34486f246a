import { X } from '../../wave/stream.js';
import { isEdgeCode } from './codes.js';
import type { Ad9849Bench } from './pins.js';
import { INDEXES } from './pulse-registers.js';
import type { RegisterBank } from './register-bank.js';
import { EDGE_FIELDS } from './registers.js';
import type { Settings } from './settings.js';

/** Records the modes and assumptions that a cycle with these settings brings into play. */
export function recordUsage(bench: Ad9849Bench, bank: RegisterBank, settings: Settings): void {
  const { enabled, outCont, powerdown } = settings;
  if (bank.get('tgcore_rstb') === 0) bench.cover('clocks.coreReset');
  else if (outCont === 0) bench.cover('clocks.inactive');
  const { h1, h2, h3, h4, rg, d } = bench.pins;
  if (enabled === 0 && [h1, h2, h3, h4, rg, d].some((pin) => pin.present)) bench.relyOn('inactiveLevels');
  if (outCont !== 1 || bank.get('tgcore_rstb') === 0) return;

  bench.cover(`power.${powerdown}`);
  if (powerdown !== 'fullPower') bench.relyOn('powerDown');
  if (enabled === 0) return;
  recordClocks(bench, bank, settings);
  if (bench.pins.ccdin.present) recordData(bench, bank, settings);
}

function recordClocks(bench: Ad9849Bench, bank: RegisterBank, { h1, rg, driven, retime }: Settings): void {
  bench.cover('clocks.active');
  if (h1.inverted) bench.cover('clocks.h1Inverted');
  if (rg.inverted) bench.cover('clocks.rgInverted');
  if (Object.values(driven).includes(false)) bench.cover('clocks.threeState');
  if (retime) bench.relyOn('retime');
  if (retime && h1.rise > 0) bench.cover('hblk.retime');
  if (EDGE_FIELDS.some((name) => bank.get(name) !== X && !isEdgeCode(bank.get(name)))) bench.relyOn('invalidEdge');
}

function recordData(bench: Ad9849Bench, bank: RegisterBank, settings: Settings): void {
  const { enablepxga, steering, disblack, outputlat, tristateout } = settings;
  if (tristateout) {
    bench.cover('dout.threeState');
    return;
  }
  bench.relyOn('pixelAlignment');
  bench.cover(enablepxga ? `steering.${steering}` : 'data.pxgaOff');
  if (settings.vga !== X) bench.cover(bank.get('ccdgain') < 512 ? 'data.vgaLower' : 'data.vgaUpper');
  if (disblack) bench.cover('data.blackClampOff');
  if (outputlat) {
    bench.cover('dout.transparent');
    bench.relyOn('transparentLatch');
  } else {
    bench.cover(settings.doutPosition > 0 ? 'dout.shifted' : 'dout.latched');
    if (bank.get('doutphase') > 11) bench.relyOn('doutCoding');
  }
  if (!enablepxga) return;
  if (steering === 'vdSelected') bench.relyOn('fieldParity');
  else if (steering !== 'mosaicSeparate') bench.relyOn('steering');
  // The datasheet gives the gain at these three codes.
  if (INDEXES.some((color) => ![0, 31, 32].includes(bank.get(`pxga_gain${color}`)))) bench.relyOn('pxgaCurve');
}

/** Says why an output is not predicted, or would be expected to stand still. */
export function explainGaps(bench: Ad9849Bench, bank: RegisterBank, hasPort: boolean): void {
  const { cli, hd, vd, h1, h2, h3, h4, rg, d } = bench.pins;
  if (!cli.present || ![h1, h2, h3, h4, rg, d].some((pin) => pin.present)) return;
  if (!hd.present || !vd.present) {
    bench.note('Without HD and VD, outputs that depend on the counters or on a VD/HD update are not predicted.');
  }
  if (!bench.preload) {
    if (!hasPort) bench.note('Without SL, SCK and SDI the registers are unknown. Give --regs to compare the outputs.');
  } else if (bank.get('tgcore_rstb') === 0 || bank.get('out_cont') === 0) {
    bench.note('The given registers do not set both tgcore_rstb and out_cont, so the outputs start inactive.');
  }
}
