// The data path, from a pixel's two samples to its code 16 placed cycles later.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_video #(
    // `make generate` writes this list from src/chips/ad9920a/parameters.ts.
    parameter integer CDS_CODE_MINUS_3DB = 0,
    parameter integer CDS_CODE_3DB = 6,
    parameter integer CDS_CODE_6DB = 7,
    parameter integer BLACK_CLAMP_SHIFT = 0
) (
    input  wire                           cli_i,
    input  wire                           step_i,       // the coming tick ends a placed cycle
    // Of the present cycle.
    input  wire                           samples_i,
    input  wire                           clpob_i,
    input  wire                           pblk_i,
    input  wire        [ad9920a_words::REGS_BITS-1:0] regs_i,
    // Of the placed cycle before, since a sample may be taken after its cycle's last CLI edge.
    input  wire signed [            31:0] reference_i,
    input  wire signed [            31:0] video_i,
    output wire        [            11:0] code_o
);
  // Of the 16 cycles, one passes before the samples arrive, and one in the amplifiers.
  localparam integer PIPELINE_DELAY = 16, STAGES = 2;
  localparam logic [23:0] SCALE = afe_math::adc_scale(12, 2_000_000);

  wire unused = &regs_i;
  wire [2:0] cds_code = regs_i[ad9920a_regs::CDSGAIN_AT+:3];
  wire [1:0] cds_step = cds_code == 3'(CDS_CODE_MINUS_3DB) ? 2'd0
      : cds_code == 3'(CDS_CODE_3DB) ? 2'd2 : cds_code == 3'(CDS_CODE_6DB) ? 2'd3 : 2'd1;

  logic [1:0] cds_step_q = '0;
  logic [9:0] vga_code_q = '0;
  logic signed [31:0] fine_q = '0;

  always_ff @(posedge cli_i) begin
    if (step_i) begin
      fine_q <= afe_math::to_fine(afe_math::apply_gain(afe_math::apply_gain(
          afe_math::double_sample(reference_i, video_i), ad9920a_gains::cds_gain(cds_step_q)
      ), ad9920a_gains::vga_gain(vga_code_q)), SCALE);
      cds_step_q <= cds_step;
      vga_code_q <= regs_i[ad9920a_regs::VGAGAIN_AT+:10];
    end
  end

  // The pixel's other settings catch up with it after the amplifiers.
  wire sampled, clamps, clpob, pblk, blanks_to_level, gray;
  wire [7:0] level;

  pipeline #(.WIDTH(14), .DEPTH(STAGES)) settings (
      .clk_i(cli_i), .enable_i(step_i), .clear_i(1'b0),
      .data_i({samples_i, regs_i[ad9920a_regs::CLPENABLE_AT], clpob_i, pblk_i, regs_i[ad9920a_regs::PBLK_LVL_AT],
               regs_i[ad9920a_regs::GRAY_EN_AT], regs_i[ad9920a_regs::CLAMPLEVEL_AT+2+:8]}),
      .data_o({sampled, clamps, clpob, pblk, blanks_to_level, gray, level})
  );

  wire signed [31:0] offset;

  clamp_loop #(.SHIFT(BLACK_CLAMP_SHIFT)) black_clamp (
      .clk_i(cli_i), .enable_i(step_i && sampled), .pulse_i(clamps && !clpob), .sample_i(fine_q), .offset_o(offset)
  );

  wire signed [31:0] clamped = (clamps ? fine_q - offset : fine_q) + 32'({level, 8'd0});
  wire [11:0] code = pblk ? 12'({afe_math::to_code(clamped, 12)}) : blanks_to_level ? 12'(level) : '0;

  pipeline #(.WIDTH(12), .DEPTH(PIPELINE_DELAY - STAGES)) converter (
      .clk_i(cli_i), .enable_i(step_i), .clear_i(1'b0), .data_i(gray ? code ^ code >> 1 : code), .data_o(code_o)
  );
endmodule

`default_nettype wire
