// The synthesizable part of the AD9920A. After each tick, its outputs describe the cycle that the tick starts.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_core #(
    // `make generate` writes this list from src/chips/ad9920a/parameters.ts.
    parameter integer SLAVE_RESET_EDGES = 36,
    parameter integer MASTER_DELAY_CYCLES = 0,
    parameter integer HBLK_COUNT_BITS = 4,
    parameter integer H5DRV_LSB = 0,
    parameter integer XSUBCK_STBY_BIT = 24,
    parameter integer CDS_CODE_MINUS_3DB = 0,
    parameter integer CDS_CODE_3DB = 6,
    parameter integer CDS_CODE_6DB = 7,
    parameter integer BLACK_CLAMP_SHIFT = 0,
    parameter integer GP2_TOGGLE_ADDRESS = 'h82,
    parameter integer GP_TOGGLE_STRIDE = 6,
    parameter integer PATTERN_XV_STRIDE = 2,
    parameter integer PATTERN_TOG3_WORD = 'h1,
    parameter integer SEQ_VREP_MODE_LSB = 14,
    parameter integer SEQ_HBLK_MODE_LSB = 24,
    parameter integer SEQ_GROUP_C_WORD = 'hf,
    parameter integer SEQ_GROUP_D_WORD = 'h11,
    parameter integer SEQ_HBLK_ODD_WORD = 'h19,
    parameter integer SEQ_HBLK_EVEN_WORD = 'h1c,
    parameter integer FIELD_SCP4_WORD = 'h5,
    parameter integer FIELD_SCP6_WORD = 'h6,
    parameter integer FIELD_SCP8_WORD = 'h7,
    parameter integer FIELD_SGMASK_WORD = 'h9,
    parameter integer FIELD_SWEEP0_LSB = 20,
    parameter integer FIELD_SWEEP3_LSB = 14,
    parameter integer HBLK_MASK_INVERTED = 0
) (
    input  wire                cli_i,
    input  wire                awake_i,         // CLI and SCK are ignored while this is 0
    input  wire                sync_i, hd_i, vd_i,
    input  wire                sl_i, sck_i, sdata_i,
    output wire                tick_o,          // the coming rise of CLI is a tick
    input  wire                placed_i,        // the present cycle has positions
    // One bit for each position. From the lowest: H1 to H8, HL, RG, SHP, DCLK.
    output wire [12*64-1:0]    waves_o,
    output wire [      9:0]    clock_enables_o,
    output wire                hd_o, vd_o, master_o,
    output wire [     23:0]    xv_o,
    output wire                xsubck_o, clpob_o, pblk_o, hblk_o,
    output wire [      7:0]    gpo_o, gpo_enables_o,
    output wire [     11:0]    d_o,
    output wire                d_enable_o,
    output wire [      5:0]    d_position_o, shp_position_o, shd_position_o,
    output wire                samples_o,
    input  wire signed [31:0]  reference_i, video_i
);
  wire [ad9920a_words::REGS_BITS-1:0] written, regs;
  wire [ad9920a_words::FIELD_BITS-1:0] field;
  wire [ad9920a_words::SEQUENCE_BITS-1:0] v_sequence;
  wire [ad9920a_words::PATTERNS_BITS-1:0] patterns;

  // CLIDIVIDE skips every second edge.
  logic skips_q = 1'b0;
  wire divides = written[ad9920a_regs::CLIDIVIDE_AT];
  wire tick = awake_i && !(divides && skips_q), step = tick && placed_i;

  always_ff @(posedge cli_i) if (awake_i) skips_q <= divides && !skips_q;

  wire write, resets, command, vd_load, gate_line;
  wire [11:0] address;
  wire [27:0] word;
  wire line_starts, field_starts, run_starts, sequence_starts, sync_starts;
  wire first_of_line, first_of_field, first_of_run, first_of_sequence;
  wire halted, running, enhanced_sync, parked;
  wire [13:0] pixel;
  wire [12:0] line, next_line;
  wire [4:0] next_field, next_sequence, sequence_number;
  wire [2:0] place;
  wire [1:0] mult_sweep;
  wire [23:0] sync_levels;

  ad9920a_serial serial (
      .sl_i(sl_i || !awake_i), .sck_i, .sdata_i, .write_o(write), .address_o(address), .word_o(word)
  );

  ad9920a_registers #(.GP2_TOGGLE_ADDRESS(GP2_TOGGLE_ADDRESS), .GP_TOGGLE_STRIDE(GP_TOGGLE_STRIDE)) registers (
      .sck_i, .write_i(write), .address_i(address), .word_i(word), .cli_i, .tick_i(tick),
      .vd_load_i(vd_load), .sg_load_i(line_starts && !run_starts && gate_line),
      .resets_o(resets), .command_o(command), .written_o(written), .regs_o(regs)
  );

  ad9920a_raster #(.SLAVE_RESET_EDGES(SLAVE_RESET_EDGES)) raster (
      .cli_i, .tick_i(tick), .sync_i, .hd_i, .vd_i, .resets_i(resets),
      .written_i(written), .field_i(field), .sequence_i(v_sequence),
      .line_starts_o(line_starts), .field_starts_o(field_starts), .run_starts_o(run_starts),
      .sync_starts_o(sync_starts), .vd_load_o(vd_load), .next_line_o(next_line),
      .halted_o(halted), .running_o(running), .enhanced_sync_o(enhanced_sync),
      .first_of_line_o(first_of_line), .first_of_field_o(first_of_field), .first_of_run_o(first_of_run),
      .pixel_o(pixel), .line_o(line)
  );

  ad9920a_regions regions (
      .cli_i, .tick_i(tick), .line_starts_i(line_starts), .field_starts_i(field_starts), .run_starts_i(run_starts),
      .next_line_i(next_line), .written_i(written), .field_i(field), .sequence_i(v_sequence),
      .sequence_number_i(sequence_number), .next_field_o(next_field), .sequence_starts_o(sequence_starts),
      .next_sequence_o(next_sequence), .first_of_sequence_o(first_of_sequence), .place_o(place),
      .mult_sweep_o(mult_sweep)
  );

  ad9920a_memory #(
      .PATTERN_XV_STRIDE(PATTERN_XV_STRIDE), .PATTERN_TOG3_WORD(PATTERN_TOG3_WORD),
      .SEQ_VREP_MODE_LSB(SEQ_VREP_MODE_LSB), .SEQ_HBLK_MODE_LSB(SEQ_HBLK_MODE_LSB),
      .SEQ_GROUP_C_WORD(SEQ_GROUP_C_WORD), .SEQ_GROUP_D_WORD(SEQ_GROUP_D_WORD), .SEQ_HBLK_ODD_WORD(SEQ_HBLK_ODD_WORD),
      .SEQ_HBLK_EVEN_WORD(SEQ_HBLK_EVEN_WORD), .FIELD_SCP4_WORD(FIELD_SCP4_WORD), .FIELD_SCP6_WORD(FIELD_SCP6_WORD),
      .FIELD_SCP8_WORD(FIELD_SCP8_WORD), .FIELD_SGMASK_WORD(FIELD_SGMASK_WORD), .FIELD_SWEEP0_LSB(FIELD_SWEEP0_LSB),
      .FIELD_SWEEP3_LSB(FIELD_SWEEP3_LSB)
  ) memory (
      .sck_i, .write_i(write), .address_i(address), .word_i(word), .cli_i, .tick_i(tick),
      .vpatnum_i(written[ad9920a_regs::VPATNUM_AT+:5]), .seqnum_i(written[ad9920a_regs::SEQNUM_AT+:5]),
      .field_starts_i(field_starts), .next_field_i(next_field), .sequence_starts_i(sequence_starts),
      .next_sequence_i(next_sequence), .sync_starts_i(sync_starts), .field_o(field),
      .sequence_number_o(sequence_number), .sequence_o(v_sequence), .patterns_o(patterns), .sync_levels_o(sync_levels)
  );

  wire clpob, pblk, hblk, xsubck;
  wire [3:0] hblk_held, hblk_levels, held, levels;
  wire [23:0] xv;
  wire [7:0] gp;
  wire [11:0] code;

  ad9920a_line #(.HBLK_COUNT_BITS(HBLK_COUNT_BITS)) player (
      .cli_i, .tick_i(tick), .first_of_line_i(first_of_line), .first_of_field_i(first_of_field),
      .first_of_run_i(first_of_run), .first_of_sequence_i(first_of_sequence), .command_i(command),
      .pixel_i(pixel), .line_i(line), .place_i(place), .mult_sweep_i(mult_sweep),
      .regs_i(regs), .field_i(field), .sequence_i(v_sequence), .patterns_i(patterns), .gate_line_o(gate_line),
      .clpob_o(clpob), .pblk_o(pblk), .hblk_o(hblk), .held_o(hblk_held), .levels_o(hblk_levels),
      .xv_o(xv), .xsubck_o(xsubck), .gp_o(gp)
  );

  ad9920a_outputs #(.MASTER_DELAY_CYCLES(MASTER_DELAY_CYCLES), .XSUBCK_STBY_BIT(XSUBCK_STBY_BIT)) outputs (
      .cli_i, .tick_i(tick), .running_i(running), .enhanced_sync_i(enhanced_sync), .pixel_i(pixel), .line_i(line),
      .sync_levels_i(sync_levels), .regs_i(regs), .xv_i(xv), .xsubck_i(xsubck), .gp_i(gp),
      .clpob_i(clpob), .pblk_i(pblk), .hblk_i(hblk), .held_i(hblk_held),
      .levels_i(hblk_levels ^ {4{HBLK_MASK_INVERTED != 0}}),
      .parked_o(parked), .held_o(held), .levels_o(levels),
      .hd_o, .vd_o, .xv_o, .xsubck_o, .gpo_o, .clpob_o, .pblk_o, .hblk_o
  );

  ad9920a_clocks #(.H5DRV_LSB(H5DRV_LSB)) clocks (
      .cli_i, .tick_i(tick), .step_i(step), .halted_i(halted), .parked_i(parked), .held_i(held), .levels_i(levels),
      .regs_i(regs), .h_o(waves_o[0+:512]), .hl_o(waves_o[512+:64]), .rg_o(waves_o[576+:64]),
      .shp_o(waves_o[640+:64]), .dclk_o(waves_o[704+:64]), .enables_o(clock_enables_o)
  );

  ad9920a_video #(
      .CDS_CODE_MINUS_3DB(CDS_CODE_MINUS_3DB), .CDS_CODE_3DB(CDS_CODE_3DB), .CDS_CODE_6DB(CDS_CODE_6DB),
      .BLACK_CLAMP_SHIFT(BLACK_CLAMP_SHIFT)
  ) video (
      .cli_i, .step_i(step), .samples_i(samples_o), .clpob_i(clpob_o), .pblk_i(pblk_o), .regs_i(regs),
      .reference_i, .video_i, .code_o(code)
  );

  assign tick_o = tick;
  assign master_o = regs[ad9920a_regs::MASTER_AT];
  assign gpo_enables_o = regs[ad9920a_regs::GPO_OUTPUT_EN_AT+:8];
  assign d_o = parked ? '0 : code;
  assign d_enable_o = !regs[ad9920a_regs::DOUTDISABLE_AT];
  assign d_position_o = regs[ad9920a_regs::DOUTPHASEP_AT+:6];
  assign shp_position_o = regs[ad9920a_regs::SHPLOC_AT+:6];
  assign shd_position_o = regs[ad9920a_regs::SHDLOC_AT+:6];
  assign samples_o = !halted;
endmodule

`default_nettype wire
