// Samples CCDIN a fixed delay after each pulse of SHP or SHD ends. For simulation only.
`timescale 1ps / 1ps
`default_nettype none

module ad9806_aperture #(
    parameter integer DELAY_PS = 3000
) (
    input  wire               started_i,  // time 0 is over
    input  wire               pulse_i,
    input  wire               active_high_i,
    input  wire signed [31:0] ccdin_i,
    output int                sample_o,  // two-state, so that a floating input cannot poison the clamps for good
    output wire               taken_o    // rises 1 ps after the instant, and so after any other edge of that instant
);
  time instant_q = 0;
  logic was_q = 1'b0, watching_q = 1'b0;
  // Each toggles once for a sample: at the end of the pulse, after the delay, and when the core has been told.
  // verilator lint_off SYNCASYNCNET
  logic asked_q = 1'b0, told_q = 1'b0;
  // verilator lint_on SYNCASYNCNET
  wire due;

  // Following the input up to the instant, and not reading it then, avoids a race with a change at that very time.
  always @(pulse_i or ccdin_i or started_i) begin
    if (watching_q && was_q === active_high_i && pulse_i === !active_high_i) begin
      instant_q <= $time + 64'(DELAY_PS);
      sample_o <= ccdin_i;
      asked_q <= !asked_q;
    end else if ($time < instant_q) begin
      sample_o <= ccdin_i;
    end
    was_q <= pulse_i;
    watching_q <= started_i;
  end

  transport_delay #(.DELAY_PS(DELAY_PS + 1)) aperture (.data_i(asked_q), .data_o(due));

  assign taken_o = due != told_q;
  always @(posedge taken_o) told_q <= !told_q;
endmodule

`default_nettype wire
