import { pxgaGains, vgaGains } from '../chips/ad9849/codes.js';
import { registers } from '../chips/ad9849/registers.js';
import { registerPackage, verilogPackage, verilogTable } from './verilog-constants.js';

/** The lists of both variants name these files, and may be given together. */
function guarded(name: string, text: string): string {
  return text.replace('`timescale', `\`ifndef CCDBENCH_${name}\n\`define CCDBENCH_${name}\n$&`).concat('`endif\n');
}

export function registerConstants(): string {
  return guarded('AD9849_REGS', registerPackage(registers));
}

export function tablePackage(): string {
  const doubleWide = registers.fields.filter(({ address, lastAddress }) => lastAddress > address);
  const lowerWords = doubleWide.map(({ address }) => [address, 1] as const);
  const tables = [
    ...verilogTable('is_lower_word', 8, 1, lowerWords),
    ...verilogTable('pxga_gain', 6, 24, pxgaGains.entries()),
    ...verilogTable('vga_gain', 10, 24, vgaGains.entries()),
  ];
  return guarded('AD9849_TABLES', verilogPackage('ad9849_tables', tables));
}
