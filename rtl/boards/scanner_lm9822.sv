// A scanner: glue, a generic line sensor and an LM9822. See docs/reference/scanner-board.md.
`timescale 1ps / 1ps
`default_nettype none

module scanner_lm9822 #(
    // The LM9822's.
    parameter integer LATENCY_PIXELS = 3,
    parameter integer LATENCY_MCLKS = 0,
    parameter integer COLOUR_ORDER = 0,
    parameter integer T_DDO_PS = 25_000,
    parameter integer T_SDDO_PS = 20_000,
    parameter integer C_CODES_PER_V = 2048,
    parameter integer VOS1_CCD_UV = 0,
    parameter integer VOS1_CIS_UV = 0,
    parameter integer VOS2_UV = 0,
    parameter integer VOS3_UV = 0
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        cis,
    input  wire [63:0] registers,
    input  wire [ 3:0] divide,
    input  wire [ 6:0] latency,
    input  wire [11:0] width,
    input  wire [15:0] height,
    input  wire        start,
    output wire        ready,
    output wire [13:0] sample,
    output wire        sample_valid
);
  wire mclk, vsmp, clmp, sen, sclk, sdi, sdo, sh, rs, phi, step;
  wire [7:0] d;
  wire signed [31:0] os_r, os_g, os_b;

  scanner_glue glue (
      .clk, .rst, .registers, .divide, .latency, .width, .height, .start, .ready, .sample, .sample_valid,
      .mclk, .vsmp, .clmp, .sen, .sclk, .sdi, .sdo, .d, .sh, .rs, .phi, .step
  );

  scanner_lm9822_sensor sensor (.cis, .sh, .rs, .phi, .step, .os_r, .os_g, .os_b);

  lm9822 #(
      .LATENCY_PIXELS(LATENCY_PIXELS),
      .LATENCY_MCLKS(LATENCY_MCLKS),
      .COLOUR_ORDER(COLOUR_ORDER),
      .T_DDO_PS(T_DDO_PS),
      .T_SDDO_PS(T_SDDO_PS),
      .C_CODES_PER_V(C_CODES_PER_V),
      .VOS1_CCD_UV(VOS1_CCD_UV),
      .VOS1_CIS_UV(VOS1_CIS_UV),
      .VOS2_UV(VOS2_UV),
      .VOS3_UV(VOS3_UV)
  ) afe (.mclk, .vsmp, .clmp, .sen, .sclk, .sdi, .os_r, .os_g, .os_b, .d, .sdo);
endmodule

`default_nettype wire
