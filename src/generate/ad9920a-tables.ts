import { CDS_GAINS, VGA_GAINS } from '../chips/ad9920a/gains.js';
import { type MemoryMaps, memoryMaps } from '../chips/ad9920a/memory-map.js';
import { registerPackage, verilogPackage, verilogRom } from './verilog-constants.js';

export function gainPackage(): string {
  return verilogPackage('ad9920a_gains', [
    '  // verilator tracing_off',
    ...verilogRom('cds_gain', 24, CDS_GAINS),
    ...verilogRom('vga_gain', 24, VGA_GAINS),
    '  // verilator tracing_on',
  ]);
}

/** The places are those of the default parameters. The Verilog moves each field there as it loads it. */
export function memoryPackage(kind: keyof MemoryMaps): string {
  return registerPackage(memoryMaps()[kind]);
}
