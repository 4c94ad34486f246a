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
  // The standard deviation of a sum of four random bytes.
  localparam int BYTE_SUM_RMS = 148;

  longint exposed_since_ps = 0;
  // For a white site with no limit: what a short transfer left behind, and what the latest transfer moved.
  longint kept_e = 0;
  longint moved_e = 0;
  int transfers = 0;
  bit [31:0] frame_key = 0;

  kai2020_scene #(.COLUMNS(SITE_COLUMNS), .ROWS(SITE_ROWS)) scene ();

  function automatic bit [31:0] mix(input bit [31:0] value);
    bit [31:0] hash;
    hash = (value ^ (value >> 16)) * 32'h85eb_ca6b;
    hash = (hash ^ (hash >> 13)) * 32'hc2b2_ae35;
    return hash ^ (hash >> 16);
  endfunction

  function automatic int noise(input int row, input int column);
    bit [31:0] hash;
    hash = mix(frame_key + row * COLUMNS + column);
    return (32'(hash[31:24]) + 32'(hash[23:16]) + 32'(hash[15:8]) + 32'(hash[7:0])) * NOISE_E / BYTE_SUM_RMS;
  endfunction

  // What the latest transfer gave to one place in the VCCD. Dark rows and columns count.
  function automatic int packet(input int row, input int column);
    int x, y;
    bit [63:0] electrons;
    x = column - DARK_COLUMNS;
    y = row - DARK_ROWS_FIRST;
    electrons = 0;
    if (x >= 0 && x < SITE_COLUMNS && y >= 0 && y < SITE_ROWS) electrons = 64'(scene.light(x, y)) * moved_e / WHITE;
    return (electrons < 64'(PHOTODIODE_E) ? 32'(electrons) : PHOTODIODE_E) + (NOISE_E == 0 ? 0 : noise(row, column));
  endfunction

  task automatic empty(input longint now_ps);
    exposed_since_ps = now_ps;
    kept_e = 0;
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
  endtask
  /* verilator lint_on BLKSEQ */
endmodule

`default_nettype wire
