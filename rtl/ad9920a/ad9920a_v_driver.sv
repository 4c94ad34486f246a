// The V-driver: from the XV signals to the levels of its pins, in both LEGEN mappings (Table 8).
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_v_driver #(
    // `make generate` writes this list from src/chips/ad9920a/parameters.ts.
    parameter integer THREE_LEVEL_TABLE = 'h6,
    parameter integer TWO_LEVEL_TABLE = 'h1,
    parameter integer SUBCK_TABLE = 'h1a,
    parameter integer V_OFF_LEVEL = 1,
    parameter integer SUBCK_OFF_LEVEL = 0
) (
    input  wire        vdr_en_i,
    input  wire        legen_i,
    input  wire        xsubcnt_i,
    input  wire [24:1] xv_i,
    input  wire        xsubck_i,
    input  wire        gpo5_i,
    input  wire        gpo6_i,
    output wire [ 1:0] v1a_o, v1b_o, v2a_o, v2b_o, v3a_o, v3b_o, v4_o, v5_o, v6_o,
    output wire [16:7] two_level_o,
    output wire [ 1:0] subck_o
);
  localparam logic [7:0] THREE = 8'(THREE_LEVEL_TABLE), SUBCK = 8'(SUBCK_TABLE);
  localparam logic [1:0] TWO = 2'(TWO_LEVEL_TABLE);

  // The inputs of V1A to V6, with V1A lowest. All nine are looked up at once, which is cheap to simulate.
  wire [8:0] first = {xv_i[6:4], legen_i ? xv_i[23] : xv_i[3], xv_i[3:2], xv_i[2:1], xv_i[1]};
  wire [8:0] second = {legen_i ? {gpo6_i, gpo5_i} : xv_i[24:23], xv_i[22:16]};
  wire [17:0] bits;

  for (genvar place = 0; place < 2; place++) begin : level_bits
    wire [8:0] first_low = second & {9{THREE[2+place]}} | ~second & {9{THREE[place]}};
    wire [8:0] first_high = second & {9{THREE[6+place]}} | ~second & {9{THREE[4+place]}};

    assign bits[9*place+:9] = vdr_en_i ? first & first_high | ~first & first_low : {9{1'(V_OFF_LEVEL >> place)}};
  end

  assign v1a_o = {bits[9], bits[0]};
  assign v1b_o = {bits[10], bits[1]};
  assign v2a_o = {bits[11], bits[2]};
  assign v2b_o = {bits[12], bits[3]};
  assign v3a_o = {bits[13], bits[4]};
  assign v3b_o = {bits[14], bits[5]};
  assign v4_o = {bits[15], bits[6]};
  assign v5_o = {bits[16], bits[7]};
  assign v6_o = {bits[17], bits[8]};

  wire [16:7] only = {xv_i[24], xv_i[15:7]};
  wire [16:7] enabled = {10{vdr_en_i}} & {legen_i, 9'h1ff};

  assign two_level_o = enabled & (only & {10{TWO[1]}} | ~only & {10{TWO[0]}}) | ~enabled & {10{1'(V_OFF_LEVEL)}};
  assign subck_o = vdr_en_i ? SUBCK[{xsubck_i, xsubcnt_i, 1'b0}+:2] : 2'(SUBCK_OFF_LEVEL);
endmodule

`default_nettype wire
