// The outputs that change once a pixel: HD and VD, and what SYNC, forcing and standby do to the others.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_outputs #(
    // `make generate` writes this list from src/chips/ad9920a/parameters.ts.
    parameter integer MASTER_DELAY_CYCLES = 0,
    parameter integer XSUBCK_STBY_BIT = 24
) (
    input  wire                    cli_i,
    input  wire                    tick_i,
    input  wire                    running_i,
    input  wire                    enhanced_sync_i,
    input  wire [            13:0] pixel_i,
    input  wire [            12:0] line_i,
    input  wire [            23:0] sync_levels_i,
    input  wire [ad9920a_words::REGS_BITS-1:0] regs_i,
    input  wire [            23:0] xv_i,
    input  wire                    xsubck_i,
    input  wire [             7:0] gp_i,
    input  wire                    clpob_i, pblk_i, hblk_i,
    input  wire [             3:0] held_i, levels_i,
    output wire                    parked_o,
    output wire [             3:0] held_o, levels_o,
    output wire                    hd_o, vd_o,
    output wire [            23:0] xv_o,
    output wire                    xsubck_o,
    output wire [             7:0] gpo_o,
    output wire                    clpob_o, pblk_o, hblk_o
);
  wire unused = &regs_i;
  wire [1:0] standby = regs_i[ad9920a_regs::STANDBY_AT+:2];

  wire parked = !running_i || standby != 0 || !regs_i[ad9920a_regs::OUT_CONTROL_AT];

  wire hd_masked = regs_i[ad9920a_regs::MASK_HD_AT] || enhanced_sync_i && regs_i[ad9920a_regs::SYNC_MASK_HD_AT];
  wire vd_masked = regs_i[ad9920a_regs::MASK_VD_AT] || enhanced_sync_i && regs_i[ad9920a_regs::SYNC_MASK_VD_AT];
  wire hd_active = !parked && !hd_masked && (pixel_i == 0 || pixel_i < 14'(regs_i[ad9920a_regs::HDRISE_AT+:13]));
  wire vd_active = !parked && !vd_masked && (line_i == 0 || line_i < regs_i[ad9920a_regs::VDRISE_AT+:13]);

  assign hd_o = hd_active == regs_i[ad9920a_regs::VDHDPOL_AT];
  assign vd_o = vd_active == regs_i[ad9920a_regs::VDHDPOL_AT];

  wire [23:0] xv = enhanced_sync_i && regs_i[ad9920a_regs::SYNC_MASK_V_AT] ? sync_levels_i : xv_i;
  wire [7:0] own = regs_i[ad9920a_regs::SEL_GP_AT+:8] | 8'b0000_0111;
  wire [7:0] chosen = gp_i & own | {xv[23:20], xsubck_i, 3'b000} & ~own;
  wire [7:0] gpo = (chosen | regs_i[ad9920a_regs::GPO_FORCE_HIGH_AT+:8]) & ~regs_i[ad9920a_regs::GPO_FORCE_LOW_AT+:8];

  wire [27:0] parked_v = standby == 3 ? regs_i[ad9920a_regs::VT_STBY3_AT+:28] : regs_i[ad9920a_regs::VT_STBY12_AT+:28];
  wire [7:0] parked_gpo = standby == 3 ? regs_i[ad9920a_regs::GP_STBY3_AT+:8] : regs_i[ad9920a_regs::GP_STBY12_AT+:8];

  // Parked, CLPOB and PBLK are high, HBLK is low, and the H clocks are held low.
  localparam logic [11:0] PARKED = {1'b1, 3'b110, 4'b1111, 4'b0000};
  wire [44:0] decided = parked ? {PARKED, parked_gpo, parked_v[XSUBCK_STBY_BIT], parked_v[23:0]}
                               : {1'b0, clpob_i, pblk_i, hblk_i, held_i, levels_i, gpo, xsubck_i, xv};
  wire [44:0] delayed;

  pipeline #(.WIDTH(45), .DEPTH(MASTER_DELAY_CYCLES), .POWER_ON({PARKED, 33'd0})) master_delay (
      .clk_i(cli_i), .enable_i(tick_i), .clear_i(1'b0), .data_i(decided), .data_o(delayed)
  );

  assign {parked_o, clpob_o, pblk_o, hblk_o, held_o, levels_o, gpo_o, xsubck_o, xv_o} =
      regs_i[ad9920a_regs::MASTER_AT] ? delayed : decided;
endmodule

`default_nettype wire
