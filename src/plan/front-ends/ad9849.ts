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
import { Adc, FINE_PER_LSB } from '../../chips/common/adc.js';
import { applyGain } from '../../chips/common/gain.js';
import { highBetween } from '../../fpga/settings.js';
import { SERIAL_WRITE } from '../../fpga/table.js';
import { chooseGain, type FrontEnd, type FrontEndPlan, type Request, type Transfer } from '../front-end.js';
import { scheduleOnGenerator } from '../generator.js';
import { type Margin, Refusal, sensorMargin, within } from '../margin.js';

/** Positions out of 48. Each sample comes late in its level, when the video has settled. */
const EDGE = { rgFall: 12, shp: 22, h1Fall: 24, shd: 46 };
/** Nine cycles in the chip, and one to the CLI edge at which the glue takes the data. */
const LATENCY = 10;
const LOWEST_GAIN_CODE = 91;
const adc = new Adc(AD9849.bits, FULL_SCALE_UV);

function transferAt(code: number, blackLevel: number): Transfer {
  const amplified = (microvolts: number): number => applyGain(applyGain(microvolts, pxgaGains[0]), vgaGains[code]);
  return {
    gainDb: pxgaDecibels(0) + vgaDecibels(code),
    blackLevel,
    maxCode: adc.maxCode,
    codeOf: (microvolts) => adc.toCode(adc.toFine(amplified(microvolts)) + blackLevel * FINE_PER_LSB),
  };
}

function margin(symbol: string, description: string, planned: number, min: number): Margin {
  return within({ rule: `ad9849.${symbol}`, description, source: 'Timing Specifications', planned, min });
}

function plan(request: Request): FrontEndPlan {
  const { camera, pixelPs } = request;
  const { clocksPerPixel: phases = 2, blackLevel = 128 } = camera;
  if (camera.binning.columns > 1) {
    throw new Refusal('plan.binning', 'the AD9849 pulses RG in every pixel, so it cannot bin columns');
  }
  if (blackLevel > 255)
    throw new Refusal('ad9849.refblack', `the black level would be ${blackLevel}; at most 255 is allowed`);
  const positionPs = pixelPs / POSITIONS;
  const cliRise = Math.ceil(phases / 2);
  const margins = [
    margin('tCONV', 'the CLI period', pixelPs, AD9849.minPeriodPs),
    margin('tADC', "CLI's high time", ((phases - cliRise) * pixelPs) / phases, AD9849.minPulsePs),
    margin('tS1', 'the time from SHP to SHD', (EDGE.shd - EDGE.shp) * positionPs, AD9849.minShpToShdPs),
    sensorMargin('tR', EDGE.rgFall * positionPs),
  ];
  const codes = { first: LOWEST_GAIN_CODE, last: 1023, transferAt: (code: number) => transferAt(code, blackLevel) };
  const ccdgain = chooseGain('ad9849', camera, codes);
  const firstFallPs = (cliRise * pixelPs) / phases + parameters.CLI_DELAY_PS.default + EDGE.h1Fall * positionPs;
  const image = registers.resetImage();
  return {
    // CLI rises mid-pixel, well clear of the edges of HD, VD and the pulses, which stay external as at reset.
    clocks: { phases, adcclk_pattern: highBetween(cliRise, 0, phases), sample_pattern: 1 << (cliRise - 1) },
    schedule: scheduleOnGenerator(request, { phases, firstFallPs, latency: LATENCY }),
    transfer: transferAt(ccdgain, blackLevel),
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
