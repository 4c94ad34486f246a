// Makes ADCCLK take each input as it was just before the edge, in any simulator. For simulation only.
`timescale 1ps / 1ps
`default_nettype none

module ad9806_inputs (
    input  wire         adcclk_i,
    input  wire  [ 3:0] controls_i,
    input  wire  [95:0] analog_i,
    output logic        started_o = 1'b0,  // time 0 is over
    output wire         adcclk_o,
    // 1 ps late, and with two states: what floats is 0.
    output wire  [ 3:0] controls_o,
    output wire  [95:0] analog_o
);
  // Once inlined, Verilator 5.006 would count delays in the time unit of the testbench.
  /* verilator no_inline_module */

  initial #1 started_o = 1'b1;

  // A pin's first value is not an edge, so ADCCLK counts only once it has been low after time 0.
  logic armed_q = 1'b0;
  always @(negedge adcclk_i or posedge started_o) armed_q <= armed_q || (started_o && adcclk_i === 1'b0);
  assign adcclk_o = adcclk_i && armed_q;

  bit [99:0] two_state;
  always_comb two_state = {controls_i, analog_i};

  // The start is a change, so that an input that never moves gets through too.
  transport_delay #(
      .WIDTH(100),
      .DELAY_PS(1)
  ) just_before (
      .data_i(started_o ? two_state : 100'd0),
      .data_o({controls_o, analog_o})
  );
endmodule

`default_nettype wire
