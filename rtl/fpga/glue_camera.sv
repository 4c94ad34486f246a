// The loader, timing generator, serial master and capture, wired together. See docs/reference/glue.md.
// With this generator driving the sensor, connect `line` to `hblk` and `frame` to the inverse of `vd`.
`timescale 1ps / 1ps
`default_nettype none

module glue_camera #(
    parameter integer WIDTH     = 12,
    parameter integer QUARTER   = 4,
    parameter integer LINE_BITS = 11  // a line has up to 2^LINE_BITS pixels, half of them from the right output
) (
    input  wire              clk,
    input  wire              rst,
    output wire [       9:0] table_address,
    input  wire [      51:0] table_entry,
    output wire              loaded,
    input  wire [      51:0] command,
    input  wire              command_valid,
    output wire              command_ready,
    input  wire              trigger,
    output wire              busy,
    output wire              v1, v2, v2_high, h1, h2, h1br, h2br, r, fd, sub,
    output wire              shp, shd, adcclk, hd, vd, hblk, pblk, clpob, clpdm,
    output wire              sl, sck, sdo, sdo_enable,
    input  wire              sdi,
    output wire [      15:0] received,
    input  wire              frame, line,
    input  wire [ WIDTH-1:0] left, right,
    input  wire              tready,
    output wire              tvalid, tuser, tlast,
    output wire [ WIDTH-1:0] tdata,
    output wire              overflow
);
  wire write, valid, ready, msb_first, keep, turn, sample, settings_taken;
  wire [5:0] address, length;
  wire [15:0] data;
  wire [39:0] word;
  // verilator lint_off UNUSEDSIGNAL
  wire [glue_regs::WORDS*16-1:0] settings;
  // verilator lint_on UNUSEDSIGNAL

  glue_loader loader (.*);
  glue_timing timing (.*);
  glue_serial #(.QUARTER(QUARTER)) serial (.*);

  glue_settings window (
      .clk_i(clk), .rst_i(rst), .write_i(write), .address_i(address), .data_i(data),
      .take_i(settings_taken), .settings_o(settings)
  );

  glue_capture #(.WIDTH(WIDTH), .LEFT_BITS(LINE_BITS), .RIGHT_BITS(LINE_BITS - 1)) capture (
      .first_line(settings[glue_regs::FIRST_LINE_AT+:12]),
      .height(settings[glue_regs::HEIGHT_AT+:12]),
      .left_first(settings[glue_regs::LEFT_FIRST_AT+:12]),
      .left_count(settings[glue_regs::LEFT_COUNT_AT+:12]),
      .right_first(settings[glue_regs::RIGHT_FIRST_AT+:12]),
      .right_count(settings[glue_regs::RIGHT_COUNT_AT+:12]),
      .stride(settings[glue_regs::STRIDE_AT+:4]),
      .*
  );
endmodule

`default_nettype wire
