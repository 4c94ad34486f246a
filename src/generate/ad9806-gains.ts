import { AUX_GAINS, AUXMID_GAINS, CCD_GAINS } from '../chips/ad9806/laws.js';
import { verilogPackage, verilogRom } from './verilog-constants.js';

export function gainPackage(): string {
  return verilogPackage('ad9806_gains', [
    '  // verilator tracing_off',
    ...verilogRom('ccd_gain', 24, CCD_GAINS),
    ...verilogRom('auxmid_gain', 24, AUXMID_GAINS),
    ...verilogRom('aux_gain', 24, AUX_GAINS),
    '  // verilator tracing_on',
  ]);
}
