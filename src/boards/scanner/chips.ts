import type { Chip } from '../../chips/chip.js';
import { verilogParameters } from '../../verify/chip-scenario.js';
import type { BoardChip } from '../board-chip.js';
import type { Job } from './job.js';

export function scannerChips({ page, camera, parameters, sensor }: Job, frontEnd: Chip): BoardChip[] {
  return [
    {
      model: frontEnd,
      instance: 'afe',
      module: 'lm9822',
      files: ['lm9822.f'],
      parameters,
      verilogParameters: verilogParameters(frontEnd, parameters),
      defaults: { os_r: 'sensor.os_r', os_g: 'sensor.os_g', os_b: 'sensor.os_b' },
      movers: { once: ['sen', 'sclk', 'sdi'], always: ['mclk', 'vsmp'] },
      mustBeReset: ['sen'],
    },
    {
      model: sensor.seeing(page),
      instance: 'sensor',
      module: sensor.verilog.module,
      files: sensor.verilog.files,
      verilogParameters: sensor.verilog.parameters,
      movers: {
        always: ['sh', 'phi', ...(camera.sensor === 'ccd' ? ['rs'] : []), ...(page.height > 2 ? ['step'] : [])],
      },
      mustBeReset: ['step'],
    },
  ];
}
