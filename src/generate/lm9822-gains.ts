import { pgaGain } from '../chips/lm9822/transfer.js';
import { verilogPackage, verilogTable } from './verilog-constants.js';

export function gainPackage(): string {
  const gains = Array.from({ length: 32 }, (_, code) => pgaGain(code));
  return verilogPackage('lm9822_gains', verilogTable('pga', 5, 24, gains.entries()));
}
