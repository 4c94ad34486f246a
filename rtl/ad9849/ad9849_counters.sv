// The pixel and line counters and the field's parity, from HD and VD.
`ifndef CCDBENCH_AD9849_COUNTERS
`define CCDBENCH_AD9849_COUNTERS
`timescale 1ps / 1ps
`default_nettype none

module ad9849_counters (
    input  wire        cli_i,
    input  wire        awake_i,
    input  wire        hd_i,
    input  wire        vd_i,
    input  wire        vdhdpol_i,
    input  wire        fieldval_i,
    input  wire [15:0] fieldval_writes_i,
    // What the coming edge does.
    output wire        line_starts_o,
    output wire        field_starts_o,
    output wire [11:0] next_line_o,
    // The present cycle.
    output wire [11:0] pixel_o,
    output wire        odd_line_o,
    output wire        odd_field_o
);
  localparam logic [11:0] LAST = 12'd4095;

  logic sampled_q = 1'b0, hd_q = 1'b0, vd_q = 1'b0;
  // A sync edge enters at the first CLI edge that sees it, and acts at the sixth (Figure 13).
  logic [4:0] hd_edges_q = '0, vd_edges_q = '0;
  // A VD edge waits here for the HD edge that starts line 0.
  logic vd_waits_q = 1'b0;
  logic [11:0] pixel_q = '0, line_q = '0;
  logic odd_field_q = 1'b1;
  logic [15:0] fieldval_writes_q = '0;

  assign line_starts_o = hd_edges_q[4];
  assign field_starts_o = line_starts_o && (vd_edges_q[4] || vd_waits_q);
  assign next_line_o = field_starts_o ? '0 : line_q + 12'(line_q != LAST);

  always_ff @(posedge cli_i) begin
    if (awake_i) begin
      if (field_starts_o) begin
        odd_field_q <= fieldval_writes_i != fieldval_writes_q ? !fieldval_i : !odd_field_q;
        fieldval_writes_q <= fieldval_writes_i;
      end
      if (line_starts_o) line_q <= next_line_o;
      pixel_q <= line_starts_o ? '0 : pixel_q + 12'(pixel_q != LAST);
      vd_waits_q <= !line_starts_o && (vd_edges_q[4] || vd_waits_q);
      // With ===, a pin that is not yet driven makes no edge.
      hd_edges_q <= {hd_edges_q[3:0], sampled_q && hd_i === vdhdpol_i && hd_q === !vdhdpol_i};
      vd_edges_q <= {vd_edges_q[3:0], sampled_q && vd_i === vdhdpol_i && vd_q === !vdhdpol_i};
      hd_q <= hd_i;
      vd_q <= vd_i;
      sampled_q <= 1'b1;
    end
  end

  assign pixel_o = pixel_q;
  assign odd_line_o = line_q[0];
  assign odd_field_o = odd_field_q;
endmodule

`default_nettype wire
`endif
