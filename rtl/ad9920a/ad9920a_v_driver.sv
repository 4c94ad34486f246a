// The V-driver: from the XV signals to the levels of its pins, in both LEGEN mappings (Table 8).
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_v_driver #(
    parameter integer THREE_LEVEL_TABLE = 'h06,
    parameter integer TWO_LEVEL_TABLE = 'b01,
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
  function automatic logic [1:0] look_up(input logic [7:0] levels, input logic first, input logic second);
    look_up = levels[{first, second, 1'b0}+:2];
  endfunction

  // Turning the driver off is the same as giving it a table with one level throughout.
  wire [7:0] three = vdr_en_i ? 8'(THREE_LEVEL_TABLE) : {4{2'(V_OFF_LEVEL)}};
  wire [1:0] two = vdr_en_i ? 2'(TWO_LEVEL_TABLE) : {2{1'(V_OFF_LEVEL)}};

  assign v1a_o = look_up(three, xv_i[1], xv_i[16]);
  assign v1b_o = look_up(three, xv_i[1], xv_i[17]);
  assign v2a_o = look_up(three, xv_i[2], xv_i[18]);
  assign v2b_o = look_up(three, xv_i[2], xv_i[19]);
  assign v3a_o = look_up(three, xv_i[3], xv_i[20]);
  assign v3b_o = look_up(three, legen_i ? xv_i[23] : xv_i[3], xv_i[21]);
  assign v4_o = look_up(three, xv_i[4], xv_i[22]);
  assign v5_o = look_up(three, xv_i[5], legen_i ? gpo5_i : xv_i[23]);
  assign v6_o = look_up(three, xv_i[6], legen_i ? gpo6_i : xv_i[24]);
  assign two_level_o[15:7] = xv_i[15:7] & {9{two[1]}} | ~xv_i[15:7] & {9{two[0]}};
  assign two_level_o[16] = legen_i ? two[xv_i[24]] : 1'(V_OFF_LEVEL);
  assign subck_o = vdr_en_i ? look_up(8'(SUBCK_TABLE), xsubck_i, xsubcnt_i) : 2'(SUBCK_OFF_LEVEL);
endmodule

`default_nettype wire
