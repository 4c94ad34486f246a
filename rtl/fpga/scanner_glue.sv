// Reference glue for an LM9822 and a line sensor. Synthesizable. See docs/reference/scanner-board.md.
`timescale 1ps / 1ps
`default_nettype none

module scanner_glue #(
    parameter integer BLACK_PIXELS = 18  // of the sensor; at least 8
) (
    input  wire        clk,        // twice the rate of MCLK
    input  wire        rst,
    // Settings, steady from reset on
    input  wire [63:0] registers,  // LM9822 registers 7 to 0
    input  wire [ 3:0] divide,
    input  wire [ 6:0] latency,    // in MCLK cycles
    input  wire [11:0] width,
    input  wire [15:0] height,
    // Host
    input  wire        start,
    output wire        ready,
    output wire [13:0] sample,
    output wire        sample_valid,
    // LM9822
    output wire        mclk,
    output wire        vsmp,
    output wire        clmp,
    output wire        sen,
    output wire        sclk,
    output wire        sdi,
    input  wire        sdo,
    input  wire [ 7:0] d,
    // Sensor and motor
    output wire        sh,
    output wire        rs,
    output wire        phi,
    output wire        step
);
  wire loaded, busy, wanted;

  assign ready = loaded && !busy;

  scanner_loader loader (
      .clk_i(clk),
      .rst_i(rst),
      .registers_i(registers),
      .loaded_o(loaded),
      .sen_o(sen),
      .sclk_o(sclk),
      .sdi_o(sdi),
      .sdo_i(sdo)
  );

  scanner_timing #(.BLACK_PIXELS(BLACK_PIXELS)) timing (
      .clk_i(clk),
      .rst_i(rst),
      .start_i(start && loaded),
      .divide_i(divide),
      .cdsref_i(registers[2:1]),
      .width_i(width),
      .height_i(height),
      .busy_o(busy),
      .wanted_o(wanted),
      .mclk_o(mclk),
      .vsmp_o(vsmp),
      .clmp_o(clmp),
      .sh_o(sh),
      .rs_o(rs),
      .phi_o(phi),
      .step_o(step)
  );

  scanner_capture capture (
      .clk_i(clk),
      .rst_i(rst),
      .mclk_i(mclk),
      .wanted_i(wanted),
      .colour_i(registers[57:56] == 2'd0),
      .latency_i(latency),
      .d_i(d),
      .sample_o(sample),
      .sample_valid_o(sample_valid)
  );
endmodule

`default_nettype wire
