// The signal path, from a pixel's two samples to its code nine placed cycles later.
`ifndef CCDBENCH_AD9849_VIDEO
`define CCDBENCH_AD9849_VIDEO
`timescale 1ps / 1ps
`default_nettype none

module ad9849_video #(
    parameter integer BITS = 12,
    parameter integer INPUT_CLAMP_SHIFT = 0,
    parameter integer BLACK_CLAMP_SHIFT = 0
) (
    input  wire                   cli_i,
    input  wire                   placed_i,     // the path moves only at the end of a placed cycle
    // Of the present cycle.
    input  wire                   blank_i,
    input  wire                   clpdm_i,
    input  wire                   clpob_i,
    input  wire                   disblack_i,
    input  wire        [     5:0] pxga_i,
    input  wire        [     9:0] vga_i,
    input  wire        [     7:0] refblack_i,
    // Of the placed cycle before, since a sample may be taken after its cycle's last CLI edge.
    input  wire signed [    31:0] reference_i,
    input  wire signed [    31:0] video_i,
    output wire        [BITS-1:0] code_o
);
  localparam integer PIPELINE_DELAY = 9;
  // The steps below: settings, double sampling and gain.
  localparam integer STAGES = 3;
  localparam logic [23:0] SCALE = afe_math::adc_scale(BITS, 2_000_000);

  // Each pixel's settings travel beside it, one bit or field for each stage; the newest is lowest.
  logic [2:0] blank_q = '1, clpob_q = '0, disblack_q = '0;
  logic [1:0] clpdm_q = '0;
  logic [11:0] pxga_q = '0;
  logic [19:0] vga_q = '0;
  logic [23:0] refblack_q = '0;
  logic signed [31:0] cds_q = '0, fine_q = '0;

  wire signed [31:0] input_offset, black_offset;
  wire [23:0] pxga_gain = ad9849_tables::pxga_gain(pxga_q[11:6]);
  wire [23:0] vga_gain = ad9849_tables::vga_gain(vga_q[19:10]);

  always_ff @(posedge cli_i) begin
    if (placed_i) begin
      fine_q <= afe_math::to_fine(
          afe_math::apply_gain(afe_math::apply_gain(cds_q - input_offset, pxga_gain), vga_gain), SCALE
      );
      cds_q <= afe_math::double_sample(reference_i, video_i);
      blank_q <= {blank_q[1:0], blank_i};
      clpdm_q <= {clpdm_q[0], clpdm_i && !blank_i};
      clpob_q <= {clpob_q[1:0], clpob_i && !blank_i && !disblack_i};
      disblack_q <= {disblack_q[1:0], disblack_i};
      pxga_q <= {pxga_q[5:0], pxga_i};
      vga_q <= {vga_q[9:0], vga_i};
      refblack_q <= {refblack_q[15:0], refblack_i};
    end
  end

  clamp_loop #(
      .SHIFT(INPUT_CLAMP_SHIFT)
  ) input_clamp (
      .clk_i(cli_i),
      .enable_i(placed_i),
      .pulse_i(clpdm_q[1]),
      .sample_i(cds_q),
      .offset_o(input_offset)
  );

  clamp_loop #(
      .SHIFT(BLACK_CLAMP_SHIFT)
  ) black_clamp (
      .clk_i(cli_i),
      .enable_i(placed_i),
      .pulse_i(clpob_q[2]),
      .sample_i(fine_q),
      .offset_o(black_offset)
  );

  // One step of refblack is 1/4096 of full scale in both variants.
  wire signed [31:0] level = 32'(refblack_q[23:16]) << (BITS - 4);
  wire signed [31:0] clamped = fine_q + level - (disblack_q[2] ? 32'sd0 : black_offset);
  wire [BITS-1:0] code = blank_q[2] ? '0 : BITS'({afe_math::to_code(clamped, BITS)});

  pipeline #(
      .WIDTH(BITS),
      .DEPTH(PIPELINE_DELAY - STAGES)
  ) converter (
      .clk_i(cli_i),
      .enable_i(placed_i),
      .clear_i(1'b0),
      .data_i(code),
      .data_o(code_o)
  );
endmodule

`default_nettype wire
`endif
