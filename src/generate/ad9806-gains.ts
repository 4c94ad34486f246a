import { AUX_GAINS, AUXMID_GAINS, CCD_GAINS } from '../chips/ad9806/laws.js';
import { verilogPackage, verilogTable } from './verilog-constants.js';

export function gainPackage(): string {
  return verilogPackage('ad9806_gains', [
    ...verilogTable('ccd_gain', 10, 24, CCD_GAINS.entries()),
    ...verilogTable('auxmid_gain', 9, 24, AUXMID_GAINS.entries()),
    ...verilogTable('aux_gain', 7, 24, AUX_GAINS.entries()),
  ]);
}
