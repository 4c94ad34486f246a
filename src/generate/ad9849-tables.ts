import { pxgaGains, vgaGains } from '../chips/ad9849/codes.js';
import { registers } from '../chips/ad9849/registers.js';
import { registerPackage, verilogPackage, verilogRom, verilogTable } from './verilog-constants.js';

/** The lists of both variants name these files, and may be given together. Their wide constants stay out of waves. */
function guarded(name: string, text: string): string {
  const opening = `\`ifndef CCDBENCH_${name}\n\`define CCDBENCH_${name}\n// verilator tracing_off\n`;
  return `${text.replace('`timescale', `${opening}$&`)}// verilator tracing_on\n\`endif\n`;
}

export function registerConstants(): string {
  return guarded('AD9849_REGS', registerPackage(registers));
}

export function tablePackage(): string {
  const doubleWide = registers.fields.filter(({ address, lastAddress }) => lastAddress > address);
  const lowerWords = doubleWide.map(({ address }) => [address, 1] as const);
  const tables = [
    ...verilogTable('is_lower_word', 8, 1, lowerWords),
    ...verilogRom('pxga_gain', 24, pxgaGains),
    ...verilogRom('vga_gain', 24, vgaGains),
  ];
  return guarded('AD9849_TABLES', verilogPackage('ad9849_tables', tables));
}
