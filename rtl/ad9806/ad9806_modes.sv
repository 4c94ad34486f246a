// The codings of the AD9806's A, B and D registers.
`timescale 1ps / 1ps

package ad9806_modes;
  localparam logic [1:0] INPUT_ADC = 2'b00, INPUT_AUX = 2'b01, INPUT_AUXMID = 2'b10, INPUT_CCD = 2'b11;
  localparam logic [1:0] OUTPUT_0101 = 2'b01, OUTPUT_1010 = 2'b10, OUTPUT_OFF = 2'b11;
  localparam logic [1:0] POWER_STANDBY = 2'b10, POWER_SHUT_DOWN = 2'b11;
endpackage
