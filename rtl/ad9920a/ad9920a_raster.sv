// The H and V counters, in master and slave mode, and SYNC.
//
// Outputs named `*_starts` and `next_*` tell of the coming tick, so that a load can govern that tick's own pixel.
// The others tell of the present pixel.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_raster #(
    // `make generate` writes this list from src/chips/ad9920a/parameters.ts.
    parameter integer SLAVE_RESET_EDGES = 36
) (
    input  wire                        cli_i,
    input  wire                        tick_i,
    input  wire                        sync_i,
    input  wire                        hd_i,
    input  wire                        vd_i,
    input  wire                        resets_i,
    input  wire [    ad9920a_words::REGS_BITS-1:0] written_i,
    input  wire [   ad9920a_words::FIELD_BITS-1:0] field_i,
    input  wire [ad9920a_words::SEQUENCE_BITS-1:0] sequence_i,
    output wire                        line_starts_o,
    output wire                        field_starts_o,
    output wire                        run_starts_o,      // a restart
    output wire                        sync_starts_o,
    output wire                        vd_load_o,
    output wire [                12:0] next_line_o,
    output wire                        halted_o,
    output wire                        running_o,
    output wire                        enhanced_sync_o,
    output wire                        first_of_line_o,
    output wire                        first_of_field_o,
    output wire                        first_of_run_o,
    output wire [                13:0] pixel_o,
    output wire [                12:0] line_o
);
  wire unused = &{written_i, field_i, sequence_i};

  logic halted_q = 1'b1, master_q = 1'b0, running_q = 1'b0, sync_q = 1'b0, enhanced_sync_q = 1'b0;
  logic first_of_line_q = 1'b0, first_of_field_q = 1'b0, first_of_run_q = 1'b0;
  // A VD edge has acted, and waits for an HD edge.
  logic vd_waits_q = 1'b0;
  logic [13:0] pixel_q = '0;
  logic [12:0] line_q = '0;

  wire halted = !written_i[ad9920a_regs::TGCORE_RSTB_AT] || written_i[ad9920a_regs::STANDBY_AT+:2] == 2'd3;
  wire master = written_i[ad9920a_regs::MASTER_AT];
  wire leads = master && !halted, follows = !master && !halted;

  wire sync_pin_active = written_i[ad9920a_regs::SYNCENABLE_AT] && sync_i == written_i[ad9920a_regs::SYNCPOL_AT];
  wire sync = leads && (written_i[ad9920a_regs::SWSYNC_AT] || sync_pin_active);
  wire enhanced_sync = sync && written_i[ad9920a_regs::ENH_SYNC_EN_AT];
  wire suspended = sync && !enhanced_sync && written_i[ad9920a_regs::SYNCSUSPEND_AT];
  wire sync_restarts = sync_q ? !sync : enhanced_sync;
  wire keeps_running = running_q && !halted && !suspended && !resets_i && master == master_q;

  // A length of 0 wraps round to the counter's whole range.
  wire last_line = line_q == field_i[ad9920a_field_regs::VDLEN_AT+:13] - 1'b1;
  wire [13:0] even_length = sequence_i[ad9920a_sequence_regs::HDLENE_AT+:14];
  wire [13:0] odd_length = sequence_i[ad9920a_sequence_regs::HDLENO_AT+:14];
  wire [13:0] length = last_line ? field_i[ad9920a_field_regs::HDLASTLEN_AT+:14] : line_q[0] ? odd_length : even_length;

  wire hd_acts, vd_acts;
  wire [5:0] shdloc = written_i[ad9920a_regs::SHDLOC_AT+:6];
  wire late = shdloc != 0 && shdloc < written_i[ad9920a_regs::SHPLOC_AT+:6];
  wire polarity = written_i[ad9920a_regs::VDHDPOL_AT];

  ad9920a_slave_edge #(.EDGES(SLAVE_RESET_EDGES)) hd_edge (
      .cli_i, .tick_i, .enable_i(follows), .forget_i(resets_i),
      .pin_i(hd_i), .polarity_i(polarity), .late_i(late), .acts_o(hd_acts)
  );

  ad9920a_slave_edge #(.EDGES(SLAVE_RESET_EDGES)) vd_edge (
      .cli_i, .tick_i, .enable_i(follows), .forget_i(resets_i),
      .pin_i(vd_i), .polarity_i(polarity), .late_i(late), .acts_o(vd_acts)
  );

  wire line_ends = master ? pixel_q == length - 1'b1 : hd_acts;
  wire field_ends = line_ends && (master ? last_line : vd_acts || vd_waits_q);

  assign run_starts_o = master ? leads && !suspended && (!keeps_running || sync_restarts)
                               : field_ends && !keeps_running;
  assign line_starts_o = run_starts_o || keeps_running && line_ends;
  assign field_starts_o = run_starts_o || keeps_running && field_ends;
  assign sync_starts_o = sync && (!sync_q || resets_i);
  assign next_line_o = field_starts_o ? '0 : line_q + 13'(line_q != '1);
  assign vd_load_o = line_starts_o && next_line_o == 13'(written_i[ad9920a_regs::UPDATE_AT+:12])
      && !written_i[ad9920a_regs::PREVENTUP_AT] && !enhanced_sync;

  // Both counters hold at their largest value (Figure 17).
  always_ff @(posedge cli_i) begin
    if (tick_i) begin
      halted_q <= halted;
      master_q <= master;
      running_q <= keeps_running || run_starts_o;
      sync_q <= sync;
      enhanced_sync_q <= enhanced_sync;
      vd_waits_q <= follows && !resets_i && !hd_acts && (vd_acts || vd_waits_q);
      first_of_line_q <= line_starts_o;
      first_of_field_q <= field_starts_o;
      first_of_run_q <= run_starts_o;
      pixel_q <= line_starts_o ? '0 : pixel_q + 14'(pixel_q != '1);
      if (line_starts_o) line_q <= next_line_o;
    end
  end

  assign halted_o = halted_q;
  assign running_o = running_q;
  assign enhanced_sync_o = enhanced_sync_q;
  assign first_of_line_o = first_of_line_q;
  assign first_of_field_o = first_of_field_q;
  assign first_of_run_o = first_of_run_q;
  assign pixel_o = pixel_q;
  assign line_o = line_q;
endmodule

`default_nettype wire
