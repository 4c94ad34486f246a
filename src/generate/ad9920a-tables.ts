import { CDS_GAINS, VGA_GAINS } from '../chips/ad9920a/gains.js';
import { type MemoryMaps, memoryMaps } from '../chips/ad9920a/memory-map.js';
import { registerPackage, verilogPackage, verilogTable } from './verilog-constants.js';

export function gainPackage(): string {
  return verilogPackage('ad9920a_gains', [
    ...verilogTable('cds_gain', 2, 24, CDS_GAINS.entries()),
    ...verilogTable('vga_gain', 10, 24, VGA_GAINS.entries()),
  ]);
}

/** The places are those of the default parameters. The Verilog moves each field there as it loads it. */
export function memoryPackage(kind: keyof MemoryMaps): string {
  return registerPackage(memoryMaps()[kind]);
}
