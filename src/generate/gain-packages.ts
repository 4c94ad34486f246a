import { AUX_GAINS, AUXMID_GAINS, CCD_GAINS } from '../chips/ad9806/laws.js';
import { CDS_GAINS, VGA_GAINS } from '../chips/ad9920a/gains.js';
import { pgaGain } from '../chips/lm9822/transfer.js';
import { verilogPackage, verilogRom, verilogTable } from './verilog-constants.js';

const GAIN_BITS = 24;

/** Tables this wide stay out of the waves. */
function romPackage(name: string, tables: Readonly<Record<string, ArrayLike<number>>>): string {
  const roms = Object.entries(tables).flatMap(([table, gains]) => verilogRom(table, GAIN_BITS, gains));
  return verilogPackage(name, ['  // verilator tracing_off', ...roms, '  // verilator tracing_on']);
}

export function ad9806Gains(): string {
  return romPackage('ad9806_gains', { ccd_gain: CCD_GAINS, auxmid_gain: AUXMID_GAINS, aux_gain: AUX_GAINS });
}

export function ad9920aGains(): string {
  return romPackage('ad9920a_gains', { cds_gain: CDS_GAINS, vga_gain: VGA_GAINS });
}

export function lm9822Gains(): string {
  const gains = Array.from({ length: 32 }, (_, code) => pgaGain(code));
  return verilogPackage('lm9822_gains', verilogTable('pga', 5, GAIN_BITS, gains.entries()));
}
