// The photodiodes. The scene holds still, so one number, the charge of a white site, stands for them all.
`timescale 1ps / 1ps
`default_nettype none

module kai2020_photodiodes #(
    parameter integer SITE_COLUMNS = 1608,
    parameter integer SITE_ROWS = 1208,
    parameter integer DARK_COLUMNS = 16,
    parameter integer DARK_ROWS_FIRST = 2,
    parameter integer TV3RD_NS = 8000,
    parameter integer WHITE_RATE = 0,
    parameter integer PHOTODIODE_E = 1,
    parameter integer NOISE_E = 0,
    parameter integer NOISE_SEED = 0
);
  /* verilator tracing_off */
  /* verilator lint_off BLKSEQ */  // See kai2020.sv.
  import kai2020_facts::*;

  localparam int COLUMNS = SITE_COLUMNS + 2 * DARK_COLUMNS;
  localparam longint PHOTODIODE_TRANSFER_NS = 64'(TV3RD_NS);
  localparam longint WHITE = 65_535;
  localparam longint MOST_WHITE_E = 64'hffff_ffff;
  localparam bit [95:0] PS_PER_SECOND = 96'd1_000_000_000_000;

  longint exposed_since_ps = 0;
  // For a white site with no limit: what a short transfer left behind, and what the latest transfer moved.
  longint kept_e = 0;
  longint moved_e = 0;
  int transfers = 0;
  // Since the latest transfer.
  bit shuttered = 0;
  bit [31:0] frame_key = 0;

  kai2020_scene #(.COLUMNS(SITE_COLUMNS), .ROWS(SITE_ROWS)) scene ();

  function automatic int noise(input int row, input int column);
    return byte_sum(mix(frame_key + row * COLUMNS + column)) * NOISE_E / BYTE_SUM_RMS;
  endfunction

  // Dark rows and columns count, and have none.
  function automatic longint light_on(input int row, input int column);
    int x, y;
    x = column - DARK_COLUMNS;
    y = row - DARK_ROWS_FIRST;
    return x >= 0 && x < SITE_COLUMNS && y >= 0 && y < SITE_ROWS ? 64'(scene.light(x, y)) : 0;
  endfunction

  // What the latest transfer gave to one place in the VCCD.
  function automatic int packet(input int row, input int column);
    bit [63:0] electrons;
    electrons = $unsigned(light_on(row, column)) * moved_e / WHITE;
    return (electrons < 64'(PHOTODIODE_E) ? 32'(electrons) : PHOTODIODE_E) + (NOISE_E == 0 ? 0 : noise(row, column));
  endfunction

  task automatic empty(input longint now_ps);
    exposed_since_ps = now_ps;
    kept_e = 0;
    shuttered = 1;
  endtask

  task automatic transfer(input longint now_ps, input longint width_ps);
    bit [95:0] unlimited_e;
    longint white_e;
    unlimited_e = 96'(kept_e) + 96'(64'(now_ps - exposed_since_ps)) * 96'(WHITE_RATE) / PS_PER_SECOND;
    white_e = unlimited_e < 96'(MOST_WHITE_E) ? 64'(unlimited_e) : MOST_WHITE_E;
    moved_e = white_e * useful_ns(width_ps, PHOTODIODE_TRANSFER_NS) / PHOTODIODE_TRANSFER_NS;
    kept_e = white_e - moved_e;
    exposed_since_ps = now_ps;
    frame_key = mix(mix(NOISE_SEED) + transfers);
    transfers = transfers + 1;
    shuttered = 0;
  endtask
  /* verilator lint_on BLKSEQ */
endmodule

`default_nettype wire
