import {
  edgeCode,
  FULL_SCALE_UV,
  oprmode,
  POSITIONS,
  pxgaDecibels,
  pxgaGains,
  vgaDecibels,
  vgaGains,
} from '../../chips/ad9849/codes.js';
import { parameters } from '../../chips/ad9849/parameters.js';
import { registers } from '../../chips/ad9849/registers.js';
import { AD9849 } from '../../chips/ad9849/variants.js';
import { Adc } from '../../chips/common/adc.js';
import { SERIAL_WRITE } from '../../fpga/table.js';
import type { FrontEnd, FrontEndPlan, Request } from '../front-end.js';
import { chooseGain, type SignalChain } from '../gain.js';
import { scheduleOnGenerator } from '../generator.js';
import { type Margin, sensorMargin, within } from '../margin.js';
import { blackLevelFor, planCli, refuseColumnBinning } from './timing-core.js';

/** Positions out of 48. Each sample comes late in its level, when the video has settled. */
const EDGE = { rgFall: 12, shp: 22, h1Fall: 24, shd: 46 };
/** Nine cycles in the chip, and one to the CLI edge at which the glue takes the data. */
const LATENCY = 10;

const CHAIN: SignalChain = {
  name: 'ad9849',
  adc: new Adc(AD9849.bits, FULL_SCALE_UV),
  firstStage: pxgaGains[0],
  gains: vgaGains,
  lowestCode: 91,
  decibelsAt: (code) => pxgaDecibels(0) + vgaDecibels(code),
};

function margin(symbol: string, description: string, planned: number, min: number): Margin {
  return within({ rule: `ad9849.${symbol}`, description, source: 'Timing Specifications', planned, min });
}

function plan(request: Request): FrontEndPlan {
  const { camera, pixelPs } = request;
  refuseColumnBinning('AD9849', camera);
  const blackLevel = blackLevelFor('ad9849.refblack', camera);
  const positionPs = pixelPs / POSITIONS;
  const cli = planCli(request);
  const margins = [
    margin('tCONV', 'the CLI period', pixelPs, AD9849.minPeriodPs),
    margin('tADC', "CLI's high time", cli.highPs, AD9849.minPulsePs),
    margin('tS1', 'the time from SHP to SHD', (EDGE.shd - EDGE.shp) * positionPs, AD9849.minShpToShdPs),
    ...sensorMargin(camera.sensor, 'tR', EDGE.rgFall * positionPs),
  ];
  const { code: ccdgain, transfer } = chooseGain(CHAIN, camera, blackLevel);
  const firstFallPs = cli.risePs + parameters.CLI_DELAY_PS.default + EDGE.h1Fall * positionPs;
  const image = registers.resetImage();
  return {
    clocks: cli.clocks,
    // The pulses stay external, as at reset.
    schedule: scheduleOnGenerator(request, { phases: cli.clocks.phases, firstFallPs, latency: LATENCY }),
    transfer,
    writes: [
      { tgcore_rstb: 0 },
      { tgcore_rstb: 1 },
      { preventupdate: 1 },
      { oprmode: oprmode(), ccdgain, refblack: blackLevel },
      { h1negloc: edgeCode(EDGE.h1Fall), rgnegloc: edgeCode(EDGE.rgFall) },
      { shpposloc: edgeCode(EDGE.shp), shdposloc: edgeCode(EDGE.shd) },
      { out_cont: 1 },
      { preventupdate: 0 },
    ].flatMap((values) => registers.set(image, values)),
    margins,
  };
}

/** The AD9849 makes H1, H2 and RG; the generator makes the rest. */
export const ad9849FrontEnd: FrontEnd = {
  name: 'ad9849',
  defaultClockHz: 30e6,
  serial: { registers, wordFor: SERIAL_WRITE.ad9849 },
  plan,
};
