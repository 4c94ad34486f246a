import { ECP5 } from './ecp5.js';
import { ICE40 } from './ice40.js';
import { INTEL } from './intel.js';
import { verilogOf } from './primitive.js';
import { XILINX_BUFFERS } from './xilinx-buffers.js';
import { XILINX_DDR } from './xilinx-ddr.js';
import { XILINX_PLLS } from './xilinx-plls.js';

/** A file for each primitive, since simulators search a library folder by the module's name. */
export const STAND_IN_FILES: Readonly<Record<string, () => string>> = Object.fromEntries(
  [...XILINX_BUFFERS, ...XILINX_DDR, ...XILINX_PLLS, ...ICE40, ...ECP5, ...INTEL].map((primitive) => [
    `rtl/vendor/${primitive.name}.sv`,
    () => verilogOf(primitive),
  ]),
);
