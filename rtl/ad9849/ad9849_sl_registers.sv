// The registers that come into force as SL rises (Table I), decoded once for each frame.
`ifndef CCDBENCH_AD9849_SL_REGISTERS
`define CCDBENCH_AD9849_SL_REGISTERS
`timescale 1ps / 1ps
`default_nettype none

module ad9849_sl_registers #(
    localparam integer IMAGE_BITS = 6 * ad9849_regs::WORDS
) (
    input  wire                  sl_i,
    // verilator tracing_off
    input  wire [IMAGE_BITS-1:0] written_i,
    // verilator tracing_on
    input  wire [          15:0] fieldval_writes_i,
    output wire [          15:0] fieldval_writes_o,
    output wire                  fieldval_o,
    output wire                  preventupdate_o,
    output wire                  readback_o,
    output wire                  vdhdpol_o,
    output wire                  hblkretime_o,
    output wire                  running_o,     // the timing core
    output wire                  disblack_o,
    output wire [           5:0] ctlmode_o,
    output wire [           4:0] drivers_on_o,  // RG, then H4 down to H1
    // One bit for each position of a cycle.
    output wire [          47:0] h1_wave_o,
    output wire [          47:0] rg_wave_o,
    output wire [          47:0] shp_wave_o,
    output wire [          47:0] shd_wave_o,
    output wire [          47:0] from_h1_rise_o,
    output wire [           5:0] shp_position_o,
    output wire [           5:0] shd_position_o
);
  // verilator tracing_off
  logic [IMAGE_BITS-1:0] image_q = ad9849_regs::RESET;
  // verilator tracing_on
  logic [15:0] fieldval_writes_q = '0;

  always_ff @(posedge sl_i) begin
    image_q <= written_i;
    fieldval_writes_q <= fieldval_writes_i;
  end

  // The other registers are in the image too, but are not taken from here.
  wire unused = &image_q;
  wire [2:0] oprmode = image_q[ad9849_regs::OPRMODE_AT+:3];
  wire [5:0] h1_rise = ad9849_edges::position(image_q[ad9849_regs::H1POSLOC_AT+:6]);
  wire [5:0] h1_fall = ad9849_edges::position(image_q[ad9849_regs::H1NEGLOC_AT+:6]);
  wire [5:0] rg_rise = ad9849_edges::position(image_q[ad9849_regs::RGPOSLOC_AT+:6]);
  wire [5:0] rg_fall = ad9849_edges::position(image_q[ad9849_regs::RGNEGLOC_AT+:6]);

  assign fieldval_writes_o = fieldval_writes_q;
  assign fieldval_o = image_q[ad9849_regs::FIELDVAL_AT];
  assign preventupdate_o = image_q[ad9849_regs::PREVENTUPDATE_AT];
  assign readback_o = image_q[ad9849_regs::READBACK_AT];
  assign vdhdpol_o = image_q[ad9849_regs::VDHDPOL_AT];
  assign hblkretime_o = image_q[ad9849_regs::HBLKRETIME_AT];
  assign running_o = image_q[ad9849_regs::TGCORE_RSTB_AT] && oprmode[1:0] == 2'd0;
  assign disblack_o = oprmode[2];
  assign ctlmode_o = image_q[ad9849_regs::CTLMODE_AT+:6];
  assign drivers_on_o = {
    image_q[ad9849_regs::RGDRV_AT+:3] != 0,
    image_q[ad9849_regs::H4DRV_AT+:3] != 0,
    image_q[ad9849_regs::H3DRV_AT+:3] != 0,
    image_q[ad9849_regs::H2DRV_AT+:3] != 0,
    image_q[ad9849_regs::H1DRV_AT+:3] != 0
  };
  assign shp_position_o = ad9849_edges::position(image_q[ad9849_regs::SHPPOSLOC_AT+:6]);
  assign shd_position_o = ad9849_edges::position(image_q[ad9849_regs::SHDPOSLOC_AT+:6]);
  assign h1_wave_o = ad9849_edges::wave(h1_rise, h1_fall) ^ {48{image_q[ad9849_regs::H1POL_AT]}};
  assign rg_wave_o = ad9849_edges::wave(rg_rise, rg_fall) ^ {48{image_q[ad9849_regs::RGPOL_AT]}};
  assign shp_wave_o = ad9849_edges::wave(shp_position_o, shd_position_o);
  assign shd_wave_o = ad9849_edges::wave(shd_position_o, shp_position_o);
  assign from_h1_rise_o = {48{1'b1}} << h1_rise;
endmodule

`default_nettype wire
`endif
